//! Vector programs as Rust.

// Nothing checks the text afterwards, so a new variant must stop the build, and not meet a default.
#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod architecture;
mod expression;
mod function;
mod methods;
mod names;
mod pass;
mod product;
mod source;
mod stack;
mod tables;
mod words;

pub use expression::{Computation, computable};
pub(crate) use methods::Methods;
pub(crate) use product::{Product, request};
