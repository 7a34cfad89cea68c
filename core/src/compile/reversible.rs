//! From a request to a checked reversible circuit.

use super::multiplier::Source;
use super::{Multiplier, best};
use crate::Error;
use crate::admit::{bilinear, circuit_algebra};
use crate::algebra::Algebra;
use crate::proof::Check;
use crate::remedy::Remedy;
use crate::reversible::{MAX_ENTRIES, Step, check, steps};
use crate::spec::{Op, Spec};

/// A checked circuit that takes (a, b, c) to (a, b, c + ab), with no other qubits.
#[derive(Clone, Debug)]
pub struct Reversible {
    multiplier: Multiplier,
    steps: Vec<Step>,
    check: Check,
}

impl Reversible {
    /// The multiplier whose products it has.
    pub fn multiplier(&self) -> &Multiplier {
        &self.multiplier
    }

    /// The gates in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// How those gates were checked.
    pub fn check(&self) -> Check {
        self.check
    }
}

/// The request's algebra, if it passes the checks that come before the search.
pub fn admit_reversible(spec: &Spec) -> Result<Algebra, Error> {
    let algebra = circuit_algebra(spec)?;
    bilinear(spec.op())?;
    if !algebra.is_binary() || spec.op() != Op::Mul {
        let product = Remedy::reading("for a product").drop(&["op"]);
        return Err(
            Error::request("op", "a reversible circuit multiplies over GF(2)").offer([product])
        );
    }
    Ok(algebra)
}

/// Derives a multiplier over GF(2), makes it reversible, and checks the outcome.
pub fn reversible(spec: &Spec) -> Result<Reversible, Error> {
    let algebra = admit_reversible(spec)?;
    let best = best(spec, &algebra)?;
    let (products, size) = (best.counts.mul, algebra.dimension() as u64);
    if products * size > MAX_ENTRIES {
        let message = format!(
            "{products} products times {size} coordinates are past the limit of {MAX_ENTRIES} for \
             a reversible circuit"
        );
        let fewest = Remedy::same().set("minimize", "mul").drop(&["formula", "style", "max_depth"]);
        return Err(Error::request("minimize", message).offer([fewest]));
    }
    let steps = match &best.source {
        Source::Flat(_, circuit) => steps(circuit),
        Source::Search(design) => steps(&design.part_by_part()),
    };
    let check = check(&steps, &algebra)?;
    Ok(Reversible { multiplier: best.checked(&algebra, Op::Mul)?, steps, check })
}
