//! The arrays in a generated function's signature.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::embedding::Embedding;
use cyclotomic_mul_core::spec::{Op, Spec};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::tokens::number;

/// The arrays that a function takes and returns.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Shape {
    /// How many it takes.
    pub operands: usize,
    /// The length of each.
    pub size: usize,
    /// The length of the result.
    pub returned: usize,
}

impl Shape {
    /// The shape of a request's function.
    pub fn of(spec: &Spec) -> Result<Self, Error> {
        let (operands, size) =
            (if spec.op() == Op::Mul { 2 } else { 1 }, spec.algebra()?.dimension());
        let (size, returned) = match spec.op() {
            Op::Embed => (size, Embedding::order(spec)?),
            Op::Project => (Embedding::order(spec)?, size),
            Op::Mul | Op::Square | Op::Invert => (size, size),
        };
        Ok(Self { operands, size, returned })
    }

    /// The operands' names, and what follows the name of a function on arrays of `element`.
    pub(super) fn signature(self, element: &impl ToTokens) -> (Vec<Ident>, TokenStream) {
        let names =
            Vec::from_iter(["a", "b"][..self.operands].iter().map(|name| format_ident!("{name}")));
        let (size, returned) = (number(self.size), number(self.returned));
        let signature = quote!((#(#names: &[#element; #size]),*) -> [#element; #returned]);
        (names, signature)
    }
}
