//! Checks that no branch or address in a release build depends on an operand.
//!
//! [`build`] writes a program that puts each request in `cases.rs` through the operations in the
//! crate `subject`. An observer watches it run: valgrind, a stepper, or a plugin of qemu's. Each
//! prints the same kind of [`Report`].

mod cases;
mod program;
mod report;

pub use program::{build, folder, root, succeed};
pub use report::{Line, Report};
