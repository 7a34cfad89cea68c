//! The choice of a kernel at run time.

use core::sync::atomic::{AtomicU8, Ordering};

use crate::Limb;
use crate::batched::{Product, Sizes};
use crate::lanes::Lanes;
use crate::long::Vector;
use crate::portable::Portable;
#[cfg(target_arch = "x86_64")]
use crate::x86;

/// A set of instructions, whose core is a carry-less multiplier.
pub(crate) trait Clmul: Copy {
    /// Its widest registers, for long products and for integer lanes.
    type Vector: Vector<Self>;
    type Lanes: Lanes<Self>;

    /// The product of word `i` of x and word `j` of y.
    fn clmul(self, x: Limb, i: usize, y: Limb, j: usize) -> Limb;

    /// Does a job in a function of its own, in which these instructions are allowed.
    fn run<J: Job>(self, job: J) -> J::Output;

    /// For each word, the byte whose bit r is the parity of the word's byte 7 − r.
    #[inline(always)]
    fn parities(self, words: &[u64; 16]) -> [u8; 16] {
        words.map(|word| {
            let bits = [4, 2, 1].iter().fold(word, |word, shift| word ^ word >> shift);
            ((bits & 0x0101_0101_0101_0101).wrapping_mul(0x8040_2010_0804_0201) >> 56) as u8
        })
    }
}

/// Work that is compiled once for each kernel. `work` and all it calls must be inlined.
pub(crate) trait Job {
    type Output;

    fn work(self, clmul: impl Clmul) -> Self::Output;
}

/// A set of instructions. Holding one shows that this processor has it and all before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Kernel(u8);

const NAMES: [&str; 5] =
    ["portable", "PCLMULQDQ", "AVX2", "VPCLMULQDQ on AVX2", "AVX-512 with VPCLMULQDQ and GFNI"];

/// One more than the best kernel's number, or 0 before the first look.
static BEST: AtomicU8 = AtomicU8::new(0);

/// A method that runs a job on the best of the listed kernels that `self` allows.
macro_rules! dispatch {
    ($(#[$doc:meta])* $name:ident: $($level:literal => $kernel:ident),*) => {
        $(#[$doc])*
        #[inline(always)]
        #[allow(unsafe_code)]
        pub(crate) fn $name<J: Job>(self, job: J) -> J::Output {
            $(
                #[cfg(target_arch = "x86_64")]
                if self.0 >= $level {
                    // SAFETY: no `Kernel` is above the level that `x86::level` found.
                    return unsafe { x86::$kernel::assume() }.run(job);
                }
            )*
            Portable.run(job)
        }
    };
}

impl Kernel {
    /// The fastest kernel that this processor has.
    #[inline(always)]
    pub fn detect() -> Self {
        BEST.load(Ordering::Relaxed).checked_sub(1).map_or_else(Self::look, Self)
    }

    #[cold]
    fn look() -> Self {
        let best = Self(Self::level());
        best.impose();
        best
    }

    fn level() -> u8 {
        #[cfg(target_arch = "x86_64")]
        if !cfg!(feature = "portable") {
            return x86::level();
        }
        0
    }

    /// Makes this the best kernel for the whole process, so that a test can take each in turn.
    pub fn impose(self) {
        BEST.store(self.0 + 1, Ordering::Relaxed);
    }

    /// Every kernel that this processor has, the portable one first.
    pub fn available() -> impl Iterator<Item = Self> {
        (0..=Self::level()).map(Self)
    }

    /// What it is called.
    pub fn name(self) -> &'static str {
        NAMES[usize::from(self.0)]
    }

    /// Does the job in the caller's own code, if that can be. On two limbs, passing through memory
    /// to a call would double the time.
    #[inline(always)]
    #[allow(unsafe_code, unused_variables)]
    pub(crate) fn run_inline<J: Job>(self, job: J) -> Option<J::Output> {
        #[cfg(target_arch = "x86_64")]
        if self.0 >= 1 {
            // SAFETY: no `Kernel` is above the level that `x86::level` found.
            return Some(unsafe { x86::Inline::assume() }.run(job));
        }
        None
    }

    /// Whether it has the shuffles that [`batched`](Self::batched) needs.
    #[inline(always)]
    pub fn batches(self) -> bool {
        self.0 >= 2
    }

    /// Does nothing unless the kernel [`batches`](Self::batches).
    #[inline(always)]
    #[allow(unsafe_code, unused_variables)]
    pub(crate) fn run_batched(self, product: Product<impl Sizes>) {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: no `Kernel` is above the level that `x86::level` found.
        unsafe {
            match self.0 {
                4.. => x86::Avx512::assume().batched(product),
                2.. => x86::Avx2::assume().batched(product),
                _ => {}
            }
        }
    }

    dispatch! {
        /// For work on a few limbs, which wider registers would not speed up.
        run: 2 => Avx2, 1 => Pclmul
    }

    dispatch! {
        /// For work on integer lanes.
        run_lanes: 4 => Avx512, 2 => Avx2
    }

    dispatch! {
        /// For long work on limbs.
        run_wide: 4 => Avx512, 3 => Vpclmul, 2 => Avx2, 1 => Pclmul
    }
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    extern crate std;

    use std::arch::is_x86_feature_detected as has;

    use super::Kernel;

    #[test]
    fn default_flags_find_every_kernel_and_the_feature_turns_them_off() {
        let found =
            [has!("pclmulqdq"), has!("avx2"), has!("vpclmulqdq"), has!("avx512bw") && has!("gfni")];
        let level = found.iter().take_while(|&&found| found && !cfg!(feature = "portable")).count();
        assert_eq!(Kernel::detect(), Kernel(level as u8));
    }
}
