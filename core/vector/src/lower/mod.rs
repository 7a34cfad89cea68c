//! From a plan to a program. Each move has its passes here, and the builder places the reductions.

mod batch;
mod blocks;
mod butterflies;
mod columns;
mod complex;
mod definition;
mod fold;
mod job;
mod layout;
mod lift;
mod matrices;
mod pairs;
mod product;
mod roots;
mod schedule;
mod spectrum;
mod splits;
#[cfg(feature = "hardware")]
mod splitting;
mod transform;
mod transpose;
mod whole;
mod words;

use cyclotomic_mul_base::Error;

pub(super) use batch::batch;
pub(super) use spectrum::{Spectrum, spectrum};
#[cfg(feature = "hardware")]
pub use splitting::{Splitting, splitting};
pub(super) use whole::program;

/// For a plan whose moves cannot be lowered in the order that it has them.
fn misplaced() -> Error {
    Error::internal("a plan has a move where it cannot be lowered")
}
