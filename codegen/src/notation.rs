//! Formulas as text, in the paper's notation.

use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::paper::{Index, Operand, Range, Term};

use crate::markup::Markup;

/// Writes terms, with subscripts that are symbolic or taken at a given i and j.
pub(crate) struct Notation<'a> {
    pub(crate) algebra: &'a Algebra,
    pub(crate) markup: Markup,
    pub(crate) at: Option<(usize, usize)>,
    /// Terms that are written as one letter.
    pub(crate) letters: Vec<(char, Term)>,
}

impl<'a> Notation<'a> {
    /// Symbolic notation in which the formula's constants have the paper's letters.
    pub(crate) fn new(algebra: &'a Algebra, formula: &Term) -> Self {
        let mut notation = Self { algebra, markup: Markup::Text, at: None, letters: Vec::new() };
        notation.name_constants(formula);
        notation
    }

    fn name_constants(&mut self, term: &Term) {
        match term {
            Term::Neg(x) if term.is_constant() => {
                let diagonal = matches!(&**x, Term::Sum(_, body)
                    if matches!(&**body, Term::Mul(y, _) if matches!(**y, Term::Coefficient(..))));
                let joint =
                    x.contains(&|x| matches!(x, Term::Mul(y, _) if matches!(**y, Term::Add(..))));
                let letter = match (&**x, diagonal, joint) {
                    (Term::Sum(Range::All, _), ..) => 'x',
                    (_, true, _) => 'y',
                    (_, _, true) => 't',
                    _ => 'r',
                };
                self.letters.push((letter, term.clone()));
            }
            Term::Add(x, y) => [x, y].into_iter().for_each(|x| self.name_constants(x)),
            Term::Dbl(x) | Term::Place(_, x, _) | Term::Coordinates(x) | Term::Periods(x) => {
                self.name_constants(x);
            }
            Term::Coefficient(..)
            | Term::Sub(..)
            | Term::Mul(..)
            | Term::Neg(_)
            | Term::Sum(..) => {}
        }
    }

    /// The lines `C = …` and `where …`.
    pub(crate) fn equation(&self, formula: &Term) -> Vec<String> {
        let markup = self.markup;
        let mut lines = match formula {
            Term::Periods(x) => vec![markup.join(&markup.symbols("C'"), '=', &self.periods(x))],
            Term::Coordinates(element) => self.element(element),
            Term::Coefficient(..)
            | Term::Add(..)
            | Term::Sub(..)
            | Term::Mul(..)
            | Term::Neg(_)
            | Term::Dbl(_)
            | Term::Sum(..)
            | Term::Place(..) => self.element(formula),
        };
        for (letter, term) in &self.letters {
            lines.push(
                markup.words("where ")
                    + &markup.join(&markup.symbols(&letter.to_string()), '=', &self.expanded(term)),
            );
        }
        lines
    }

    fn element(&self, element: &Term) -> Vec<String> {
        let (markup, placed) =
            (self.markup, |term: &Term| term.contains(&|x| matches!(x, Term::Place(..))));
        if !placed(element) {
            return vec![markup.join(&markup.subscript('c', "i"), '=', &self.term(element))];
        }
        let line = |(k, term): (usize, &Term)| {
            let ones = if placed(term) {
                String::new()
            } else {
                format!(" {} {}", markup.sum("i", bounds(Range::All)), markup.power("i"))
            };
            let start = if k == 0 { markup.symbols("C") } else { markup.words(" ") };
            markup.join(&start, if k == 0 { '=' } else { '+' }, &(self.term(term) + &ones))
        };
        element.summands().into_iter().enumerate().map(line).collect()
    }

    fn periods(&self, term: &Term) -> String {
        let markup = self.markup;
        let (range, element) = match self.algebra.periods().map(|periods| periods.kind()) {
            Some(1) => (["1", "m", ""], markup.power("2i")),
            Some(2) => (["1", "m", ""], markup.power("s(2i)")),
            _ => (bounds(Range::Leaders), markup.symbols("θ(2i)")),
        };
        format!("{} {} {element}", markup.sum("i", range), markup.fence(&self.term(term), true))
    }

    /// The subscript that the paper gives a power of β: s(e) when the operands are mirrored.
    pub(crate) fn subscript(&self, exponent: usize) -> usize {
        match (self.algebra.periods(), self.algebra.coordinate(exponent)) {
            (Some(periods), Some(coordinate)) => periods.exponents(coordinate)[0],
            _ => exponent,
        }
    }

    fn coefficient(&self, operand: Operand, index: Index) -> String {
        let name = if operand == Operand::A { 'a' } else { 'b' };
        match self.at {
            Some((i, j)) => {
                self.markup.numbered(name, self.subscript(index.at(i, j, self.algebra.order())))
            }
            None => self.markup.subscript(name, &index.to_string()),
        }
    }

    pub(crate) fn term(&self, term: &Term) -> String {
        match self.letters.iter().find(|(_, named)| named == term) {
            Some((letter, _)) => self.markup.symbols(&letter.to_string()),
            None => self.expanded(term),
        }
    }

    fn grouped(&self, term: &Term) -> String {
        let text = self.term(term);
        if matches!(term, Term::Add(..) | Term::Sub(..)) {
            self.markup.fence(&text, false)
        } else {
            text
        }
    }

    fn expanded(&self, term: &Term) -> String {
        let markup = self.markup;
        match term {
            Term::Coefficient(operand, index) => self.coefficient(*operand, *index),
            Term::Add(x, y) => markup.join(&self.term(x), '+', &self.term(y)),
            Term::Sub(x, y) => y
                .summands()
                .iter()
                .fold(self.term(x), |text, y| markup.join(&text, '-', &self.grouped(y))),
            Term::Mul(x, y) => self.grouped(x) + &self.grouped(y),
            Term::Neg(x) => markup.symbols("-") + &self.grouped(x),
            Term::Dbl(x) => {
                let (factor, x) = if let Term::Dbl(y) = &**x { ("4", y) } else { ("2", x) };
                markup.symbols(factor) + &self.grouped(x)
            }
            Term::Sum(range, x) => {
                format!("{} {}", markup.sum("j", bounds(*range)), self.grouped(x))
            }
            Term::Place(range, x, target) => {
                let body = if x.contains(&|x| matches!(x, Term::Sum(..))) {
                    markup.fence(&self.term(x), true)
                } else {
                    self.grouped(x)
                };
                format!(
                    "{} {body} {}",
                    markup.sum("i", bounds(*range)),
                    markup.power(&target.to_string())
                )
            }
            Term::Coordinates(_) | Term::Periods(_) => self.equation(term).join(" "),
        }
    }
}

/// The first value, the last, and any condition.
fn bounds(range: Range) -> [&'static str; 3] {
    match range {
        Range::NonZero => ["1", "n-1", ""],
        Range::Half => ["1", "v", ""],
        Range::Others => ["1", "v", "j≠±i"],
        Range::Lower => ["0", "v", ""],
        Range::All => ["0", "n-1", ""],
        Range::Leaders => ["", "", "one per period"],
        Range::Read => ["", "", "0 and one per period"],
    }
}
