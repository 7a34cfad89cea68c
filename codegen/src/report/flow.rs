//! Data-flow tables like the paper's Tables 2 to 5: a column for each i, and a row for each j.

use cyclotomic_mul_core::paper::{Index, Range, Term};

use crate::notation::Notation;

/// The largest n whose table still fits a wide page.
pub(super) const MAX_ORDER: usize = 31;

/// The cells of a centred formula's table.
pub(super) fn table(mut notation: Notation, formula: &Term) -> Option<Vec<Vec<String>>> {
    let (algebra, markup) = (notation.algebra, notation.markup);
    let (positions, body) = match formula {
        Term::Coordinates(element) => return table(notation, element),
        Term::Place(range, body, Index::TWICE_I) => (range.values(algebra), body),
        Term::Periods(body) => (Range::Leaders.values(algebra), body),
        Term::Coefficient(..)
        | Term::Add(..)
        | Term::Sub(..)
        | Term::Mul(..)
        | Term::Neg(_)
        | Term::Dbl(_)
        | Term::Sum(..)
        | Term::Place(..) => return None,
    };
    let n = algebra.order();
    let mut row = |label: String, term: &Term, range: Range, j: usize| -> Vec<String> {
        let cell = |&i: &usize| {
            notation.at = Some((i, j));
            if range.skips(i, j, n) { markup.symbols("-") } else { notation.term(term) }
        };
        std::iter::once(label).chain(positions.iter().map(cell)).collect()
    };
    let heading = positions.iter().map(|i| markup.symbols(&format!("i={i}")));
    let mut rows: Vec<Vec<String>> = vec![std::iter::once(String::new()).chain(heading).collect()];
    for summand in body.summands() {
        if let Term::Sum(range, term) = summand {
            let own = |j: usize| row(markup.symbols(&format!("j={j}")), term, *range, j);
            rows.extend(range.values(algebra).into_iter().map(own));
        } else {
            rows.push(row(String::new(), summand, Range::All, 0));
        }
    }
    let results = positions.iter().map(|i| markup.numbered('c', notation.subscript(2 * i % n)));
    rows.push(std::iter::once(markup.words("sum")).chain(results).collect());
    Some(rows)
}
