//! The signature that a function must have.
//!
//! It is read here piece by piece, since syn reads whole signatures, and some lengths of arrays,
//! only with its slow `full` feature.

use cyclotomic_mul_codegen::Spec;
use cyclotomic_mul_codegen::rust::{Shape, ungrouped};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Generics, Lifetime, LitInt, Token, Type, token};

use crate::item::{Function, is_mark, opening, refuse};

const SHAPE: &str = "write `fn name(a: &[T; N], b: &[T; N]) -> [T; N];`";

/// What a well-formed signature says.
pub(crate) struct Operands {
    /// The parameter that takes the result, unless that is returned.
    pub(crate) result: Option<Ident>,
    pub(crate) names: Vec<Ident>,
    pub(crate) element: Type,
}

/// The length that an array must have, and the request that fixes it if no embedding does.
#[derive(Clone, Copy)]
struct Size<'a>(usize, Option<&'a Spec>);

/// An error at the type that comes next.
fn unexpected<T>(input: ParseStream, message: String) -> syn::Result<T> {
    refuse(input.parse::<Type>().map_err(|error| syn::Error::new(error.span(), &message))?, message)
}

/// The element type of `[T; size]`.
fn array(input: ParseStream, Size(size, spec): Size) -> syn::Result<Type> {
    let start = input.fork();
    let no_array =
        || unexpected(&start, format!("expected an array of {size} coordinates; {SHAPE}"));
    let inside;
    if input.peek(token::Paren) {
        syn::parenthesized!(inside in input);
        return array(&inside, Size(size, spec));
    }
    if !input.peek(token::Bracket) {
        return no_array();
    }
    syn::bracketed!(inside in input);
    let element = inside.parse()?;
    if inside.parse::<Option<Token![;]>>()?.is_none() {
        return no_array();
    }
    // rustc checks a length that is not written out.
    let written: TokenStream = inside.parse()?;
    match syn::parse2::<LitInt>(written.clone()).and_then(|length| length.base10_parse::<usize>()) {
        Ok(length) if length != size => {
            let meant = spec.and_then(|spec| spec.meant_for(length));
            let remedy = meant.unwrap_or(format!("write `{size}`"));
            refuse(written, format!("this algebra has {size} coordinates, not {length}; {remedy}"))
        }
        _ => Ok(element),
    }
}

/// The element type of `&[T; size]`.
fn reference(input: ParseStream, size: Size) -> syn::Result<Type> {
    if input.peek(token::Paren) {
        let inside;
        syn::parenthesized!(inside in input);
        return reference(&inside, size);
    }
    if input.parse::<Option<Token![&]>>()?.is_none() {
        return unexpected(input, format!("an operand is a reference to an array; {SHAPE}"));
    }
    input.parse::<Option<Lifetime>>()?;
    input.parse::<Option<Token![mut]>>()?;
    array(input, size)
}

/// The name and the element type of `name: &[T; size]`.
fn operand(input: ParseStream, size: Size) -> syn::Result<(Ident, Type)> {
    if let Some(mark) = input.call(Attribute::parse_outer)?.into_iter().find(is_mark) {
        return refuse(mark, "this is for a function with a body; write one, such as `{ a * b }`");
    }
    input.parse::<Option<Token![ref]>>()?;
    input.parse::<Option<Token![mut]>>()?;
    if !(input.peek(syn::Ident) && input.peek2(Token![:])) {
        let receiver =
            input.peek(Token![self]) || input.peek2(Token![self]) || input.peek3(Token![self]);
        let fault =
            if receiver { "a multiplier takes no `self`" } else { "an operand needs a plain name" };
        return Err(input.error(format!("{fault}; {SHAPE}")));
    }
    let (name, _): (Ident, Token![:]) = (input.parse()?, input.parse()?);
    Ok((name, reference(input, size)?))
}

/// Whether the first parameter is a `&mut`, in a function that returns nothing.
fn takes_result(parameters: ParseStream, rest: ParseStream) -> bool {
    let first = |input: ParseStream| -> syn::Result<Token![mut]> {
        input.call(Attribute::parse_outer)?;
        input.parse::<Option<Token![mut]>>()?;
        input.parse::<Ident>()?;
        input.parse::<Token![:]>()?;
        input.parse::<Token![&]>()?;
        input.parse::<Option<Lifetime>>()?;
        input.parse()
    };
    !rest.peek(Token![->]) && first(&parameters.fork()).is_ok()
}

fn signature(input: ParseStream, spec: &Spec, shape: Shape) -> syn::Result<Operands> {
    let Shape { size, returned, .. } = shape;
    let spec = Some(spec).filter(|_| size == returned);
    let (constness, name) = opening(input)?;
    if let Some(keyword) = constness {
        return refuse(keyword, "a multiplier cannot be a `const fn`; remove `const`");
    }
    input.parse::<Generics>()?;
    let (mut names, mut elements) = (Vec::new(), Vec::new());
    let inside;
    let parentheses = syn::parenthesized!(inside in input);
    let result =
        takes_result(&inside, input).then(|| operand(&inside, Size(returned, spec))).transpose()?;
    let result = result.map(|(name, element)| {
        elements.push(element);
        name
    });
    inside.parse::<Option<Token![,]>>()?;
    while !inside.is_empty() {
        let (name, element) = operand(&inside, Size(size, spec))?;
        names.push(name);
        elements.push(element);
        inside.parse::<Option<Token![,]>>()?;
    }
    if names.len() != shape.operands {
        let message = match shape.operands {
            1 => format!(
                "this `op` takes one operand; write `fn name(a: &[T; {size}]) -> [T; {returned}];`"
            ),
            _ => format!("a multiplier takes two operands; {SHAPE}"),
        };
        return Err(syn::Error::new(parentheses.span.join(), message));
    }
    if result.is_none() {
        if input.parse::<Option<Token![->]>>()?.is_none() {
            let message = "a multiplier returns the product, or takes `c: &mut [T; N]` first";
            return refuse(name, format!("{message}; {SHAPE}"));
        }
        elements.push(array(input, Size(returned, None))?);
    }
    // What is left is a `where` clause.
    input.parse::<TokenStream>()?;

    let spelling = |ty: &Type| ungrouped(ty).to_token_stream().to_string();
    let element = elements.remove(0);
    match elements.iter().find(|other| spelling(other) != spelling(&element)) {
        Some(other) => refuse(
            other,
            format!("all the arrays hold the same type; write `{}`", spelling(&element)),
        ),
        None => Ok(Operands { result, names, element }),
    }
}

impl Function {
    pub(crate) fn operands(&self, spec: &Spec, shape: Shape) -> syn::Result<Operands> {
        (|input: ParseStream| signature(input, spec, shape)).parse2(self.signature.clone())
    }
}
