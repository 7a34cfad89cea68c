//! A vector program: loops around straight-line passes, which meet only in memory.

pub(crate) mod complex;
mod cook;
mod cut;
pub(crate) mod interval;
pub(crate) mod lane;
pub(crate) mod order;
mod pass;
pub(crate) mod primitive;
pub(crate) mod recipe;
mod statement;
pub(crate) mod touches;
pub(crate) mod weights;
mod whole;

pub use pass::{Expansion, Pass};
pub use statement::{Access, Address, Counter, Op, Statement};
pub use whole::{Buffer, Program, Role, Step};
