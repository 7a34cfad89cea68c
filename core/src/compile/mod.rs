//! The driver: resolve, derive and search, choose, polish, prove.

mod choose;
#[cfg(feature = "reports")]
mod explore;
mod multiplier;
#[cfg(feature = "hardware")]
mod reversible;

#[cfg(feature = "reports")]
pub use explore::{compile_and_explore, explore};
#[cfg(feature = "hardware")]
pub use reversible::{Reversible, admit_reversible, reversible};

use crate::Error;
use crate::admit::{bilinear, circuit_algebra, past_limit};
use crate::algebra::Algebra;
use crate::circuit::Palette;
use crate::paper::{self, Program};
use crate::search::Search;
use crate::spec::{Formula, Op, Spec, Style};
use choose::choose;
use multiplier::Candidate;
pub use multiplier::{Method, Multiplier};

/// The most terms that one of the paper's formulas may unroll to.
const MAX_TERMS: usize = 1 << 24;

/// Past this many coordinates the paper's formulas only compete on depth.
const QUADRATIC: usize = 64;

/// All that a request could be. `search` is made if it is needed and not yet there.
fn candidates(
    spec: &Spec,
    algebra: &Algebra,
    palette: Palette,
    search: &mut Option<Search>,
) -> Result<Vec<Candidate>, Error> {
    let (size, objective, op) = (algebra.dimension(), palette.objective, spec.op());
    bilinear(op)?;
    // In characteristic 2 a square has no cross terms, so there is nothing to decompose.
    let linear = op == Op::Square && palette.is_binary() && spec.formula() != Formula::Direct;
    let rows = if algebra.quotient().is_some() { algebra.order() } else { size };
    let terms = algebra.order().saturating_mul(if linear { 1 } else { rows });
    // Loops exist for the paper's formulas only.
    let searching = spec.formula() == Formula::Auto && spec.style() != Style::Loops && !linear;
    let designs = match search {
        _ if !searching => Vec::new(),
        Some(search) => search.designs(palette),
        None => search.insert(Search::new(algebra, palette)?).designs(palette),
    };
    let mut found = Vec::new();
    if terms > MAX_TERMS && designs.is_empty() {
        return Err(past_limit(spec, &format!("{terms} terms"), MAX_TERMS));
    }
    let competes = designs.is_empty() || size <= QUADRATIC || objective.minds_depth();
    if terms <= MAX_TERMS && competes {
        let formula = if linear { Formula::Symmetric } else { spec.formula() };
        for derived in paper::derive(algebra, op, formula, objective)? {
            let circuit = Program::new(derived.term(), algebra).circuit(algebra, palette);
            found.push(Candidate::flat(Method::Paper(derived), circuit, objective));
        }
    }
    found.extend(designs.into_iter().map(|design| match op {
        Op::Square => Candidate::squared(&design, palette),
        _ => Candidate::searched(design, objective),
    }));
    Ok(found)
}

fn best(spec: &Spec, algebra: &Algebra) -> Result<Candidate, Error> {
    let palette = Palette::new(spec, algebra.coefficients());
    choose(&candidates(spec, algebra, palette, &mut None)?, palette)
}

/// Derives the multiplier that a request asks for, and checks it.
pub fn compile(spec: &Spec) -> Result<Multiplier, Error> {
    let algebra = circuit_algebra(spec)?;
    best(spec, &algebra)?.checked(&algebra, spec.op())
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;
    use crate::progress::{Stage, watch};

    #[test]
    fn each_stage_tells_how_far_it_has_come() {
        let (sender, told) = mpsc::channel();
        watch(Box::new(move |stage, done, total| sender.send((stage, done, total)).unwrap()));
        compile(&Spec::parse("preset=aes effort=2").unwrap()).unwrap();
        let told = Vec::from_iter(told.try_iter());
        let stages = Vec::from_iter(told.chunk_by(|x, y| x.0 == y.0));
        let (choosing, annealing) = (Stage::Choosing, Stage::Annealing);
        let expected = [Stage::Decomposing, choosing, Stage::Polishing, annealing, Stage::Proving];
        assert_eq!(Vec::from_iter(stages.iter().map(|stage| stage[0].0)), expected);
        for stage in stages {
            let (name, done, total) = stage[stage.len() - 1];
            assert!(stage[0].1 < total / 2 && done > total / 2, "{name:?}: {done} of {total}");
        }
    }
}
