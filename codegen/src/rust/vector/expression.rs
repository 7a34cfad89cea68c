//! A function that computes an expression, and the types of its prepared operands.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::remedy::Remedy;
use cyclotomic_mul_core::spec::{Op, Spec};
use cyclotomic_mul_vector::{Derived, Extent, Operand, Program, Request, Target, derive};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::architecture::targets;
use super::function::{Contract, Written, written};
use super::product::{docs_with, returned};
use super::source::{Source, parse};
use super::stack::Stack;
use crate::rust::element::Element;
use crate::rust::function::item_docs;
use crate::rust::tokens::{MODULE, docs};

/// The checked programs of an expression.
#[doc(hidden)]
pub struct Computation<'a> {
    element: &'a Element,
    request: Request,
    /// The coordinates of one element.
    size: usize,
    /// The portable one is last.
    programs: Vec<Derived>,
}

/// What an expression is read for, or why these options and this type of result can have none.
#[doc(hidden)]
pub fn computable(spec: &Spec, element: &Element) -> Result<Request, Error> {
    if let Some(option) = spec.circuit_option().or((spec.op() != Op::Mul).then_some("op")) {
        let cause = format!("an expression takes no `{option}`");
        return Err(Error::request(option, cause).offer([Remedy::same().drop(&[option])]));
    }
    spec.algebra()?;
    element.word().map_or(Ok(None), |word| Request::new(spec, word))?.ok_or_else(|| {
        let message = "an expression is computed on machine words; it needs an integer type, and an \
            odd prime `q` or `bits` up to 64 unless that type is to wrap";
        Error::request("compute", message)
    })
}

/// The name of an operand's type of word.
fn word(operand: &Operand) -> String {
    let name = operand.word.to_string();
    if operand.direct { name } else { name.replace("64", "size") }
}

/// The type of an array of elements, and what flattens a reference to it.
fn nested(word: &str, size: usize, extent: Extent, unique: bool) -> (String, String) {
    let lengths = match extent {
        Extent::Element => vec![],
        Extent::Vector(length) => vec![length],
        Extent::Matrix(rows, columns) => vec![columns, rows],
    };
    let flatten = if unique { ".as_flattened_mut()" } else { ".as_flattened()" };
    let ty = lengths
        .iter()
        .fold(format!("[{word}; {size}]"), |inner, length| format!("[{inner}; {length}]"));
    (ty, flatten.repeat(lengths.len()))
}

impl<'a> Computation<'a> {
    /// With no runtime crate there is only the portable program.
    pub fn new(request: Request, element: &'a Element) -> Result<Self, Error> {
        let targets = match element.runtime {
            Some(_) => targets(element.triple.as_deref()),
            None => vec![Target::PORTABLE],
        };
        let programs = derive(&request, &targets)?;
        let result = &programs[0].program.buffers[request.expression().operands().len()];
        Ok(Self {
            element,
            size: result.length / request.expression().extent().count(),
            request,
            programs,
        })
    }

    pub(crate) fn operands(&self) -> &[Operand] {
        self.request.expression().operands()
    }

    /// The type of an operand's array, and what flattens it.
    pub(crate) fn array(&self, k: usize) -> (String, String) {
        let own = &self.operands()[k];
        nested(&word(own), self.size, own.extent, false)
    }

    pub(crate) fn result(&self) -> (String, String) {
        nested(&self.element.name(), self.size, self.request.expression().extent(), true)
    }

    /// What a prepared operand keeps. With the runtime, each instruction set reads the same bytes its own way.
    fn share(&self, k: usize) -> String {
        if self.element.runtime.is_some() {
            let bytes = self.programs.iter().map(|own| own.program.share(k)).max().unwrap_or(0);
            return format!("[u128; {}]", bytes.div_ceil(16));
        }
        let Program { buffers, .. } = &self.programs[0].program;
        let part =
            |(own, _): (usize, _)| format!("[{}; {}],", buffers[own].word, buffers[own].length);
        format!("({})", String::from_iter(self.programs[0].program.shares(k).into_iter().map(part)))
    }

    /// Our name for an operand, or for its share. Nothing else that is generated ends so.
    fn name(&self, k: usize, share: bool) -> String {
        format!("{}{}", self.operands()[k].name, if share { "_share" } else { "_" })
    }

    /// A function that writes its first parameter from some operands, of which these are prepared.
    fn written(
        &self,
        name: &'a str,
        first: (String, String),
        operands: &[(usize, bool)],
    ) -> Written<'a> {
        let all = 0..self.operands().len();
        let mut own = Written {
            name,
            arrays: all.clone().map(|k| (self.name(k, false), word(&self.operands()[k]))).collect(),
            shares: all.map(|k| self.name(k, true)).collect(),
            parameters: vec![first],
            linked: self.element.runtime.is_some(),
            idle: true,
            ..Written::default()
        };
        own.arrays.push(("c".to_owned(), self.element.name()));
        for &(k, prepared) in operands {
            let (name, (array, flatten)) = (self.name(k, prepared), self.array(k));
            own.parameters
                .push((name.clone(), format!("&{}", if prepared { self.share(k) } else { array })));
            if prepared {
                continue;
            }
            own.prologue
                .extend((!flatten.is_empty()).then(|| format!("let {name} = {name}{flatten};")));
            own.contracts.extend(self.request.promise(k).map(|[low, high]| Contract {
                operands: vec![name + &flatten],
                condition: format!("({low}..={high}).contains(&x)"),
                message: format!(
                    "a coordinate of `{}` is not from {low} to {high}",
                    self.operands()[k].name
                ),
            }));
        }
        own
    }

    /// The module, and the name of its function: one that takes the result first, or one that returns it.
    fn source(&self, returns: bool) -> Result<(Source, &'static str), Error> {
        let (array, flatten) = self.result();
        let operands = Vec::from_iter(self.operands().iter().map(|own| own.prepared).enumerate());
        let mut own = self.written("compute", ("c".to_owned(), format!("&mut {array}")), &operands);
        own.prologue.extend((!flatten.is_empty()).then(|| format!("let c = c{flatten};")));
        let mut source = written(
            &own,
            &Vec::from_iter(self.programs.iter().map(|own| (own.target, &own.program))),
        )?;
        if returns {
            let zeros = array.replacen(&self.element.name(), "0", 1);
            source.items.extend(returned(
                &own,
                &array,
                Some(zeros).filter(|_| !(flatten.is_empty() && self.is_made())),
            ));
        }
        Ok((source, if returns { "returned" } else { "compute" }))
    }

    fn is_made(&self) -> bool {
        self.programs.len() > 1 && self.size <= 1 << 12
    }

    /// The programs that fill an operand's share.
    fn preparing(&self, k: usize) -> Vec<(&'static Target, &Program)> {
        let all =
            self.programs.iter().flat_map(|own| own.prepare.iter().map(|step| (own.target, step)));
        all.filter(|(_, step)| step.0 == k).map(|(target, step)| (target, &step.1)).collect()
    }

    fn prepare(&self, k: usize) -> Result<Source, Error> {
        let first = (self.name(k, true), format!("&mut {}", self.share(k)));
        written(&self.written("prepare", first, &[(k, false)]), &self.preparing(k))
    }

    /// The function's `#[doc]` attributes.
    pub fn docs(&self, spec: &Spec, returns: bool) -> Result<TokenStream, Error> {
        let (algebra, first) = (spec.algebra()?, &self.programs[0]);
        let copies = Stack::copies(
            first.program.buffers[self.operands().len()].bytes(),
            if returns { [1, 2] } else { [0; 2] },
        );
        let stack = Stack::of(self.programs.iter().map(|own| &own.program)) + copies;
        let promise = |k: usize| {
            let [low, high] =
                self.request.promise(k).filter(|_| self.operands()[k].within.is_some())?;
            Some(format!(
                "Each coordinate of `{}` must be from {low} to {high}.",
                self.operands()[k].name
            ))
        };
        let mut items = Vec::from_iter((0..self.operands().len()).filter_map(promise));
        items.push(format!("Computed as `{}`.", first.formula));
        items.extend(docs_with(&self.programs, vec![format!("Stack: {stack}.")]));
        Ok(docs(&item_docs(
            &format!("Computes an expression in {algebra}."),
            &algebra,
            self.element,
            items,
        )))
    }

    /// A body for the macro. The caller's names and paths stay tokens, which keeps their hygiene.
    pub fn body(&self, operands: &[&Ident], result: Option<&Ident>) -> Result<TokenStream, Error> {
        let (source, name) = self.source(result.is_none())?;
        let (source, module, name) = (
            source.tokens(self.element.runtime.as_ref())?,
            format_ident!("{MODULE}"),
            format_ident!("{name}"),
        );
        let argument = |(name, own): (&&Ident, &Operand)| {
            if own.prepared { quote!(&#name.share) } else { quote!(#name) }
        };
        let arguments = result
            .map(|c| quote!(#c))
            .into_iter()
            .chain(operands.iter().zip(self.operands()).map(argument));
        Ok(quote!(#source #module::#name(#(#arguments),*)))
    }

    /// The type that holds operand k once it is prepared. `fill` is the body of its `set`.
    fn prepared_with(
        &self,
        k: usize,
        head: [&TokenStream; 3],
        fill: &TokenStream,
    ) -> Result<TokenStream, Error> {
        let ([visibility, name, parameter], array) = (head, self.array(k).0);
        let qualified = |text: String| {
            let word = |word: &str| {
                if word.starts_with(['i', 'u', 'f']) {
                    format!("::core::primitive::{word}")
                } else {
                    word.to_owned()
                }
            };
            parse(&String::from_iter(text.split_inclusive('[').map(word)))
        };
        let zero = |part: &str| {
            part.split_once(';').map_or(part.to_owned(), |(word, rest)| format!("0{word};{rest}"))
        };
        let zeros = parse(&String::from_iter(self.share(k).split_inclusive('[').map(zero)))?;
        let (share, array, operand) =
            (qualified(self.share(k))?, qualified(array)?, &self.operands()[k].name);
        let stack = Stack::of(self.preparing(k).into_iter().map(|own| own.1));
        let about = docs(&[
            format!("The operand `{operand}`, with its share of the work done."),
            String::new(),
            "Its bytes depend on the processor, so store the operand and not this.".to_owned(),
        ]);
        let set = docs(&[format!("Prepares another operand in its place. Stack: {stack}.")]);
        let shown = name.to_string();
        Ok(quote! {
            #about
            #[derive(Clone)]
            #[repr(C, align(64))]
            #visibility struct #name { share: #share }

            #[allow(dead_code, clippy::pedantic)]
            impl #name {
                /// The operand zero.
                pub const ZERO: Self = Self { share: #zeros };

                /// Prepares an operand.
                #[must_use]
                pub fn new(#parameter: &#array) -> Self {
                    let mut __prepared = Self::ZERO;
                    __prepared.set(#parameter);
                    __prepared
                }

                #set
                pub fn set(&mut self, #parameter: &#array) { #fill }
            }

            impl ::core::fmt::Debug for #name {
                fn fmt(&self, __to: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    __to.debug_struct(#shown).finish_non_exhaustive()
                }
            }
        })
    }

    /// The same for the macro.
    pub fn prepared(
        &self,
        k: usize,
        visibility: &syn::Visibility,
        [name, parameter]: [&Ident; 2],
    ) -> Result<TokenStream, Error> {
        let (source, module) =
            (self.prepare(k)?.tokens(self.element.runtime.as_ref())?, format_ident!("{MODULE}"));
        let fill = quote!(#source #module::prepare(&mut self.share, #parameter););
        self.prepared_with(k, [&quote!(#visibility), &quote!(#name), &quote!(#parameter)], &fill)
    }

    /// The same for a file, with `BODY` for its `set`, and the text of that.
    #[cfg(feature = "files")]
    pub(crate) fn prepared_text(
        &self,
        k: usize,
        [name, parameter]: [&Ident; 2],
        runtime: &str,
    ) -> Result<(TokenStream, String), Error> {
        let item = self.prepared_with(
            k,
            [&quote!(pub), &quote!(#name), &quote!(#parameter)],
            &quote!(BODY),
        )?;
        let module = self.prepare(k)?.lines(runtime).join("\n");
        Ok((item, format!("{module}\n{MODULE}::prepare(&mut self.share, {parameter});")))
    }

    /// The function's body for a file.
    #[cfg(feature = "files")]
    pub(crate) fn text(&self, runtime: &str) -> Result<String, Error> {
        let (source, name) = self.source(true)?;
        let argument = |own: &Operand| {
            if own.prepared { format!("&{}.share", own.name) } else { own.name.clone() }
        };
        let arguments = Vec::from_iter(self.operands().iter().map(argument)).join(", ");
        Ok(format!("{}\n{MODULE}::{name}({arguments})", source.lines(runtime).join("\n")))
    }
}
