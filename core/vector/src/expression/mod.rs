//! Expressions as users write them.

mod convolve;
mod definition;
mod limits;
mod listed;
mod read;
mod tokens;
mod tree;

pub(crate) use definition::Definition;
pub(crate) use limits::{MAX_OPERANDS, MAX_STACK};
pub use listed::{listed, word};
pub(crate) use read::names;
pub use read::{Misread, Place};
pub(crate) use tree::Term;
pub use tree::{Expression, Extent, Operand};
