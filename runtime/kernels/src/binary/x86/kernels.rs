//! A type for each set of instructions. Its features are those that `Kernel` promises.

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

use crate::binary::clmul::{Clmul, Job};
use crate::binary::limb::Limb;

macro_rules! kernel {
    ($name:ident, $features:literal, $vector:ty, { $($more:tt)* }) => {
        #[doc = concat!("Proof that the processor has ", $features, ".")]
        #[derive(Clone, Copy)]
        pub(crate) struct $name(());

        impl $name {
            /// # Safety
            /// The processor must have those features.
            #[inline(always)]
            pub(crate) unsafe fn assume() -> Self {
                Self(())
            }
        }

        impl Clmul for $name {
            type Vector = $vector;

            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn clmul(self, x: Limb, i: usize, y: Limb, j: usize) -> Limb {
                // SAFETY: `self` exists only where the instruction does.
                Limb(unsafe {
                    match (i, j) {
                        (0, 0) => _mm_clmulepi64_si128::<0x00>(x.0, y.0),
                        (0, _) => _mm_clmulepi64_si128::<0x10>(x.0, y.0),
                        (_, 0) => _mm_clmulepi64_si128::<0x01>(x.0, y.0),
                        _ => _mm_clmulepi64_si128::<0x11>(x.0, y.0),
                    }
                })
            }

            #[inline(always)]
            fn run<J: Job>(self, job: J) -> J::Output {
                #[target_feature(enable = $features)]
                fn enabled<J: Job>(clmul: $name, job: J) -> J::Output {
                    job.work(clmul)
                }
                // SAFETY: `self` exists only where the instructions do.
                unsafe { enabled(self, job) }
            }

            $($more)*
        }
    };
}

kernel!(Pclmul, "pclmulqdq", Limb, {});

kernel!(Avx2, "pclmulqdq,avx2", Limb, {
    /// Or it becomes a form of `vmovq` that valgrind 3.19 cannot decode.
    #[inline(always)]
    fn hidden(self, mut mask: Limb) -> Limb {
        // SAFETY: it has no instruction.
        unsafe {
            asm!("/* {0} */", inout(xmm_reg) mask.0, options(pure, nomem, nostack, preserves_flags));
        }
        mask
    }
});

kernel!(Vpclmul, "pclmulqdq,avx2,vpclmulqdq", __m256i, {});

kernel!(Avx512, "pclmulqdq,avx2,vpclmulqdq,avx512f,avx512bw,avx512vl,gfni", __m512i, {
    /// Each word, as a matrix, times a byte of ones.
    #[inline(always)]
    fn parities(self, words: &[u64; 16]) -> [u8; 16] {
        // SAFETY: `self` exists only where the instructions do, and any bytes are a register.
        unsafe {
            let [low, high] = transmute::<[u64; 16], [__m512i; 2]>(*words);
            let low =
                _mm512_cvtepi64_epi8(_mm512_gf2p8affine_epi64_epi8::<0>(_mm512_set1_epi8(-1), low));
            let high = _mm512_cvtepi64_epi8(_mm512_gf2p8affine_epi64_epi8::<0>(
                _mm512_set1_epi8(-1),
                high,
            ));
            transmute::<__m128i, [u8; 16]>(_mm_unpacklo_epi64(low, high))
        }
    }
});
