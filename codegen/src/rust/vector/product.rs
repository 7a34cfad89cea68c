//! A product on machine words: its programs, and the function body that calls them.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::spec::{Op, Spec};
use cyclotomic_mul_vector::{Derived, Form, Request, Target, derive};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::architecture::targets;
use super::function::{Written, written};
use super::source::Source;
use crate::rust::element::{Element, Kind};
use crate::rust::tokens::number;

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

    /// The lines of the docs.
    pub(crate) fn docs(&self) -> Vec<String> {
        let line = |own: &Derived| format!("Plan for {}: {}.", own.target.name, summary(own));
        let stack = self.programs.iter().map(|own| own.program.stack()).max().unwrap_or(0);
        let stack = (stack > 0).then(|| format!("Stack: at most {stack} bytes of arrays."));
        let check = self.programs.first().map(|own| {
            format!(
                "Check: ranges, constants and degrees proved; {}, and on the largest operands.",
                own.check
            )
        });
        self.programs.iter().map(line).chain(stack).chain(check).collect()
    }

    /// A function `name(c, a, b)`.
    fn function(&self, name: &Ident) -> Source {
        let signed = self.element.word().is_some_and(|(word, _)| word.form == Form::Signed);
        let contract = match self.element.kind {
            Kind::Residue(q) if signed => Some((
                format!("x.unsigned_abs() < {q}"),
                format!("a coordinate is not between -{q} and {q}"),
            )),
            Kind::Residue(q) => {
                Some((format!("x < {q}"), format!("a coordinate is not below {q}")))
            }
            _ => None,
        };
        let (name, element) = (&name.to_string(), &self.element.name());
        let array = format!("[{element}; {}]", self.size());
        let parameters = vec![
            ("c", format!("&mut {array}")),
            ("a", format!("&{array}")),
            ("b", format!("&{array}")),
        ];
        let programs = Vec::from_iter(self.programs.iter().map(|own| (own.target, &own.program)));
        let linked = self.element.runtime.is_some();
        written(
            &Written { name, element, parameters, contract, linked, ..Written::default() },
            &programs,
        )
    }

    /// Whether a result that is returned is worth writing in place. A debug build would copy a large one.
    fn is_made(&self) -> bool {
        self.programs.len() > 1 && self.size() <= 1 << 12
    }

    fn size(&self) -> usize {
        self.programs[0].program.buffers[0].length
    }

    /// A body for the macro. The caller's names and paths stay tokens, which keeps their hygiene.
    pub(crate) fn body(
        &self,
        name: &Ident,
        operands: &[&Ident],
        result: Option<&Ident>,
    ) -> Result<TokenStream, Error> {
        let runtime = self.element.runtime.as_ref();
        let (function, size) = (self.function(name).tokens(runtime)?, number(self.size()));
        let (a, b, c) =
            (operands[0], operands[operands.len() - 1], Ident::new("result", Span::mixed_site()));
        Ok(match result {
            Some(c) => quote!(#function #name(#c, #a, #b);),
            None if self.is_made() => {
                quote!(#function #runtime::__private::lanes::made(|#c| #name(#c, #a, #b)))
            }
            None => quote!(#function let mut #c = [0; #size]; #name(&mut #c, #a, #b); #c),
        })
    }

    /// The same for a file, on operands a and perhaps b.
    #[cfg(feature = "files")]
    pub(crate) fn text(&self, operands: usize, runtime: &str) -> String {
        let function = self.function(&quote::format_ident!("product")).text(runtime);
        let (size, b) = (self.size(), ["a", "b"][operands - 1]);
        match self.is_made() {
            true => {
                format!("{function}\n{runtime}::__private::lanes::made(|c| product(c, a, {b}))")
            }
            false => format!("{function}\nlet mut c = [0; {size}];\nproduct(&mut c, a, {b});\nc"),
        }
    }
}
