//! Rust: the body of a function, or a packed type.

mod blocks;
mod dialect;
mod element;
#[cfg(feature = "files")]
mod file;
mod loops;
mod montgomery;
mod packed;
mod straight;

use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::paper::Program;
use cyclotomic_mul_core::spec::{Op, Spec, Style};
use cyclotomic_mul_core::{Error, Method, compile};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::describe;
use crate::notation::Notation;
use dialect::Dialect;
pub use element::Element;
use element::Kind;
#[cfg(feature = "files")]
pub use file::{function_file, packed_file};
pub use packed::packed;

/// The parts of a generated function that its signature does not give.
#[non_exhaustive]
pub struct Function {
    /// `#[doc]` attributes.
    pub docs: TokenStream,
    /// The statements between the braces.
    pub body: TokenStream,
}

/// Under `style = auto`, a decomposition that would take more gates to write gives way to loops.
const MAX_WRITTEN: usize = 25_000;

/// Whether a decomposition would be slow to build, judged before the search spends time on it.
fn is_unwieldy(algebra: &Algebra) -> bool {
    let (size, dense) =
        (algebra.dimension(), algebra.periods().is_some_and(|periods| periods.kind() > 2));
    let written = match algebra.coefficients().prime() {
        Some(_) if dense => size * size * 3 / 4,
        None if dense => 40 * algebra.order(),
        _ => 40 * size,
    };
    written > MAX_WRITTEN
}

/// A checked function that multiplies or squares the `&[element; N]` named by `operands`.
pub fn function(spec: &Spec, element: &Element, operands: &[&Ident]) -> Result<Function, Error> {
    let mut spec = if matches!(element.kind, Kind::Operators(_)) {
        spec.without_constants()
    } else {
        spec.clone()
    };
    if spec.style() == Style::Auto && !spec.directs_the_search() && is_unwieldy(&spec.algebra()?) {
        spec = spec.with_style(Style::Loops);
    }
    let multiplier = compile(&spec)?;
    let (algebra, dialect) = (multiplier.algebra(), Dialect::new(element));
    let term =
        if let Method::Paper(derived) = multiplier.method() { Some(derived.term()) } else { None };
    let long = multiplier.circuit().gates().len() > element.quick_gates();
    let looped = spec.style() == Style::Loops || spec.style() == Style::Auto && long;
    let program = term.filter(|_| looped).map(|term| Program::new(term, algebra));
    // The work is done in a nested function, so that no name of the caller's meets one of ours.
    let mut names = ["product", "inner", "multiply"].into_iter();
    let name = names.find(|name| operands.iter().all(|operand| *operand != name));
    let name = format_ident!("{}", name.unwrap_or_default());
    let inner = match &program {
        Some(program) => loops::function(&name, program, algebra, &dialect),
        None => blocks::function(&name, multiplier.blocks(), &dialect),
    };
    let body = dialect.wrap(&inner, &name, algebra.dimension(), operands);

    let mut lines = describe::wrap(&format!(
        "{} in {algebra}.",
        if spec.op() == Op::Square { "Squares" } else { "Multiplies" }
    ));
    lines.push(String::new());
    lines.extend(describe::wrap(&format!(
        "{} {}",
        describe::coordinates(algebra),
        element.contract()
    )));
    lines.push(String::new());
    if let Some(term) = term {
        lines.push("```text".to_owned());
        lines.extend(Notation::new(algebra, term).equation(term));
        lines.extend(["```".to_owned(), String::new()]);
    }
    lines.push(format!("- Formula: {}.", describe::formula(&multiplier)));
    lines.push(format!("- Circuit: {}.", describe::size(&multiplier)));
    if let Some(program) = program {
        let counts = describe::counts(program.counts(algebra), algebra);
        lines.push(format!("- Written as loops, which share less: {counts}."));
    }
    lines.push(format!("- Check: {}.", multiplier.check()));
    Ok(Function { docs: docs(&lines), body })
}

fn docs(lines: &[String]) -> TokenStream {
    let lines = lines.iter().map(|line| format!(" {}", line.trim_end()).trim_end().to_owned());
    quote!(#(#[doc = #lines])*)
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
