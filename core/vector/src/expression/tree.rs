//! What a function computes: its operands, and terms over them.

use std::fmt;

use crate::program::lane::Word;

/// How many elements a value has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Extent {
    /// One.
    Element,
    /// So many in a list.
    Vector(usize),
    /// So many rows of so many, stored by rows.
    Matrix(usize, usize),
}

impl Extent {
    /// Its rows and columns. A vector is one column.
    pub(crate) fn grid(self) -> [usize; 2] {
        match self {
            Self::Element => [1, 1],
            Self::Vector(length) => [length, 1],
            Self::Matrix(rows, columns) => [rows, columns],
        }
    }

    /// Its elements.
    pub fn count(self) -> usize {
        self.grid().iter().product()
    }

    /// That of a sum or a product, element by element. One element spreads over the other side.
    pub(crate) fn beside(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Element, own) | (own, Self::Element) => Some(own),
            _ => (self == other).then_some(self),
        }
    }

    /// That of `dot`, and the products in each of its sums.
    pub(crate) fn dot(self, other: Self) -> Option<(Self, usize)> {
        let (extent, inner) = match (self, other) {
            (Self::Vector(x), Self::Vector(y)) => (Self::Element, [x, y]),
            (Self::Matrix(rows, x), Self::Vector(y)) => (Self::Vector(rows), [x, y]),
            (Self::Vector(x), Self::Matrix(y, columns)) => (Self::Vector(columns), [x, y]),
            (Self::Matrix(rows, x), Self::Matrix(y, columns)) => {
                (Self::Matrix(rows, columns), [x, y])
            }
            (Self::Element, _) | (_, Self::Element) => return None,
        };
        (inner[0] == inner[1]).then_some((extent, inner[0]))
    }
}

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Element => f.write_str("one element"),
            Self::Vector(length) => write!(f, "a vector of {length}"),
            Self::Matrix(rows, columns) => write!(f, "a matrix of {rows} by {columns}"),
        }
    }
}

/// One parameter of a function.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Operand {
    /// What the expression calls it.
    pub name: String,
    /// How many elements it has.
    pub extent: Extent,
    /// The type of its coordinates.
    pub word: Word,
    /// Whether the size of that type is sure, which a `usize`'s is not.
    pub direct: bool,
    /// The most that the size of a coordinate can be, if that was promised.
    pub within: Option<u64>,
    /// Whether it is given as the coordinates of `Ntt`.
    pub ntt: bool,
    /// Whether its share of the work is done beforehand.
    pub prepared: bool,
    /// Whether, with `ntt`, it is a spectrum as a struct keeps it, in an order that the plan chooses.
    pub(crate) kept: bool,
}

impl Operand {
    /// An operand of which nothing is promised.
    pub fn new(name: &str, extent: Extent, (word, direct): (Word, bool)) -> Self {
        let name = name.to_owned();
        Self { name, extent, word, direct, within: None, ntt: false, prepared: false, kept: false }
    }
}

/// One operation. Its arguments are earlier terms, by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Operand(usize),
    /// That multiple of one.
    Integer(i128),
    Add(usize, usize),
    Sub(usize, usize),
    Mul(usize, usize),
    Dot(usize, usize),
    /// Times xᵏ.
    Shift(usize, u64),
    /// x → xᵏ.
    Automorphism(usize, u64),
}

/// A function of some operands, whose shapes agree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    pub(crate) operands: Vec<Operand>,
    /// The last is the result.
    pub(crate) terms: Vec<(Term, Extent)>,
    /// Whether the result is given as the coordinates of `Ntt`.
    pub(crate) ntt: bool,
    /// Whether it is then a spectrum as a struct keeps it.
    pub(crate) kept: bool,
}

impl Expression {
    /// a·b.
    pub(crate) fn product(word: (Word, bool)) -> Self {
        let terms = [Term::Operand(0), Term::Operand(1), Term::Mul(0, 1)];
        Self {
            operands: ["a", "b"].map(|name| Operand::new(name, Extent::Element, word)).to_vec(),
            terms: terms.map(|term| (term, Extent::Element)).to_vec(),
            ntt: false,
            kept: false,
        }
    }

    /// The operands, in the order of the function's parameters.
    pub fn operands(&self) -> &[Operand] {
        &self.operands
    }

    /// That of the result.
    pub fn extent(&self) -> Extent {
        self.terms[self.terms.len() - 1].1
    }

    /// Whether it is a·b, on two general operands.
    pub(crate) fn is_product(&self) -> bool {
        let word = (self.operands[0].word, self.operands[0].direct);
        *self == Self::product(word)
    }

    /// Whether some operands, with a bit for each, are just one that is prepared.
    pub(crate) fn is_fixed(&self, sources: u32) -> bool {
        let only = self.operands.get(sources.trailing_zeros() as usize);
        sources.is_power_of_two() && only.is_some_and(|operand| operand.prepared)
    }

    /// Whether an operand or the result is in the coordinates of `Ntt`.
    pub(crate) fn names_ntt(&self) -> bool {
        self.ntt || self.operands.iter().any(|operand| operand.ntt)
    }
}
