//! The x86-64 kernels, found at run time so that default build flags get them.

mod batched;
mod inline;
mod lanes;
mod vector;

use core::arch::x86_64::*;
use core::mem::transmute;

pub(crate) use inline::Inline;

use crate::Limb;
use crate::kernel::{Clmul, Job};

/// The number of the best kernel. Each list here must cover its kernel's list below.
pub(crate) fn level() -> u8 {
    cpufeatures::new!(first, "pclmulqdq");
    cpufeatures::new!(second, "avx2");
    cpufeatures::new!(third, "vpclmulqdq");
    cpufeatures::new!(fourth, "avx512f", "avx512bw", "avx512vl", "gfni");
    [first::get(), second::get(), third::get(), fourth::get()]
        .iter()
        .take_while(|&&found| found)
        .count() as u8
}

macro_rules! kernel {
    ($name:ident, $features:literal, $vector:ty, $lanes:ty, { $($more:tt)* }) => {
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
            type Lanes = $lanes;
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

kernel!(Pclmul, "pclmulqdq", Limb, [u64; 8], {});

kernel!(Avx2, "pclmulqdq,avx2", Limb, [__m256i; 2], {});

kernel!(Vpclmul, "pclmulqdq,avx2,vpclmulqdq", __m256i, [u64; 8], {});

kernel!(
    Avx512,
    "pclmulqdq,avx2,vpclmulqdq,avx512f,avx512bw,avx512vl,gfni",
    __m512i,
    [__m512i; 1],
    {
        /// Each word, as a matrix, times a byte of ones.
        #[inline(always)]
        fn parities(self, words: &[u64; 16]) -> [u8; 16] {
            // SAFETY: `self` exists only where the instructions do, and any bytes are a register.
            unsafe {
                let [low, high] = transmute::<[u64; 16], [__m512i; 2]>(*words);
                let low = _mm512_cvtepi64_epi8(_mm512_gf2p8affine_epi64_epi8::<0>(
                    _mm512_set1_epi8(-1),
                    low,
                ));
                let high = _mm512_cvtepi64_epi8(_mm512_gf2p8affine_epi64_epi8::<0>(
                    _mm512_set1_epi8(-1),
                    high,
                ));
                transmute::<__m128i, [u8; 16]>(_mm_unpacklo_epi64(low, high))
            }
        }
    }
);
