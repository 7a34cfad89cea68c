//! Carry-less multiplication from integer multiplication, with no branch or table on an operand.

use super::clmul::{Clmul, Job};
use super::limb::Limb;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

/// The product of two words, from those of their bits that are a step apart.
macro_rules! thinned {
    ($name:ident($word:ty) -> $wide:ty, $step:literal, $sparse:expr) => {
        #[inline(always)]
        fn $name(x: $word, y: $word) -> $wide {
            let thin = |x: $word, phase: usize| <$wide>::from(x & ($sparse << phase) as $word);
            let mut product = 0;
            for phase in 0..$step {
                // Wrapping, so that a debug build has no overflow test to branch on.
                let term = |i| thin(x, i).wrapping_mul(thin(y, ($step + phase - i) % $step));
                product |= (0..$step).fold(0, |sum, i| sum ^ term(i)) & $sparse << phase;
            }
            product
        }
    };
}

// Operands so thinned have 13 bits at most, or 8. So a column's sum is under 2⁵, or 2⁴, and its
// carries stop short of the next column.
thinned!(whole(u64) -> u128, 5, 0x2108_4210_8421_0842_1084_2108_4210_8421_u128);
thinned!(half(u32) -> u64, 4, 0x1111_1111_1111_1111_u64);

/// Out of line, or each packed type would take seconds to optimise.
#[inline(never)]
fn clmul(x: u64, y: u64) -> u128 {
    if cfg!(target_pointer_width = "64") {
        return whole(x, y);
    }
    // A product of 128 bits would be a call here, so this is Karatsuba's method on halves.
    let ([x0, x1], [y0, y1]) = ([x as u32, (x >> 32) as u32], [y as u32, (y >> 32) as u32]);
    let (low, high) = (half(x0, y0), half(x1, y1));
    let middle = half(x0 ^ x1, y0 ^ y1) ^ low ^ high;
    u128::from(low) ^ u128::from(middle) << 32 ^ u128::from(high) << 64
}

impl Clmul for Portable {
    type Vector = Limb;

    #[inline]
    fn clmul(self, x: Limb, i: usize, y: Limb, j: usize) -> Limb {
        let product = clmul(x.words()[i], y.words()[j]);
        Limb::new([product as u64, (product >> 64) as u64])
    }

    #[inline(never)]
    fn run<J: Job>(self, job: J) -> J::Output {
        job.work(self)
    }
}
