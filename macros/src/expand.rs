//! Parse, validate, compile, expand.

use cyclotomic_mul_codegen::rust;

use cyclotomic_mul_core::spec::Spec;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, ItemStruct};

use crate::item::{Function, Item, check_unit_struct};
use crate::options::{Options, default_runtime};

pub(crate) fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let item: Item = match syn::parse2(item) {
        Ok(item) => item,
        Err(error) => return error.into_compile_error(),
    };
    let options: syn::Result<Options> = syn::parse2(options);
    let runtime =
        options.as_ref().map_or_else(|_| default_runtime(), |options| options.runtime.clone());
    let expansion = options.and_then(|options| match &item {
        Item::Function(item) => function(&options, item),
        Item::Struct(item) => packed(&options, item),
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
    let algebra = options.spec.algebra().map_err(|error| options.locate(&error))?;
    let operands =
        item.operands(rust::shape(&options.spec).map_err(|error| options.locate(&error))?)?;
    let element =
        rust::Element::new(operands.element, algebra.coefficients(), Some(&options.runtime))
            .map_err(|error| syn::Error::new_spanned(operands.element, error))?;

    let rust::Function { docs, body, .. } =
        rust::function(&options.spec, &element, &operands.names)
            .map_err(|error| options.locate(&error))?;
    let (attributes, Function { visibility, signature, .. }) = (leading(&item.attributes), item);
    Ok(quote!(#attributes #docs #[allow(clippy::pedantic)] #visibility #signature { #body }))
}

fn packed(options: &Options, item: &ItemStruct) -> syn::Result<TokenStream> {
    check_unit_struct(item)?;
    rust::packed(&options.spec, &options.runtime, &leading(&item.attrs), &item.vis, &item.ident)
        .map_err(|error| options.locate(&error))
}

/// Stands beside an error, so that each use of the item does not raise another.
fn stub(item: &Item, runtime: &syn::Path) -> TokenStream {
    match item {
        Item::Function(Function { visibility, signature, .. }) => {
            quote!(#[allow(unused)] #visibility #signature { loop {} })
        }
        Item::Struct(ItemStruct { vis, ident, .. }) => {
            let least = Spec::parse("basis=gnb m=1");
            least
                .and_then(|spec| {
                    rust::packed(&spec, runtime, &quote!(#[allow(unused)]), vis, ident)
                })
                .unwrap_or_default()
        }
    }
}
