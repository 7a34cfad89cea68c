//! Arithmetic on words and vectors, with no branch or address that depends on an operand.
//!
//! This is a crate of its own so that the compiler can test the very code that a packed type
//! will run. Applications depend on `cyclotomic-mul`.

// Inlining is forced only where `debug_assertions` is off: an unoptimised build would be slow to
// compile every copy, and would gain nothing by it.
#![no_std]

mod batched;
mod dynamic;
mod kernel;
#[allow(unsafe_code)]
mod lanes;
mod layout;
#[allow(unsafe_code)]
mod limb;
mod long;
mod portable;
mod product;
mod residues;
mod shaped;
mod table;
mod toom;
mod wrapping;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86;

pub use batched::{BATCHED_BLOCKS, BATCHED_SCRATCH, BATCHED_SIZES};
pub use kernel::Kernel;
pub use lanes::Aligned;
pub use layout::{Layout, SCRATCH};
pub use limb::{Limb, shift_down};
pub use residues::{LEAST_RESIDUES, RESIDUE_SCRATCH, Residues, word_inverse};
pub use shaped::Shape;
pub use toom::TOOM_BITS;
pub use wrapping::{LANES, MOST_VECTORS, Splits, WRAPPING_SCRATCH};
