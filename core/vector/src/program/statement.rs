//! One value of a pass, and the places in memory that it can name.

use super::lane::{Form, Lane, Word};
use super::primitive::Primitive;
use super::recipe::Recipe;

/// A loop's counter. Loops within the same number of others share a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Counter {
    /// How many loops are around this one.
    pub depth: usize,
    /// How many times it goes round.
    pub count: usize,
}

/// A place in an array, which only the counters can move.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Address {
    /// The array.
    pub buffer: usize,
    /// The place when every counter is zero.
    pub offset: isize,
    /// How far each counter moves it.
    pub strides: Vec<(Counter, isize)>,
}

impl Address {
    pub(crate) fn start(buffer: usize) -> Self {
        Self { buffer, offset: 0, strides: Vec::new() }
    }

    pub(crate) fn plus(&self, offset: usize) -> Self {
        Self { offset: self.offset + offset as isize, ..self.clone() }
    }

    pub(crate) fn stepped(&self, counter: Counter, stride: isize) -> Self {
        let mut address = self.clone();
        if counter.count > 1 && stride != 0 {
            address.strides.push((counter, stride));
        }
        address
    }

    pub(crate) fn along(&self, counter: Counter, stride: usize) -> Self {
        self.stepped(counter, stride as isize)
    }
}

/// Which words of an array meet the lanes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Access {
    /// Those from the address on.
    Row,
    /// The one at the address, in every lane.
    Splat,
    /// The two from the address on, over and over.
    Pair,
    /// So many, which fill half a register. A load fills both halves, and a store takes the low one.
    Half(usize),
    /// Pieces of 16 bytes, so many words apart.
    Pieces(usize),
    /// The one that lies past the address by the statement's operand, an entry of a table.
    Indexed,
}

impl Access {
    /// How far past the address a lane's word is.
    pub(crate) fn place(self, lane: Lane, k: usize) -> usize {
        match self {
            Self::Row => k,
            Self::Splat | Self::Indexed => 0,
            Self::Pair => k % 2,
            Self::Half(words) => k % words,
            Self::Pieces(stride) => k * lane.bytes() / 16 * stride + k % (16 / lane.bytes()),
        }
    }
}

/// What a statement does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// The same in every lane.
    Constant(i128),
    /// Reads, and converts as Rust's `as` does.
    Load(Address, Access),
    /// Converts likewise, and writes.
    Store(Address, Access),
    /// One operation.
    Primitive(Primitive),
    /// A modular reduction or product, made of several primitives.
    Recipe(Recipe),
}

/// One value of a pass.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Statement {
    /// What it does.
    pub op: Op,
    /// Earlier statements of the pass.
    pub operands: Vec<usize>,
    /// What the result's lanes hold.
    pub lane: Lane,
    /// Whether the result has twice the lane's bits.
    pub wide: bool,
}

impl Statement {
    /// Whether a load or a store on these words goes between integers and doubles.
    pub fn converts(&self, word: Word) -> bool {
        self.lane == Lane::F64 && word.form != Form::Float
    }
}
