//! A product on machine words: its programs, and the function body that calls them.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::spec::{Op, Spec};
use cyclotomic_mul_vector::{Derived, Form, Request, Target, derive};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::architecture::targets;
use super::function::{Contract, Written, written};
use super::source::{Source, block};
use super::stack::Stack;
use crate::rust::element::{Element, Kind};
use crate::rust::tokens::MODULE;

/// The checked programs of a request.
pub(crate) struct Product<'a> {
    pub(super) element: &'a Element,
    /// The portable one is last.
    pub(crate) programs: Vec<Derived>,
}

/// A plan in a line: its rules, each run of them once, and what they chose.
fn summary(derived: &Derived) -> String {
    let mut rules: Vec<&str> = Vec::new();
    for rewrite in &derived.plan {
        rules.extend(Some(rewrite.rule).filter(|rule| !rules.contains(rule)));
    }
    let choice = derived.plan.iter().find_map(|rewrite| rewrite.choice.as_deref());
    format!("{}; on {}", rules.join(", "), choice.unwrap_or_default())
}

/// Items for a function's docs: the plans, some lines on the stack, and the check.
pub(super) fn docs_with(programs: &[Derived], stack: Vec<String>) -> Vec<String> {
    let line = |own: &Derived| format!("Plan for {}: {}.", own.target.name, summary(own));
    let check = |like: &[Derived]| match like.len() == programs.len() {
        true => format!("Check: {}.", like[0].check),
        false => {
            let names = Vec::from_iter(like.iter().map(|own| own.target.name));
            format!("Check for {}: {}.", names.join(", "), like[0].check)
        }
    };
    let checks = programs.chunk_by(|x, y| x.check == y.check).map(check);
    programs
        .iter()
        .filter(|own| !own.plan.is_empty())
        .map(line)
        .chain(stack)
        .chain(checks)
        .collect()
}

/// The function `returned`, which calls one that writes an array. That starts as these zeros, or is made in place.
pub(super) fn returned(written: &Written, array: &str, zeros: Option<String>) -> Vec<String> {
    let ([parameters, names], name) = (written.lists(1), written.name);
    let lines = match zeros {
        None => format!("lanes::made(|c| {name}(c, {names}))"),
        Some(zeros) => format!("let mut c = {zeros};\n{name}(&mut c, {names});\nc"),
    };
    block(
        format!("#[inline(always)]\npub(super) fn returned({parameters}) -> {array}"),
        vec![lines],
    )
}

/// What to derive, unless the request is for a circuit or the element is no machine word.
pub(crate) fn request(spec: &Spec, element: &Element) -> Result<Option<Request>, Error> {
    let wanted = matches!(spec.op(), Op::Mul | Op::Square) && spec.circuit_option().is_none();
    element.word().filter(|_| wanted).map_or(Ok(None), |word| Request::new(spec, word))
}

impl<'a> Product<'a> {
    /// The programs, if there are any. With no runtime crate there is only the portable one.
    pub(crate) fn new(spec: &Spec, element: &'a Element) -> Result<Option<Self>, Error> {
        let Some(request) = request(spec, element)? else { return Ok(None) };
        let targets = match element.runtime {
            Some(_) => targets(element.triple.as_deref()),
            None => vec![Target::PORTABLE],
        };
        let programs = derive(&request, &targets)?;
        Ok(Some(Self { element, programs }))
    }

    /// Each program that was weighed for one target, with its estimated cycles and its plan in a line.
    #[cfg(feature = "reports")]
    pub(crate) fn finalists(
        spec: &Spec,
        element: &'a Element,
        target: &'static Target,
    ) -> Result<Vec<(f64, String, Self)>, Error> {
        let Some(request) = request(spec, element)? else { return Ok(Vec::new()) };
        let portable = derive(&request, &[Target::PORTABLE])?;
        let one = |own: Derived| {
            let last = own.plan.last().map_or("", |line| &line.task);
            let (cycles, plan) = (own.cycles, format!("{}; {last}", summary(&own)));
            (cycles, plan, Self { element, programs: [&[own][..], &portable].concat() })
        };
        Ok(cyclotomic_mul_vector::finalists(&request, target)?.into_iter().map(one).collect())
    }

    /// The bytes of an operand.
    pub(super) fn bytes(&self) -> usize {
        self.size() * self.programs[0].program.buffers[0].word.bits as usize / 8
    }

    /// The stack of a call. A result that is returned may be made there first.
    pub(super) fn stack(&self, returns: bool) -> Stack {
        let copies = if returns { [1, 1 + usize::from(self.is_made())] } else { [0, 0] };
        Stack::of(self.programs.iter().map(|own| &own.program))
            + Stack::copies(self.bytes(), copies)
    }

    /// The lines of a function's docs.
    pub(crate) fn docs(&self, returns: bool) -> Vec<String> {
        docs_with(&self.programs, vec![format!("Stack: {}.", self.stack(returns))])
    }

    /// A module with the function `product(c, a, b)`, and perhaps `returned(a, b)`.
    fn source(&self, returns: bool) -> Result<Source, Error> {
        let signed = self.element.word().is_some_and(|(word, _)| word.form == Form::Signed);
        let range = match self.element.kind {
            Kind::Residue(q) if signed => Some((
                format!("x.unsigned_abs() < {q}"),
                format!("a coordinate is not between -{q} and {q}"),
            )),
            Kind::Residue(q) => {
                Some((format!("x < {q}"), format!("a coordinate is not below {q}")))
            }
            Kind::Operators(_) | Kind::Sliced | Kind::Wrapping(_) => None,
        };
        let contract = |(condition, message)| Contract {
            operands: vec!["a".to_owned(), "b".to_owned()],
            condition,
            message,
        };
        let (element, size) = (&self.element.name(), self.size());
        let array = format!("[{element}; {size}]");
        let parameters = [("c", "&mut "), ("a", "&"), ("b", "&")]
            .map(|(name, borrow)| (name.to_owned(), format!("{borrow}{array}")));
        let own = Written {
            contracts: Vec::from_iter(range.map(contract)),
            linked: self.element.runtime.is_some(),
            ..Written::plain("product", element, parameters.to_vec())
        };
        let mut source = written(
            &own,
            &Vec::from_iter(self.programs.iter().map(|own| (own.target, &own.program))),
        )?;
        if returns {
            source.items.extend(returned(
                &own,
                &array,
                (!self.is_made()).then(|| format!("[0; {size}]")),
            ));
        }
        Ok(source)
    }

    /// Whether a result that is returned is worth writing in place. A debug build would copy a large one.
    fn is_made(&self) -> bool {
        self.programs.len() > 1 && self.size() <= 1 << 12
    }

    pub(super) fn size(&self) -> usize {
        self.programs[0].program.buffers[0].length
    }

    /// A body for the macro. The caller's names and paths stay tokens, which keeps their hygiene.
    pub(crate) fn body(
        &self,
        operands: &[&Ident],
        result: Option<&Ident>,
    ) -> Result<TokenStream, Error> {
        let (a, b, module) = (operands[0], operands[operands.len() - 1], format_ident!("{MODULE}"));
        let (source, call) = match result {
            Some(c) => (self.source(false)?, quote!(#module::product(#c, #a, #b);)),
            None => (self.source(true)?, quote!(#module::returned(#a, #b))),
        };
        let source = source.tokens(self.element.runtime.as_ref())?;
        Ok(quote!(#source #call))
    }

    /// The same for a file, on operands a and perhaps b.
    #[cfg(feature = "files")]
    pub(crate) fn text(&self, operands: usize, runtime: &str) -> Result<String, Error> {
        let module = self.source(true)?.lines(runtime).join("\n");
        Ok(format!("{module}\n{MODULE}::returned(a, {})", ["a", "b"][operands - 1]))
    }
}
