//! The items that the attribute goes on, and the shapes that they must have.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{
    Attribute, Expr, Fields, FnArg, ItemStruct, Lit, Pat, ReturnType, Signature, Token, Type,
    TypeArray, Visibility,
};

const SHAPE: &str = "write `fn name(a: &[T; N], b: &[T; N]) -> [T; N];`";

pub(crate) enum Item {
    Function(Function),
    Struct(ItemStruct),
}

pub(crate) struct Function {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: Visibility,
    pub(crate) signature: Signature,
    /// What stood between the braces, if there were any.
    body: TokenStream,
}

/// What a well-formed signature says.
pub(crate) struct Operands<'a> {
    pub(crate) names: Vec<&'a Ident>,
    pub(crate) element: &'a Type,
}

fn refuse<T>(tokens: impl ToTokens, message: impl std::fmt::Display) -> syn::Result<T> {
    Err(syn::Error::new_spanned(tokens, message))
}

impl Parse for Item {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if input.fork().parse::<ItemStruct>().is_ok() {
            return input.parse().map(Self::Struct);
        }
        let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
        let signature = input.parse().map_err(|error| {
            syn::Error::new(error.span(), "`cyclotomic_mul` goes on a function or a unit struct")
        })?;
        let mut body = TokenStream::new();
        if input.parse::<Option<Token![;]>>()?.is_none() {
            let inside;
            syn::braced!(inside in input);
            body = inside.parse()?;
        }
        Ok(Self::Function(Function { attributes, visibility, signature, body }))
    }
}

pub(crate) fn check_unit_struct(item: &ItemStruct) -> syn::Result<()> {
    let remedy = format!("write `struct {};`", item.ident);
    if !matches!(item.fields, Fields::Unit) {
        return refuse(&item.fields, format!("the macro chooses a packed type's fields; {remedy}"));
    }
    if !item.generics.params.is_empty() {
        return refuse(&item.generics, format!("a packed type has no parameters; {remedy}"));
    }
    Ok(())
}

fn ungrouped(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => ungrouped(&group.elem),
        Type::Paren(paren) => ungrouped(&paren.elem),
        _ => ty,
    }
}

/// A length that is written out. rustc checks the others.
fn literal_length(length: &Expr) -> Option<usize> {
    match length {
        Expr::Group(group) => literal_length(&group.expr),
        Expr::Lit(syn::ExprLit { lit: Lit::Int(integer), .. }) => integer.base10_parse().ok(),
        _ => None,
    }
}

fn array(ty: &Type, size: usize) -> syn::Result<&TypeArray> {
    let Type::Array(array) = ungrouped(ty) else {
        return refuse(ty, format!("expected an array of {size} coordinates; {SHAPE}"));
    };
    match literal_length(&array.len) {
        Some(length) if length != size => refuse(
            &array.len,
            format!("this algebra has {size} coordinates, not {length}; write {size}"),
        ),
        _ => Ok(array),
    }
}

fn operand(input: &FnArg, size: usize) -> syn::Result<(&Ident, &TypeArray)> {
    let FnArg::Typed(typed) = input else {
        return refuse(input, format!("a multiplier takes no `self`; {SHAPE}"));
    };
    let Pat::Ident(pattern) = &*typed.pat else {
        return refuse(&typed.pat, format!("an operand needs a plain name; {SHAPE}"));
    };
    match ungrouped(&typed.ty) {
        Type::Reference(reference) => Ok((&pattern.ident, array(&reference.elem, size)?)),
        _ => refuse(&typed.ty, format!("an operand is a reference to an array; {SHAPE}")),
    }
}

impl Function {
    pub(crate) fn operands(
        &self,
        [count, size, returned]: [usize; 3],
    ) -> syn::Result<Operands<'_>> {
        let signature = &self.signature;
        if !self.body.is_empty() {
            return refuse(
                &self.body,
                "the macro writes the body; end the function with `;` or `{}`",
            );
        }
        if let Some(keyword) = signature.constness {
            return refuse(keyword, "a multiplier cannot be a `const fn`; remove `const`");
        }
        if signature.inputs.len() != count {
            let message = match count {
                1 => format!(
                    "this `op` takes one operand; write `fn name(a: &[T; {size}]) -> [T; {returned}];`"
                ),
                _ => format!("a multiplier takes two operands; {SHAPE}"),
            };
            return Err(syn::Error::new(signature.paren_token.span.join(), message));
        }
        let (names, arrays): (Vec<&Ident>, Vec<&TypeArray>) = signature
            .inputs
            .iter()
            .map(|input| operand(input, size))
            .collect::<syn::Result<_>>()?;
        let ReturnType::Type(_, output) = &signature.output else {
            return refuse(&signature.ident, format!("a multiplier returns the product; {SHAPE}"));
        };
        let element = &*arrays[0].elem;
        let spelling = |ty: &Type| ungrouped(ty).to_token_stream().to_string();
        for other in arrays.into_iter().chain([array(output, returned)?]) {
            if spelling(&other.elem) != spelling(element) {
                let message =
                    format!("all the arrays hold the same type; write `{}`", spelling(element));
                return refuse(&other.elem, message);
            }
        }
        Ok(Operands { names, element })
    }
}
