//! The product as defined (eqs. 4 and 6). Proofs compare against this and nothing else.

use super::{Algebra, Coefficients};
use crate::math::number::{mul_mod, residue};
use crate::random::Random;

/// A concrete ring whose elements fit a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    /// 64 independent copies of GF(2).
    Sliced,
    /// Z/q.
    Modulo(u64),
    /// Z/2⁶⁴.
    Wrapping,
    /// GF(2⁶⁴), where distinct bilinear forms over GF(2) almost never agree.
    Extension,
}

impl Arithmetic {
    /// The quickest ring that stands for these coefficients.
    pub(crate) fn of(coefficients: Coefficients) -> Self {
        match coefficients.prime() {
            Some(2) => Self::Sliced,
            Some(q) => Self::Modulo(q),
            None => Self::Wrapping,
        }
    }

    /// How many elements a word holds.
    pub(crate) fn lanes(self) -> usize {
        if self == Self::Sliced { 64 } else { 1 }
    }

    pub(crate) fn one(self) -> u64 {
        if self == Self::Sliced { u64::MAX } else { 1 }
    }

    pub(crate) fn add(self, x: u64, y: u64) -> u64 {
        match self {
            Self::Modulo(q) => self.sub(x, q - y),
            Self::Sliced | Self::Extension => x ^ y,
            Self::Wrapping => x.wrapping_add(y),
        }
    }

    pub(crate) fn sub(self, x: u64, y: u64) -> u64 {
        match self {
            Self::Sliced | Self::Extension => x ^ y,
            Self::Modulo(q) if x < y => q - (y - x),
            Self::Modulo(_) | Self::Wrapping => x.wrapping_sub(y),
        }
    }

    pub(crate) fn mul(self, x: u64, y: u64) -> u64 {
        match self {
            Self::Sliced => x & y,
            Self::Modulo(q) => mul_mod(x, y, q),
            Self::Wrapping => x.wrapping_mul(y),
            // Modulo t⁶⁴ + t⁴ + t³ + t + 1.
            Self::Extension => {
                (0..64).rev().fold(0, |p, k| (p << 1) ^ ((p >> 63) * 0x1b) ^ ((y >> k & 1) * x))
            }
        }
    }

    pub(crate) fn constant(self, c: i64) -> u64 {
        match self {
            Self::Sliced | Self::Extension => self.one() * (c as u64 % 2),
            Self::Modulo(q) => residue(c.into(), q),
            Self::Wrapping => c as u64,
        }
    }

    /// The polynomial product. Zeros in `a` cost nothing.
    pub(crate) fn convolve(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = vec![0; (a.len() + b.len()).saturating_sub(1)];
        for (i, &x) in a.iter().enumerate().filter(|&(_, &x)| x != 0) {
            for (j, &y) in b.iter().enumerate() {
                product[i + j] = self.add(product[i + j], self.mul(x, y));
            }
        }
        product
    }

    /// The remainder by a monic polynomial.
    pub(crate) fn remainder(self, mut p: Vec<u64>, monic: &[i64]) -> Vec<u64> {
        let degree = monic.len() - 1;
        let tail: Vec<(usize, u64)> =
            super::tail(monic).iter().map(|&(k, c)| (k, self.constant(c))).collect();
        while p.len() > degree {
            let (top, shift) = (p.pop().unwrap_or(0), p.len() - degree);
            for &(k, c) in tail.iter().take_while(|_| top != 0) {
                p[shift + k] = self.sub(p[shift + k], self.mul(top, c));
            }
        }
        p
    }

    /// Z/2^bits from Z/2⁶⁴: keeps the bits of `top`. Other rings need no such step.
    pub(crate) fn masked(self, mut words: Vec<u64>, top: u64) -> Vec<u64> {
        if self == Self::Wrapping {
            words.iter_mut().for_each(|word| *word &= top);
        }
        words
    }

    pub(crate) fn sample(self, random: &mut Random, count: usize) -> Vec<u64> {
        let draw = |_| match self {
            Self::Modulo(q) => random.below(q),
            _ => random.word(),
        };
        (0..count).map(draw).collect()
    }
}

impl Algebra {
    /// The coordinate that an operand holds at this power of β, if any.
    pub fn coordinate(&self, exponent: usize) -> Option<usize> {
        match self.periods() {
            Some(periods) => periods.coordinate(exponent),
            None => Some(exponent % self.order()).filter(|&k| k < self.dimension()),
        }
    }

    /// The coordinates `wanted` of a·b. Zeros in `a` cost nothing, so unit vectors are quick.
    pub(crate) fn product_at(
        &self,
        ring: Arithmetic,
        (a, b): (&[u64], &[u64]),
        wanted: impl Iterator<Item = usize>,
    ) -> Vec<u64> {
        if let Some(quotient) = self.quotient() {
            let product = ring.remainder(ring.convolve(a, b), &quotient.modulus);
            return wanted.map(|k| product[k]).collect();
        }
        let n = self.order();
        let embed = |x: &[u64]| -> Vec<u64> {
            (0..n).map(|e| self.coordinate(e).map_or(0, |k| x[k])).collect()
        };
        let a: Vec<(usize, u64)> =
            embed(a).into_iter().enumerate().filter(|&(_, x)| x != 0).collect();
        let b = embed(b);
        let cyclic = |k: usize| -> u64 {
            a.iter().fold(0, |c, &(i, x)| ring.add(c, ring.mul(x, b[(k + n - i) % n])))
        };
        match self.periods() {
            None => wanted.map(cyclic).collect(),
            Some(periods) => {
                let origin = cyclic(0);
                wanted.map(|k| ring.sub(cyclic(periods.exponents(k)[0]), origin)).collect()
            }
        }
    }

    /// Every coordinate of a·b.
    pub(crate) fn product(&self, ring: Arithmetic, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.product_at(ring, (a, b), 0..self.dimension())
    }

    /// 1, θ, θ², … in a normal basis over GF(q), where the periods sum to −1.
    pub(crate) fn powers_of_theta(&self, q: u64) -> impl Iterator<Item = Vec<u64>> {
        let theta: Vec<u64> = (0..self.dimension()).map(|k| u64::from(k == 0)).collect();
        let next = move |power: &Vec<u64>| Some(self.product(Arithmetic::Modulo(q), &theta, power));
        std::iter::successors(Some(vec![q - 1; self.dimension()]), next)
    }

    /// Whether two tuples are the same element.
    pub(crate) fn equal(&self, ring: Arithmetic, x: &[u64], y: &[u64]) -> bool {
        let gap = if self.is_redundant() { ring.sub(x[0], y[0]) } else { 0 };
        x.len() == y.len() && x.iter().zip(y).all(|(&x, &y)| ring.sub(x, y) == gap)
    }
}
