//! What the benchmarks share.

pub mod arrays;
pub mod job;
pub mod library;
pub mod plain;
pub mod random;
pub mod request;
pub mod rings;
mod scratch;
pub mod turns;

pub use random::random_hex;
pub use scratch::{checkout, ours, release, root, scratch, seconds, user};
