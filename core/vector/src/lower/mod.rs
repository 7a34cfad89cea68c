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
mod misplaced;
mod pairs;
mod product;
mod roots;
mod schedule;
mod spectra;
mod splits;
mod stages;
mod sums;
mod transform;
mod transpose;
mod walks;
mod whole;
mod words;

pub(super) use batch::batch;
pub(super) use stages::program;
#[cfg(feature = "hardware")]
pub(super) use {roots::Roots, schedule::Schedule};
