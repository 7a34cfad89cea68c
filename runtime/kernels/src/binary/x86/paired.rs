//! Two elements side by side, with VPCLMULQDQ on 256 bits.

use core::arch::x86_64::*;
use core::ops::{BitAnd, BitXor, BitXorAssign};

use super::kernels::Vpclmul;
use crate::binary::across::{Across, Batch, Lanes};
use crate::binary::clmul::{Clmul, Job};
use crate::binary::limb::Limb;

/// The multiplier. Its kernel is the proof that the processor has the instructions.
#[derive(Clone, Copy)]
pub(crate) struct Paired(pub(crate) Vpclmul);

/// Two limbs. Only a [`Paired`] makes one, so it too is such a proof.
#[derive(Clone, Copy)]
pub(crate) struct Pair(__m256i);

impl Paired {
    #[inline(always)]
    pub(crate) fn run<B: Batch>(self, batch: B) -> B::Output {
        struct InPairs<B>(Paired, B);

        impl<B: Batch> Job for InPairs<B> {
            type Output = B::Output;

            #[inline(always)]
            fn work(self, _: impl Clmul) -> B::Output {
                self.1.work(self.0)
            }
        }
        self.0.run(InPairs(self, batch))
    }
}

impl Across for Paired {
    type Lanes = Pair;

    #[inline(always)]
    fn gather(self, lane: impl Fn(usize) -> Limb) -> Pair {
        let (low, high) = (lane(0), lane(1));
        // SAFETY: `self` exists only where the instruction does.
        Pair(unsafe { _mm256_set_m128i(high.0, low.0) })
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn product(self, x: Pair, i: usize, y: Pair, j: usize) -> Pair {
        // SAFETY: as above.
        Pair(unsafe {
            match (i, j) {
                (0, 0) => _mm256_clmulepi64_epi128::<0x00>(x.0, y.0),
                (0, _) => _mm256_clmulepi64_epi128::<0x10>(x.0, y.0),
                (_, 0) => _mm256_clmulepi64_epi128::<0x01>(x.0, y.0),
                _ => _mm256_clmulepi64_epi128::<0x11>(x.0, y.0),
            }
        })
    }

    #[cfg(debug_assertions)]
    #[inline(always)]
    fn enabled<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.enabled(work)
    }
}

impl Lanes for Pair {
    const COUNT: usize = 2;

    #[inline(always)]
    fn straddle(self, next: Self) -> Self {
        // SAFETY: as above.
        Self(unsafe { _mm256_alignr_epi8::<8>(next.0, self.0) })
    }

    #[inline(always)]
    fn lane(self, k: usize) -> Limb {
        // SAFETY: as above.
        Limb(unsafe {
            match k {
                0 => _mm256_castsi256_si128(self.0),
                _ => _mm256_extracti128_si256::<1>(self.0),
            }
        })
    }
}

impl BitAnd for Pair {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        // SAFETY: as above.
        Self(unsafe { _mm256_and_si256(self.0, other.0) })
    }
}

impl BitXor for Pair {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        // SAFETY: as above.
        Self(unsafe { _mm256_xor_si256(self.0, other.0) })
    }
}

impl BitXorAssign for Pair {
    #[inline(always)]
    fn bitxor_assign(&mut self, other: Self) {
        *self = *self ^ other;
    }
}
