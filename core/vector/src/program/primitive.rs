//! The operations that an instruction set must have.

use super::interval::Interval;
use super::lane::Lane;

/// Adding this to a double under 2⁵¹ rounds it to an integer, which the low bits then spell.
pub const ROUNDER: f64 = (3u64 << 51) as f64;

/// The integers that become doubles, or come back, in that way.
pub(crate) const CONVERTIBLE: Interval = Interval::new(1 - (1 << 51), (1 << 51) - 1);

pub(crate) const LOW_52: i128 = (1 << 52) - 1;

/// A way to deal the lanes of two registers into two others. Each number is a size in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shuffle {
    /// The even pieces of x and y in turn, and then the odd ones. It undoes itself.
    Swap(usize),
    /// Within each 16 bytes, the pieces of x and y in turn.
    Zip(usize),
    /// What undoes `Zip`.
    Unzip(usize),
}

impl Shuffle {
    /// Which operand, and which byte of it, a byte of the result `half` comes from.
    pub fn source(self, half: usize, byte: usize) -> (usize, usize) {
        let (Self::Swap(size) | Self::Zip(size) | Self::Unzip(size)) = self;
        let (piece, count) = (byte / size, (16 / size).max(1));
        let (first, k) = (piece - piece % count, piece % count);
        let (operand, from) = match self {
            Self::Swap(_) => (piece % 2, piece - piece % 2 + half),
            Self::Zip(_) => (k % 2, first + half * count / 2 + k / 2),
            Self::Unzip(_) => (2 * k / count, first + 2 * k % count + half),
        };
        (operand, from * size + byte % size)
    }
}

/// An operation on each lane. A *wide* value has twice the bits, and R is 2 to the lane's radix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Primitive {
    /// x + y, wide or not.
    Add,
    /// x − y, wide or not.
    Sub,
    /// x·y, or its low part.
    Mul,
    /// ⌊x·y/R⌋.
    High,
    /// x·y/R, less up to 1¼ or more by up to ¼, in lanes of 64 bits. It leaves out the product of
    /// the low halves, taken as signed, so a word within 2³¹ of the lane's top is read as R less.
    Rough,
    /// 2x·y/R, to the nearest.
    Rounded,
    /// ⌊x/2ᵏ⌋.
    Down(u32),
    /// x·2ᵏ.
    Up(u32),
    /// The bits that x and y share.
    And,
    /// x + y if x is negative, and else x, for x ≥ −y.
    Raise,
    /// x, which is in the lane named.
    Cast(Lane),
    /// x·y, wide.
    Product,
    /// x·y + z·w, wide.
    Products,
    /// A wide x with R replaced by y: ⌊x/R⌋·y + (x mod R).
    Fold,
    /// The low part of a wide x, times y: wide.
    Scale,
    /// The low part of x, as a signed number.
    Bottom,
    /// ⌊x/R⌋ for a wide x.
    Top,
    /// x·y + z, rounded once.
    MulAdd,
    /// x·y − z, rounded once.
    MulSub,
    /// z − x·y, rounded once.
    SubMul,
    /// x plus the low 52 bits of y·z, where y and z are their own low 52 bits.
    AddLow,
    /// x plus the rest of that product.
    AddHigh,
    /// x + y·z + y′·z′ in each two lanes of 16 bits, where x and the result fill both.
    Dot,
    /// The lanes of x from this even one on, and then the first of y.
    Slide(usize),
    /// The lane of x that the low bits of y name, in lanes of 32 bits.
    Pick,
    /// One of the two results of a shuffle.
    Deal(Shuffle, usize),
}
