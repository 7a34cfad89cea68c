//! The front of cost against depth.

use super::{Candidate, Multiplier, candidates, choose, circuit_algebra};
use crate::Error;
use crate::circuit::{Objective, Palette};
use crate::spec::Spec;

/// The checked multipliers that no other beats in both cost and depth, shallowest first.
///
/// Each comes with a `max_depth` for which [`compile`](super::compile) gives it. Polishing can leave it shallower.
pub fn explore(spec: &Spec) -> Result<Vec<(u32, Multiplier)>, Error> {
    let algebra = circuit_algebra(spec)?;
    let asked = spec.palette(algebra.coefficients());
    let within = |depth: u32| Palette {
        objective: Objective { max_depth: Some(depth), ..asked.objective },
        ..asked
    };
    let candidates = candidates(spec, &algebra, within(0))?;
    let price = |found: &Candidate| asked.objective.price(found.counts, 0);
    let front = |mut points: Vec<(u32, Candidate)>| {
        points.sort_by_key(|(_, found)| (found.depth, price(found)));
        points.dedup_by(|(_, deeper), (_, kept)| price(deeper) >= price(kept));
        points
    };
    // This gives the error when nothing is within the request's own limit.
    choose(
        &candidates,
        Palette { objective: Objective { effort: 0, ..asked.objective }, ..asked },
    )?;
    let allowed = candidates.iter().filter(|found| asked.objective.allows(found.depth));
    let limits = front(allowed.map(|found| (found.depth, found.clone())).collect());
    let points = limits.iter().map(|&(limit, _)| Ok((limit, choose(&candidates, within(limit))?)));
    let points = front(points.collect::<Result<_, Error>>()?);
    points
        .into_iter()
        .map(|(limit, found)| Ok((limit, found.checked(&algebra, spec.op())?)))
        .collect()
}
