//! Products on machine words: request → plan → program → check.
//!
//! Applications depend on `cyclotomic-mul`.

mod build;
mod check;
mod derive;
mod domain;
mod interpret;
mod lower;
mod methods;
mod plan;
mod program;
mod request;
mod targets;
#[cfg(test)]
mod tests;
mod trials;

pub use check::Proved;
pub use derive::{Derived, Rewrite, derive};
pub use interpret::run as interpret;
#[cfg(feature = "hardware")]
pub use lower::{Splitting, splitting};
pub use methods::{Methods, Routine, Shares, Transform, derive_methods};
pub use program::lane::{Form, Lane, Word, to_double};
pub use program::primitive::{Primitive, ROUNDER, Shuffle};
pub use program::{
    Access, Address, Buffer, Counter, Expansion, Op, Pass, Program, Role, Statement, Step,
};
pub use request::{MAX_COORDINATES, Request};
pub use targets::{Architecture, TARGETS, Target};
