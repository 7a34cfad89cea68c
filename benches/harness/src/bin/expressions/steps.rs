//! An expression as steps on structs, which is how the last release computes it.
//!
//! The steps start from structs and end in structs. A value is computed once however often it is
//! used, and before the clock starts if only prepared operands go into it.

use harness::library::export;

use crate::expression::{Expression, Term};

/// How to multiply.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    Elements,
    /// With this side of each product as a `Prepared`.
    Prepared(usize),
    /// As `Ntt`, going back as late as can be.
    Spectra,
}

const WAYS: [(&str, Way); 4] = [
    ("elements", Way::Elements),
    ("left_prepared", Way::Prepared(0)),
    ("right_prepared", Way::Prepared(1)),
    ("spectra", Way::Spectra),
];

/// The names of the exports that a library from [`source`] may have.
pub fn exports() -> impl Iterator<Item = &'static str> {
    WAYS.into_iter().map(|(name, _)| name).chain(["function"])
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Element,
    Spectrum,
    Prepared,
}

impl Form {
    fn zero(self) -> &'static str {
        match self {
            Self::Element => "T::ZERO",
            Self::Spectrum => "Ntt::<T>::ZERO",
            Self::Prepared => "Prepared::new(&T::ZERO)",
        }
    }
}

/// A flat array of a term's elements.
#[derive(Clone, PartialEq)]
struct Value {
    term: Term,
    form: Form,
    by_columns: bool,
}

struct Steps<'a> {
    expression: &'a Expression,
    way: Way,
    /// The kth is the variable `v{k}`.
    values: Vec<Value>,
    before: String,
    timed: String,
}

impl Steps<'_> {
    fn count(&self, term: &Term) -> usize {
        self.expression.shape(term).iter().product()
    }

    fn is_fixed(&self, term: &Term) -> bool {
        match term {
            Term::Operand(name) => self.expression.operand(name).prepared,
            Term::Integer(_) => true,
            Term::Binary(_, both) | Term::Dot(both) => both.iter().all(|x| self.is_fixed(x)),
            Term::Map(_, x, _) => self.is_fixed(x),
        }
    }

    /// The form to compute a term in, when it is wanted in this one.
    fn made_in(&self, term: &Term, wanted: Form) -> Form {
        let is_spectrum = |x: &Term| self.made_in(x, wanted) == Form::Spectrum;
        let spectral = match term {
            Term::Operand(name) => self.expression.operand(name).ntt,
            Term::Integer(_) | Term::Map(..) => false,
            _ if self.way != Way::Spectra => false,
            Term::Binary('*', both) => !matches!(both[0], Term::Integer(_)),
            Term::Dot(_) => true,
            Term::Binary(_, both) => {
                let is_free =
                    |x: &Term| wanted == Form::Spectrum || is_spectrum(x) || self.is_fixed(x);
                both.iter().any(is_spectrum) && both.iter().all(is_free)
            }
        };
        if spectral { Form::Spectrum } else { Form::Element }
    }

    /// The variable that holds a term's elements by rows.
    fn rows(&mut self, term: &Term, form: Form) -> String {
        self.variable(Value { term: term.clone(), form, by_columns: false })
    }

    fn variable(&mut self, value: Value) -> String {
        if let Some(k) = self.values.iter().position(|known| *known == value) {
            return format!("v{k}");
        }
        let (Value { term, form, by_columns }, count) = (&value, self.count(&value.term));
        let made = self.made_in(term, *form);
        let at = match self.expression.shape(term)[..] {
            [rows, columns] if *by_columns => format!("i % {rows} * {columns} + i / {rows}"),
            _ => "i".to_owned(),
        };
        let element = match (made, *form) {
            (_, Form::Prepared) => {
                format!("Prepared::new(&{}[{at}])", self.rows(term, Form::Element))
            }
            (Form::Spectrum, Form::Element) => format!("T::from(&{}[{at}])", self.rows(term, made)),
            (Form::Element, Form::Spectrum) => {
                format!("Ntt::from(&{}[{at}])", self.rows(term, made))
            }
            _ if *by_columns => format!("{}[{at}]", self.rows(term, made)),
            _ => self.element(term, made),
        };
        // A caller keeps its operands as structs, in whichever order suits.
        let is_given = matches!(term, Term::Operand(_)) && [made, *form] == [Form::Element; 2];
        let name = format!("v{}", self.values.len());
        let step = format!("for i in 0..{count} {{ {name}[i] = {element}; }}\n");
        self.before += &format!("let mut {name} = [{}; {count}];\n", form.zero());
        if is_given || self.is_fixed(term) {
            self.before += &step;
            self.timed += &format!("black_box(&mut {name});\n");
        } else {
            self.timed += &step;
        }
        self.values.push(value);
        name
    }

    /// The form that this side of a product takes.
    fn factor(&self, side: usize, form: Form) -> Form {
        if self.way == Way::Prepared(side) { Form::Prepared } else { form }
    }

    /// Two references multiplied, with the prepared one first.
    fn times(&self, [x, y]: [String; 2]) -> String {
        if self.way == Way::Prepared(1) { format!("{y} * {x}") } else { format!("{x} * {y}") }
    }

    /// A reference to element i of a term, or to its only one.
    fn spread(&mut self, term: &Term, form: Form) -> String {
        format!("&{}[{}]", self.rows(term, form), if self.count(term) == 1 { "0" } else { "i" })
    }

    /// Element i of a term, from those of its parts.
    fn element(&mut self, term: &Term, form: Form) -> String {
        let ring = &self.expression.ring;
        let (q, word) = (ring.modulus(), ring.element());
        match term {
            Term::Operand(name) => {
                let operand = self.expression.operand(name);
                let taken = self.expression.take(operand, &[self.count(term)]);
                self.before += &format!("let {name} = {taken};\n");
                match operand.ntt {
                    true => format!("Ntt::from_coordinates(&black_box(&{name}.0)[i]).unwrap()"),
                    false => format!(
                        "T::from_coordinates(&{name}.0[i].map(|x| i128::from(x).rem_euclid({q}) as {word})).unwrap()"
                    ),
                }
            }
            Term::Integer(k) => format!("T::ONE.scale({})", u128::from(*k) % q),
            Term::Map(name, x, k) => format!("{}[i].{name}({k})", self.rows(x, form)),
            Term::Binary('*', both) => match &**both {
                [Term::Integer(k), x] => {
                    format!("{}[i].scale({})", self.rows(x, form), u128::from(*k) % q)
                }
                _ => {
                    let sides =
                        [0, 1].map(|side| self.spread(&both[side], self.factor(side, form)));
                    self.times(sides)
                }
            },
            Term::Binary(sign, both) => {
                format!("{} {sign} {}", self.spread(&both[0], form), self.spread(&both[1], form))
            }
            Term::Dot(both) => {
                let right = self.expression.shape(&both[1]);
                let (terms, columns) = (right[0], right.get(1).copied().unwrap_or(1));
                let x = self.rows(&both[0], self.factor(0, form));
                let y = Value {
                    term: both[1].clone(),
                    form: self.factor(1, form),
                    by_columns: columns > 1,
                };
                let y = self.variable(y);
                let [x, y] = [
                    format!("{x}[i / {columns} * {terms}"),
                    format!("{y}[i % {columns} * {terms}"),
                ];
                if let Way::Prepared(_) = self.way {
                    let product = |k| self.times([&x, &y].map(|start| format!("&{start} + {k}]")));
                    let (first, next) = (product("0"), product("k"));
                    return format!(
                        "{{ let mut sum = {first}; for k in 1..{terms} {{ sum += &({next}); }} sum }}"
                    );
                }
                let on = if form == Form::Spectrum { "Ntt" } else { "T" };
                format!("{on}::dot(&{x}..][..{terms}], &{y}..][..{terms}])")
            }
        }
    }

    /// The body of an export.
    fn body(mut self) -> String {
        let Expression { ring, body, ntt, .. } = self.expression;
        let mut result = self.rows(body, if *ntt { Form::Spectrum } else { Form::Element });
        let mut coordinates = "x.to_coordinates()";
        if *ntt {
            let count = self.count(body);
            self.before += &format!("let mut result = [[0; {}]; {count}];\n", ring.size());
            self.timed +=
                &format!("for i in 0..{count} {{ result[i] = {result}[i].to_coordinates(); }}\n");
            (result, coordinates) = ("result".to_owned(), "*x");
        }
        format!(
            "{}let time = job.clock(|| {{\n{}black_box(&mut {result});\n}});\n\
             job.answer({result}.iter().flat_map(|x| {coordinates}).map(u64::from));\ntime",
            self.before, self.timed
        )
    }
}

/// The source of a library with an export for each way that the ring has.
pub fn source(expression: &Expression) -> String {
    let ring = &expression.ring;
    let mut source = format!(
        "use {{cyclotomic_mul::prelude::*, std::hint::black_box}};\n\n{}\nstruct T;\n",
        ring.attribute()
    );
    for (name, way) in WAYS {
        if way != Way::Spectra || Expression::splits(ring) {
            let steps = Steps {
                expression,
                way,
                values: Vec::new(),
                before: String::new(),
                timed: String::new(),
            };
            source += &export(name, &steps.body());
        }
    }
    if expression.is_product() {
        let (q, size, word) = (ring.modulus(), ring.size(), ring.element());
        let [a, b] = ["a", "b"].map(|name| {
            let taken = expression.take(expression.operand(name), &[]);
            format!("Aligned({taken}.0.map(|x| i128::from(x).rem_euclid({q}) as {word}))")
        });
        let body = format!(
            "use harness::arrays::*;\n\
             job.time_on((({a}, {b}), Aligned([0; {size}])), |c, (a, b)| derived(&mut c.0, &a.0, &b.0), |c| c.0.words().collect())"
        );
        source += &(ring.function("derived") + &export("function", &body));
    }
    source
}
