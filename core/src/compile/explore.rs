//! What the reports ask for beside a multiplier.

use super::front::{Front, Point};
use super::pool::{Pool, formulas, is_searched};
use super::{Multiplier, compile};
use crate::Error;
use crate::admit::{bilinear, circuit_algebra};
use crate::algebra::Algebra;
use crate::circuit::Palette;
use crate::paper::Derived;
use crate::spec::{Formula, Spec};

/// The checked multipliers that no other beats in both cost and depth, shallowest first. Those that
/// are [`BULKY`](super::BULKY) are left out.
///
/// Each comes with a `max_depth` for which [`compile`] gives it. It may be shallower than that.
pub fn explore(spec: &Spec) -> Result<Vec<(u32, Multiplier)>, Error> {
    let algebra = circuit_algebra(spec)?;
    let points = Front::new(spec, &algebra)?.points(spec.wishes().max_depth)?;
    checked(points, spec, &algebra)
}

/// What [`compile`] gives, and from the same search what [`explore`] gives for any formula and depth.
pub fn compile_and_explore(spec: &Spec) -> Result<(Multiplier, Vec<(u32, Multiplier)>), Error> {
    let (algebra, any) = (circuit_algebra(spec)?, spec.with_formula(Formula::Auto));
    if !is_searched(spec, &algebra) {
        return Ok((compile(spec)?, explore(&any)?));
    }
    let front = Front::new(&any, &algebra)?;
    let best = front.best(Palette::new(spec, algebra.coefficients()).objective)?;
    let points = front.points(None)?;
    drop(front);
    Ok((best.checked(&algebra, spec.op())?, checked(points, spec, &algebra)?))
}

/// What [`compile`] gives, unless it would build the circuits that are [`BULKY`](super::BULKY) to
/// meet the depth asked for.
pub fn compile_unless_bulky(spec: &Spec) -> Result<Option<Multiplier>, Error> {
    let algebra = circuit_algebra(spec)?;
    let asked = Palette::new(spec, algebra.coefficients()).objective;
    if !asked.minds_depth() {
        return compile(spec).map(Some);
    }
    let found = Front::new(spec, &algebra)?.best_unless_bulky(asked)?;
    found.map(|found| found.checked(&algebra, spec.op())).transpose()
}

fn checked(
    points: Vec<Point>,
    spec: &Spec,
    algebra: &Algebra,
) -> Result<Vec<(u32, Multiplier)>, Error> {
    let checked = |(limit, found): Point| Ok((limit, found.checked(algebra, spec.op())?));
    points.into_iter().map(checked).collect()
}

/// About how many gates the search's cheapest design has, with no circuit built. `None` if the
/// request gets one of the paper's formulas.
pub fn cheapest_design(spec: &Spec) -> Result<Option<u64>, Error> {
    let algebra = circuit_algebra(spec)?;
    let palette = Palette::new(spec, algebra.coefficients()).at_any_depth();
    Ok(Pool::new(spec, &algebra, palette)?.designs(palette).first().map(|design| design.gates()))
}

/// One of the paper's formulas for a request, whatever its depth. No circuit is built or checked.
pub fn derivation(spec: &Spec) -> Result<Derived, Error> {
    let algebra = circuit_algebra(spec)?;
    bilinear(spec.op())?;
    let palette = Palette::new(spec, algebra.coefficients()).at_any_depth();
    let first = formulas(spec, &algebra, palette)?.into_iter().next();
    first.ok_or_else(|| Error::internal("no formula was derived"))
}

#[cfg(test)]
mod tests {
    use super::*;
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
            "basis=gnb m=35 q=2 minimize=mul effort=0",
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
