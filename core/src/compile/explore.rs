//! The front of cost against depth.

use super::choose::{choose, least_depth};
use super::{Candidate, Multiplier, candidates, circuit_algebra};
use crate::Error;
use crate::algebra::Algebra;
use crate::circuit::Palette;
use crate::search::{REACH, reworks};
use crate::spec::{Formula, Spec};

/// The checked multipliers that no other beats in both cost and depth, shallowest first.
///
/// Each comes with a `max_depth` for which [`compile`](super::compile) gives it. Polishing can leave it shallower.
pub fn explore(spec: &Spec) -> Result<Vec<(u32, Multiplier)>, Error> {
    let algebra = circuit_algebra(spec)?;
    let palette = Palette::new(spec, algebra.coefficients()).within(0);
    front(spec, &algebra, &candidates(spec, &algebra, palette, &mut None)?)
}

/// What [`compile`](super::compile) gives, and from the same search what [`explore`] gives for any
/// formula and depth.
pub fn compile_and_explore(spec: &Spec) -> Result<(Multiplier, Vec<(u32, Multiplier)>), Error> {
    let (algebra, any, mut search) =
        (circuit_algebra(spec)?, spec.with_formula(Formula::Auto), None);
    let asked = Palette::new(spec, algebra.coefficients());
    let all = candidates(&any, &algebra, asked.within(0), &mut search)?;
    let best = choose(&candidates(spec, &algebra, asked, &mut search)?, asked)?;
    drop(search);
    Ok((best.checked(&algebra, spec.op())?, front(&any, &algebra, &all)?))
}

fn front(
    spec: &Spec,
    algebra: &Algebra,
    candidates: &[Candidate],
) -> Result<Vec<(u32, Multiplier)>, Error> {
    let asked = Palette::new(spec, algebra.coefficients());
    let price = |found: &Candidate| asked.objective.price(found.counts, 0);
    let unbeaten = |mut points: Vec<(u32, Candidate)>| {
        points.sort_by_key(|(_, found)| (found.depth, price(found)));
        points.dedup_by(|(_, deeper), (_, kept)| price(deeper) >= price(kept));
        points
    };
    let (least, most) = (least_depth(candidates, asked), asked.objective.max_depth);
    let plain = unbeaten(candidates.iter().map(|found| (found.depth, found.clone())).collect());
    let mut limits = vec![least];
    for (k, (depth, found)) in plain.iter().enumerate() {
        // Tightening fills the hole above a design that is much the cheaper.
        let cheaper = |(_, last): &(u32, Candidate)| 20 * price(found)[0] < 19 * price(last)[0];
        let reach = if reworks(asked) && plain[..k].last().is_none_or(cheaper) { REACH } else { 0 };
        limits.extend(depth.saturating_sub(reach).max(least)..=*depth);
    }
    limits.sort_unstable();
    limits.dedup();
    // A request's own limit comes last, and gives the error if nothing is within it.
    if let Some(most) = most.filter(|&most| most < limits[limits.len() - 1]) {
        limits.retain(|&limit| limit < most);
        limits.push(most);
    }
    // From the deepest up, past the limits that could only give the last point again.
    let (mut points, mut next) = (Vec::new(), limits.pop());
    while let Some(limit) = next {
        let found = choose(candidates, asked.within(limit))?;
        limits.retain(|&other| other < found.depth);
        next = Some(found.depth.max(least)).filter(|&depth| depth < limit).or_else(|| limits.pop());
        points.insert(0, (limit, found));
    }
    let points = unbeaten(points);
    points
        .into_iter()
        .map(|(limit, found)| Ok((limit, found.checked(algebra, spec.op())?)))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile;
    use crate::search::SEARCHES;

    #[test]
    fn one_search_gives_both_the_multiplier_and_the_front() {
        let circuits = |front: Vec<(u32, Multiplier)>| -> Vec<_> {
            front.into_iter().map(|(limit, point)| (limit, point.circuit().clone())).collect()
        };
        for options in [
            "basis=onb2 m=11 q=2",
            "basis=onb2 m=11 q=2 target=lut4",
            "basis=onb2 m=9 q=2 max_depth=6",
            "basis=onb1 m=10 q=2 formula=symmetric",
            "basis=poly modulus=8,4,3,1,0 q=2",
            "basis=poly modulus=13,4,3,1,0 q=2 effort=2",
            "basis=gnb m=7 q=2 minimize=mul",
            "basis=ring n=12 q=13",
            "basis=ring n=10 op=square",
        ] {
            let (spec, before) = (Spec::parse(options).unwrap(), SEARCHES.get());
            let (multiplier, front) = compile_and_explore(&spec).unwrap();
            assert_eq!(SEARCHES.get(), before + 1, "{options}");
            assert!(multiplier.circuit() == compile(&spec).unwrap().circuit(), "{options}");
            let alone = explore(&spec.with_formula(Formula::Auto)).unwrap();
            assert!(circuits(front) == circuits(alone), "{options}");
        }
    }
}
