//! PCLMULQDQ, found at run time so that default build flags get it.

use core::arch::x86_64::{
    __m128i, _mm_clmulepi64_si128, _mm_cvtsi64_si128, _mm_setzero_si128, _mm_xor_si128,
};

use crate::Shape;
use crate::fold::{self, Clmul};

cpufeatures::new!(cpuid, "pclmulqdq");

/// Proof that the processor has PCLMULQDQ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pclmul(());

impl Pclmul {
    #[inline]
    pub(crate) fn detect() -> Option<Self> {
        cpuid::get().then_some(Self(()))
    }

    #[inline]
    pub(crate) fn multiply<S: Shape, const W: usize>(self, a: &[u64; W], b: &[u64; W]) -> [u64; W] {
        #[target_feature(enable = "pclmulqdq")]
        fn enabled<S: Shape, const W: usize>(
            clmul: Pclmul,
            a: &[u64; W],
            b: &[u64; W],
        ) -> [u64; W] {
            // LLVM would load pairs of words, and stall when they were just stored one by one.
            // SAFETY: a reference is valid to read.
            let load =
                |x: &[u64; W]| core::array::from_fn(|k| unsafe { core::ptr::read_volatile(&x[k]) });
            fold::multiply_shaped::<S, W>(clmul, &load(a), &load(b))
        }
        // SAFETY: `self` exists only where the instruction does.
        unsafe { enabled::<S, W>(self, a, b) }
    }

    pub(crate) fn product(self, a: &[u64], b: &[u64], out: &mut [u64]) {
        #[target_feature(enable = "pclmulqdq")]
        fn enabled(clmul: Pclmul, a: &[u64], b: &[u64], out: &mut [u64]) {
            fold::product(clmul, a, b, out);
        }
        // SAFETY: `self` exists only where the instruction does.
        unsafe { enabled(self, a, b, out) }
    }
}

impl Clmul for Pclmul {
    #[inline(always)]
    fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> [u64; 2] {
        // SAFETY: `self` exists only where the instruction does, and any 16 bytes are two words.
        unsafe {
            let mut sum = _mm_setzero_si128();
            for (x, y) in pairs {
                let (x, y) = (_mm_cvtsi64_si128(x as i64), _mm_cvtsi64_si128(y as i64));
                sum = _mm_xor_si128(sum, _mm_clmulepi64_si128::<0>(x, y));
            }
            core::mem::transmute::<__m128i, [u64; 2]>(sum)
        }
    }
}
