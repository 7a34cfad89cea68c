//! One Rust function for each distinct sub-product.

use cyclotomic_mul_core::circuit::Block;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::dialect::Dialect;
use super::straight::{Port, statements};
use crate::rust::tokens::{docs, number};

/// The last block as the function `product`, with the others nested in it.
pub(crate) fn function(blocks: &[Block], dialect: &Dialect) -> TokenStream {
    let last = blocks.len() - 1;
    let helper = |block: &Block| {
        let docs = docs(std::slice::from_ref(&block.about));
        let function =
            write(&format_ident!("{}", block.name), block, blocks, &TokenStream::new(), dialect);
        // Inlining would undo the sharing of code, and with it the quick build.
        quote!(#docs #[inline(never)] #function)
    };
    let helpers = blocks[..last].iter().map(helper).collect();
    let function = write(&format_ident!("product"), &blocks[last], blocks, &helpers, dialect);
    quote!(pub(super) #function)
}

fn write(
    name: &Ident,
    block: &Block,
    blocks: &[Block],
    nested: &TokenStream,
    dialect: &Dialect,
) -> TokenStream {
    let operands = [0, 1].map(|side| Port {
        name: format_ident!("{}", ["a", "b"][side]),
        size: block.operands[side],
        borrowed: true,
    });
    let operands: Vec<Port> = operands.into_iter().filter(|port| port.size > 0).collect();
    let (mut body, mut values) = statements(&block.before, &operands, "spread", dialect);
    if !block.calls.is_empty() {
        let mut ports = Vec::new();
        for (k, callee) in block.calls.iter().map(|&callee| &blocks[callee]).enumerate() {
            let [a, b] = callee.operands.map(|size| values.drain(..size).collect::<Vec<_>>());
            let (name, function) = (format_ident!("p{k}"), format_ident!("{}", callee.name));
            body.extend(quote!(let #name = #function(&[#(#a),*], &[#(#b),*]);));
            ports.push(Port { name, size: callee.results(), borrowed: false });
        }
        if !values.is_empty() {
            body.extend(quote!(let direct = [#(#values),*];));
            ports.push(Port { name: format_ident!("direct"), size: values.len(), borrowed: false });
        }
        let (after, results) = statements(&block.after, &ports, "gather", dialect);
        body.extend(after);
        values = results;
    }
    let (word, generics, size) = (dialect.word(), dialect.generics(), number(block.results()));
    let parameters = operands.iter().map(|port| port.parameter(dialect));
    quote!(fn #name #generics(#(#parameters),*) -> [#word; #size] { #nested #body [#(#values),*] })
}
