//! The types of values, in registers and in memory.

use std::fmt;

use super::interval::Interval;

/// What each lane of a register holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Lane {
    /// Signed, of 16 bits.
    I16,
    /// Signed, of 32 bits.
    I32,
    /// Signed, of 64 bits, but small enough for the multiplier of 52.
    I52,
    /// Signed, of 64 bits.
    I64,
    /// For primes that leave no room in 64 bits. Its products are still cut at bit 64.
    I128,
    /// A double that holds an integer.
    F64,
}

impl Lane {
    /// Its size in bits.
    pub fn bits(self) -> u32 {
        match self {
            Self::I16 => 16,
            Self::I32 => 32,
            Self::I52 | Self::I64 | Self::F64 => 64,
            Self::I128 => 128,
        }
    }

    pub(crate) fn bytes(self) -> usize {
        self.bits() as usize / 8
    }

    /// The bit at which a product is cut into its low and high parts: log₂ of Montgomery's R.
    pub fn radix(self) -> u32 {
        if self == Self::I52 { 52 } else { self.bits().min(64) }
    }

    /// The narrowest integer lane with so many bits.
    pub(crate) fn of_bits(bits: u32) -> Self {
        match bits {
            ..=16 => Self::I16,
            17..=32 => Self::I32,
            33..=64 => Self::I64,
            _ => Self::I128,
        }
    }

    /// The integer lane of the same size.
    pub(crate) fn integer(self) -> Self {
        Self::of_bits(self.bits())
    }

    /// The values that it holds exactly, or that the full product of two lanes does.
    pub(crate) fn range(self, wide: bool) -> Interval {
        match self {
            Self::F64 => Interval::within(1 << 53),
            Self::I52 => Interval::signed(64),
            Self::I16 | Self::I32 | Self::I64 | Self::I128 => {
                Interval::signed(if wide { 2 * self.radix() } else { self.bits() })
            }
        }
    }

    /// The largest prime of which two reduced values can always be added and multiplied.
    pub(crate) fn largest_prime(self) -> u64 {
        match self {
            Self::I16 => 1 << 14,
            Self::I32 => 1 << 30,
            Self::I52 | Self::F64 => 1 << 50,
            Self::I64 => 1 << 62,
            Self::I128 => u64::MAX,
        }
    }

    /// How it is stored.
    pub fn word(self) -> Word {
        Word { bits: self.bits(), form: if self == Self::F64 { Form::Float } else { Form::Signed } }
    }
}

/// How the bits of a word are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// In two's complement.
    Signed,
    /// With no sign.
    Unsigned,
    /// As a double.
    Float,
}

/// The type of an array's elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    /// Its size.
    pub bits: u32,
    /// How it is read.
    pub form: Form,
}

impl Word {
    pub(crate) fn range(self) -> Interval {
        match self.form {
            Form::Float => Lane::F64.range(false),
            Form::Signed => Interval::signed(self.bits),
            Form::Unsigned => Interval::new(0, (u128::MAX >> (128 - self.bits.min(127))) as i128),
        }
    }

    /// What Rust's `as` makes of an integer.
    pub(crate) fn wrapped(self, x: i128) -> i128 {
        let spare = 128 - self.bits;
        match self.form {
            Form::Signed => x << spare >> spare,
            Form::Unsigned => ((x as u128) << spare >> spare) as i128,
            Form::Float => x,
        }
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letter = match self.form {
            Form::Signed => 'i',
            Form::Unsigned => 'u',
            Form::Float => 'f',
        };
        write!(f, "{letter}{}", self.bits)
    }
}

/// A double, as programs hold it.
pub(crate) fn from_double(x: f64) -> i128 {
    x.to_bits().into()
}

/// The double that a program's constant stands for.
pub fn to_double(x: i128) -> f64 {
    f64::from_bits(x as u64)
}
