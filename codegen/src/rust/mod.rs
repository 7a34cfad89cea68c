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
mod vector;
mod words;

use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::embedding::Embedding;
use cyclotomic_mul_core::paper::Program;
use cyclotomic_mul_core::spec::{Op, Spec, Style};
use cyclotomic_mul_core::{Error, Method, compile};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::describe;
use crate::notation::Notation;
use dialect::Dialect;
#[doc(hidden)]
pub use element::Element;
use element::Kind;
#[cfg(feature = "files")]
pub use file::{function_file, packed_file};
#[doc(hidden)]
pub use packed::packed;
use vector::Vectorised;

/// The parts of a generated function that its signature does not give.
#[non_exhaustive]
#[doc(hidden)]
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

/// How many arrays a request's function takes, their length, and the length of its result.
#[doc(hidden)]
pub fn shape(spec: &Spec) -> Result<[usize; 3], Error> {
    let size = spec.algebra()?.dimension();
    Ok(match spec.op() {
        Op::Mul => [2, size, size],
        Op::Embed => [1, size, Embedding::order(spec)?],
        Op::Project => [1, Embedding::order(spec)?, size],
        _ => [1, size, size],
    })
}

/// The first paragraphs of a function's docs.
fn opening(summary: &str, algebra: &Algebra, element: &Element) -> Vec<String> {
    let coordinates = format!("{} {}", describe::coordinates(algebra), element.contract());
    [summary, &coordinates]
        .into_iter()
        .flat_map(|text| [describe::wrap(text), vec![String::new()]].concat())
        .collect()
}

/// A checked function on the arrays of `element` that `operands` name, in the request's [`shape`].
#[doc(hidden)]
pub fn function(spec: &Spec, element: &Element, operands: &[&Ident]) -> Result<Function, Error> {
    let spec = if matches!(element.kind, Kind::Operators(_)) {
        spec.without_constants()
    } else {
        spec.clone()
    };
    let algebra = spec.algebra()?;
    // The work is done in a nested function, so that no name of the caller's meets one of ours.
    let mut names = ["product", "inner", "multiply"].into_iter();
    let name = names.find(|name| operands.iter().all(|operand| *operand != name));
    let name = format_ident!("{}", name.unwrap_or_default());

    if let Op::Embed | Op::Project = spec.op() {
        let (Embedding { block, check, .. }, dialect) =
            (Embedding::new(&spec)?, Dialect::new(element));
        let ([_, given, returned], n) = (shape(&spec)?, Embedding::order(&spec)?);
        let body = dialect.wrap(
            &blocks::function(&name, &[block], &dialect),
            &name,
            [given, returned],
            operands,
        );
        let summary = match spec.op() {
            Op::Embed => format!(
                "Embeds {algebra} in the cyclotomic ring of order {n}, keeping sums and products."
            ),
            _ => format!("Undoes the embedding of {algebra} in the cyclotomic ring of order {n}."),
        };
        let lines =
            [opening(&summary, &algebra, element), vec![format!("- Check: {check}.")]].concat();
        return Ok(Function { docs: docs(&lines), body });
    }
    let unconstrained = spec.given().all(|(option, value)| {
        value == "auto" || ["basis", "n", "m", "modulus", "q", "bits"].contains(&option)
    });
    if let ([a, b], true) = (operands, unconstrained)
        && let Some(Vectorised { formula, check, body }) =
            vector::function(&algebra, element, [a, b])?
    {
        let mut lines = opening(&format!("Multiplies in {algebra}."), &algebra, element);
        lines.extend([format!("- Formula: {formula}."), format!("- Check: {check}.")]);
        return Ok(Function { docs: docs(&lines), body });
    }
    circuit(spec, element, &name, operands)
}

/// A function that is a derived circuit, or the loops of one.
fn circuit(
    mut spec: Spec,
    element: &Element,
    name: &Ident,
    operands: &[&Ident],
) -> Result<Function, Error> {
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
    let inner = match &program {
        Some(program) => loops::function(name, program, algebra, &dialect),
        None => blocks::function(name, multiplier.blocks(), &dialect),
    };
    let body = dialect.wrap(&inner, name, [algebra.dimension(); 2], operands);

    let verb = if spec.op() == Op::Square { "Squares" } else { "Multiplies" };
    let mut lines = opening(&format!("{verb} in {algebra}."), algebra, element);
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
