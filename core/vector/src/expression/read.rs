//! From the text of a body to its terms, with each refusal at the place that causes it.

use std::ops::Range;

use cyclotomic_mul_base::math::number::gcd;

use super::limits::{MAX_DEGREE, MAX_DEPTH, MAX_OPERANDS, MAX_SIDE, MAX_TERMS, MAX_WORK};
use super::tokens::{Token, tokens};
use super::tree::{Expression, Extent, Operand, Term};
use crate::request::{Request, Ring};

const FUNCTIONS: &str = "`dot`, `shift`, `automorphism` and `ntt`";

/// What a refusal points at. Operands go by number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    /// These bytes of the text.
    Text(Range<usize>),
    /// An operand's name.
    Name(usize),
    /// Its type.
    Type(usize),
    /// Its promise of a range.
    Within(usize),
    /// Its mark as the coordinates of `Ntt`.
    Ntt(usize),
}

/// Why an expression was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Misread {
    /// Where the fault is.
    pub place: Place,
    /// Its cause, and any remedy.
    pub message: String,
}

fn refuse<T>(bytes: Range<usize>, message: impl Into<String>) -> Result<T, Misread> {
    Err(Misread { place: Place::Text(bytes), message: message.into() })
}

/// The names in a text that can only be operands, in the order of first use.
pub(crate) fn names(text: &str) -> Vec<&str> {
    let (all, mut found, mut bound) = (tokens(text), Vec::new(), vec!["let", "mut"]);
    let mut binding = None;
    for pair in all.windows(2) {
        match (pair[0].text, pair[1].text) {
            (name, "=") => binding = Some(name),
            (";", _) => bound.extend(binding.take()),
            (name, next) if pair[0].is_name() && next != "(" => found
                .extend(Some(name).filter(|_| !bound.contains(&name) && !found.contains(&name))),
            _ => {}
        }
    }
    found
}

struct Reader<'a> {
    request: &'a Request,
    tokens: Vec<Token<'a>>,
    next: usize,
    operands: &'a [Operand],
    /// What each `let` names.
    bound: Vec<(&'a str, usize)>,
    terms: Vec<(Term, Extent)>,
    /// For each term, its degree in each operand.
    degrees: Vec<[u32; MAX_OPERANDS]>,
    work: usize,
    depth: usize,
    /// Each `ntt(x)`, and how many terms had been read at its end.
    transformed: Vec<(Range<usize>, usize)>,
}

impl<'a> Reader<'a> {
    fn peek(&self) -> Token<'a> {
        self.tokens[self.next.min(self.tokens.len() - 1)]
    }

    fn take(&mut self) -> Token<'a> {
        let token = self.peek();
        self.next += 1;
        token
    }

    fn takes(&mut self, text: &str) -> bool {
        let found = self.peek().text == text;
        self.next += usize::from(found);
        found
    }

    fn unexpected<T>(&self, wanted: &str) -> Result<T, Misread> {
        let token = self.peek();
        let message = match token.text {
            "" => format!("expected {wanted} at the end of the expression"),
            "/" | "%" | "^" | "<" | ">" | "|" | "!" => {
                format!("an expression has no `{}`; it has `+`, `-`, `*`, {FUNCTIONS}", token.text)
            }
            "[" => "an expression has no indices; it takes vectors and matrices whole".to_owned(),
            "." => format!("an expression has no methods; its functions are {FUNCTIONS}"),
            text => format!("expected {wanted}, not `{}`", text.escape_debug()),
        };
        refuse(token.bytes(), message)
    }

    fn expect(&mut self, text: &str) -> Result<(), Misread> {
        if self.takes(text) { Ok(()) } else { self.unexpected(&format!("`{text}`")) }
    }

    /// Adds a term, each of whose elements is a sum of so many `parts`.
    fn push(
        &mut self,
        (term, extent): (Term, Extent),
        parts: usize,
        at: Token,
    ) -> Result<usize, Misread> {
        let of = |k: usize, operand: usize| self.degrees[k][operand];
        let degrees = std::array::from_fn(|own| match term {
            Term::Operand(k) => u32::from(k == own),
            Term::Integer(_) => 0,
            Term::Add(x, y) | Term::Sub(x, y) => of(x, own).max(of(y, own)),
            Term::Mul(x, y) | Term::Dot(x, y) => of(x, own) + of(y, own),
            Term::Shift(x, _) | Term::Automorphism(x, _) => of(x, own),
        });
        self.work += parts * extent.count() * self.request.algebra.dimension();
        let past = |what: &str, limit: usize| {
            refuse(at.bytes(), format!("here the expression passes the limit of {limit} {what}"))
        };
        if self.terms.len() >= MAX_TERMS {
            return past("terms", MAX_TERMS);
        } else if self.work > MAX_WORK {
            return past("coordinates in all its terms", MAX_WORK);
        } else if degrees.iter().any(|&degree| degree > MAX_DEGREE) {
            return past("for its degree in one operand", MAX_DEGREE as usize);
        }
        self.terms.push((term, extent));
        self.degrees.push(degrees);
        Ok(self.terms.len() - 1)
    }

    fn beside(&mut self, sign: Token, [x, y]: [usize; 2]) -> Result<usize, Misread> {
        let [left, right] = [x, y].map(|k| self.terms[k].1);
        let Some(extent) = left.beside(right) else {
            let dot = sign.text == "*" && left.dot(right).is_some();
            let remedy = if dot { "; sums of products come from `dot`" } else { "" };
            let message = format!(
                "`{}` goes element by element, and cannot take {left} and {right}{remedy}",
                sign.text
            );
            return refuse(sign.bytes(), message);
        };
        let term = match sign.text {
            "+" => Term::Add(x, y),
            "-" => Term::Sub(x, y),
            _ => Term::Mul(x, y),
        };
        self.push((term, extent), 1, sign)
    }

    fn sum(&mut self) -> Result<usize, Misread> {
        let mut x = self.product()?;
        while ["+", "-"].contains(&self.peek().text) {
            let (sign, y) = (self.take(), self.product()?);
            x = self.beside(sign, [x, y])?;
        }
        Ok(x)
    }

    fn product(&mut self) -> Result<usize, Misread> {
        let mut x = self.factor()?;
        while self.peek().text == "*" {
            let sign = self.take();
            if self.peek().text == "*" && self.peek().start == sign.start + 1 {
                return refuse(sign.bytes(), "an expression has no powers; write the product out");
            }
            let y = self.factor()?;
            x = self.beside(sign, [x, y])?;
        }
        Ok(x)
    }

    fn factor(&mut self) -> Result<usize, Misread> {
        let token = self.peek();
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            let message = format!("here the expression passes the limit of {MAX_DEPTH} levels");
            return refuse(token.bytes(), message);
        }
        // Operands are references, so Rust's habits are taken as they are meant.
        let x = if self.takes("&") || self.takes("*") {
            self.factor()?
        } else if self.takes("-") {
            let zero = self.push((Term::Integer(0), Extent::Element), 0, token)?;
            let x = self.factor()?;
            self.beside(token, [zero, x])?
        } else if self.takes("(") {
            let x = self.sum()?;
            self.expect(")").map(|()| x)?
        } else if token.is_number() {
            let value = self.number()?;
            self.push((Term::Integer(value), Extent::Element), 0, token)?
        } else if token.is_name() {
            self.next += 1;
            if self.takes("(") { self.call(token)? } else { self.name(token)? }
        } else {
            return self.unexpected("an operand");
        };
        self.depth -= 1;
        Ok(x)
    }

    fn number(&mut self) -> Result<i128, Misread> {
        let token = self.take();
        let message = || format!("`{}` is no integer of up to 64 bits", token.text);
        token.number().map_or_else(|| refuse(token.bytes(), message()), Ok)
    }

    fn name(&mut self, token: Token) -> Result<usize, Misread> {
        if let Some(&(_, x)) = self.bound.iter().rfind(|bound| bound.0 == token.text) {
            return Ok(x);
        }
        let Some(k) = self.operands.iter().position(|own| own.name == token.text) else {
            let known = Vec::from_iter(self.operands.iter().map(|own| format!("`{}`", own.name)));
            let message = match &known[..] {
                [] => format!("`{}` is no operand", token.text),
                _ => format!("`{}` is no operand; those are {}", token.text, known.join(", ")),
            };
            return refuse(token.bytes(), message);
        };
        let term = (Term::Operand(k), self.operands[k].extent);
        self.terms.iter().position(|own| *own == term).map_or_else(|| self.push(term, 1, token), Ok)
    }

    /// The k of `shift(x, k)` or `automorphism(x, k)`. A negative one goes round the order of x.
    fn exponent(&mut self, function: Token) -> Result<u64, Misread> {
        let (algebra, start, name) = (&self.request.algebra, self.peek().start, function.text);
        let negative = self.takes("-");
        if !self.peek().is_number() {
            return self.unexpected("an integer, written out");
        }
        let (bytes, k) = (start..self.peek().bytes().end, self.number()?);
        let (order, size) = (algebra.order() as i128, algebra.dimension() as i128);
        let periodic = algebra.quotient().is_none_or(|f| f.cyclotomic_order().is_some());
        let own = if periodic { (if negative { -k } else { k }).rem_euclid(order) } else { k };
        if algebra.periods().is_some() {
            refuse(
                function.bytes(),
                format!("a normal basis has no `{name}`, which moves powers of x"),
            )
        } else if name == "automorphism" && !periodic {
            let message =
                "`automorphism` needs a cyclotomic modulus, of which x is a root of unity";
            refuse(function.bytes(), message)
        } else if name == "automorphism" && gcd(own as u64, order as u64) != 1 {
            refuse(
                bytes,
                format!(
                    "this power shares a factor with the order {order}, so it gives no automorphism"
                ),
            )
        } else if !periodic && (negative || k > 2 * size) {
            refuse(bytes, format!("with this modulus a shift is from 0 to {}", 2 * size))
        } else {
            Ok(own as u64)
        }
    }

    fn call(&mut self, function: Token) -> Result<usize, Misread> {
        if !["dot", "shift", "automorphism", "ntt"].contains(&function.text) {
            let message = format!("`{}` is no function here; those are {FUNCTIONS}", function.text);
            return refuse(function.bytes(), message);
        }
        let x = self.sum()?;
        let extent = self.terms[x].1;
        let value = if function.text == "ntt" {
            no_ntt(self.request).map_or(Ok(()), |cause| refuse(function.bytes(), cause))?;
            self.transformed.push((function.bytes(), self.terms.len()));
            x
        } else if function.text == "dot" {
            let y = self.expect(",").and_then(|()| self.sum())?;
            let other = self.terms[y].1;
            let Some((own, parts)) = extent.dot(other) else {
                let lone = [extent, other].contains(&Extent::Element);
                let why =
                    if lone { "one element takes `*`" } else { "the lengths that meet differ" };
                return refuse(
                    function.bytes(),
                    format!("`dot` cannot take {extent} and {other}; {why}"),
                );
            };
            self.push((Term::Dot(x, y), own), parts, function)?
        } else {
            let k = self.expect(",").and_then(|()| self.exponent(function))?;
            let term = if function.text == "shift" { Term::Shift } else { Term::Automorphism };
            self.push((term(x, k), extent), 1, function)?
        };
        self.takes(",");
        self.expect(")").map(|()| value)
    }

    /// The result's term, and whether it is wanted as the coordinates of `Ntt`.
    fn body(&mut self) -> Result<(usize, bool), Misread> {
        while self.takes("let") {
            self.takes("mut");
            if !self.peek().is_name() {
                return self.unexpected("a name");
            }
            let name = self.take().text;
            let x = self.expect("=").and_then(|()| self.sum())?;
            self.expect(";")?;
            self.bound.push((name, x));
        }
        let first = self.tokens[self.next..].iter().find(|token| token.text != "(").copied();
        let x = self.sum()?;
        self.takes(";");
        if !self.peek().text.is_empty() {
            return self.unexpected("`+`, `-` or `*`");
        }
        let outermost = |(bytes, terms): &(Range<usize>, usize)| {
            first.is_some_and(|first| first.bytes() == *bytes) && *terms == self.terms.len()
        };
        match self.transformed.iter().find(|own| !outermost(own)) {
            Some((bytes, _)) => {
                refuse(bytes.clone(), "`ntt` can only stand around the whole result")
            }
            None => Ok((x, !self.transformed.is_empty())),
        }
    }
}

/// Why a ring has no `Ntt`, if it has none.
fn no_ntt(request: &Request) -> Option<String> {
    let cause =
        "`ntt` needs the modulus x^N + 1 for a power of two N, and a prime q that is 1 modulo 4";
    request.ntt_block().is_none().then(|| cause.to_owned())
}

fn admit(request: &Request, operands: &[Operand], k: usize) -> Result<(), Misread> {
    let Operand { name, extent, word, direct, within, ntt, .. } = &operands[k];
    let refuse =
        |place: fn(usize) -> Place, message: String| Err(Misread { place: place(k), message });
    // A `usize` may have only 32 bits, but then so has a result of that type.
    let sure = *direct || !request.direct;
    let (ring, most) = (request.ring, word.range().high >> if sure { 0 } else { 32 });
    if k >= MAX_OPERANDS {
        return refuse(
            Place::Name,
            format!("`{name}` is past the limit of {MAX_OPERANDS} operands"),
        );
    } else if operands[..k].iter().any(|other| other.name == *name) {
        return refuse(Place::Name, format!("there are two operands named `{name}`"));
    } else if extent.grid().iter().any(|side| !(1..=MAX_SIDE).contains(side)) {
        let message = format!("`{name}` is {extent}, but each length must be from 1 to {MAX_SIDE}");
        return refuse(Place::Type, message);
    } else if let Some(cause) = no_ntt(request).filter(|_| *ntt) {
        return refuse(Place::Ntt, cause);
    }
    // A signed type holds every residue if it holds those nearest zero.
    let general = if word.range().low < 0 { ring.top() / 2 } else { ring.top() };
    match *within {
        Some(0) => refuse(Place::Within, format!("within 0, `{name}` could only be zero")),
        Some(size) if i128::from(size) > most => refuse(
            Place::Within,
            format!("`{name}` cannot reach {size} in {word}, which ends at {most}"),
        ),
        Some(size) if size > ring.top() => {
            let modulus = match ring {
                Ring::Prime(q) => q.to_string(),
                Ring::Bits(bits) => format!("2^{bits}"),
            };
            refuse(
                Place::Within,
                format!("`{name}` cannot reach {size}, since it is modulo {modulus}"),
            )
        }
        None if i128::from(general) > most => {
            let message = format!(
                "`{name}` is of {word}, which cannot hold every coordinate; it needs a wider type, or `within` to say how small it is"
            );
            refuse(Place::Type, message)
        }
        Some(_) | None => Ok(()),
    }
}

impl Request {
    /// The same algebra and result type, computing the expression in a text.
    pub fn computing(self, text: &str, operands: Vec<Operand>) -> Result<Self, Misread> {
        (0..operands.len()).try_for_each(|k| admit(&self, &operands, k))?;
        let mut reader = Reader {
            request: &self,
            tokens: tokens(text),
            next: 0,
            operands: &operands,
            bound: Vec::new(),
            terms: Vec::new(),
            degrees: Vec::new(),
            work: 0,
            depth: 0,
            transformed: Vec::new(),
        };
        let (result, ntt) = reader.body()?;
        let (mut terms, degrees) = (reader.terms, reader.degrees[result]);
        if let Some(k) = (0..operands.len()).find(|&k| degrees[k] == 0) {
            let message = format!("`{}` has no part in the result", operands[k].name);
            return Err(Misread { place: Place::Name(k), message });
        } else if operands.is_empty() {
            return refuse(0..text.len(), "an expression needs an operand");
        }
        terms.truncate(result + 1);
        let direct = self.direct && operands.iter().all(|operand| operand.direct);
        Ok(Self { expression: Expression { operands, terms, ntt, kept: false }, direct, ..self })
    }
}
