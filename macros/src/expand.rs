//! Parse, validate, compile, expand.

use cyclotomic_mul_codegen::{Error, Spec, rust};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Attribute, DeriveInput};

use crate::computed::{Declared, Parameter};
use crate::item::{Function, Item, check_unit_struct, refuse};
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
        Item::Function(item) if item.body.is_empty() => function(&options, item),
        Item::Function(item) => computed(&options, item),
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

fn element(options: &Options, ty: &syn::Type) -> syn::Result<rust::Element> {
    let coefficients = options.spec.coefficients().map_err(|error| options.locate(&error))?;
    Ok(rust::Element::new(ty, coefficients, Some(&options.runtime))
        .map_err(|error| syn::Error::new_spanned(ty, options.vetted(&error)))?
        .with_lanes_from(linked::runtime(&options.runtime))
        .built_for(linked::triple().as_deref()))
}

fn computed(options: &Options, item: &Function) -> syn::Result<TokenStream> {
    let spec = &options.spec;
    let size = spec.algebra().map_err(|error| options.locate(&error))?.dimension();
    let locate = |error: Error| match error.option() {
        Some("compute") => syn::Error::new_spanned(&item.body, error),
        Some(_) | None => options.locate(&error),
    };
    let (Declared { into, result, operands }, text) = (item.declared(size)?, item.text());
    let element = element(options, &result.element)?;
    let request = rust::computable(spec, &element).map_err(locate)?;
    let declared = operands.iter().map(Parameter::operand).collect::<syn::Result<_>>()?;
    let request =
        request.computing(&text.text, declared).map_err(|own| text.locate(own, &operands))?;
    let extent = request.expression().extent();
    if extent != result.extent {
        return refuse(
            result.tokens,
            format!("the expression gives {extent}, but this is {}", result.extent),
        );
    }
    let own = rust::Computation::new(request, &element).map_err(locate)?;
    let (mut types, visibility) = (TokenStream::new(), &item.visibility);
    for (k, Parameter { name, prepared, .. }) in operands.iter().enumerate() {
        let ty = prepared.as_ref().map(|ty| own.prepared(k, visibility, [ty, name]));
        types.extend(ty.transpose().map_err(locate)?);
    }
    let names = Vec::from_iter(operands.iter().map(|own| &own.name));
    let docs = own.docs(spec, into.is_none()).map_err(locate)?;
    let body = own.body(&names, into.as_ref()).map_err(locate)?;
    let (attributes, (signature, _)) = (leading(&item.attributes), item.unmarked());
    Ok(quote!(#types #attributes #docs #[allow(clippy::pedantic)] #visibility #signature { #body }))
}

fn function(options: &Options, item: &Function) -> syn::Result<TokenStream> {
    let (spec, locate) = (&options.spec, |error: Error| options.locate(&error));
    spec.coefficients().map_err(locate)?;
    let Operands { result, names, element: ty } =
        item.operands(spec, rust::Shape::of(spec).map_err(locate)?)?;
    let element = element(options, &ty)?;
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
        Item::Function(function @ Function { visibility, .. }) => {
            let (signature, types) = function.unmarked();
            quote! {
                #(
                    #[allow(unused)] #[derive(Clone, Debug)] #visibility struct #types;
                    #[allow(unused)] impl #types {
                        pub const ZERO: Self = Self;
                        pub fn new<T>(_: &T) -> Self { Self }
                        pub fn set<T>(&mut self, _: &T) {}
                    }
                )*
                #[allow(unused)] #visibility #signature { loop {} }
            }
        }
        Item::Struct(item) => {
            let allow = quote!(#[allow(unused)]);
            let least = |spec: Spec| rust::packed(&spec, runtime, &allow, &item.vis, &item.ident);
            Spec::parse("basis=gnb m=1").and_then(least).unwrap_or_default()
        }
    }
}
