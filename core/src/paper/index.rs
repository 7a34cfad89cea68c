//! Subscripts and summation ranges, symbolic in n.

use std::fmt;
use std::str::FromStr;

use crate::algebra::Algebra;

/// A subscript that is linear in i, j and n/2, read modulo n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Index {
    /// The multiple of i.
    pub i: i8,
    /// The multiple of j.
    pub j: i8,
    /// The multiple of n/2, for even n.
    pub half: i8,
}

impl Index {
    /// The subscript i.
    pub const I: Self = Self::new(1, 0, 0);
    /// The subscript 2i.
    pub const TWICE_I: Self = Self::new(2, 0, 0);

    const NAMED: [(&str, Self); 10] = [
        ("0", Self::new(0, 0, 0)),
        ("i", Self::I),
        ("j", Self::new(0, 1, 0)),
        ("-j", Self::new(0, -1, 0)),
        ("2i", Self::TWICE_I),
        ("i+j", Self::new(1, 1, 0)),
        ("i-j", Self::new(1, -1, 0)),
        ("2i+j", Self::new(2, 1, 0)),
        ("i+n/2", Self::new(1, 0, 1)),
        ("2i+n/2", Self::new(2, 0, 1)),
    ];

    const fn new(i: i8, j: i8, half: i8) -> Self {
        Self { i, j, half }
    }

    /// This subscript with another in the place of i.
    pub(super) fn substitute(self, i: Self) -> Self {
        Self::new(self.i * i.i, self.i * i.j + self.j, self.i * i.half + self.half)
    }

    /// The value in 0..n.
    pub fn at(self, i: usize, j: usize, n: usize) -> usize {
        let value =
            self.i as i64 * i as i64 + self.j as i64 * j as i64 + self.half as i64 * (n / 2) as i64;
        value.rem_euclid(n as i64) as usize
    }
}

impl FromStr for Index {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        Self::NAMED.iter().find(|(name, _)| *name == text).map(|&(_, index)| index).ok_or(())
    }
}

impl fmt::Display for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for (multiple, name) in [(self.i, "i"), (self.j, "j"), (self.half, "n/2")] {
            text += &match multiple {
                0 => String::new(),
                1 => format!("+{name}"),
                -1 => format!("-{name}"),
                _ => format!("{multiple:+}{name}"),
            };
        }
        f.write_str(if text.is_empty() { "0" } else { text.trim_start_matches('+') })
    }
}

/// The values that i or j runs over. As in the paper, v = ⌊(n − 1)/2⌋.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Range {
    /// 0 … n − 1.
    All,
    /// 1 … n − 1.
    NonZero,
    /// 1 … v.
    Half,
    /// 1 … v without the j that equals ±i.
    Others,
    /// 0 … n/2 − 1, for even n.
    Lower,
    /// The least exponent of each Gauss period.
    Leaders,
    /// 0 and the leaders: all that is read of a product in a normal basis.
    Read,
}

impl Range {
    const EVERY: [Self; 7] = [
        Self::All,
        Self::NonZero,
        Self::Half,
        Self::Others,
        Self::Lower,
        Self::Leaders,
        Self::Read,
    ];

    /// How the rules spell it.
    fn name(self) -> &'static str {
        match self {
            Self::All => "all",
            Self::NonZero => "nonzero",
            Self::Half => "half",
            Self::Others => "others",
            Self::Lower => "lower",
            Self::Leaders => "leaders",
            Self::Read => "read",
        }
    }

    /// The values, ascending. [`Others`](Self::Others) also gives the one that it [`skips`](Self::skips).
    pub fn values(self, algebra: &Algebra) -> Vec<usize> {
        let n = algebra.order();
        let leaders =
            || algebra.periods().map_or(Vec::new(), |periods| periods.leaders().collect());
        let mut values: Vec<usize> = match self {
            Self::All => (0..n).collect(),
            Self::NonZero => (1..n).collect(),
            Self::Half | Self::Others => (1..=(n - 1) / 2).collect(),
            Self::Lower => (0..n / 2).collect(),
            Self::Leaders => leaders(),
            Self::Read => [leaders(), vec![0]].concat(),
        };
        values.sort_unstable();
        values
    }

    /// Whether a sum over this range leaves out j at this i.
    pub fn skips(self, i: usize, j: usize, n: usize) -> bool {
        matches!(self, Self::Others) && (j == i || i + j == n)
    }
}

impl FromStr for Range {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        Self::EVERY.into_iter().find(|range| range.name() == text).ok_or(())
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
