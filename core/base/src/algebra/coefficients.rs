//! The rings that coordinates lie in.

use std::fmt;

use crate::math::arithmetic::Arithmetic;
use crate::math::number::{centred, residue};

/// What a coordinate is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Coefficients {
    /// Any commutative ring: only +, − and × may be used.
    Any,
    /// GF(q) for a prime q.
    Prime(u64),
    /// Z/2^bits.
    Bits(u32),
}

impl Coefficients {
    /// GF(2).
    pub const BINARY: Self = Self::Prime(2);

    /// The prime q, if the coefficients are GF(q).
    pub fn prime(self) -> Option<u64> {
        match self {
            Self::Prime(q) => Some(q),
            Self::Any | Self::Bits(_) => None,
        }
    }

    /// Whether an integer is small enough to be written for a coefficient.
    #[doc(hidden)]
    #[inline]
    pub fn holds(self, integer: i128) -> bool {
        match self {
            Self::Any => true,
            Self::Prime(q) => integer.unsigned_abs() < q.into(),
            Self::Bits(bits) => integer.unsigned_abs().checked_shr(bits).unwrap_or(0) == 0,
        }
    }

    /// Whether an integer has an inverse.
    pub(crate) fn is_unit(self, integer: i128) -> bool {
        match self {
            Self::Any => integer.unsigned_abs() == 1,
            Self::Prime(q) => residue(integer, q) != 0,
            Self::Bits(_) => integer % 2 != 0,
        }
    }

    /// The integers nearest zero that stand for these.
    #[doc(hidden)]
    pub fn normalized(self, integers: &[i64]) -> Vec<i64> {
        integers
            .iter()
            .map(|&c| self.prime().map_or(c, |q| centred(residue(c.into(), q), q)))
            .collect()
    }
}

impl fmt::Display for Coefficients {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Any => f.write_str("any commutative ring"),
            Self::Prime(q) => write!(f, "GF({q})"),
            Self::Bits(bits) => write!(f, "Z/2^{bits}"),
        }
    }
}

impl Arithmetic {
    /// The quickest ring that stands for these coefficients.
    #[doc(hidden)]
    pub fn of(coefficients: Coefficients) -> Self {
        match coefficients {
            Coefficients::BINARY => Self::Sliced,
            Coefficients::Prime(q) => Self::Modulo(q),
            Coefficients::Any | Coefficients::Bits(_) => Self::Wrapping,
        }
    }
}
