//! The driver: resolve, derive and search, choose, polish, prove.

mod choose;
#[cfg(feature = "reports")]
mod explore;
mod front;
mod multiplier;
mod pool;
#[cfg(feature = "hardware")]
mod reversible;

#[cfg(feature = "reports")]
pub use explore::{
    cheapest_design, compile_and_explore, compile_unless_bulky, derivation, explore,
};
#[cfg(feature = "reports")]
pub use pool::{BULKY, terms};
#[cfg(feature = "hardware")]
pub use reversible::{Reversible, admit_reversible, reversible};

use crate::Error;
use crate::admit::circuit_algebra;
use crate::algebra::Algebra;
use crate::circuit::Palette;
use crate::spec::Spec;
use front::Front;
use multiplier::Candidate;
pub use multiplier::{Method, Multiplier};
use pool::Pool;
pub use pool::admit;

fn best(spec: &Spec, algebra: &Algebra) -> Result<Candidate, Error> {
    let palette = Palette::new(spec, algebra.coefficients());
    if palette.objective.minds_depth() || front::serves_default(spec, algebra) {
        Front::new(spec, algebra)?.best(palette.objective)
    } else {
        front::default(&Pool::new(spec, algebra, palette)?, palette)
    }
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
        // The runs under limits repeat the stages in the middle.
        let names = Vec::from_iter(stages.iter().map(|stage| stage[0].0));
        assert_eq!([&names[..4], &names[names.len() - 1..]].concat(), expected);
        for stage in stages {
            let (name, done, total) = stage[stage.len() - 1];
            assert!(stage[0].1 < total / 2 && done > total / 2, "{name:?}: {done} of {total}");
        }
    }
}
