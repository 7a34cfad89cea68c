//! Running a job on the instructions that a [`Kernel`] allows.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
use super::aarch64::Pmull;
use super::across::{Batch, Singly};
use super::clmul::{Clmul, Job};
use super::narrow::Sweep;
use super::portable::Portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::x86;
use crate::kernel::Kernel;

/// A method that runs a job on the best kernel that `self` allows. It lists those of x86-64.
macro_rules! dispatch {
    ($(#[$doc:meta])* $name:ident: $($has:ident => $kernel:ident),*) => {
        $(#[$doc])*
        #[inline(always)]
        pub(super) fn $name<J: Job>(self, job: J) -> J::Output {
            $(
                #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
                if self.$has() {
                    // SAFETY: a `Kernel` has only what the processor has.
                    return unsafe { x86::$kernel::assume() }.run(job);
                }
            )*
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            if self.has_pmull() {
                // SAFETY: a `Kernel` has only what the processor has.
                return unsafe { Pmull::<false>::assume() }.run(job);
            }
            Portable.run(job)
        }
    };
}

impl Kernel {
    /// Does the job in the caller's own code, if that can be. On two limbs, passing through memory
    /// to a call would double the time.
    #[inline(always)]
    #[allow(unused_variables)]
    pub(super) fn run_inline<J: Job>(self, job: J) -> Option<J::Output> {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if self.has_pclmul() {
            // SAFETY: a `Kernel` has only what the processor has.
            return Some(unsafe { x86::Inline::assume() }.run(job));
        }
        #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
        if self.has_pmull() {
            // SAFETY: a `Kernel` has only what the processor has.
            return Some(unsafe { Pmull::<true>::assume() }.run(job));
        }
        None
    }

    /// For work on slices, with as many elements side by side as the multiplier takes.
    #[inline(always)]
    pub(super) fn run_across<B: Batch>(self, batch: B) -> B::Output {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if self.has_vpclmul() {
            // SAFETY: a `Kernel` has only what the processor has.
            return x86::Paired(unsafe { x86::Vpclmul::assume() }).run(batch);
        }
        self.run(Singly(batch))
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[inline(always)]
    pub(super) fn avx512(self) -> Option<x86::Avx512> {
        // SAFETY: a `Kernel` has only what the processor has.
        self.has_avx512().then(|| unsafe { x86::Avx512::assume() })
    }

    /// For work on slices of elements of one or two bytes.
    #[inline(always)]
    pub(super) fn sweep<W: Sweep>(self, sweep: W) -> W::Output {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if self.has_avx2() {
            // SAFETY: a `Kernel` has only what the processor has.
            return unsafe { x86::Avx2::assume() }.sweep(sweep);
        }
        #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
        if self.has_neon() {
            return sweep.work(super::halves::zero::<super::aarch64::Register>());
        }
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        if self.has_simd128() {
            return sweep.work(super::halves::zero::<super::wasm32::Register>());
        }
        sweep.work([0; 4])
    }

    dispatch! {
        /// For work on a few limbs, which wider registers would not speed up.
        run: has_avx2 => Avx2, has_pclmul => Pclmul
    }

    dispatch! {
        /// For long work on limbs.
        run_wide: has_avx512 => Avx512, has_vpclmul => Vpclmul, has_avx2 => Avx2, has_pclmul => Pclmul
    }
}
