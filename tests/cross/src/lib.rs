//! Every kind of struct and function, as cases that write down what they compute.
//!
//! The program `guest` runs them on each processor. `judge` holds what they write against the
//! definition and against each other, and looks at which instructions ran.

#![no_std]
#![forbid(unsafe_code)]

mod case;
mod functions;
mod packed;
mod parts;
mod published;
mod record;
mod sample;
mod stored;
mod words;

pub use case::{Algebra, Basis, Case, Code};

/// All the cases, in one order on every processor.
pub fn cases() -> impl Iterator<Item = &'static Case> {
    [packed::CASES, words::CASES, functions::CASES, published::CASES, stored::CASES]
        .into_iter()
        .flatten()
}
