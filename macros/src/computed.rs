//! A function with a body: its operands' shapes and promises, and the place of each token of its text.

use std::ops::Range;

use cyclotomic_mul_codegen::rust::primitive_name;
use cyclotomic_mul_core::spec::within;
use cyclotomic_mul_vector::{Extent, Misread, Operand, Place, word};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Attribute, Generics, Lifetime, LitInt, Meta, Token, Type, token};

use crate::item::{Function, is_mark, opening, refuse};

/// The type of a parameter or of the result.
pub(crate) struct Array {
    pub(crate) element: Type,
    pub(crate) extent: Extent,
    pub(crate) tokens: TokenStream,
}

pub(crate) struct Parameter {
    pub(crate) name: Ident,
    array: Array,
    within: Option<(u64, Span)>,
    ntt: Option<Span>,
    /// The type that it is taken as.
    pub(crate) prepared: Option<Ident>,
}

/// What a well-formed signature says.
pub(crate) struct Declared {
    /// The parameter that takes the result, unless that is returned.
    pub(crate) into: Option<Ident>,
    pub(crate) result: Array,
    pub(crate) operands: Vec<Parameter>,
}

/// The innermost type, and the tokens of each length from the inside out.
fn lengths(input: ParseStream) -> syn::Result<(Type, Vec<TokenStream>)> {
    let inside;
    if input.peek(token::Paren) {
        syn::parenthesized!(inside in input);
        return lengths(&inside);
    } else if !input.peek(token::Bracket) {
        return Ok((input.parse()?, Vec::new()));
    }
    let brackets = syn::bracketed!(inside in input);
    let (element, mut all) = lengths(&inside)?;
    if inside.parse::<Option<Token![;]>>()?.is_none() {
        return Err(syn::Error::new(
            brackets.span.join(),
            "a slice has no fixed length; write an array",
        ));
    }
    all.push(inside.parse()?);
    Ok((element, all))
}

fn array(input: ParseStream, size: usize) -> syn::Result<Array> {
    let first = input.cursor().token_tree().map(|own| own.0.into_token_stream());
    let ((element, lengths), tokens) = (lengths(input)?, first.unwrap_or_default());
    let number = |tokens: &TokenStream| {
        syn::parse2::<LitInt>(tokens.clone()).and_then(|own| own.base10_parse::<usize>())
    };
    let Some((coordinates, outer)) = lengths.split_first() else {
        return refuse(
            element,
            format!("expected an array of {size} coordinates, or an array of those"),
        );
    };
    // rustc checks a length that is not written out.
    if let Some(length) = number(coordinates).ok().filter(|&length| length != size) {
        return refuse(
            coordinates,
            format!("this algebra has {size} coordinates, not {length}; write `{size}`"),
        );
    }
    let side = |k: usize| {
        number(&outer[k]).or_else(|_| {
            refuse(&outer[k], "the macro cannot see this length; write it as a number")
        })
    };
    let extent = match outer.len() {
        0 => Extent::Element,
        1 => Extent::Vector(side(0)?),
        2 => Extent::Matrix(side(1)?, side(0)?),
        _ => return refuse(tokens, "this has more levels than a matrix of elements"),
    };
    Ok(Array { element, extent, tokens })
}

/// A parameter, and whether it is a `&mut`.
fn parameter(input: ParseStream, size: usize) -> syn::Result<(Parameter, bool)> {
    let attributes = input.call(Attribute::parse_outer)?;
    input.parse::<Option<Token![mut]>>()?;
    if !(input.peek(syn::Ident) && input.peek2(Token![:])) {
        return Err(input.error("an operand needs a plain name, as in `a: &[u16; 256]`"));
    }
    let (name, _): (Ident, Token![:]) = (input.parse()?, input.parse()?);
    if input.parse::<Option<Token![&]>>()?.is_none() {
        return Err(input.error("an operand is a reference to an array; write `&` here"));
    }
    input.parse::<Option<Lifetime>>()?;
    let unique = input.parse::<Option<Token![mut]>>()?.is_some();
    let mut own =
        Parameter { name, array: array(input, size)?, within: None, ntt: None, prepared: None };
    for mark in attributes {
        let usage = |text: &str| syn::Error::new_spanned(&mark, format!("write `#[{text}]`"));
        let twice = if mark.path().is_ident("within") {
            let size: TokenStream = mark.parse_args().map_err(|_| usage("within(k)"))?;
            let mut text = Text::default();
            text.extend(size.clone());
            let value = within(&text.text).or_else(|cause| refuse(&size, cause))?;
            own.within.replace((value, size.span())).is_some()
        } else if mark.path().is_ident("prepared") {
            own.prepared.replace(mark.parse_args().map_err(|_| usage("prepared(Name)"))?).is_some()
        } else if mark.path().is_ident("ntt") {
            let Meta::Path(path) = &mark.meta else { return Err(usage("ntt")) };
            own.ntt.replace(path.span()).is_some()
        } else {
            false
        };
        if twice {
            return refuse(mark, "this is said twice of one operand; keep one");
        }
    }
    Ok((own, unique))
}

fn signature(input: ParseStream, size: usize) -> syn::Result<Declared> {
    let (constness, name) = opening(input)?;
    if let Some(keyword) = constness {
        return refuse(keyword, "an expression cannot be a `const fn`; remove `const`");
    }
    input.parse::<Generics>()?;
    let inside;
    syn::parenthesized!(inside in input);
    let mut all = Vec::new();
    while !inside.is_empty() {
        all.push(parameter(&inside, size)?);
        inside.parse::<Option<Token![,]>>()?;
    }
    let (into, result) = if input.parse::<Option<Token![->]>>()?.is_some() {
        (None, array(input, size)?)
    } else if let Some((Parameter { within: None, ntt: None, prepared: None, .. }, true)) =
        all.first()
    {
        let (own, _) = all.remove(0);
        (Some(own.name), own.array)
    } else if let Some((own, true)) = all.first() {
        return refuse(
            &own.name,
            "the result takes no mark; for the coordinates of `Ntt`, write `ntt(…)` in the body",
        );
    } else {
        return refuse(name, "a function returns its result, or takes it first as a `&mut`");
    };
    // What is left is a `where` clause.
    input.parse::<TokenStream>()?;
    Ok(Declared { into, result, operands: all.into_iter().map(|own| own.0).collect() })
}

impl Parameter {
    pub(crate) fn operand(&self) -> syn::Result<Operand> {
        let Some(word) = word(&primitive_name(&self.array.element)) else {
            return refuse(
                &self.array.element,
                "an expression's coordinates are integers, such as `u16` or `i8`",
            );
        };
        let mut own = Operand::new(&self.name.unraw().to_string(), self.array.extent, word);
        own.within = self.within.map(|own| own.0);
        (own.ntt, own.prepared) = (self.ntt.is_some(), self.prepared.is_some());
        Ok(own)
    }
}

/// A body as text, with the span of each token's bytes.
#[derive(Default)]
pub(crate) struct Text {
    pub(crate) text: String,
    spans: Vec<(Range<usize>, Span)>,
}

impl Text {
    fn push(&mut self, piece: &str, span: Span, apart: bool) {
        self.spans.push((self.text.len()..self.text.len() + piece.len(), span));
        self.text.extend([piece, if apart { " " } else { "" }]);
    }

    fn extend(&mut self, tokens: TokenStream) {
        for tree in tokens {
            match &tree {
                TokenTree::Group(group) => {
                    let alone = group.stream().into_iter().count() == 1;
                    let [open, close] = match group.delimiter() {
                        Delimiter::None if alone => ["", ""],
                        Delimiter::Parenthesis | Delimiter::None => ["(", ")"],
                        Delimiter::Bracket => ["[", "]"],
                        Delimiter::Brace => ["{", "}"],
                    };
                    self.push(open, group.span_open(), true);
                    self.extend(group.stream());
                    self.push(close, group.span_close(), true);
                }
                TokenTree::Ident(name) => self.push(&name.unraw().to_string(), tree.span(), true),
                TokenTree::Punct(sign) => self.push(
                    &tree.to_string(),
                    tree.span(),
                    sign.spacing() == proc_macro2::Spacing::Alone,
                ),
                TokenTree::Literal(_) => self.push(&tree.to_string(), tree.span(), true),
            }
        }
    }

    /// The refusal at the token that it blames.
    pub(crate) fn locate(
        &self,
        Misread { place, message }: Misread,
        operands: &[Parameter],
    ) -> syn::Error {
        let span = match place {
            Place::Text(bytes) => {
                let token =
                    self.spans.iter().find(|own| own.0.end > bytes.start).or(self.spans.last());
                token.map(|own| own.1)
            }
            Place::Name(k) => Some(operands[k].name.span()),
            Place::Type(k) => Some(operands[k].array.tokens.span()),
            Place::Within(k) => operands[k].within.map(|own| own.1),
            Place::Ntt(k) => operands[k].ntt,
        };
        syn::Error::new(span.unwrap_or_else(Span::call_site), message)
    }
}

/// A list of parameters as rustc is to see it: with no marks, and with each prepared one's type.
fn unmarked(input: ParseStream, prepared: &mut Vec<Ident>) -> syn::Result<TokenStream> {
    let mut all = TokenStream::new();
    while !input.is_empty() {
        let (marks, others): (Vec<_>, Vec<_>) =
            input.call(Attribute::parse_outer)?.into_iter().partition(is_mark);
        let mut tokens = Vec::new();
        while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
            tokens.push(input.parse::<TokenTree>()?);
        }
        let name = marks
            .iter()
            .filter(|own| own.path().is_ident("prepared"))
            .find_map(|own| own.parse_args::<Ident>().ok());
        let colon = tokens
            .iter()
            .position(|own| matches!(own, TokenTree::Punct(sign) if sign.as_char() == ':'));
        if let Some((name, colon)) = name.zip(colon) {
            tokens.splice(colon + 1.., quote!(&#name));
            prepared.push(name);
        }
        all.extend(quote!(#(#others)* #(#tokens)*,));
    }
    Ok(all)
}

impl Function {
    pub(crate) fn declared(&self, size: usize) -> syn::Result<Declared> {
        (|input: ParseStream| signature(input, size)).parse2(self.signature.clone())
    }

    pub(crate) fn text(&self) -> Text {
        let mut text = Text::default();
        text.extend(self.body.clone());
        text
    }

    /// The signature that rustc is to see, and the types that its prepared operands name.
    pub(crate) fn unmarked(&self) -> (TokenStream, Vec<Ident>) {
        let (mut prepared, mut trees) = (Vec::new(), Vec::from_iter(self.signature.clone()));
        for tree in &mut trees {
            let TokenTree::Group(group) = tree else { continue };
            let has_marks = group
                .stream()
                .into_iter()
                .any(|own| matches!(own, TokenTree::Punct(sign) if sign.as_char() == '#'));
            let parameters = |input: ParseStream| unmarked(input, &mut prepared);
            if group.delimiter() == Delimiter::Parenthesis
                && has_marks
                && let Ok(inside) = parameters.parse2(group.stream())
            {
                let mut rebuilt = Group::new(Delimiter::Parenthesis, inside);
                rebuilt.set_span(group.span());
                *group = rebuilt;
            }
        }
        (TokenStream::from_iter(trees), prepared)
    }
}
