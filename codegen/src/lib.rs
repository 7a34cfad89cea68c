//! The back ends of `cyclotomic-mul`. Applications depend on that crate, or run its command line.

mod describe;
#[cfg(feature = "files")]
pub mod json;
mod notation;
#[cfg(feature = "files")]
pub mod report;
pub mod rust;
#[cfg(feature = "files")]
pub mod verilog;
