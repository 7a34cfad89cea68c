//! The items that the attribute goes on.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{Abi, Attribute, Data, DeriveInput, Fields, Token, Visibility};

use crate::groups::with_visible_groups;

pub(crate) enum Item {
    Function(Function),
    Struct(Box<DeriveInput>),
}

pub(crate) struct Function {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: Visibility,
    /// As it was written. A fault in it is found later, when a stub can stand beside the error.
    pub(crate) signature: TokenStream,
    /// What stood between the braces, if there were any.
    pub(crate) body: TokenStream,
}

impl Function {
    /// The type in the first array of the signature, which need not be well formed.
    pub(crate) fn element(&self) -> Option<String> {
        fn within(tokens: TokenStream) -> Option<String> {
            tokens.into_iter().find_map(|tree| {
                let TokenTree::Group(group) = tree else { return None };
                let inside = group.stream().to_string();
                let array =
                    inside.split_once(';').filter(|_| group.delimiter() == Delimiter::Bracket);
                array
                    .map(|(element, _)| element.replace('[', ""))
                    .or_else(|| within(group.stream()))
            })
        }
        within(self.signature.clone())
    }
}

pub(crate) fn refuse<T>(tokens: impl ToTokens, message: impl std::fmt::Display) -> syn::Result<T> {
    Err(syn::Error::new_spanned(tokens, message))
}

/// Whether an attribute is one of ours, on an operand.
pub(crate) fn is_mark(attribute: &Attribute) -> bool {
    ["within", "ntt", "prepared"].iter().any(|mark| attribute.path().is_ident(mark))
}

/// Reads a signature as far as its name, and returns any `const` in front.
pub(crate) fn opening(input: ParseStream) -> syn::Result<(Option<Token![const]>, Ident)> {
    let constness = input.parse()?;
    input.parse::<Option<Token![async]>>()?;
    input.parse::<Option<Token![unsafe]>>()?;
    input.parse::<Option<Abi>>()?;
    input.parse::<Token![fn]>()?;
    Ok((constness, input.parse()?))
}

/// The `;` or the braces that end a function, and what is in them.
fn ending(input: ParseStream) -> syn::Result<TokenStream> {
    if input.parse::<Option<Token![;]>>()?.is_some() {
        return Ok(TokenStream::new());
    }
    let inside;
    syn::braced!(inside in input);
    inside.parse()
}

impl Parse for Item {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if let Ok(DeriveInput { data: Data::Struct(_), .. }) = input.fork().parse() {
            return input.parse().map(Self::Struct);
        }
        let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
        opening(&input.fork()).map_err(|error| {
            syn::Error::new(error.span(), "`cyclotomic_mul` goes on a function or a unit struct")
        })?;
        let mut signature = TokenStream::new();
        // Braces can stand in a signature too, as in `where T: Size<{ N }>`.
        let ends = || {
            let rest = input.fork();
            ending(&rest).is_ok() && rest.is_empty()
        };
        while !ends() {
            signature.extend([input.parse::<TokenTree>()?]);
        }
        let signature = with_visible_groups(signature, false);
        Ok(Self::Function(Function { attributes, visibility, signature, body: ending(input)? }))
    }
}

pub(crate) fn check_unit_struct(item: &DeriveInput) -> syn::Result<()> {
    let remedy = format!("write `struct {};`", item.ident);
    if let Data::Struct(data) = &item.data
        && !matches!(data.fields, Fields::Unit)
    {
        return refuse(&data.fields, format!("the macro chooses a packed type's fields; {remedy}"));
    }
    if !item.generics.params.is_empty() {
        return refuse(&item.generics, format!("a packed type has no parameters; {remedy}"));
    }
    Ok(())
}
