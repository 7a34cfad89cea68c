//! Vector programs as Rust.

mod architecture;
mod function;
mod methods;
mod names;
mod pass;
mod product;
mod source;
mod tables;
mod words;

pub(crate) use methods::Methods;
pub(crate) use product::{Product, request};
