//! The options of a request, and their defaults.

use super::modulus::Modulus;
use super::values::{Basis, BitOrder, ByteOrder, Derive, Formula, Minimize, Op, Style, Target};
use crate::Error;
use crate::algebra::Coefficients;

/// The options given so far. Fill it with [`Spec::set`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Spec {
    pub(super) basis: Option<Basis>,
    pub(super) n: Option<usize>,
    pub(super) m: Option<usize>,
    pub(super) kind: Option<usize>,
    pub(super) modulus: Option<Modulus>,
    pub(super) root: Option<String>,
    pub(super) theta: Option<String>,
    pub(super) q: Option<u64>,
    pub(super) bits: Option<u32>,
    pub(super) bit_order: Option<BitOrder>,
    pub(super) byte_order: Option<ByteOrder>,
    pub(super) derive: Option<Vec<Derive>>,
    pub(super) compute: Option<String>,
    pub(super) operands: Option<String>,
    pub(super) op: Option<Op>,
    pub(super) target: Option<Target>,
    pub(super) formula: Option<Formula>,
    pub(super) minimize: Option<Minimize>,
    pub(super) mul_cost: Option<u64>,
    pub(super) max_depth: Option<u32>,
    pub(super) effort: Option<u32>,
    pub(super) style: Option<Style>,
    /// The target has no way to write a constant, so doublings and sums must stand in.
    no_constants: bool,
}

/// A polynomial basis over GF(2), and perhaps a choice among the isomorphisms to it.
#[doc(hidden)]
pub struct Conversion {
    /// The exponents of the modulus below its degree, ascending.
    #[doc(hidden)]
    pub tail: Vec<usize>,
    #[doc(hidden)]
    pub root: Option<String>,
    #[doc(hidden)]
    pub theta: Option<String>,
}

impl Spec {
    /// The same request over GF(2), unless it names its coefficients.
    #[must_use]
    pub fn binary_by_default(&self) -> Self {
        let q = self.q.or(self.bits.is_none().then_some(2));
        Self { q, ..self.clone() }
    }

    /// The same request for a coefficient type that has only +, − and ×. Unless `mul_cost`
    /// is given, a subtraction is then priced as two additions.
    #[must_use]
    pub fn without_constants(&self) -> Self {
        Self { no_constants: true, ..self.clone() }
    }

    /// The same request with another `op`.
    #[must_use]
    pub fn with_op(&self, op: Op) -> Self {
        Self { op: Some(op), ..self.clone() }
    }

    /// The same request with another `formula`, at any depth and in any style.
    #[must_use]
    pub fn with_formula(&self, formula: Formula) -> Self {
        Self { formula: Some(formula), max_depth: None, style: None, ..self.clone() }
    }

    /// The same request with another `style`.
    #[must_use]
    pub fn with_style(&self, style: Style) -> Self {
        Self { style: Some(style), ..self.clone() }
    }

    /// Whether the request asks something of the circuit that only a search can give.
    pub fn directs_the_search(&self) -> bool {
        let objective = self.minimize.is_some_and(|minimize| minimize != Minimize::Cost);
        self.formula() == Formula::Auto
            && (objective || self.max_depth.is_some() || self.effort.is_some())
    }

    /// Splits off the change of basis that a packed normal basis may ask for.
    #[doc(hidden)]
    pub fn conversion(&self) -> Result<(Self, Option<Conversion>), Error> {
        let normal = matches!(self.basis, Some(Basis::Onb1 | Basis::Onb2 | Basis::Gnb));
        let Some(modulus) = self.modulus.as_ref().filter(|_| normal) else {
            return Ok((self.clone(), None));
        };
        let rest = Self { modulus: None, root: None, theta: None, ..self.clone() };
        let m = rest.algebra()?.dimension();
        let monic = modulus.monic(Coefficients::BINARY)?;
        if modulus.degree() != m {
            let cause = format!(
                "a polynomial basis of this field has degree {m}, not {}",
                modulus.degree()
            );
            return self.refuse("modulus", cause, modulus.completed(m));
        }
        let tail = (0..m).filter(|&k| monic[k] != 0).collect();
        Ok((rest, Some(Conversion { tail, root: self.root.clone(), theta: self.theta.clone() })))
    }

    /// Splits off `bit_order`, for an output that honours it.
    pub fn take_bit_order(&mut self) -> Option<BitOrder> {
        self.bit_order.take()
    }

    /// Splits off `byte_order`, for an output that honours it.
    #[doc(hidden)]
    pub fn take_byte_order(&mut self) -> Option<ByteOrder> {
        self.byte_order.take()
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

    /// The option `op`, or its default.
    pub fn op(&self) -> Op {
        self.op.unwrap_or(Op::Mul)
    }

    /// The inputs of the look-up tables that `target` names, if it does.
    pub fn lut_inputs(&self) -> Option<usize> {
        match self.target? {
            Target::Gates => None,
            Target::Lut4 => Some(4),
            Target::Lut6 => Some(6),
        }
    }

    /// The option `style`, or its default.
    pub fn style(&self) -> Style {
        self.style.unwrap_or(Style::Auto)
    }

    #[doc(hidden)]
    pub fn wishes(&self) -> Wishes {
        let Self { minimize, mul_cost, max_depth, effort, no_constants, .. } = *self;
        Wishes { minimize, mul_cost, max_depth, effort, no_constants }
    }
}

/// What a request says of its circuit's cost.
#[doc(hidden)]
pub struct Wishes {
    pub minimize: Option<Minimize>,
    pub mul_cost: Option<u64>,
    pub max_depth: Option<u32>,
    pub effort: Option<u32>,
    pub no_constants: bool,
}
