//! Multipliers for cyclotomic rings, cyclotomic fields and normal bases, derived and checked at
//! compile time.
//!
//! ```
//! use cyclotomic_mul::cyclotomic_mul;
//!
//! #[cyclotomic_mul(n = 3, basis = ring, q = 17)]
//! fn convolve(a: &[u8; 3], b: &[u8; 3]) -> [u8; 3];
//!
//! #[cyclotomic_mul(m = 233, basis = onb2)]
//! struct F233;
//!
//! assert_eq!(convolve(&[1, 2, 3], &[0, 1, 0]), [3, 1, 2]);
//! let x = F233::from_hex("0fde76d9")?;
//! assert_eq!(x * F233::ONE, x);
//! # Ok::<(), cyclotomic_mul::HexError>(())
//! ```

#![no_std]

mod binary;
mod define;
mod hex;
mod modular;
mod ntt;
mod powers;
pub mod prelude;
mod prepared;
mod ring;
#[cfg(feature = "serde")]
mod serial;
mod traits;

#[cfg(feature = "macros")]
pub use cyclotomic_mul_macros::cyclotomic_mul;
pub use hex::HexError;
pub use ntt::Ntt;
pub use prepared::Prepared;
/// The crate of `Choice` and `CtOption`, which the structs' methods return.
pub use subtle;

/// An element for a `const`, from the text that `from_hex` reads. Bad text stops the build.
///
/// ```
/// use cyclotomic_mul::{constant, cyclotomic_mul};
///
/// #[cyclotomic_mul(preset = aes)]
/// struct Aes;
///
/// const X: Aes = constant!(Aes, "02");
/// assert_eq!(X.pow([8]), constant!(Aes, "1b"));
/// ```
#[macro_export]
macro_rules! constant {
    ($type:ty, $text:expr $(,)?) => {
        const { <$type>::__constant($text) }
    };
}

/// What generated code names. It is no interface.
#[doc(hidden)]
pub mod __private {
    pub use cyclotomic_mul_kernels::{Layout, Shape, lanes, plain::Plain};
    #[cfg(feature = "ff")]
    pub use ff;
    #[cfg(feature = "num-traits")]
    pub use num_traits;
    #[cfg(feature = "rand_core")]
    pub use rand_core;
    #[cfg(feature = "zeroize")]
    pub use zeroize;
    #[cfg(feature = "serde")]
    pub use {crate::serial::*, serde};

    pub use crate::binary::{Binary, Bytes, Count, Order, Storage, Whole, small_bytes};
    pub use crate::define::scope::shadows;
    pub use crate::modular::{Align, WholeLines, Word, WordShape, Words};
    pub use crate::ntt::needs;
    pub use crate::powers::Powers;
    pub use crate::ring::{Field, IsField, Ring, Wrapper, wrap};

    pub const HAS_FF: bool = cfg!(feature = "ff");
    pub const HAS_SERDE: bool = cfg!(feature = "serde");
    pub const HAS_ZEROIZE: bool = cfg!(feature = "zeroize");
}
