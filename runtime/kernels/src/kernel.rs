//! The choice of instructions at run time.

/// A set of instructions. Holding one shows that this processor has it and all before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Kernel(u8);

const NAMES: &[&str] = if cfg!(target_arch = "x86_64") {
    &["portable", "PCLMULQDQ", "AVX2", "VPCLMULQDQ on AVX2", "AVX-512 with VPCLMULQDQ and GFNI"]
} else if cfg!(target_arch = "aarch64") {
    &["portable", "NEON", "NEON with PMULL"]
} else if cfg!(target_arch = "wasm32") {
    &["portable", "simd128"]
} else {
    &["portable"]
};

/// Whether only the portable code may run. Miri cannot run assembly.
pub(crate) const PORTABLE: bool = cfg!(any(feature = "portable", miri));

/// The best kernel's number, once it is known.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64", target_arch = "wasm32"))]
mod best {
    use core::sync::atomic::{AtomicU8, Ordering};

    /// One more than the number, or 0 before the first look.
    static BEST: AtomicU8 = AtomicU8::new(0);

    #[inline(always)]
    pub(super) fn get() -> Option<u8> {
        BEST.load(Ordering::Relaxed).checked_sub(1)
    }

    #[inline]
    pub(super) fn set(number: u8) {
        BEST.store(number + 1, Ordering::Relaxed);
    }
}

/// Other processors have one kernel, and some have no atomics.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64", target_arch = "wasm32")))]
mod best {
    #[inline(always)]
    pub(super) fn get() -> Option<u8> {
        Some(0)
    }

    pub(super) fn set(_: u8) {}
}

impl Kernel {
    /// The fastest kernel that this processor has.
    #[inline(always)]
    pub fn detect() -> Self {
        best::get().map_or_else(Self::look, Self)
    }

    #[cold]
    fn look() -> Self {
        let best = Self(Self::level());
        best.impose();
        best
    }

    fn level() -> u8 {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if !PORTABLE {
            cpufeatures::new!(first, "pclmulqdq");
            cpufeatures::new!(second, "avx2", "fma");
            cpufeatures::new!(third, "vpclmulqdq");
            cpufeatures::new!(
                fourth,
                "avx512f",
                "avx512bw",
                "avx512dq",
                "avx512vl",
                "avx512vnni",
                "avx512ifma",
                "gfni"
            );
            let found = [first::get(), second::get(), third::get(), fourth::get()];
            return found.iter().take_while(|&&found| found).count() as u8;
        }
        #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
        if !PORTABLE {
            // It asks nothing where the build has the feature, and says no where it cannot ask.
            cpufeatures::new!(pmull, "aes");
            return 1 + u8::from(pmull::get());
        }
        // A module with these instructions does not load without them, so there is nothing to ask.
        (cfg!(all(target_arch = "wasm32", target_feature = "simd128")) && !PORTABLE).into()
    }

    /// In a portable build it is a constant, so no other kernel is compiled.
    #[allow(dead_code)]
    #[inline(always)]
    fn reaches(self, level: u8) -> bool {
        !PORTABLE && self.0 >= level
    }

    /// Makes this the best kernel for the whole process, so that a test can take each in turn. A
    /// transform or a prepared operand from before is no longer good, since its order depends on it.
    pub fn impose(self) {
        best::set(self.0);
    }

    /// Every kernel that this processor has, the portable one first.
    pub fn available() -> impl Iterator<Item = Self> {
        (0..=Self::level()).map(Self)
    }

    /// What it is called.
    pub fn name(self) -> &'static str {
        NAMES[usize::from(self.0)]
    }
}

// Unsafe code rests on these: each promises its own features, and those of the ones before it.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
impl Kernel {
    /// Whether it has `pclmulqdq`.
    #[inline(always)]
    pub(crate) fn has_pclmul(self) -> bool {
        self.reaches(1)
    }

    /// Whether it has `avx2` and `fma`.
    #[inline(always)]
    pub(crate) fn has_avx2(self) -> bool {
        self.reaches(2)
    }

    /// Whether it has `vpclmulqdq`.
    #[inline(always)]
    pub(crate) fn has_vpclmul(self) -> bool {
        self.reaches(3)
    }

    /// Whether it has `avx512f`, `avx512bw`, `avx512dq`, `avx512vl`, `avx512vnni`, `avx512ifma` and `gfni`.
    #[inline(always)]
    pub(crate) fn has_avx512(self) -> bool {
        self.reaches(4)
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
impl Kernel {
    /// Whether it has `neon`.
    #[inline(always)]
    pub(crate) fn has_neon(self) -> bool {
        self.reaches(1)
    }

    /// Whether it has `aes`, of which PMULL is a part. Unsafe code rests on this.
    #[inline(always)]
    pub(crate) fn has_pmull(self) -> bool {
        self.reaches(2)
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
impl Kernel {
    /// Whether it has `simd128`.
    #[inline(always)]
    pub(crate) fn has_simd128(self) -> bool {
        self.reaches(1)
    }
}

#[cfg(all(test, target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod tests {
    extern crate std;

    use super::Kernel;

    #[test]
    fn default_flags_find_every_kernel_and_the_feature_turns_them_off() {
        let pmull = std::arch::is_aarch64_feature_detected!("aes");
        let count = if cfg!(feature = "portable") { 1 } else { 2 + usize::from(pmull) };
        let names = std::vec::Vec::from_iter(Kernel::available().map(Kernel::name));
        assert_eq!(names, ["portable", "NEON", "NEON with PMULL"][..count]);
        assert_eq!(Kernel::detect().has_pmull(), count == 3);
    }
}

#[cfg(all(test, target_arch = "x86_64", target_feature = "sse2"))]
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

    /// Zen 3 and Alder Lake have the instruction, and no AVX-512 state.
    #[test]
    fn vpclmulqdq_needs_no_avx512() {
        let offered = Kernel::available().any(|kernel| kernel.name() == "VPCLMULQDQ on AVX2");
        assert_eq!(offered, has!("avx2") && has!("vpclmulqdq") && !cfg!(feature = "portable"));
        assert_eq!(Kernel::detect().has_vpclmul(), offered);
    }
}
