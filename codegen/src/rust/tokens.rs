//! Small pieces of syntax that every writer of Rust needs.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The module that holds a body's work. None of the caller's items is in scope there, and hygiene
/// alone would not keep out a constant named like a local, or a type named like a primitive.
pub(super) const MODULE: &str = "__inner";

pub(super) fn docs(lines: &[String]) -> TokenStream {
    let lines = lines.iter().map(|line| format!(" {}", line.trim_end()).trim_end().to_owned());
    quote!(#(#[doc = #lines])*)
}

pub(super) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
