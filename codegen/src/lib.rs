//! The back ends of `cyclotomic-mul`. A `build.rs` can call them to generate code with no macro:
//!
//! ```
//! use cyclotomic_mul_codegen::{Spec, rust, verilog};
//!
//! let spec = Spec::parse("basis=ring n=4 q=17")?;
//! assert!(rust::function_file(&spec, Some("convolve"), None)?.contains("pub fn convolve"));
//! assert!(verilog::files(&spec, &verilog::Options::default())?.design.contains("module ring_4_mul_q17"));
//! # Ok::<(), cyclotomic_mul_codegen::Error>(())
//! ```

// A new variant must be a compile error wherever it is matched.
#![warn(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

#[cfg(feature = "files")]
pub mod bristol;
#[cfg(feature = "files")]
mod compute;
mod describe;
#[cfg(feature = "files")]
pub mod json;
mod markup;
mod notation;
#[cfg(feature = "files")]
pub mod qasm;
#[doc(hidden)]
#[allow(missing_docs)]
pub mod remedies;
#[cfg(feature = "reports")]
#[doc(hidden)]
pub mod report;
pub mod rust;
#[cfg(feature = "files")]
pub mod verilog;

pub use cyclotomic_mul_core::Error;
pub use cyclotomic_mul_core::spec::Spec;
