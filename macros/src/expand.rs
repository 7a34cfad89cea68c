//! Parse, validate, compile, expand.

use cyclotomic_mul_codegen::{Error, Spec, rust};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Attribute, DeriveInput};

use crate::item::{Function, Item, check_unit_struct};
use crate::options::{Options, default_runtime};
use crate::signature::Operands;
use crate::{derives, linked};

pub(crate) fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let item: Item = match syn::parse2(item) {
        Ok(item) => item,
        Err(error) => return error.into_compile_error(),
    };
    let options: syn::Result<Options> = syn::parse2(options);
    let named =
        options.as_ref().map_or_else(|_| default_runtime(), |options| options.runtime.clone());
    let runtime = linked::runtime(&named).unwrap_or(named);
    let options = options.and_then(|options| options.read(&item));
    let expansion = options.and_then(|options| match &item {
        Item::Function(item) => function(&options, item),
        Item::Struct(item) => packed(&options, &runtime, item),
    });
    expansion.unwrap_or_else(|error| {
        [error.into_compile_error(), stub(&item, &runtime)].into_iter().collect()
    })
}

/// The user's attributes, and a blank line to end their docs before ours.
fn leading(attributes: &[Attribute]) -> TokenStream {
    let documented = attributes.iter().any(|attribute| attribute.path().is_ident("doc"));
    let gap = documented.then(|| quote!(#[doc = ""]));
    quote!(#(#attributes)* #gap)
}

fn function(options: &Options, item: &Function) -> syn::Result<TokenStream> {
    let (spec, locate) = (&options.spec, |error: Error| options.locate(&error));
    let coefficients = spec.coefficients().map_err(locate)?;
    let Operands { result, names, element } =
        item.operands(spec, rust::Shape::of(spec).map_err(locate)?)?;
    let element = rust::Element::new(&element, coefficients, Some(&options.runtime))
        .map_err(|error| syn::Error::new_spanned(&element, options.vetted(&error)))?
        .with_lanes_from(linked::runtime(&options.runtime))
        .built_for(linked::triple().as_deref());
    let names: Vec<&Ident> = names.iter().collect();
    let rust::Function { docs, body, .. } =
        rust::function(spec, &element, &names, result.as_ref()).map_err(locate)?;
    let (attributes, Function { visibility, signature, .. }) = (leading(&item.attributes), item);
    Ok(quote!(#attributes #docs #[allow(clippy::pedantic)] #visibility #signature { #body }))
}

fn packed(options: &Options, runtime: &syn::Path, item: &DeriveInput) -> syn::Result<TokenStream> {
    check_unit_struct(item)?;
    let (attributes, stand_ins) = derives::without_given(&item.attrs, runtime)?;
    let definition = rust::packed_for(
        linked::triple().as_deref(),
        &options.spec,
        runtime,
        &leading(&attributes),
        &item.vis,
        &item.ident,
    )
    .map_err(|error| options.locate(&error))?;
    Ok(quote!(#definition #stand_ins))
}

/// Stands beside an error, so that each use of the item does not raise another.
fn stub(item: &Item, runtime: &syn::Path) -> TokenStream {
    match item {
        Item::Function(Function { visibility, signature, .. }) => {
            quote!(#[allow(unused)] #visibility #signature { loop {} })
        }
        Item::Struct(item) => {
            let allow = quote!(#[allow(unused)]);
            let least = |spec: Spec| rust::packed(&spec, runtime, &allow, &item.vis, &item.ident);
            Spec::parse("basis=gnb m=1").and_then(least).unwrap_or_default()
        }
    }
}
