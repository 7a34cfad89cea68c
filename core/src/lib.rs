//! The compiler behind `cyclotomic-mul`: request → derivation → circuit → proof.
//!
//! This crate does no I/O and knows no target language. Applications depend on `cyclotomic-mul`.

// A new variant must be a compile error wherever it is matched.
#![warn(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod admit;
mod anneal;
pub mod circuit;
mod compile;
pub mod embedding;
#[cfg(feature = "hardware")]
pub mod hardware;
mod linear;
pub mod packing;
pub mod paper;
pub mod progress;
pub mod proof;
#[cfg(feature = "hardware")]
mod reversible;
mod search;

pub use admit::MAX_COORDINATES;
#[cfg(feature = "reports")]
pub use compile::{
    BULKY, cheapest_design, compile_and_explore, compile_unless_bulky, derivation, explore, terms,
};
pub use compile::{Method, Multiplier, admit, compile};
#[cfg(feature = "hardware")]
pub use compile::{Reversible, admit_reversible, reversible};
pub use cyclotomic_mul_base::{Error, algebra, remedy, spec};
use cyclotomic_mul_base::{math, random, saturate};
#[cfg(feature = "hardware")]
pub use reversible::Step;
pub use search::Part;
