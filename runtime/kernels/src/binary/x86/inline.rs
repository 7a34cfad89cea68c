//! PCLMULQDQ in assembly. Unlike the intrinsic, that can be inlined into a caller with default flags.

use core::arch::asm;

use crate::binary::clmul::{Clmul, Job};
use crate::binary::limb::Limb;

/// Proof that the processor has PCLMULQDQ.
#[derive(Clone, Copy)]
pub(crate) struct Inline(());

impl Inline {
    /// # Safety
    /// The processor must have the instruction.
    #[inline(always)]
    pub(crate) unsafe fn assume() -> Self {
        Self(())
    }
}

#[inline(always)]
fn clmul<const WORDS: u8>(_: Inline, mut x: Limb, y: Limb) -> Limb {
    // SAFETY: an `Inline` exists only where the instruction does, and it touches only registers.
    // It is not `pure`, so that it stays behind the test for the instruction.
    unsafe {
        // Old encodings among AVX ones are slow on some processors.
        #[cfg(target_feature = "avx")]
        asm!("vpclmulqdq {0}, {0}, {1}, {2}", inout(xmm_reg) x.0, in(xmm_reg) y.0, const WORDS,
            options(nomem, nostack, preserves_flags));
        #[cfg(not(target_feature = "avx"))]
        asm!("pclmulqdq {0}, {1}, {2}", inout(xmm_reg) x.0, in(xmm_reg) y.0, const WORDS,
            options(nomem, nostack, preserves_flags));
    }
    x
}

impl Clmul for Inline {
    type Vector = Limb;

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clmul(self, x: Limb, i: usize, y: Limb, j: usize) -> Limb {
        match (i, j) {
            (0, 0) => clmul::<0x00>(self, x, y),
            (0, _) => clmul::<0x10>(self, x, y),
            (_, 0) => clmul::<0x01>(self, x, y),
            _ => clmul::<0x11>(self, x, y),
        }
    }

    #[inline(always)]
    fn run<J: Job>(self, job: J) -> J::Output {
        job.work(self)
    }
}
