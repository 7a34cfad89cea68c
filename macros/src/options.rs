//! Reads `name = value, …` into a `Spec`, and remembers where each value was written.

use cyclotomic_mul_codegen::remedies::{Output, Request, Source};
use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::spec::{OptionInfo, Spec};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{LitInt, Token};

use crate::groups::text;
use crate::item::Item;

pub(crate) struct Options {
    pub(crate) spec: Spec,
    /// The option `crate`, which only the macro has.
    pub(crate) runtime: syn::Path,
    values: Vec<(&'static str, TokenStream)>,
    /// The whole request, to try remedies on.
    request: Request,
}

impl Options {
    /// Fills `spec` from the values, for an attribute on this item.
    pub(crate) fn read(mut self, item: &Item) -> syn::Result<Self> {
        let options = self.values.iter().map(|(name, value)| (*name, text(value.clone())));
        self.request.given = options.collect();
        if let Item::Function(function) = item {
            self.request.output = Output::Function;
            self.request.given.extend(function.element().map(|ty| ("--element", ty)));
        }
        self.spec = self.request.spec().map_err(|error| self.locate(&error))?;
        Ok(self)
    }

    /// The error with only the remedies that work.
    pub(crate) fn vetted(&self, error: &Error) -> Error {
        self.request.vetted(error.clone())
    }

    /// The error at the value that it blames, or else at the whole attribute.
    pub(crate) fn locate(&self, error: &Error) -> syn::Error {
        let error = self.vetted(error);
        match self.values.iter().rfind(|(name, _)| Some(*name) == error.option()) {
            Some((_, value)) => syn::Error::new_spanned(value, error),
            None => syn::Error::new(Span::call_site(), error),
        }
    }
}

pub(crate) fn default_runtime() -> syn::Path {
    syn::parse_quote!(::cyclotomic_mul)
}

/// The tokens of a value, up to the next comma that no further number follows.
fn value(input: ParseStream) -> syn::Result<TokenStream> {
    let mut tokens = TokenStream::new();
    let ends = || input.is_empty() || input.peek(Token![,]) && !input.peek2(LitInt);
    while !ends() {
        if !tokens.is_empty() && input.peek(Ident::peek_any) && input.peek2(Token![=]) {
            return Err(input.error("expected `,` between options"));
        }
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    Ok(tokens)
}

impl Parse for Options {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let request = Request { source: Source::Macro, output: Output::Struct, given: Vec::new() };
        let mut options =
            Self { spec: Spec::default(), runtime: default_runtime(), values: Vec::new(), request };
        while !input.is_empty() {
            let usage = "expected `name = value`, as in `basis = ring`";
            let name =
                Ident::parse_any(input).map_err(|error| syn::Error::new(error.span(), usage))?;
            input.parse::<Token![=]>().map_err(|_| syn::Error::new(name.span(), usage))?;
            if name == "crate" {
                options.runtime = match input.parse::<Option<syn::LitStr>>()? {
                    Some(quoted) => quoted.parse()?,
                    None => input.parse()?,
                };
                input.parse::<Option<Token![,]>>()?;
                continue;
            }
            let option = OptionInfo::find(&name.unraw().to_string())
                .map_err(|error| syn::Error::new(name.span(), error))?;
            let value = value(input)?;
            if value.is_empty() {
                return Err(syn::Error::new(name.span(), format!("`{name}` has no value")));
            }
            options.values.push((option.name, value));
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(options)
    }
}
