//! The derivation, rewrite by rewrite.

use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::paper::{Derived, Step};
use cyclotomic_mul_core::spec::{Spec, Style};
use cyclotomic_mul_core::{Error, Method};

use super::omitted::{self, Own};
use super::programs::{LEGEND, Section, TERMS, computed, sections};
use super::{columns, flow, paragraph, tree};
use crate::describe;
use crate::notation::Notation;

pub(super) const TREE: &str = "Each line is a task, with the rewrite that decomposes it and the cost of one copy: \
    its operations, its products, the operations outside its parts, and those that the pass over the \
    linear layers took out. Zeros and unread results drop out last.";

fn shown(programs: Vec<Section>) -> String {
    let mut text = String::new();
    for Section { title, terms, plan, passes, facts } in programs {
        text += &format!("\n{title}\n\n");
        for (number, step) in terms.iter().flat_map(|own| own.0.iter().enumerate().skip(1)) {
            text += &format!("  {number}. {}: {}\n     → {}\n", step[0], step[1], step[2]);
        }
        text.extend(terms.map(|own| format!("  {}\n\n", own.1)));
        text.extend(
            [plan, passes]
                .iter()
                .filter(|rows| rows.len() > 1)
                .map(|rows| columns(rows, "  ") + "\n"),
        );
        text += &paragraph(&facts);
    }
    text
}

/// The vector programs, where the coefficients are machine words, and then the circuit.
///
/// With `flow`, there is only the circuit, whose centred steps get their data-flow table.
pub fn explain(spec: &Spec, flow: bool) -> Result<String, Error> {
    if let (plain, Some(texts)) = &spec.split_expression()?
        && !flow
    {
        let (programs, algebra) = (computed(plain, texts)?, plain.algebra()?);
        let opening =
            paragraph(&format!("{} in {algebra}, on machine words. {TERMS} {LEGEND}", texts[0]));
        return Ok(opening
            + &shown(programs)
            + "\n"
            + &paragraph(&describe::coordinates(&algebra)));
    }
    let programs = if flow { Vec::new() } else { sections(spec)? };
    if programs.is_empty() {
        return circuit(spec, flow);
    }
    let algebra = spec.algebra()?;
    let text = paragraph(&format!("The product in {algebra}, on machine words. {LEGEND}"))
        + &shown(programs);
    Ok(match omitted::circuit(spec, &algebra)? {
        None => text + "\nThe circuit\n\n" + &circuit(spec, flow)?,
        Some(note) => {
            text + "\n" + &paragraph(&note) + &paragraph(&describe::coordinates(&algebra))
        }
    })
}

/// egg's chain of rewrites or tree of decompositions, then the counts.
fn circuit(spec: &Spec, flow: bool) -> Result<String, Error> {
    let algebra = &spec.algebra()?;
    if flow {
        super::admit::has_flow(algebra)?;
    }
    // Only the paper's formulas have loops, and so a flow of data to show.
    let spec = &if flow { spec.with_style(Style::Loops) } else { spec.clone() };
    let coordinates = paragraph(&describe::coordinates(algebra));
    let multiplier = match omitted::own(spec, algebra)? {
        Own::Built(multiplier) => multiplier,
        Own::LeftOut(note, derived) => {
            let steps = derivation(&derived, algebra, flow)?;
            let formula = describe::equation(derived.term(), algebra);
            return Ok(format!("{steps}\nFormula: {formula}.\n{}{coordinates}", paragraph(&note)));
        }
    };
    let mut text = match multiplier.method() {
        Method::Paper(derived) => derivation(derived, algebra, flow)?,
        Method::Search(part) => {
            paragraph(&format!(
                "The product in {algebra}. {TREE} For the paper's derivation, name a `formula`."
            )) + "\n"
                + &columns(&tree::rows(part), "")
        }
    };
    text += &format!("\nFormula: {}.\n", describe::formula(&multiplier));
    text += &format!("Circuit: {}.\n", describe::size(&multiplier));
    text += &format!("Check: {}.\n", multiplier.check());
    Ok(text + &coordinates)
}

fn derivation(derived: &Derived, algebra: &Algebra, flow: bool) -> Result<String, Error> {
    let mut text = paragraph(&format!("The product in {algebra}. {}", conventions(algebra)));
    for (number, step) in derived.steps(algebra)?.iter().enumerate() {
        text += &format!("\n{}\n", heading(number, step));
        let notation = Notation::new(algebra, &step.term);
        text.extend(notation.equation(&step.term).iter().map(|line| format!("     {line}\n")));
        if let Some(table) = flow.then(|| flow::table(notation, &step.term)).flatten() {
            text += &format!("\n{}", columns(&table, "     "));
        }
    }
    Ok(text)
}

pub(super) fn heading(number: usize, step: &Step) -> String {
    match step.rule {
        None => "The definition (eqs. 5, 6)".to_owned(),
        Some(rule) => format!("{number}. {} ({}): {}", rule.name, rule.source, rule.idea),
    }
}

pub(super) fn conventions(algebra: &Algebra) -> String {
    let n = algebra.order();
    let mut text = format!("Subscripts are modulo n = {n}, and v = ⌊(n-1)/2⌋ = {}.", (n - 1) / 2);
    if let Some(quotient) = algebra.quotient() {
        text += &format!(
            " The coefficients from a[{}] on are zero, and C is reduced by the modulus.",
            quotient.degree()
        );
    }
    if let Some(periods) = algebra.periods() {
        text += &format!(
            " The m = {} coordinates are embedded in the ring with a[0] = 0",
            periods.degree()
        );
        text += match periods.kind() {
            1 => " (eq. 22).",
            2 => " and a[i] = a[s(i)], where s(i) = min(i, n-i) (eqs. 25, 27).",
            _ => " and a[i] constant on each period; θ(i) is the period that holds β^i (eq. 4).",
        };
        text += " The result C' has the coordinates c[i] - c[0].";
    }
    text
}
