//! A struct's programs: its product, and the rest as methods of the runtime's `WordShape`.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_kernels::lanes::BATCH;
use cyclotomic_mul_vector::{self as vector, Routine, derive_methods};
use proc_macro2::TokenStream;
use quote::quote;

use super::architecture::targets;
use super::function::{Written, written};
use super::product::{Product, docs_with, request};
use super::source::{Source, parse};
use super::stack::Stack;
use crate::rust::element::Element;
use crate::rust::tokens::MODULE;

/// The most elements that the runtime has on the stack at once, in a release build and in a debug
/// build: for `*`, for any method of a ring, and for a field's square root.
const AROUND_PRODUCT: [usize; 2] = [2, 3];
const IN_RING: [usize; 2] = [16, 38];
const IN_FIELD: [usize; 2] = [20, 64];

/// The same for batches and for an operand's shares, and the elements beside either.
const BATCHES: [usize; 2] = [3, 10];
const SHARES: [usize; 2] = [3, 4];
const BESIDE: [usize; 2] = [8, 16];

/// The small frames of a method's iterators and closures.
const RUNTIME: Stack = Stack::new([2 << 10, 16 << 10]);

/// A method, whose body is a module and one call into it.
pub(crate) struct Method {
    head: String,
    source: Source,
    call: String,
}

impl Method {
    pub(crate) fn tokens(&self, runtime: &syn::Path) -> Result<TokenStream, Error> {
        let (head, call) = (parse(&self.head)?, parse(&self.call)?);
        let module = self.source.tokens(Some(runtime))?;
        Ok(quote!(#head { #module #call }))
    }

    #[cfg(feature = "files")]
    pub(crate) fn text(&self, runtime: &str) -> String {
        let inside = [self.source.lines(runtime), vec![self.call.clone()]].concat();
        super::source::block(self.head.clone(), inside).join("\n")
    }
}

pub(crate) struct Methods<'a> {
    pub(crate) product: Product<'a>,
    /// More lines for the runtime's `words!`, which tell it what the methods are.
    pub(crate) fields: Vec<String>,
    pub(crate) methods: Vec<Method>,
    /// The most that any method takes.
    stack: Stack,
}

impl<'a> Methods<'a> {
    /// Those of a request, unless it is for a circuit.
    pub(crate) fn new(spec: &Spec, element: &'a Element) -> Result<Option<Self>, Error> {
        let Some(request) = request(spec, element)? else { return Ok(None) };
        let vector::Methods { product, batch, transform, shares, .. } =
            derive_methods(&request, &targets(element.triple.as_deref()))?;
        let (word, mut fields, mut methods) = (&element.name(), Vec::new(), Vec::new());
        let product = Product { element, programs: product };
        let (array, bytes) = (&format!("[{word}; {}]", product.size()), product.bytes());
        let around = if spec.algebra()?.is_field() { IN_FIELD } else { IN_RING };
        let (mut deepest, mut held) = (product.stack(true), Stack::copies(bytes, around));
        let mut method = |name: &str, parameters: &[(&'static str, &str)], routine: &Routine| {
            let typed = |(k, &(name, ty)): (usize, &(&'static str, &str))| {
                (name.to_owned(), format!("&{}{ty}", if k == 0 { "mut " } else { "" }))
            };
            let flattened = |(k, &(name, ty)): (usize, &(&str, &str))| {
                let unique = if k == 0 { "_mut" } else { "" };
                ty.starts_with("[[").then(|| format!("let {name} = {name}.as_flattened{unique}();"))
            };
            let prologue = parameters.iter().enumerate().filter_map(flattened).collect();
            let parameters = parameters.iter().enumerate().map(typed).collect();
            let programs =
                Vec::from_iter(routine.iter().map(|(target, program)| (*target, program)));
            deepest = deepest.max(Stack::of(routine.iter().map(|own| &own.1)));
            let own = Written {
                prologue,
                linked: true,
                method: true,
                ..Written::plain(name, word, parameters)
            };
            let [parameters, names] = own.lists(0);
            written(&own, &programs).map(|source| {
                let head = format!("#[inline]\nfn {name}({parameters}) -> bool");
                methods.push(Method { head, source, call: format!("{MODULE}::{name}({names})") });
            })
        };
        let of = |ty| [("c", ty), ("a", ty), ("b", ty)];
        let many = &format!("[{array}; {BATCH}]");
        if batch.is_some() {
            fields.push("batches: true,".to_owned());
            held = held.max(Stack::copies(BATCH * bytes, BATCHES) + Stack::copies(bytes, BESIDE));
        }
        for (name, routine) in
            ["multiply_batch", "add_batch"].into_iter().zip(batch.iter().flatten())
        {
            method(name, &of(&**many), routine)?;
        }
        if let Some(own) = &transform {
            fields.push(format!(
                "transform: {{ block: {}, blockwise: {}, quick: {} }},",
                own.block,
                own.products.is_some(),
                own.is_quick
            ));
            for (name, routine) in [
                ("forward", &own.forward),
                ("back", &own.back),
                ("publish", &own.publish),
                ("adopt", &own.adopt),
            ] {
                method(name, &of(array)[..2], routine)?;
            }
            for (name, routine) in
                ["multiply_spectra", "add_spectra"].into_iter().zip(own.products.iter().flatten())
            {
                method(name, &of(array), routine)?;
            }
            for ((name, terms), routine) in
                ["sum_two", "sum_three", "sum_four"].into_iter().zip(2..).zip(&own.sums)
            {
                let several = &format!("[{array}; {terms}]");
                method(name, &[("c", array), ("a", several), ("b", several)], routine)?;
            }
        }
        if let Some(own) = &shares {
            let words = own.bytes.div_ceil(16);
            fields.push(format!("share: {words},"));
            held = held.max(Stack::copies(own.bytes, SHARES) + Stack::copies(bytes, BESIDE));
            let share = ("share", &*format!("[u128; {words}]"));
            method("prepare", &[share, ("b", array)], &own.prepare)?;
            method("finish", &[("c", array), ("a", array), share], &own.finish)?;
        }
        Ok(Some(Self { product, fields, methods, stack: deepest + held + RUNTIME }))
    }

    /// The lines of the struct's docs.
    pub(crate) fn docs(&self) -> Vec<String> {
        let product =
            self.product.stack(true) + Stack::copies(self.product.bytes(), AROUND_PRODUCT);
        docs_with(
            &self.product.programs,
            vec![
                format!("Stack for `&a * &b`: {product}."),
                format!("Stack for any method: {}.", self.stack),
            ],
        )
    }
}
