//! From a plan to a program. Each move has its passes here, and the builder places the reductions.

mod batch;
mod blocks;
mod butterflies;
mod cells;
mod columns;
mod complex;
mod definition;
mod fold;
mod fused;
mod job;
mod layout;
mod lift;
mod linear;
mod matrices;
mod pairs;
mod product;
mod roots;
mod schedule;
mod spectra;
mod splits;
#[cfg(feature = "hardware")]
mod splitting;
mod stages;
mod sums;
mod transform;
mod transpose;
mod walks;
mod whole;
mod words;

use cyclotomic_mul_base::Error;

pub(super) use batch::batch;
#[cfg(feature = "hardware")]
pub use splitting::{Splitting, splitting};
pub(super) use stages::program;

/// For a plan whose moves cannot be lowered in the order that it has them.
fn misplaced() -> Error {
    Error::internal("a plan has a move where it cannot be lowered")
}
