//! Arithmetic on words and vectors, with no branch or address that depends on an operand.
//!
//! This is a crate of its own so that the compiler can test the very code that a packed type
//! will run. Applications depend on `cyclotomic-mul`.

#![no_std]

mod binary;
mod inlining;
mod inverse;
mod kernel;
#[allow(unsafe_code)]
pub mod lanes;
#[allow(unsafe_code)]
mod widest;

pub use binary::{Access, Layout, Limb, SCRATCH, Shape, Spelling, plain, shift_down};
pub use inverse::word_inverse;
pub use kernel::Kernel;
pub use widest::on_vectors;
