//! The degrees of a polynomial's terms, in each operand.

use crate::expression::{Expression, Term};

/// The top bit of each byte.
const TOPS: u128 = u128::MAX / 255 * 128;

/// The least and the most, with a byte for each operand. No byte reaches 128.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Degree {
    low: u128,
    high: u128,
}

/// All ones in each byte where x is at least y.
fn at_least(x: u128, y: u128) -> u128 {
    (((x | TOPS) - y) & TOPS) / 128 * 255
}

impl Degree {
    pub(super) const CONSTANT: Self = Self { low: 0, high: 0 };

    pub(crate) const fn of(operand: usize) -> Self {
        Self { low: 1 << (8 * operand), high: 1 << (8 * operand) }
    }

    /// That of a sum.
    pub(super) fn or(self, other: Self) -> Self {
        let (lower, higher) = (at_least(other.low, self.low), at_least(self.high, other.high));
        Self {
            low: self.low & lower | other.low & !lower,
            high: self.high & higher | other.high & !higher,
        }
    }

    /// That of a product, unless it is too high to hold.
    pub(super) fn times(self, other: Self) -> Option<Self> {
        Some(Self { low: self.low + other.low, high: self.high + other.high })
            .filter(|own| own.high & TOPS == 0)
    }

    /// The most in one operand.
    pub(crate) fn most(self, operand: usize) -> u8 {
        (self.high >> (8 * operand)) as u8
    }

    pub(super) fn holds(self, other: Self) -> bool {
        self.or(other) == self
    }

    /// Whether they may be two coordinates of one element, which can differ by a constant term.
    pub(super) fn is_like(self, other: Self) -> bool {
        self.high == other.high
    }

    /// That of an expression, as it is written.
    pub(crate) fn written(expression: &Expression) -> Self {
        let mut all: Vec<Self> = Vec::new();
        for &(term, _) in &expression.terms {
            all.push(match term {
                Term::Operand(k) => Self::of(k),
                Term::Integer(_) => Self::CONSTANT,
                Term::Add(x, y) | Term::Sub(x, y) => all[x].or(all[y]),
                Term::Mul(x, y) | Term::Dot(x, y) => all[x].times(all[y]).unwrap_or(Self::CONSTANT),
                Term::Shift(x, _) | Term::Automorphism(x, _) => all[x],
            });
        }
        all.pop().unwrap_or(Self::CONSTANT)
    }
}
