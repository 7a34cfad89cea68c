//! A request, as the macro and the command line both fill it in.

mod options;
mod resolve;
mod values;

pub use options::{OPTIONS, OptionInfo};
pub use values::{Basis, Formula, Keyword, Minimize, Style};

use crate::algebra::Coefficients;
use crate::circuit::Objective;

/// The options given so far. Fill it with [`Spec::set`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Spec {
    basis: Option<Basis>,
    n: Option<usize>,
    m: Option<usize>,
    kind: Option<usize>,
    q: Option<u64>,
    bits: Option<u32>,
    formula: Option<Formula>,
    minimize: Option<Minimize>,
    mul_cost: Option<u64>,
    max_depth: Option<u32>,
    style: Option<Style>,
}

impl Spec {
    /// The same request over GF(2), unless it names its coefficients.
    #[must_use]
    pub fn binary_by_default(&self) -> Self {
        let q = self.q.or(self.bits.is_none().then_some(2));
        Self { q, ..self.clone() }
    }

    /// The option `n`.
    pub fn n(&self) -> Option<usize> {
        self.n
    }

    /// The option `m`.
    pub fn m(&self) -> Option<usize> {
        self.m
    }

    /// The option `formula`, or its default.
    pub fn formula(&self) -> Formula {
        self.formula.unwrap_or(Formula::Auto)
    }

    /// The option `style`, or its default.
    pub fn style(&self) -> Style {
        self.style.unwrap_or(Style::Auto)
    }

    pub(crate) fn objective(&self, coefficients: Coefficients) -> Objective {
        let usual = if coefficients == Coefficients::BINARY { 1 } else { 4 };
        Objective {
            minimize: self.minimize.unwrap_or(Minimize::Cost),
            mul_cost: self.mul_cost.unwrap_or(usual),
            max_depth: self.max_depth,
        }
    }
}
