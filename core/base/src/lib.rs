//! What the search for gates and the search for vector programs share, so that they build side by side.
//!
//! Applications depend on `cyclotomic-mul`. What is hidden from these docs is no interface.

// A new variant must be a compile error wherever it is matched.
#![warn(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

pub mod algebra;
mod error;
#[doc(hidden)]
pub mod math;
#[doc(hidden)]
pub mod random;
#[doc(hidden)]
pub mod remedy;
#[doc(hidden)]
pub mod saturate;
#[doc(hidden)]
pub mod schemes;
pub mod spec;
#[doc(hidden)]
pub mod verdict;

pub use error::Error;
