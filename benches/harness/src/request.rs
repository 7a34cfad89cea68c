//! A product on machine words, as the macro's function and as a double loop.

use std::fmt;

use crate::random::Random;

#[derive(Clone, PartialEq, Eq)]
pub enum Basis {
    Ring(usize),
    Field(usize),
    /// The degree and the type.
    Normal(usize, usize),
    /// The order of the root of unity.
    Power(usize),
    /// The modulus's coefficients, from the constant to the leading 1.
    Poly(Vec<i64>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Coefficients {
    Prime(u64),
    Bits(u32),
    /// Those of the type, with no option. The flag is for a signed one.
    Wrapping(bool),
}

#[derive(Clone, PartialEq, Eq)]
pub struct Request {
    pub basis: Basis,
    pub coefficients: Coefficients,
    /// The bits of the element type.
    pub width: u32,
}

/// Φₙ, as the product of (1 − xᵈ)^μ(n/d) in power series.
fn cyclotomic(n: usize) -> Vec<i64> {
    let primes = (2..=n).filter(|&p| n.is_multiple_of(p) && (2..p).all(|d| p % d != 0));
    let (mut degree, mut factors) = (n, vec![(n, true)]);
    for p in primes {
        degree = degree / p * (p - 1);
        factors.extend(factors.clone().into_iter().map(|(d, above)| (d / p, !above)));
    }
    let mut series = vec![0i64; degree + 1];
    series[0] = 1;
    for (d, above) in factors {
        match above {
            true => (d..=degree).rev().for_each(|k| series[k] -= series[k - d]),
            false => (d..=degree).for_each(|k| series[k] += series[k - d]),
        }
    }
    series
}

impl Basis {
    /// xᴺ − x − 1.
    pub fn trinomial(degree: usize) -> Self {
        Self::Poly([vec![-1, -1], vec![0; degree - 2], vec![1]].concat())
    }

    pub fn size(&self) -> usize {
        match self {
            Self::Ring(size) | Self::Field(size) | Self::Normal(size, _) => *size,
            Self::Power(n) => cyclotomic(*n).len() - 1,
            Self::Poly(modulus) => modulus.len() - 1,
        }
    }
}

impl Request {
    /// On the narrowest unsigned type that holds q or the bits.
    pub fn new(basis: Basis, coefficients: Coefficients) -> Self {
        let bits = match coefficients {
            Coefficients::Prime(q) => q.ilog2() + 1,
            Coefficients::Bits(bits) => bits,
            Coefficients::Wrapping(_) => 8,
        };
        Self { basis, coefficients, width: bits.next_power_of_two().max(8) }
    }

    pub fn size(&self) -> usize {
        self.basis.size()
    }

    /// That of the coefficients.
    pub fn modulus(&self) -> u128 {
        match self.coefficients {
            Coefficients::Prime(q) => q.into(),
            Coefficients::Bits(bits) => 1 << bits,
            Coefficients::Wrapping(_) => 1 << self.width,
        }
    }

    pub fn operands(&self, random: &mut Random) -> [Vec<u64>; 2] {
        [(); 2].map(|()| (0..self.size()).map(|_| random.below(self.modulus())).collect())
    }

    /// In a redundant basis, the form whose first coordinate is zero. Any other is left as it
    /// came, so that a coordinate that is not reduced shows as a difference.
    pub fn comparable(&self, c: Vec<u64>) -> Vec<u64> {
        let Basis::Field(_) = self.basis else { return c };
        let less = |&x: &u64| (i128::from(x) - i128::from(c[0])).rem_euclid(self.modulus() as i128);
        c.iter().map(|x| less(x) as u64).collect()
    }

    /// The type of a coordinate.
    pub fn element(&self) -> String {
        let signed = self.coefficients == Coefficients::Wrapping(true);
        format!("{}{}", if signed { 'i' } else { 'u' }, self.width)
    }

    /// That of a function that writes a·b to c.
    pub fn signature(&self, name: &str) -> String {
        let array = format!("[{}; {}]", self.element(), self.size());
        format!("fn {name}(c: &mut {array}, a: &{array}, b: &{array})")
    }

    /// The macro's attribute.
    pub fn attribute(&self) -> String {
        format!("#[cyclotomic_mul::cyclotomic_mul({})]", self.options())
    }

    /// What is in it.
    pub fn options(&self) -> String {
        let basis = match &self.basis {
            Basis::Ring(n) => format!("ring, n = {n}"),
            Basis::Field(n) => format!("field, n = {n}"),
            Basis::Normal(m, kind @ (1 | 2)) => format!("onb{kind}, m = {m}"),
            Basis::Normal(m, kind) => format!("gnb, m = {m}, type = {kind}"),
            Basis::Power(n) => format!("power, n = {n}"),
            Basis::Poly(modulus) => {
                let terms = modulus.iter().enumerate().rev().skip(1).filter(|(_, c)| **c != 0);
                let terms: String = terms.map(|(k, c)| format!("{c:+}*x^{k}")).collect();
                format!("poly, modulus = \"x^{}{terms}\"", modulus.len() - 1)
            }
        };
        let over = match self.coefficients {
            Coefficients::Prime(q) => format!(", q = {q}"),
            Coefficients::Bits(bits) => format!(", bits = {bits}"),
            Coefficients::Wrapping(_) => String::new(),
        };
        format!("basis = {basis}{over}")
    }

    /// The macro's function.
    pub fn function(&self, name: &str) -> String {
        format!("{}\n{};\n", self.attribute(), self.signature(name))
    }

    /// The same function from [`plain`](crate::plain).
    pub(crate) fn plain(&self, name: &str) -> String {
        let size = self.size();
        let (terms, function, arguments) = match &self.basis {
            Basis::Ring(_) | Basis::Field(_) => (size, "cyclic::<A, _>", "false".to_owned()),
            Basis::Power(n) if n.is_power_of_two() => (size, "cyclic::<A, _>", "true".to_owned()),
            Basis::Normal(m, kind) => (m * kind, "normal::<A, _, _>", self.periods(*m, *kind)),
            Basis::Power(n) => self.fold(&cyclotomic(*n), *n),
            Basis::Poly(modulus) => self.fold(modulus, 2 * size),
        };
        let word = self.element();
        let arithmetic = match self.coefficients {
            Coefficients::Prime(2) => format!("Sliced<{word}>"),
            Coefficients::Prime(q) => {
                let most = u128::from(q - 1).pow(2).checked_mul(terms as u128);
                let bits = |most: u128| (most.ilog2() + 1).next_power_of_two().max(16);
                let sum = most.map_or("Carried".to_owned(), |most| format!("u{}", bits(most)));
                format!("Residues<{word}, {sum}, {q}>")
            }
            _ => format!("Wrapping<{word}, {}>", self.modulus() - 1),
        };
        format!(
            "    {} {{
        use harness::plain::*;
        type A = {arithmetic};
        {function}(c, [a, b], {arguments});
    }}\n",
            self.signature(name)
        )
    }

    /// The most terms in a sum, and the call, for a product and a fold.
    fn fold(&self, modulus: &[i64], order: usize) -> (usize, &'static str, String) {
        let size = modulus.len() - 1;
        let negated = |c: i64| match self.coefficients {
            Coefficients::Wrapping(true) => -i128::from(c),
            _ => (-i128::from(c)).rem_euclid(self.modulus() as i128),
        };
        let all: Vec<i128> = modulus[..size].iter().map(|&c| negated(c)).collect();
        let terms: Vec<_> = all.iter().enumerate().filter(|(_, c)| **c != 0).collect();
        let tail = match 4 * terms.len() > size {
            true => format!("Tail::Dense(&{all:?})"),
            false => format!("Tail::Sparse(&{terms:?})"),
        };
        (size + terms.len(), "folded::<A, _>", format!("{order}, {tail}"))
    }

    /// The tables of a normal basis, in the manual's order of coordinates.
    fn periods(&self, m: usize, kind: usize) -> String {
        let n = m * kind + 1;
        let subgroup: Vec<_> =
            (1..n).filter(|h| (0..kind).fold(1, |x, _| x * h % n) == 1).collect();
        let leaders: Vec<usize> = match self.coefficients {
            Coefficients::Prime(q) => {
                let step = (q % n as u64) as usize;
                std::iter::successors(Some(1), |e| Some(e * step % n)).take(m).collect()
            }
            _ => (1..n).filter(|&e| subgroup.iter().all(|h| e * h % n >= e)).collect(),
        };
        let mut periods = vec![0; n];
        for (k, leader) in leaders.iter().enumerate() {
            subgroup.iter().for_each(|h| periods[leader * h % n] = k);
        }
        format!("&{periods:?}, &{leaders:?}")
    }
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = self.size();
        match &self.basis {
            Basis::Ring(_) => write!(f, "ring {size}"),
            Basis::Field(_) => write!(f, "field {size}"),
            Basis::Normal(_, kind @ (1 | 2)) => write!(f, "onb{kind} {size}"),
            Basis::Normal(_, kind) => write!(f, "gnb {size} of type {kind}"),
            Basis::Power(n) => write!(f, "power {size} of order {n}"),
            Basis::Poly(modulus) => {
                write!(f, "poly {size} of {} terms", modulus.iter().filter(|&&c| c != 0).count())
            }
        }?;
        match self.coefficients {
            Coefficients::Prime(q) => write!(f, ", q = {q}"),
            Coefficients::Bits(bits) => write!(f, ", {bits} bits"),
            Coefficients::Wrapping(_) => write!(f, ", wrapping"),
        }?;
        write!(f, ", {}", self.element())
    }
}
