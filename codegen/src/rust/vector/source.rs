//! A module of programs that has been written, as tokens for the macro or as text for a file.

use cyclotomic_mul_core::Error;
use proc_macro2::{Delimiter, Group, Literal, TokenStream};
use quote::{format_ident, quote};

use super::tables::Strings;
use crate::rust::tokens::{MODULE, number};

const ALLOW: &str = "#[allow(dead_code, clippy::needless_range_loop, clippy::manual_memcpy, clippy::approx_constant)]";

const IDLE: &str = "#[allow(unused_variables, non_snake_case, clippy::too_many_arguments)]";

/// The module [`MODULE`].
pub(super) struct Source {
    /// The lines of its items.
    pub(super) items: Vec<String>,
    /// Whether it needs the runtime's `lanes` and its operations in scope.
    pub(super) imports: bool,
    pub(super) strings: Strings,
    /// Whether its parameters are the user's.
    pub(super) idle: bool,
}

/// Lines between braces. A line may itself have several, as a table does.
pub(super) fn block(opening: String, inside: Vec<String>) -> Vec<String> {
    let indented = inside.into_iter().map(|line| format!("    {}", line.replace('\n', "\n    ")));
    [opening.clone() + if opening.ends_with('\n') { "{" } else { " {" }]
        .into_iter()
        .chain(indented)
        .chain(["}".to_owned()])
        .collect()
}

pub(super) fn parse(text: &str) -> Result<TokenStream, Error> {
    text.parse().map_err(Error::internal)
}

impl Source {
    fn head(&self) -> String {
        let idle = if self.idle { format!("{IDLE}\n") } else { String::new() };
        format!("{ALLOW}\n{idle}mod {MODULE}")
    }

    /// The runtime's path stays tokens, which keeps its hygiene.
    pub(super) fn tokens(&self, runtime: Option<&syn::Path>) -> Result<TokenStream, Error> {
        let string = |(k, bytes): (usize, &Vec<u8>)| {
            let (name, length) = (format_ident!("{}", Strings::name(k)), number(bytes.len()));
            let bytes = Literal::byte_string(bytes);
            quote!(const #name: &[u8; #length] = #bytes;)
        };
        let mut inside = TokenStream::from_iter(self.strings.0.iter().enumerate().map(string));
        inside.extend([parse(&self.items.join("\n"))?]);
        let (head, inside) = (parse(&self.head())?, Group::new(Delimiter::Brace, inside));
        Ok(match self.imports {
            true => quote!(#runtime::with_lanes! { #head #inside }),
            false => quote!(#head #inside),
        })
    }

    /// As text it keeps its comments.
    #[cfg(feature = "files")]
    pub(super) fn lines(&self, runtime: &str) -> Vec<String> {
        let items = self.strings.text().chain(self.items.iter().cloned()).collect();
        let module = block(self.head(), items);
        if self.imports { block(format!("{runtime}::with_lanes!"), module) } else { module }
    }
}
