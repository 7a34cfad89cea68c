//! A function on arrays: which kind of body serves a request, and what its docs say.

use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::embedding::Embedding;
use cyclotomic_mul_core::paper::Program;
use cyclotomic_mul_core::spec::{Op, Spec, Style};
use cyclotomic_mul_core::{Error, Method, compile};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::element::{Element, Kind};
use super::scalar::dialect::Dialect;
use super::scalar::{blocks, loops};
use super::shape::Shape;
use super::tokens::docs;
use super::vector::Product;
use crate::describe;
use crate::notation::Notation;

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

/// The first paragraphs of a function's docs.
fn opening(summary: &str, algebra: &Algebra, element: &Element) -> Vec<String> {
    let coordinates = format!("{} {}", describe::coordinates(algebra), element.contract());
    [summary, &coordinates]
        .into_iter()
        .flat_map(|text| [describe::wrap(text), vec![String::new()]].concat())
        .collect()
}

/// The docs of a product that is vector programs.
pub(super) fn program_docs(
    spec: &Spec,
    element: &Element,
    items: Vec<String>,
) -> Result<Vec<String>, Error> {
    let algebra = spec.algebra()?;
    Ok(item_docs(&summary(spec, &algebra), &algebra, element, items))
}

/// Docs that end in a list of items.
pub(super) fn item_docs(
    summary: &str,
    algebra: &Algebra,
    element: &Element,
    items: Vec<String>,
) -> Vec<String> {
    let mut lines = opening(summary, algebra, element);
    for item in items {
        let wrapped = describe::wrap(&item).into_iter().enumerate();
        lines.extend(wrapped.map(|(k, line)| format!("{} {line}", if k == 0 { '-' } else { ' ' })));
    }
    lines
}

fn summary(spec: &Spec, algebra: &Algebra) -> String {
    format!("{} in {algebra}.", if spec.op() == Op::Square { "Squares" } else { "Multiplies" })
}

/// A checked function on the arrays of `element` that `operands` name, in the request's [`Shape`].
/// It writes to `result` if that is given, and else returns its array.
pub fn function(
    spec: &Spec,
    element: &Element,
    operands: &[&Ident],
    result: Option<&Ident>,
) -> Result<Function, Error> {
    if let Some(product) = Product::new(spec, element)? {
        let docs = docs(&program_docs(spec, element, product.docs(result.is_none()))?);
        return Ok(Function { docs, body: product.body(operands, result)? });
    }
    refuse_signed(spec, element)?;
    let generic = matches!(element.kind, Kind::Operators(_));
    let spec = if generic { spec.without_constants() } else { spec.clone() };
    let Function { docs, body } = match spec.op() {
        Op::Embed | Op::Project => embedding(&spec, element, operands)?,
        Op::Mul | Op::Square | Op::Invert => circuit(spec, element, operands)?,
    };
    Ok(Function { docs, body: result.map_or(body.clone(), |result| quote!(*#result = { #body };)) })
}

/// A circuit has no arithmetic for signed residues.
pub(super) fn refuse_signed(spec: &Spec, element: &Element) -> Result<(), Error> {
    if !element.is_signed() || !matches!(element.kind, Kind::Residue(_) | Kind::Wrapping(Some(_))) {
        return Ok(());
    }
    let option = spec.circuit_option().unwrap_or(if spec.op() == Op::Mul { "bits" } else { "op" });
    let message = format!(
        "with this `{option}` the function is a circuit, which takes no signed residues; use an unsigned type"
    );
    Err(Error::request(option, message))
}

/// A function into a field's ring, or back.
fn embedding(spec: &Spec, element: &Element, operands: &[&Ident]) -> Result<Function, Error> {
    let (Embedding { order, block, check, .. }, algebra) = (Embedding::new(spec)?, spec.algebra()?);
    let shape = Shape { operands: 1, size: block.operands[0], returned: block.results() };
    let dialect = Dialect::new(element);
    let body = dialect.wrap(&blocks::function(&[block], &dialect), shape, operands);
    let ring = format!("the cyclotomic ring of order {order}");
    let summary = match spec.op() == Op::Embed {
        true => format!("Embeds {algebra} in {ring}, keeping sums and products."),
        false => format!("Undoes the embedding of {algebra} in {ring}."),
    };
    let mut lines = opening(&summary, &algebra, element);
    lines.push(format!("- Check: {check}."));
    Ok(Function { docs: docs(&lines), body })
}

/// A function that is a derived circuit, or the loops of one.
fn circuit(mut spec: Spec, element: &Element, operands: &[&Ident]) -> Result<Function, Error> {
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
        Some(program) => loops::function(program, algebra, &dialect)?,
        None => blocks::function(multiplier.blocks(), &dialect),
    };
    let size = algebra.dimension();
    let shape = Shape { operands: operands.len(), size, returned: size };
    let body = dialect.wrap(&inner, shape, operands);

    let mut lines = opening(&summary(&spec, algebra), algebra, element);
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
