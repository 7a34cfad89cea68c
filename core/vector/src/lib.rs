//! Products on machine words: request → plan → program → check.
//!
//! Applications depend on `cyclotomic-mul`.

#![warn(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

// Wildcards are allowed in what only makes choices, since the check refuses a wrong one.
#[allow(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]
mod build;
mod check;
mod choose;
mod derive;
#[allow(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]
mod domain;
mod expression;
mod identity;
mod interpret;
mod lower;
mod methods;
#[allow(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]
mod plan;
mod prepare;
mod price;
mod program;
mod request;
#[cfg(feature = "hardware")]
mod splitting;
mod stages;
#[allow(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]
mod targets;
mod terms;
#[cfg(test)]
#[allow(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]
mod tests;
mod trials;
mod verify;

pub use check::Proved;
pub use derive::{Derived, Rewrite, derive, finalists};
pub use expression::{Expression, Extent, Misread, Operand, Place, listed, word};
pub use interpret::run as interpret;
pub use methods::{Methods, Routine, Shares, Transform, derive_methods};
pub use program::lane::{Form, Lane, Word, to_double};
pub use program::primitive::{Primitive, ROUNDER, Shuffle};
pub use program::{
    Access, Address, Buffer, Counter, Expansion, Op, Pass, Program, Role, Statement, Step,
};
pub use request::{MAX_COORDINATES, Request};
#[cfg(feature = "hardware")]
pub use splitting::{Splitting, splitting};
pub use targets::{Architecture, TARGETS, Target};
pub use terms::Equation;
pub use verify::Verdict;
