//! The choice of a kernel at run time.

use crate::Limb;
use crate::portable::Portable;
#[cfg(target_arch = "x86_64")]
use crate::x86;

/// A carry-less multiplier.
pub(crate) trait Clmul: Copy {
    /// The product of word `i` of x and word `j` of y.
    fn clmul(self, x: Limb, i: usize, y: Limb, j: usize) -> Limb;

    /// Does a job in a function of its own, in which this kernel's instructions are allowed.
    fn run<J: Job>(self, job: J) -> J::Output;
}

/// Work that is compiled once for each kernel. `work` and all it calls must be inlined.
pub(crate) trait Job {
    type Output;

    fn work(self, clmul: impl Clmul) -> Self::Output;
}

/// A way to multiply polynomials over GF(2). Holding one shows that this processor can run it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Pclmul(x86::Pclmul),
}

impl Kernel {
    /// Integer arithmetic only.
    pub const PORTABLE: Self = Self(Kind::Portable);

    /// The fastest kernel that this processor has.
    #[inline]
    pub fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(pclmul) = x86::Pclmul::detect().filter(|_| !cfg!(feature = "portable")) {
            return Self(Kind::Pclmul(pclmul));
        }
        Self::PORTABLE
    }

    #[inline(always)]
    pub(crate) fn run<J: Job>(self, job: J) -> J::Output {
        match self.0 {
            Kind::Portable => Portable.run(job),
            #[cfg(target_arch = "x86_64")]
            Kind::Pclmul(pclmul) => pclmul.run(job),
        }
    }
}
