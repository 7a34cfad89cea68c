//! The recipes of a product through complex doubles, which are exact only once they are rounded.

use super::cook::Cook;
use super::lane::{Lane, from_double};
use super::primitive::Primitive::*;

/// One piece of an integer x, taken nearest zero. With k for `nth`, x is Σ pieceₖ·2^(k·`bits`).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limb {
    pub(crate) bits: u32,
    pub(crate) nth: u32,
    pub(crate) count: u32,
    /// The low bits of x that are kept. The last piece has all that are left of them.
    pub(crate) total: u32,
}

impl Limb {
    pub(super) fn expand(self, lane: Lane, mut x: usize, to: &mut dyn Cook) -> usize {
        let (shift, last) = (self.nth * self.bits, self.nth + 1 == self.count);
        let end = if last { self.total } else { shift + self.bits };
        // A lower piece that is negative has borrowed from this one.
        let carry = (1..=self.nth).map(|k| 1i128 << (k * self.bits - 1)).sum();
        if carry > 0 {
            let carry = to.constant(carry);
            x = to.apply(Add, &[x, carry]);
        }
        if end < lane.bits() {
            x = to.apply(Up(lane.bits() - end), &[x]);
        }
        to.apply(Down(lane.bits() - end + shift), &[x])
    }
}

/// One part of (a + bi)(c + di), from (a, b, c, d). With a fifth operand, it is added to that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cross {
    pub(crate) imaginary: bool,
    /// Whether it is taken from the fifth operand instead.
    pub(crate) negative: bool,
    /// The L of the modulus xᴸ + 1.
    pub(crate) length: u32,
}

impl Cross {
    pub(super) fn expand(self, operands: &[usize], to: &mut dyn Cook) -> usize {
        let fused = |minus: bool| if minus { SubMul } else { MulAdd };
        let ([a, b], part) = ([operands[0], operands[1]], usize::from(self.imaginary));
        let first = match operands.get(4) {
            Some(&sum) => to.apply(fused(self.negative), &[a, operands[2 + part], sum]),
            None => to.apply(Mul, &[a, operands[2 + part]]),
        };
        to.apply(fused(self.negative == self.imaginary), &[b, operands[3 - part], first])
    }
}

/// The integer nearest a double over 2^`shift`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Nearest {
    pub(crate) shift: u32,
    /// The most that it is said to be.
    pub(crate) size: u64,
}

impl Nearest {
    pub(super) fn expand(self, x: usize, to: &mut dyn Cook) -> usize {
        to.lane(Lane::F64);
        let scale = to.constant(from_double(1.0 / (1u64 << self.shift) as f64));
        let scaled = to.apply(Mul, &[x, scale]);
        to.lane(Lane::I64);
        to.apply(Cast(Lane::F64), &[scaled])
    }
}
