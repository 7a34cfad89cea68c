//! Writing a program. `Builder` keeps its structure, and the other files add arithmetic to it.

mod builder;
mod factor;
mod products;
mod ranges;
mod sums;

pub(super) use builder::{Array, Builder, Value};
pub(super) use factor::{Factor, Spread};
