//! What a program is derived for: an algebra, and the words that hold its coordinates.

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::algebra::{Algebra, Arithmetic, Coefficients};
use cyclotomic_mul_base::math::number::centred;
use cyclotomic_mul_base::spec::Spec;

use super::domain::{Domain, lane_for};
use super::expression::{Definition, Expression, Operand};
use super::program::interval::Interval;
use super::program::lane::{Form, Lane, Word};

/// The most coordinates.
pub const MAX_COORDINATES: usize = 1 << 17;

/// The most that the degree times the terms of a modulus may be. Dividing by it takes so many steps.
const MAX_DIVISION: usize = 1 << 28;

/// Past this many terms, a modulus and its reciprocal are not folded in term by term.
const SPARSE: usize = 24;

/// The ring of coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ring {
    Prime(u64),
    Bits(u32),
}

/// Exponents with their coefficients, ascending.
pub(crate) type Terms = Vec<(usize, i64)>;

/// A monic f, for division.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Divisor {
    pub(crate) degree: usize,
    /// The terms below the leading one.
    pub(crate) tail: Terms,
    /// The first `degree` terms of the power series 1/f, from the top. With them, coefficient j of
    /// the quotient of P is Σ rₘ·P\[degree + j + m\].
    pub(crate) reciprocal: Terms,
}

impl Divisor {
    pub(crate) fn cyclic(degree: usize) -> Self {
        Self { degree, tail: vec![(0, -1)], reciprocal: vec![(0, 1)] }
    }

    fn new(degree: usize, tail: &[(usize, i64)], ring: Ring) -> Self {
        let (over, mut series) = (ring.arithmetic(), vec![0; degree]);
        let tail: Terms = tail.iter().map(|&(k, c)| (k, ring.centred(over.constant(c)))).collect();
        let tail: Terms = tail.into_iter().filter(|term| term.1 != 0).collect();
        let words: Vec<(usize, u64)> =
            tail.iter().map(|&(k, c)| (degree - k, over.constant(c))).collect();
        let mut reciprocal = Vec::new();
        series[0] = 1;
        for m in 0..degree {
            let term = series[m];
            if ring.centred(term) != 0 {
                reciprocal.push((m, ring.centred(term)));
                for &(gap, c) in words.iter().rev().take_while(|(gap, _)| m + gap < degree) {
                    series[m + gap] = over.sub(series[m + gap], over.mul(c, term));
                }
            }
        }
        Self { degree, tail, reciprocal }
    }

    pub(crate) fn is_sparse(&self) -> bool {
        self.tail.len() + self.reciprocal.len() <= SPARSE
    }

    /// The remainders of xⁿ to x²ⁿ⁻².
    pub(crate) fn remainders(&self, ring: Ring) -> Vec<Vec<u64>> {
        let (over, mut power) = (ring.arithmetic(), vec![0; self.degree]);
        power[self.degree - 1] = 1;
        let next = |_| {
            power.rotate_right(1);
            let top = std::mem::take(&mut power[0]);
            self.tail
                .iter()
                .for_each(|&(i, c)| power[i] = over.sub(power[i], over.mul(top, over.constant(c))));
            power.clone()
        };
        (1..self.degree).map(next).collect()
    }

    /// c, if f is xⁿ − c.
    pub(crate) fn binomial(&self) -> Option<i64> {
        match self.tail[..] {
            [] => Some(0),
            [(0, c)] => Some(c.wrapping_neg()),
            _ => None,
        }
    }

    /// The most that the sizes of the weights of aᵢbⱼ sum to, in any coordinate of a remainder.
    pub(crate) fn weight(&self) -> f64 {
        let n = self.degree;
        if let Some(c) = self.binomial() {
            return n as f64 * (c as f64).abs().max(1.0);
        }
        let total = |terms: &Terms| terms.iter().map(|&(_, c)| (c as f64).abs()).sum::<f64>();
        let quotient = |j: usize| {
            let terms = self
                .reciprocal
                .iter()
                .map(|&(m, r)| (n - 1).saturating_sub(j + m) as f64 * (r as f64).abs());
            terms.sum::<f64>()
        };
        if n > 4096 {
            return n as f64 * (1.0 + total(&self.tail) * total(&self.reciprocal));
        }
        let remainder = |i: usize| {
            let terms = self.tail.iter().filter(|term| term.0 <= i);
            terms.map(|&(k, c)| (c as f64).abs() * quotient(i - k)).sum::<f64>() + (i + 1) as f64
        };
        (0..n).map(remainder).fold(0.0, f64::max)
    }
}

impl Ring {
    pub(crate) fn arithmetic(self) -> Arithmetic {
        match self {
            Self::Prime(q) => Arithmetic::Modulo(q),
            Self::Bits(_) => Arithmetic::Wrapping,
        }
    }

    /// The integer nearest zero that stands for a residue.
    pub(crate) fn centred(self, x: u64) -> i64 {
        match self {
            Self::Prime(q) => centred(x, q),
            Self::Bits(bits) => (x as i64) << (64 - bits) >> (64 - bits),
        }
    }

    /// The same for any integer.
    pub(crate) fn nearest(self, x: i128) -> i64 {
        self.centred(x.rem_euclid(i128::from(self.top()) + 1) as u64)
    }

    /// The same for a product.
    pub(crate) fn times(self, x: i64, y: i64) -> i64 {
        self.nearest(i128::from(x) * i128::from(y))
    }

    /// The largest residue.
    pub(crate) fn top(self) -> u64 {
        match self {
            Self::Prime(q) => q - 1,
            Self::Bits(bits) => u64::MAX >> (64 - bits),
        }
    }

    /// The largest size of a residue that is taken nearest zero.
    pub(crate) fn half(self) -> u64 {
        self.top().div_ceil(2)
    }

    /// The bits of a word that matter.
    pub(crate) fn mask(self) -> u64 {
        if let Self::Prime(_) = self { u64::MAX } else { self.top() }
    }

    /// The bits of a residue.
    pub(crate) fn bits(self) -> u32 {
        self.top().ilog2() + 1
    }

    pub(crate) fn primes(self) -> Vec<u64> {
        if let Self::Prime(q) = self { vec![q] } else { Vec::new() }
    }
}

/// An expression to derive programs for.
#[derive(Clone, Debug)]
pub struct Request {
    pub(crate) algebra: Algebra,
    pub(crate) ring: Ring,
    /// That of the result.
    pub(crate) word: Word,
    /// Whether a register can be loaded from all the words as they lie, which a `usize` cannot.
    pub(crate) direct: bool,
    /// The modulus, unless the basis is normal.
    pub(crate) divisor: Option<Divisor>,
    pub(crate) expression: Expression,
}

impl Request {
    /// The product in an algebra on these words, unless its coefficients are no machine words.
    /// With no `q` or `bits` the words wrap. `direct` is whether their size is sure.
    pub fn new(spec: &Spec, (word, direct): (Word, bool)) -> Result<Option<Self>, Error> {
        let (algebra, option) = (&spec.algebra()?, spec.size_option());
        let ring = match (algebra.coefficients(), word.bits) {
            (Coefficients::Prime(q @ 3..), _) => Ring::Prime(q),
            (Coefficients::Bits(bits @ ..=64), _) | (Coefficients::Any, bits @ ..=64) => {
                Ring::Bits(bits)
            }
            _ => return Ok(None),
        };
        let (size, order) = (algebra.dimension(), algebra.order());
        let past = |what: String, limit: usize| {
            let message = format!("{what} past the limit of {limit} for a product on words");
            Err(Error::request(option, message))
        };
        if size > MAX_COORDINATES {
            return past(format!("{size} coordinates are"), MAX_COORDINATES);
        }
        let divisor = match algebra.quotient() {
            Some(f) => {
                let (tail, steps) = (f.tail(), order.min(2 * size - 1) + 1 - size);
                if tail.len() * steps > MAX_DIVISION {
                    let what =
                        format!("the degree times the {} terms of the modulus is", tail.len() + 1);
                    return past(what, MAX_DIVISION);
                }
                Some(Divisor::new(size, &tail, ring))
            }
            None if order > 2 * MAX_COORDINATES => {
                return past(
                    format!("the ring of order {order} that holds this basis is"),
                    2 * MAX_COORDINATES,
                );
            }
            None => algebra.periods().is_none().then(|| Divisor::cyclic(size)),
        };
        let expression = Expression::product((word, direct));
        Ok(Some(Self { algebra: algebra.clone(), ring, word, direct, divisor, expression }))
    }

    /// What it computes.
    pub fn expression(&self) -> &Expression {
        &self.expression
    }

    /// About how many coordinates all its terms have. A normal basis counts as the ring that holds it.
    pub(crate) fn work(&self) -> usize {
        let size = self.divisor.as_ref().map_or(self.algebra.order(), |f| f.degree);
        size * self.expression.terms.iter().map(|term| term.1.count()).sum::<usize>()
    }

    pub(crate) fn definition(&self) -> Definition<'_> {
        Definition { algebra: &self.algebra, over: self.ring.arithmetic() }
    }

    /// The coordinates in each block of `Ntt`, if the ring has one.
    pub(crate) fn ntt_block(&self) -> Option<usize> {
        let (n, Ring::Prime(q)) = (self.algebra.dimension(), self.ring) else { return None };
        let negacyclic = self.divisor.as_ref().is_some_and(|f| f.tail == [(0, 1)]);
        (negacyclic && n.is_power_of_two() && q % 4 == 1)
            .then(|| n >> ((q - 1).trailing_zeros() - 1).min(n.ilog2()))
    }

    /// What an operand's words may be. A signed residue may be negative.
    pub(crate) fn range(&self, operand: &Operand) -> Interval {
        let residues = if let Ring::Prime(q) = self.ring { Some(q - 1) } else { None };
        let (word, most) = (operand.word.range(), residues.into_iter().chain(operand.within).min());
        most.map(i128::from)
            .map_or(word, |most| Interval::new(word.low.max(-most), word.high.min(most)))
    }

    /// The least and the most that a caller may give as a coordinate of an operand, unless that is any word.
    pub fn promise(&self, operand: usize) -> Option<[i128; 2]> {
        let own = &self.expression.operands[operand];
        Some(self.range(own))
            .filter(|&range| range != own.word.range())
            .map(|range| [range.low, range.high])
    }

    /// The largest size of an operand's coordinate, taken nearest zero.
    pub(crate) fn size(&self, operand: &Operand) -> u64 {
        self.range(operand).size().min(self.ring.half().into()) as u64
    }

    /// Its own ring, on plain words.
    pub(crate) fn on_words(&self) -> Domain {
        let lane = match self.ring {
            Ring::Prime(q) => lane_for(q),
            Ring::Bits(bits) => Lane::of_bits(bits),
        };
        Domain::new(lane, 1, &self.ring.primes())
    }

    /// Whether registers of a domain can be loaded from, and stored to, the request's own words.
    pub(crate) fn is_direct(&self, domain: &Domain) -> bool {
        let same = self.direct && self.word.bits == domain.lane.bits();
        domain.primes == self.ring.primes() && (same || domain.lanes == 1)
    }

    /// What a general operand's words may be, in the result's type.
    pub(crate) fn operands(&self) -> Interval {
        match self.ring {
            Ring::Prime(q) if self.word.form == Form::Signed => Interval::within((q - 1).into()),
            Ring::Prime(_) => self.results(),
            Ring::Bits(_) => self.word.range(),
        }
    }

    /// What the result's words must be.
    pub(crate) fn results(&self) -> Interval {
        match self.ring {
            Ring::Bits(bits) if self.word.form == Form::Signed => Interval::signed(bits),
            Ring::Bits(_) | Ring::Prime(_) => Interval::new(0, self.ring.top().into()),
        }
    }
}
