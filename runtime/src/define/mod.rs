//! The macros that generated code calls to define a struct.
//!
//! A method that needs a field is bound by `for<'a> Self: IsField`. The lifetime defers the bound,
//! so that a ring's struct still builds, and calling the method there gives that trait's message.

mod common;
mod features;
mod implement;
mod packed;
pub(crate) mod scope;
mod words;
