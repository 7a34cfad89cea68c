//! Data-flow tables like the paper's Tables 2 to 5: a column for each i, and a row for each j.

use cyclotomic_mul_core::paper::{Index, Range, Term};

use super::columns;
use crate::notation::Notation;

/// The table of a centred formula.
pub(super) fn table(mut notation: Notation, formula: &Term) -> Option<String> {
    let algebra = notation.algebra;
    let (positions, body) = match formula {
        Term::Coordinates(element) => return table(notation, element),
        Term::Place(range, body, Index::TWICE_I) => (range.values(algebra), body),
        Term::Periods(body) => (Range::Leaders.values(algebra), body),
        _ => return None,
    };
    let n = algebra.order();
    let mut row = |label: String, term: &Term, range: Range, j: usize| -> Vec<String> {
        let cell = |&i: &usize| {
            notation.at = Some((i, j));
            if range.skips(i, j, n) { "-".to_owned() } else { notation.term(term) }
        };
        std::iter::once(label).chain(positions.iter().map(cell)).collect()
    };
    let heading = positions.iter().map(|i| format!("i={i}"));
    let mut rows: Vec<Vec<String>> = vec![std::iter::once(String::new()).chain(heading).collect()];
    for summand in body.summands() {
        match summand {
            Term::Sum(range, term) => {
                rows.extend(
                    range
                        .values(algebra)
                        .into_iter()
                        .map(|j| row(format!("j={j}"), term, *range, j)),
                );
            }
            term => rows.push(row(String::new(), term, Range::All, 0)),
        }
    }
    let results = positions.iter().map(|i| format!("c{}", notation.subscript(2 * i % n)));
    rows.push(std::iter::once("sum".to_owned()).chain(results).collect());
    Some(columns(&rows, "     "))
}
