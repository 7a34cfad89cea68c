//! The compiler behind `cyclotomic-mul`: request → derivation → circuit → proof.
//!
//! This crate does no I/O and knows no target language. Applications depend on `cyclotomic-mul`.

pub mod algebra;
pub mod circuit;
mod compile;
mod error;
mod number;
pub mod paper;
pub mod proof;
mod random;
pub mod spec;

pub use compile::{Multiplier, compile};
pub use error::Error;
