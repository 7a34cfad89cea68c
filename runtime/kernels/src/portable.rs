//! Carry-less multiplication from integer multiplication, with no branch or table on an operand.

use crate::Shape;
use crate::fold::{self, Clmul};

/// Every fifth bit. Operands so thinned have 13 bits at most, so a column's sum is under 2⁵ and
/// its carries stop short of the next column.
const SPARSE: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Clmul for Portable {
    #[inline]
    fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> [u64; 2] {
        let thin = |x: u64, phase: usize| u128::from(x & (SPARSE << phase) as u64);
        let mut phases = [0u128; 5];
        for (x, y) in pairs {
            for i in 0..5 {
                for j in 0..5 {
                    // Wrapping, so that a debug build has no overflow test to branch on.
                    phases[(i + j) % 5] ^= thin(x, i).wrapping_mul(thin(y, j));
                }
            }
        }
        let sum = (0..5).fold(0, |sum, phase| sum | (phases[phase] & SPARSE << phase));
        [sum as u64, (sum >> 64) as u64]
    }
}

/// Out of line, so that a caller with a faster kernel does not carry this one's code.
#[inline(never)]
pub(crate) fn multiply<S: Shape, const W: usize>(a: &[u64; W], b: &[u64; W]) -> [u64; W] {
    fold::multiply_shaped::<S, W>(Portable, a, b)
}
