//! Why text has no value.

use std::fmt;

/// The highest degree of a polynomial, and the highest bit of a number.
pub(crate) const MAX_DEGREE: usize = 1 << 17;

pub(crate) const NO_CONSTANTS: &str = "a macro cannot read a constant, so write its value out";

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// The value is too large, or too much work.
    Limit,
    /// A name stands where a number must.
    Name,
    /// Anything else, in words.
    Other(String),
}

pub(super) fn fault<T>(cause: impl Into<String>) -> Result<T, Fault> {
    Err(Fault::Other(cause.into()))
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit => {
                write!(f, "it is past the limit of degree {MAX_DEGREE}, or too much to work out")
            }
            Self::Name => write!(f, "a name has no value here: {NO_CONSTANTS}"),
            Self::Other(cause) => f.write_str(cause),
        }
    }
}
