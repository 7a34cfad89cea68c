//! The structs: packed bits over GF(2), and else a word for each coordinate.

pub(super) mod packed;
pub(super) mod traits;
pub(super) mod words;

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::algebra::Coefficients;
use cyclotomic_mul_core::spec::Spec;
use packed::{Packed, fields};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::tokens::docs;

/// The definition of a struct. Its docs follow the caller's `attributes`.
pub fn packed(
    spec: &Spec,
    runtime: &syn::Path,
    attributes: &TokenStream,
    visibility: &syn::Visibility,
    name: &Ident,
) -> Result<TokenStream, Error> {
    packed_for(None, spec, runtime, attributes, visibility, name)
}

/// The same for one target triple, as by [`Element::built_for`](super::Element::built_for).
pub fn packed_for(
    triple: Option<&str>,
    spec: &Spec,
    runtime: &syn::Path,
    attributes: &TokenStream,
    visibility: &syn::Visibility,
    name: &Ident,
) -> Result<TokenStream, Error> {
    let (spec, traits) = &traits::split(spec)?;
    let (define, docs, fields) = if spec.binary_by_default().coefficients()? == Coefficients::BINARY
    {
        let Packed { docs: lines, packing } = Packed::new(spec)?;
        (quote!(packed), docs(&lines), fields(&packing).concat().parse().map_err(Error::internal)?)
    } else {
        let [docs, fields] = words::Words::new(spec, runtime, triple)?.tokens(spec, runtime)?;
        (quote!(words), docs, fields)
    };
    let list: TokenStream = traits.join(",").parse().map_err(Error::internal)?;
    let more = (!traits.is_empty()).then(|| quote!(#runtime::implement!(#name: #list);));
    Ok(quote!(#runtime::#define! { #attributes #docs #visibility struct #name { #fields } } #more))
}
