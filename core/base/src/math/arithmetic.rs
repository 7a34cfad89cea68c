//! The rings in which products are worked out, one word for each element.

use super::number::{mul_mod, residue};
use crate::random::Random;

/// The terms of a monic polynomial below its leading one, as exponents and coefficients.
pub fn tail(monic: &[i64]) -> Vec<(usize, i64)> {
    monic[..monic.len() - 1].iter().copied().enumerate().filter(|&(_, c)| c != 0).collect()
}

/// A concrete ring whose elements fit a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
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
    /// How many elements a word holds.
    pub fn lanes(self) -> usize {
        if self == Self::Sliced { 64 } else { 1 }
    }

    pub fn one(self) -> u64 {
        if self == Self::Sliced { u64::MAX } else { 1 }
    }

    #[inline]
    pub fn add(self, x: u64, y: u64) -> u64 {
        match self {
            Self::Modulo(q) => self.sub(x, q - y),
            Self::Sliced | Self::Extension => x ^ y,
            Self::Wrapping => x.wrapping_add(y),
        }
    }

    #[inline]
    pub fn sub(self, x: u64, y: u64) -> u64 {
        match self {
            Self::Sliced | Self::Extension => x ^ y,
            Self::Modulo(q) if x < y => q - (y - x),
            Self::Modulo(_) | Self::Wrapping => x.wrapping_sub(y),
        }
    }

    #[inline]
    pub fn mul(self, x: u64, y: u64) -> u64 {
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

    #[inline]
    pub fn constant(self, c: i64) -> u64 {
        match self {
            Self::Sliced | Self::Extension => self.one() * (c as u64 % 2),
            Self::Modulo(q) => residue(c.into(), q),
            Self::Wrapping => c as u64,
        }
    }

    /// The polynomial product. Zeros in `a` cost nothing.
    pub fn convolve(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = vec![0; (a.len() + b.len()).saturating_sub(1)];
        for (i, &x) in a.iter().enumerate().filter(|&(_, &x)| x != 0) {
            for (j, &y) in b.iter().enumerate() {
                product[i + j] = self.add(product[i + j], self.mul(x, y));
            }
        }
        product
    }

    /// The remainder by a monic polynomial.
    pub fn remainder(self, mut p: Vec<u64>, monic: &[i64]) -> Vec<u64> {
        let degree = monic.len() - 1;
        let tail: Vec<(usize, u64)> =
            tail(monic).iter().map(|&(k, c)| (k, self.constant(c))).collect();
        while p.len() > degree {
            let (top, shift) = (p.pop().unwrap_or(0), p.len() - degree);
            for &(k, c) in tail.iter().take_while(|_| top != 0) {
                p[shift + k] = self.sub(p[shift + k], self.mul(top, c));
            }
        }
        p
    }

    /// Z/2^bits from Z/2⁶⁴: keeps the bits of `top`. Other rings need no such step.
    pub fn masked(self, mut words: Vec<u64>, top: u64) -> Vec<u64> {
        if self == Self::Wrapping {
            words.iter_mut().for_each(|word| *word &= top);
        }
        words
    }

    pub fn sample(self, random: &mut Random, count: usize) -> Vec<u64> {
        let draw = |_| match self {
            Self::Modulo(q) => random.below(q),
            Self::Sliced | Self::Wrapping | Self::Extension => random.word(),
        };
        (0..count).map(draw).collect()
    }
}
