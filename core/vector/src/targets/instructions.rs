//! The instructions that each primitive takes on a register, by the unit that runs them.

use crate::program::lane::Lane::{self, F64, I16, I32, I52, I64, I128};
use crate::program::primitive::Primitive::{self, *};
use crate::program::primitive::Shuffle;

/// Those for the multiplier, for the shuffler, and for any other unit.
pub(crate) type Counts = [u8; 3];

/// From a primitive, its lane and whether its result is wide.
pub(crate) type Table = fn(Primitive, Lane, bool) -> Counts;

/// Where one instruction does it, or two for a wide value.
fn simple(primitive: Primitive, wide: bool) -> Counts {
    let count = 1 + u8::from(wide);
    match primitive {
        Mul | High | Rough | Rounded | Product | Scale | MulAdd | MulSub | SubMul | AddLow
        | AddHigh | Dot => [count, 0, 0],
        Products => [4, 0, 0],
        Fold => [2, 2, 2],
        Bottom | Top | Slide(_) | Pick | Deal(..) | Down(_) | Up(_) => [0, 1, 0],
        Add | Sub | And | Cast(_) => [0, 0, count],
        Raise => [0, 0, 2],
    }
}

pub(super) fn avx512(primitive: Primitive, lane: Lane, wide: bool) -> Counts {
    match (primitive, lane) {
        (Product, I16) => [2, 2, 0],
        (Products, _) => [2, 3, 0],
        (Bottom | Top, I16) => [0, 2, 0],
        (Deal(Shuffle::Swap(2), _), _) => [0, 1, 1],
        (Product, I32) => [2, 1, 0],
        (High, I32) => [2, 2, 0],
        (High, I64) => [4, 7, 8],
        (Rough, _) => [3, 2, 3],
        _ => simple(primitive, wide),
    }
}

pub(super) fn avx2(primitive: Primitive, lane: Lane, wide: bool) -> Counts {
    match (primitive, lane) {
        (High, I32) => [2, 2, 1],
        (Bottom | Top, I32) => [0, 1, 1],
        (Mul, I64) => [2, 3, 2],
        (Down(_), I64) => [0, 1, 2],
        (Raise, I64 | F64) => [0, 0, 3],
        _ => avx512(primitive, lane, wide),
    }
}

pub(super) fn neon(primitive: Primitive, _: Lane, wide: bool) -> Counts {
    match primitive {
        High => [2, 1, 0],
        // A sum of wide products is part of the instruction that makes them.
        Add | Sub if wide => [0; 3],
        _ => simple(primitive, wide),
    }
}

/// As the x86 instructions that an engine needs.
pub(super) fn simd128(primitive: Primitive, lane: Lane, wide: bool) -> Counts {
    match (primitive, lane) {
        (Rounded, _) => [1, 0, 2],
        (Product, I16) => [4, 2, 0],
        (Product, I32) => [2, 4, 0],
        (High, _) => [2, 4, 0],
        _ => simple(primitive, wide),
    }
}

/// On plain words, where a compiler does not vectorise them.
pub(crate) fn scalar(primitive: Primitive, lane: Lane, wide: bool) -> Counts {
    match (primitive, lane) {
        (Mul | High | Product | Fold, I128) => [3, 0, 3],
        (Raise, I128) => [0, 0, 5],
        (Cast(_) | Bottom | Top, _) => [0, 0, 1],
        (_, I128) => [0, 0, 2],
        (High | Rounded | Fold, _) => [1, 0, 2],
        (Mul | Product, I64 | I52) if wide => [1, 0, 2],
        (Mul | Product, _) => [1, 0, 0],
        (Raise, _) => [0, 0, 3],
        (_, I64) if wide => [0, 0, 2],
        _ => [0, 0, 1],
    }
}
