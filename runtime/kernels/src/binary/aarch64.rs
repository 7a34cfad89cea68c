//! The AArch64 kernels: PMULL, which is found at run time, and NEON, which the build enables.

use core::arch::aarch64::*;
use core::arch::asm;
use core::mem::transmute;

use super::clmul::{Clmul, Job};
use super::halves::Half;
use super::limb::Limb;

/// Proof that the processor has PMULL. With `INLINE`, a job is done in the caller's own code.
#[derive(Clone, Copy)]
pub(crate) struct Pmull<const INLINE: bool>(());

impl<const INLINE: bool> Pmull<INLINE> {
    /// # Safety
    /// The processor must have the feature `aes`, of which PMULL is a part.
    #[inline(always)]
    pub(crate) unsafe fn assume() -> Self {
        Self(())
    }

    /// The product of the low words, or of the high ones.
    #[inline(always)]
    fn product<const WORD: i32>(self, x: uint64x2_t, y: uint64x2_t) -> Limb {
        // SAFETY: `self` exists only where the instruction does, and it touches only registers.
        Limb(unsafe {
            if !INLINE || cfg!(target_feature = "aes") {
                intrinsic::<WORD>(x, y)
            } else {
                // Unlike the intrinsic, this can be inlined into a caller with default flags. It is
                // not `pure`, so that it stays behind the test for the instruction.
                let product;
                match WORD {
                    0 => asm!(".arch_extension aes", "pmull {:v}.1q, {:v}.1d, {:v}.1d",
                        lateout(vreg) product, in(vreg) x, in(vreg) y,
                        options(nomem, nostack, preserves_flags)),
                    _ => asm!(".arch_extension aes", "pmull2 {:v}.1q, {:v}.2d, {:v}.2d",
                        lateout(vreg) product, in(vreg) x, in(vreg) y,
                        options(nomem, nostack, preserves_flags)),
                }
                product
            }
        })
    }
}

#[inline]
#[target_feature(enable = "aes")]
fn intrinsic<const WORD: i32>(x: uint64x2_t, y: uint64x2_t) -> uint64x2_t {
    vreinterpretq_u64_p128(vmull_p64(vgetq_lane_u64::<WORD>(x), vgetq_lane_u64::<WORD>(y)))
}

impl<const INLINE: bool> Clmul for Pmull<INLINE> {
    type Vector = Limb;

    /// No form takes a low word with a high one. It is y that moves, since it is often a constant.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clmul(self, x: Limb, i: usize, y: Limb, j: usize) -> Limb {
        let y = if i == j { y } else { Limb::new([y.words()[j]; 2]) };
        if i == 0 { self.product::<0>(x.0, y.0) } else { self.product::<1>(x.0, y.0) }
    }

    #[inline(always)]
    fn run<J: Job>(self, job: J) -> J::Output {
        #[target_feature(enable = "aes")]
        fn enabled<J: Job>(clmul: impl Clmul, job: J) -> J::Output {
            job.work(clmul)
        }
        if INLINE {
            return job.work(self);
        }
        // SAFETY: `self` exists only where the instructions do.
        unsafe { enabled(self, job) }
    }
}

/// A NEON register.
pub(crate) type Register = uint8x16_t;

macro_rules! methods {
    ($($name:ident$(<$n:ident>)?($x:ident $(, $y:ident: $ty:ty)?) -> $out:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name$(<const $n: usize>)?(self $(, $y: $ty)?) -> $out {
            let $x = self;
            // SAFETY: the build enables NEON, and a register is 16 bytes.
            unsafe { $body }
        }
    )*};
}

impl Half for Register {
    const MULTIPLIES: bool = true;

    #[inline(always)]
    fn load(bytes: [u8; 16]) -> Self {
        // SAFETY: any 16 bytes are a register.
        unsafe { transmute(bytes) }
    }

    methods! {
        bytes(x) -> [u8; 16] = transmute(x);
        xor(x, y: Self) -> Self = veorq_u8(x, y);
        and(x, y: Self) -> Self = vandq_u8(x, y);
        up(x, bits: usize) -> Self =
            vreinterpretq_u8_u64(vshlq_u64(vreinterpretq_u64_u8(x), vdupq_n_s64(bits as i64)));
        down(x, bits: usize) -> Self =
            vreinterpretq_u8_u64(vshlq_u64(vreinterpretq_u64_u8(x), vdupq_n_s64(-(bits as i64))));
        doubled<N>(x) -> Self = match N {
            1 => vshlq_n_u8::<1>(x),
            _ => vreinterpretq_u8_u16(vshlq_n_u16::<1>(vreinterpretq_u16_u8(x))),
        };
        signs<N>(x) -> Self = match N {
            1 => vcltzq_s8(vreinterpretq_s8_u8(x)),
            _ => vreinterpretq_u8_u16(vcltzq_s16(vreinterpretq_s16_u8(x))),
        };
        high_digits(x) -> Self = vshrq_n_u8::<4>(x);
        pick(x, table: Self) -> Self = vqtbl1q_u8(table, x);
        carryless(x, y: Self) -> [Self; 2] = {
            let (x, y) = (vreinterpretq_p8_u8(x), vreinterpretq_p8_u8(y));
            let first = vreinterpretq_u8_p16(vmull_p8(vget_low_p8(x), vget_low_p8(y)));
            let second = vreinterpretq_u8_p16(vmull_high_p8(x, y));
            [vuzp1q_u8(first, second), vuzp2q_u8(first, second)]
        };
    }
}
