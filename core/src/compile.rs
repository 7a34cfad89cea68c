//! The driver: resolve, derive, build, choose, prove.

use crate::Error;
use crate::algebra::Algebra;
use crate::circuit::Circuit;
use crate::paper::{self, Derived, Program};
use crate::proof::{self, Check};
use crate::spec::Spec;

/// The most coordinates that a circuit may have.
const MAX_COORDINATES: usize = 2048;

/// The most terms, coordinates times n, that a formula may unroll to.
const MAX_TERMS: usize = 1 << 24;

/// A checked multiplier. There is no way to make one that skips the check.
#[derive(Clone, Debug)]
pub struct Multiplier {
    algebra: Algebra,
    derived: Derived,
    circuit: Circuit,
    check: Check,
}

impl Multiplier {
    /// What it multiplies in.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The formula that it was built from.
    pub fn derived(&self) -> &Derived {
        &self.derived
    }

    /// The circuit that was checked.
    pub fn circuit(&self) -> &Circuit {
        &self.circuit
    }

    /// How it was checked.
    pub fn check(&self) -> Check {
        self.check
    }
}

/// Derives the multiplier that a request asks for, and checks it.
pub fn compile(spec: &Spec) -> Result<Multiplier, Error> {
    let algebra = spec.algebra()?;
    within_limits(spec, &algebra)?;
    let objective = spec.objective(algebra.coefficients());
    let build = |derived: Derived| (Program::new(derived.term()).circuit(&algebra), derived);
    let built: Vec<(Circuit, Derived)> =
        paper::derive(&algebra, spec.formula(), objective)?.into_iter().map(build).collect();

    let least = built.iter().map(|(circuit, _)| circuit.depth()).min().unwrap_or(0);
    let (circuit, derived) = built
        .into_iter()
        .filter(|(circuit, _)| objective.allows(circuit.depth()))
        .min_by_key(|(circuit, _)| objective.rank(circuit.counts(), circuit.depth()))
        .ok_or_else(|| {
            let message = format!(
                "no circuit was found within `max_depth`: the least depth found is {least}; \
                 use `max_depth = {least}` or more"
            );
            Error::request("max_depth", message)
        })?;
    let check = proof::check(&circuit, &algebra)?;
    Ok(Multiplier { algebra, derived, circuit, check })
}

fn within_limits(spec: &Spec, algebra: &Algebra) -> Result<(), Error> {
    let (size, n) = (algebra.dimension(), algebra.order());
    let message = if size > MAX_COORDINATES {
        format!("{size} coordinates are past the limit of {MAX_COORDINATES} for a circuit")
    } else if size.saturating_mul(n) > MAX_TERMS {
        format!("m·n = {size}·{n} is past the limit of {MAX_TERMS} for a circuit")
    } else {
        return Ok(());
    };
    let remedy = "use a smaller size, or over GF(2) a packed type";
    Err(Error::request(spec.size_option(), format!("{message}; {remedy}")))
}
