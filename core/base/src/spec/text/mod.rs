//! Numbers and polynomials as people write them: text → plain symbols → tokens → a value.

mod expression;
mod fault;
mod symbols;
mod tokens;

pub(super) use expression::{integer, polynomial};
pub(super) use fault::{Fault, MAX_DEGREE};
pub(super) use symbols::plain;
pub(super) use tokens::{hexadecimal, without_suffix};
