//! An expression with its signature, and the macro's function for it.

use std::{fmt, ops};

use harness::library::export;
use harness::random::Random;
use harness::request::{Basis, Coefficients, Request};

#[derive(Clone, PartialEq)]
pub enum Term {
    Operand(&'static str),
    Integer(u32),
    /// `+`, `-` or `*`.
    Binary(char, Box<[Term; 2]>),
    Dot(Box<[Term; 2]>),
    /// `shift` or `automorphism`.
    Map(&'static str, Box<Term>, usize),
}

macro_rules! operators {
    ($($operator:ident $method:ident $sign:literal),*) => {$(
        impl ops::$operator for Term {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self::Binary($sign, Box::new([self, other]))
            }
        }
    )*};
}

operators!(Add add '+', Sub sub '-', Mul mul '*');

pub fn dot(x: Term, y: Term) -> Term {
    Term::Dot(Box::new([x, y]))
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Operand(name) => write!(f, "{name}"),
            Self::Integer(k) => write!(f, "{k}"),
            Self::Binary(sign, both) => {
                let rank = |sign: char| u8::from(sign == '*');
                // The right side needs brackets at an equal rank too.
                let side = |k: u8| match &both[usize::from(k)] {
                    x @ Self::Binary(inner, _) if rank(*inner) < rank(*sign) + k => {
                        format!("({x})")
                    }
                    x => x.to_string(),
                };
                write!(f, "{} {sign} {}", side(0), side(1))
            }
            Self::Dot(both) => write!(f, "dot({}, {})", both[0], both[1]),
            Self::Map(name, x, k) => write!(f, "{name}({x}, {k})"),
        }
    }
}

#[derive(Clone)]
pub struct Operand {
    pub name: &'static str,
    /// Empty for an element, a length for a vector, and rows and columns for a matrix.
    pub shape: Vec<usize>,
    /// A bound on the coordinates, which then have the narrowest signed type.
    pub within: Option<u64>,
    pub ntt: bool,
    pub prepared: bool,
}

impl Operand {
    pub fn new(name: &'static str, shape: &[usize]) -> Self {
        Self { name, shape: shape.to_vec(), within: None, ntt: false, prepared: false }
    }

    pub fn within(self, bound: u64) -> Self {
        Self { within: Some(bound), ..self }
    }

    pub fn ntt(self) -> Self {
        Self { ntt: true, ..self }
    }

    pub fn prepared(self) -> Self {
        Self { prepared: true, ..self }
    }
}

/// As the command line's `--operands` has it, but for the type.
impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.name)?;
        self.shape.iter().try_for_each(|length| write!(f, "[{length}]"))?;
        self.within.iter().try_for_each(|bound| write!(f, " within {bound}"))?;
        let flag = |set: bool, word| if set { word } else { "" };
        write!(f, "{}{}", flag(self.ntt, " ntt"), flag(self.prepared, " prepared"))
    }
}

/// Which coordinates an operand is filled with.
#[derive(Clone, Copy, Debug)]
pub enum Fill {
    Random,
    /// Each at one end of its range or the other.
    Ends,
    /// Each as far from zero as a centred one can be.
    Largest,
}

#[derive(Clone)]
pub struct Expression {
    pub ring: Request,
    pub operands: Vec<Operand>,
    pub body: Term,
    /// Whether the result is wanted as its transform.
    pub ntt: bool,
}

impl Expression {
    pub fn operand(&self, name: &str) -> &Operand {
        self.operands.iter().find(|operand| operand.name == name).expect(name)
    }

    pub fn shape(&self, term: &Term) -> Vec<usize> {
        match term {
            Term::Operand(name) => self.operand(name).shape.clone(),
            Term::Integer(_) => Vec::new(),
            Term::Binary(_, both) => self.shape(&both[0]).max(self.shape(&both[1])),
            Term::Dot(both) => {
                let [left, right] = both.each_ref().map(|x| self.shape(x));
                [&left[..left.len() - 1], &right[1..]].concat()
            }
            Term::Map(_, x, _) => self.shape(x),
        }
    }

    /// Whether the ring has an `Ntt`.
    pub fn splits(ring: &Request) -> bool {
        matches!((&ring.basis, ring.coefficients),
            (Basis::Power(n), Coefficients::Prime(q)) if n.is_power_of_two() && q % 4 == 1)
    }

    /// Whether it is the product that a function with no body gives.
    pub fn is_product(&self) -> bool {
        let is_plain = |x: &Operand| x.shape.is_empty() && !x.ntt;
        let is_product = self.body == Term::Operand("a") * Term::Operand("b");
        is_product && !self.ntt && self.operands.iter().all(is_plain)
    }

    pub fn words(&self, shape: &[usize]) -> usize {
        self.ring.size() * shape.iter().product::<usize>()
    }

    /// A job's operands: the first, and the others in turn. Both are padded to hold the result.
    pub fn fill(&self, fill: Fill, random: &mut Random) -> [Vec<u64>; 2] {
        let (mut both, q) = ([Vec::new(), Vec::new()], self.ring.modulus());
        for (k, operand) in self.operands.iter().enumerate() {
            let (least, count) =
                operand.within.map_or((0, q), |k| (k.wrapping_neg(), 2 * u128::from(k) + 1));
            let word = |_| match fill {
                Fill::Random => least.wrapping_add(random.below(count)),
                Fill::Ends => least.wrapping_add(random.below(2) * (count - 1) as u64),
                Fill::Largest => operand.within.unwrap_or((q / 2) as u64),
            };
            both[k.min(1)].extend((0..self.words(&operand.shape)).map(word));
        }
        let size = both[0].len().max(both[1].len()).max(self.words(&self.shape(&self.body)));
        both.iter_mut().for_each(|words| words.resize(size, 0));
        both
    }

    fn array(&self, word: String, shape: &[usize]) -> String {
        let lengths = [self.ring.size()].into_iter().chain(shape.iter().rev().copied());
        lengths.fold(word, |inner, length| format!("[{inner}; {length}]"))
    }

    fn word(&self, operand: &Operand) -> String {
        let signed = |bound: u64| format!("i{}", (bound.ilog2() + 2).next_power_of_two().max(8));
        operand.within.map_or(self.ring.element(), signed)
    }

    /// The source that takes an operand from the job, as a box of nested arrays of this shape.
    pub fn take(&self, operand: &Operand, shape: &[usize]) -> String {
        let array = self.array(self.word(operand), shape);
        let before = Vec::from_iter(self.operands.iter().take_while(|x| x.name != operand.name));
        match before.split_first() {
            None => format!("job.first::<{array}>()"),
            Some((_, between)) => {
                let start: usize = between.iter().map(|x| self.words(&x.shape)).sum();
                format!("job.later::<{array}>({start})")
            }
        }
    }

    fn text(&self) -> String {
        if self.ntt { format!("ntt({})", self.body) } else { self.body.to_string() }
    }

    /// The source of a library whose export `ours` times the macro's function.
    pub fn source(&self) -> String {
        if self.is_product() && self.operands.iter().all(|x| x.within.is_none() && !x.prepared) {
            return self.ring.function("derived") + &export("ours", "job.time_arrays(derived)");
        }
        let result = self.array(self.ring.element(), &self.shape(&self.body));
        let (mut parameters, mut before, mut arguments) =
            (String::new(), String::new(), String::new());
        for operand @ Operand { name, shape, .. } in &self.operands {
            parameters += ", ";
            parameters.extend(operand.within.map(|bound| format!("#[within({bound})] ")));
            parameters.extend(operand.ntt.then_some("#[ntt] "));
            before += &format!("let {name} = {};\n", self.take(operand, shape));
            if operand.prepared {
                let kept = name.to_uppercase();
                parameters += &format!("#[prepared({kept})] ");
                before += &format!("let {name} = Box::new(Aligned({kept}::new(&{name}.0)));\n");
            }
            parameters += &format!("{name}: &{}", self.array(self.word(operand), shape));
            arguments += &format!(", black_box(&{name}.0)");
        }
        let body = format!(
            "{before}let mut result = zeros::<{result}>();\n\
             let time = job.clock(|| derived(black_box(&mut result.0){arguments}));\n\
             job.answer(result.0.words());\ntime"
        );
        format!(
            "use {{harness::arrays::*, std::hint::black_box}};\n\n{}\n\
             fn derived(result: &mut {result}{parameters}) {{\n{}\n}}\n{}",
            self.ring.attribute(),
            self.text(),
            export("ours", &body),
        )
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operands = Vec::from_iter(self.operands.iter().map(Operand::to_string));
        write!(f, "`{}` on `{}` in {}", self.text(), operands.join(", "), self.ring)
    }
}
