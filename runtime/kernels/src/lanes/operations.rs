//! What an instruction set gives a program. R is 2 to the bits of a lane, and integers wrap.
//!
//! A register exists only where its instructions do, since each comes from a proof of that.

use super::memory::Word;

/// Proof that the processor has an instruction set.
pub trait Instructions: Copy {
    /// The proof, if the processor has them.
    fn detect() -> Option<Self>;

    /// Does some work where the instructions are allowed. The work must be inlined.
    fn run<C, A, B>(self, c: &mut C, a: &A, b: &B, work: impl FnOnce(&mut C, &A, &B));
}

/// Moving bytes. Each shuffle has two results, and `HALF` picks one.
pub trait Lanes: Copy {
    /// The proof that it needs.
    type Set: Instructions;

    /// The words from `at` on.
    fn load<W: Word>(set: Self::Set, words: &[W], at: usize) -> Self;
    /// Writes the words from `at` on.
    fn store<W: Word>(self, words: &mut [W], at: usize);
    /// Pieces of 16 bytes, `stride` words apart.
    fn load_pieces<W: Word>(set: Self::Set, words: &[W], at: usize, stride: usize) -> Self;
    /// Writes such pieces.
    fn store_pieces<W: Word>(self, words: &mut [W], at: usize, stride: usize);
    /// The even pieces of `BYTES` of each operand in turn, or the odd ones. They are 2, or 8 and up.
    fn swap<const BYTES: usize, const HALF: usize>(self, y: Self) -> Self;
    /// Within each 16 bytes, the pieces of 2 or 4 `BYTES` of each operand in turn.
    fn zip<const BYTES: usize, const HALF: usize>(self, y: Self) -> Self;
    /// What undoes `zip`, for 4 `BYTES`.
    fn unzip<const BYTES: usize, const HALF: usize>(self, y: Self) -> Self;
}

/// Arithmetic in each lane.
pub trait Arithmetic: Lanes {
    /// What a lane holds.
    type Lane;

    /// x in every lane.
    fn splat(set: Self::Set, x: Self::Lane) -> Self;
    /// x + y.
    fn plus(self, y: Self) -> Self;
    /// x − y.
    fn minus(self, y: Self) -> Self;
    /// x·y.
    fn times(self, y: Self) -> Self;
}

/// What residues need, in signed lanes.
pub trait Signed: Arithmetic {
    /// ⌊x·y/R⌋.
    fn high(self, y: Self) -> Self;
    /// ⌊x/2^`BITS`⌋.
    fn down<const BITS: usize>(self) -> Self;
    /// x + y if x is negative, and else x, for x ≥ −y.
    fn raise(self, y: Self) -> Self;
}

/// What lanes of 16 and 32 bits have.
pub trait Widening: Signed {
    /// Its lanes with twice the bits, in any order.
    type Wide: Wide<Self>;

    /// x·y in full.
    fn product(self, y: Self) -> Self::Wide;
}

/// What only lanes of 32 bits have.
pub trait Picking: Widening {
    /// The words from `at` on, in each half.
    fn load_half<W: Word>(set: Self::Set, words: &[W], at: usize) -> Self;
    /// Writes the low half.
    fn store_half<W: Word>(self, words: &mut [W], at: usize);
    /// The lane of x that the low bits of y name.
    fn pick(self, y: Self) -> Self;
}

/// What only lanes of 16 bits have.
pub trait Short: Widening {
    /// 2x·y/R, to the nearest.
    fn rounded(self, y: Self) -> Self;
    /// x·y + z·w in full.
    fn products(self, y: Self, z: Self, w: Self) -> Self::Wide;
}

/// What stands in for `Short` in lanes where a high part is dear, and a rounded one cheap.
pub trait Rounding: Widening {
    /// 2x·y/R, to the nearest, unless both are the least value.
    fn rounded(self, y: Self) -> Self;
}

/// Sums of two products in one instruction, with shuffles that cross a whole register to feed it.
pub trait Paired: Short {
    /// The two words from `at` on, in each two lanes.
    fn load_pair(set: Self::Set, words: &[i16], at: usize) -> Self;
    /// x + y·z + y′·z′ in each two lanes, where x and the result fill both.
    fn dot(self, y: Self, z: Self) -> Self;
    /// The same, where z is the pair at `at + PAST`.
    fn dot_pair<const PAST: usize>(self, y: Self, words: &[i16], at: usize) -> Self;
    /// The lanes of x from the even lane `FIRST` on, and then the first of y.
    fn slide<const FIRST: usize>(self, y: Self) -> Self;
}

/// Full products of the lanes of an `N`.
pub trait Wide<N>: Copy {
    /// x + y.
    fn plus(self, y: Self) -> Self;
    /// ⌊x/R⌋·y + (x mod R), for a y that is the same in every lane.
    fn fold(self, y: N) -> Self;
    /// x mod R.
    fn bottom(self) -> N;
    /// ⌊x/R⌋.
    fn top(self) -> N;
}

/// What full products of lanes of 32 bits also have.
pub trait Scaled<N>: Wide<N> {
    /// x − y.
    fn minus(self, y: Self) -> Self;
    /// The signed low part of x, times a y that is the same in every lane.
    fn scale(self, y: N) -> Self;
}

/// What stands in for `Scaled` where full products are cheap.
pub trait Differences<N>: Wide<N> {
    /// x − y.
    fn minus(self, y: Self) -> Self;
}

/// What only lanes of 64 bits have.
pub trait Long: Signed {
    /// `high` without the product of the low halves, where each word is split into signed halves.
    fn rough(self, y: Self) -> Self;
}

/// Products of doubles that are rounded only after a sum.
pub trait Fused: Arithmetic {
    /// From integers of 64 bits that are under 2⁵¹ in size.
    fn load_integers<W: Word>(set: Self::Set, words: &[W], at: usize) -> Self;
    /// Writes such integers.
    fn store_integers<W: Word>(self, words: &mut [W], at: usize);
    /// x + y if x is negative, and else x.
    fn raise(self, y: Self) -> Self;
    /// x·y + z.
    fn mul_add(self, y: Self, z: Self) -> Self;
    /// x·y − z.
    fn mul_sub(self, y: Self, z: Self) -> Self;
    /// z − x·y.
    fn sub_mul(self, y: Self, z: Self) -> Self;
}

/// Products of the low 52 bits of lanes of 64, as unsigned numbers.
pub trait Multiplier52: Long {
    /// x plus the low 52 bits of y·z.
    fn add_low(self, y: Self, z: Self) -> Self;
    /// x plus the rest of that product.
    fn add_high(self, y: Self, z: Self) -> Self;
    /// The bits that x and y share.
    fn and(self, y: Self) -> Self;
}
