//! Expressions as users write them.

mod definition;
mod tree;

pub(crate) use definition::Definition;
pub(crate) use tree::Term;
pub use tree::{Expression, Extent, Operand};
