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

mod element;
mod hex;
mod packed;

#[cfg(feature = "macros")]
pub use cyclotomic_mul_macros::cyclotomic_mul;
pub use hex::HexError;

/// What the expansion of [`packed!`] names. It is no interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::element::Element;
    pub use cyclotomic_mul_kernels::{Layout, Shape};
}
