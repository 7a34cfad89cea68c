//! Products of packed GF(2) elements, a word at a time.
//!
//! This is a crate of its own so that the compiler can test the very code that a packed type
//! will run. Applications depend on `cyclotomic-mul`.

#![no_std]

mod fold;
mod layout;
mod portable;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86;

pub use fold::SCRATCH;
pub use layout::Layout;

/// A way to multiply polynomials over GF(2). Holding one shows that this processor can run it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Pclmul(x86::Pclmul),
}

/// A layout known at compile time, for which the kernels are specialised.
pub trait Shape {
    /// The layout.
    const LAYOUT: Layout;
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

    /// a·b, where `W` is `S::LAYOUT.words()`.
    #[inline]
    pub fn multiply<S: Shape, const W: usize>(self, a: &[u64; W], b: &[u64; W]) -> [u64; W] {
        match self.0 {
            Kind::Portable => portable::multiply::<S, W>(a, b),
            #[cfg(target_arch = "x86_64")]
            Kind::Pclmul(pclmul) => pclmul.multiply::<S, W>(a, b),
        }
    }

    /// The polynomial product of operands of one length, into twice that length.
    pub fn product(self, a: &[u64], b: &[u64], out: &mut [u64]) {
        match self.0 {
            Kind::Portable => fold::product(portable::Portable, a, b, out),
            #[cfg(target_arch = "x86_64")]
            Kind::Pclmul(pclmul) => pclmul.product(a, b, out),
        }
    }

    /// The same for a layout known only now. `scratch` is [`SCRATCH`] times an element's length.
    pub fn multiply_slices(
        self,
        layout: Layout,
        a: &[u64],
        b: &[u64],
        c: &mut [u64],
        scratch: &mut [u64],
    ) {
        match self.0 {
            Kind::Portable => fold::multiply(portable::Portable, layout, a, b, c, scratch),
            #[cfg(target_arch = "x86_64")]
            Kind::Pclmul(pclmul) => fold::multiply(pclmul, layout, a, b, c, scratch),
        }
    }
}
