//! Runs a program bit for bit, so that its check does not depend on the machine that builds it.
//!
//! The macro runs this unoptimised, on up to a billion lanes. So the loops have plain counters, and
//! runs of a pass that do not depend on each other are worked out side by side.

mod apply;
mod machine;

pub use machine::run;
