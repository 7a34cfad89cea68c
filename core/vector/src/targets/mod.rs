//! The instruction sets that programs are derived for, and what their operations cost.

mod instructions;
mod set;
mod table;

pub(crate) use instructions::scalar;
pub use set::{Architecture, Target};
pub(crate) use set::{Highs, Prices, shuffle};
pub use table::TARGETS;
