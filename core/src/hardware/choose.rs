//! Which serial core serves a request.

use super::serial::Serial;
use super::{cosets, horner, rotate};
use crate::admit::{bilinear, circuit_algebra, past_limit};
use crate::algebra::Algebra;
use crate::circuit::{Counts, Palette};
use crate::proof::Check;
use crate::remedy::Remedy;
use crate::spec::{Formula, Op, Spec};
use crate::{Error, paper};

/// The most terms in one clock's circuit.
const MAX_STEP: usize = 1 << 20;

/// The most registers for a rotating operand.
const MAX_ORDER: usize = 1 << 15;

/// The request's algebra, if a serial core may be so large.
pub(super) fn within_limits(spec: &Spec) -> Result<Algebra, Error> {
    let algebra = circuit_algebra(spec)?;
    match algebra.order() {
        ..=MAX_ORDER => Ok(algebra),
        n => Err(past_limit(spec, &format!("{n} registers for an operand"), MAX_ORDER)),
    }
}

impl Serial {
    /// The request's algebra, if it passes the checks that come before a core is built.
    pub fn admit(spec: &Spec, digit: usize) -> Result<Algebra, Error> {
        let algebra = within_limits(spec)?;
        match spec.op() {
            Op::Mul | Op::Square | Op::Invert => {}
            op @ (Op::Embed | Op::Project) => bilinear(op)?,
        }
        if digit.min(algebra.order()) * algebra.dimension() > MAX_STEP {
            let message = format!(
                "so many products in a clock are past the limit of {MAX_STEP}; use a smaller \
                 `digit`"
            );
            return Err(Error::request("digit", message));
        }
        Ok(algebra)
    }

    /// The checked core that takes `digit` steps in each clock.
    pub fn new(spec: &Spec, digit: usize) -> Result<(Self, Check), Error> {
        let algebra = Self::admit(spec, digit)?;
        let palette = Palette::new(spec, algebra.coefficients());
        let objective = palette.objective;
        let rotating = |formula: Formula| {
            Ok(rotate::core(
                paper::named(&algebra, Op::Mul, formula, true)?,
                &algebra,
                digit,
                palette,
            ))
        };
        let even = algebra.periods().filter(|periods| algebra.is_binary() && periods.is_mirrored());
        let cores: Vec<Self> = match (algebra.quotient(), even, spec.formula()) {
            (Some(quotient), _, Formula::Auto | Formula::Direct) => {
                vec![horner::core(quotient, digit, palette)]
            }
            (_, Some(periods), Formula::Auto) => {
                let derived = paper::named(&algebra, Op::Mul, Formula::Symmetric, true)?;
                let mut cores = cosets::cores(&derived, periods, digit, palette);
                // Those have the fewest registers and clocks, but may not be the shallowest.
                if !cores.iter().any(|core| objective.allows(core.step.depth())) {
                    cores.extend([rotating(Formula::Symmetric)?, rotating(Formula::AddSubtract)?]);
                }
                cores
            }
            (.., Formula::Auto) => [Formula::Symmetric, Formula::AddSubtract]
                .into_iter()
                .map(rotating)
                .collect::<Result<_, Error>>()?,
            (.., formula @ (Formula::Direct | Formula::Symmetric | Formula::AddSubtract)) => {
                vec![rotating(formula)?]
            }
        };
        let least = cores.iter().map(|core| core.step.depth()).min().unwrap_or(0);
        let rank = |core: &Self| {
            objective.rank(
                Counts { luts: objective.measure(&core.step).luts, ..core.counts() },
                core.step.depth(),
            )
        };
        let best = cores
            .into_iter()
            .filter(|core| objective.allows(core.step.depth()))
            .min_by_key(rank)
            .ok_or_else(|| {
                let cause =
                    format!("with a digit of {digit}, a clock of this core has depth {least}");
                Error::request("max_depth", cause).offer([Remedy::same().set("max_depth", least)])
            })?;
        let check = best.check(&algebra)?;
        Ok((best, check))
    }
}
