//! Rust: the body of a function, or a packed type.

mod blocks;
mod dialect;
mod element;
#[cfg(feature = "files")]
mod file;
mod function;
mod loops;
mod montgomery;
mod packed;
mod straight;
mod vector;
mod words;

#[doc(hidden)]
pub use element::{Element, ungrouped};
#[cfg(feature = "files")]
pub use file::{function_file, packed_file};
#[doc(hidden)]
pub use function::{Function, Shape, function};
#[doc(hidden)]
pub use packed::packed;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

fn docs(lines: &[String]) -> TokenStream {
    let lines = lines.iter().map(|line| format!(" {}", line.trim_end()).trim_end().to_owned());
    quote!(#(#[doc = #lines])*)
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
