//! PCLMULQDQ, found at run time so that default build flags get it.

use core::arch::x86_64::_mm_clmulepi64_si128;

use crate::Limb;
use crate::kernel::{Clmul, Job};

cpufeatures::new!(cpuid, "pclmulqdq");

/// Proof that the processor has PCLMULQDQ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pclmul(());

impl Pclmul {
    #[inline]
    pub(crate) fn detect() -> Option<Self> {
        cpuid::get().then_some(Self(()))
    }
}

impl Clmul for Pclmul {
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
        #[target_feature(enable = "pclmulqdq")]
        fn enabled<J: Job>(clmul: Pclmul, job: J) -> J::Output {
            job.work(clmul)
        }
        // SAFETY: `self` exists only where the instruction does.
        unsafe { enabled(self, job) }
    }
}
