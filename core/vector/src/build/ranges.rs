//! The ranges that the builder expects, by which it places the reductions.
//!
//! They are estimates, and nothing rests on them: `check` proves a finished program by its own rules.

use crate::program::interval::Interval;
use crate::program::lane::{Lane, to_double};
use crate::program::primitive::{CONVERTIBLE, LOW_52, Primitive};
use crate::program::recipe::{Estimate, Quotient, Recipe};
use crate::program::weights::Weights;

/// The range of a constant.
pub(super) fn exactly(value: i128, float: bool) -> Interval {
    let value = if float { to_double(value) as i128 } else { value };
    Interval::new(value, value)
}

/// From a size that was worked out in doubles, with room for their rounding.
fn about(size: f64) -> Interval {
    Interval::within((size * (1.0 + 1e-12) + 1.0) as i128)
}

/// The range of the result over the integers, unless the operands are not allowed.
pub(super) fn of_primitive(
    primitive: Primitive,
    lane: Lane,
    operands: &[Interval],
) -> Option<Interval> {
    let (x, y) = (operands[0], operands[1 % operands.len()]);
    match primitive {
        Primitive::Add => Some(x.plus(y)),
        Primitive::Sub => Some(x.minus(y)),
        Primitive::Mul | Primitive::Product => Some(x.times(y)),
        Primitive::Products => Some(x.times(y).plus(operands[2].times(operands[3]))),
        Primitive::High => Some(x.times(y).down(lane.radix())).filter(|_| lane != Lane::I128),
        Primitive::Down(bits) => Some(x.down(bits)),
        Primitive::And => (y.low >= 0).then_some(Interval::new(0, y.high)),
        Primitive::Raise => (x.low >= -y.low).then(|| Interval::new(0, x.high.max(y.high - 1))),
        Primitive::Cast(from) if from == Lane::F64 || lane == Lane::F64 => {
            CONVERTIBLE.holds(x).then_some(x)
        }
        Primitive::Cast(_) => Some(x),
        Primitive::Fold => {
            let low = Interval::new(0, (1 << lane.radix()) - 1);
            Some(x.down(lane.radix()).times(y).plus(low))
        }
        Primitive::Pick => Some(x),
        Primitive::Deal(..) => Some(x.union(y)),
        // These have a meaning only within a recipe, or where values wrap.
        Primitive::Rough
        | Primitive::Rounded
        | Primitive::Up(_)
        | Primitive::Scale
        | Primitive::Bottom
        | Primitive::Top
        | Primitive::MulAdd
        | Primitive::MulSub
        | Primitive::SubMul
        | Primitive::AddLow
        | Primitive::AddHigh
        | Primitive::Dot
        | Primitive::Slide(_) => None,
    }
}

/// That of Barrett's reduction of x by each of some p, with its v.
pub(super) fn of_barrett(
    estimate: &Estimate,
    divisors: &[(i128, i128)],
    lane: Lane,
    x: Interval,
) -> Option<Interval> {
    let (shift, mut range) = (estimate.before + estimate.after, Interval::ZERO);
    for &(p, v) in divisors {
        let half = 1 << (estimate.after - 1);
        let scaled = x.down(estimate.before).times(Interval::new(v, v));
        if !lane
            .range(estimate.quotient == Quotient::Rounded)
            .holds(scaled.plus(Interval::new(half, half)))
        {
            return None;
        }
        let (unit, product) = (1i128 << shift, v.checked_mul(p)?);
        // Two shifts round as one does, unless a product stands between them.
        let dropped = if v == 1 { 0 } else { (1i128 << estimate.before) - 1 };
        let error =
            x.size() as f64 * (product - unit).abs() as f64 + dropped as f64 * product as f64;
        range = range.union(about((p / 2) as f64 + error / unit as f64));
    }
    Some(range)
}

/// The range of the result, unless the operands are too large for the recipe.
pub(super) fn of_recipe(recipe: &Recipe, lane: Lane, operands: &[Interval]) -> Option<Interval> {
    let (x, p) = (operands[0], operands[operands.len() - 1]);
    let (radix, half) = (lane.radix(), Interval::within(p.high / 2 + 1));
    // Two roundings, of 2⁻⁵³ each, stand between a quotient and its estimate.
    let rounded = |size: f64| {
        (size * 1.000001 < p.low as f64 * (1u64 << 51) as f64)
            .then(|| about(p.high as f64 / 2.0 + size / (1u64 << 52) as f64))
    };
    match recipe {
        Recipe::Montgomery => Some(x.times(operands[1]))
            .filter(|&product| lane.range(true).holds(product))
            .map(|product| product.down(radix).plus(half)),
        Recipe::Late | Recipe::LateWide | Recipe::LateProduct => Some(x.down(radix).plus(half)),
        Recipe::Shoup | Recipe::RoughShoup => {
            let error = x.size() as f64 * p.high as f64 / (2i128 << radix) as f64;
            let rough = *recipe == Recipe::RoughShoup;
            let most = Interval::within(lane.range(false).high - (1 << 31));
            let error = about(error + if rough { p.high as f64 / 4.0 } else { 0.0 });
            (!rough || most.holds(x)).then(|| error.plus(Interval::new(0, p.high)))
        }
        // The companion is at most R/4 in size, so its product is never saturated.
        Recipe::RoundedShoup => {
            Some(about(p.high as f64 * (0.5 + x.size() as f64 / (1i128 << radix) as f64)))
        }
        Recipe::Shoup52 => (x.low >= 0 && x.high <= LOW_52)
            .then(|| Interval::new(0, p.high + ((x.high * p.high) >> radix) + 1)),
        Recipe::Sum52 => {
            let factors = &operands[..operands.len() - 2];
            let sum = factors.chunks(2).fold(0, |sum, pair| sum + pair[0].high * pair[1].high);
            let unsigned = factors.iter().all(|&x| Interval::new(0, LOW_52).holds(x));
            unsigned.then(|| Interval::new(0, p.high + (sum >> radix) + 1))
        }
        &Recipe::Remainder(shift) => {
            // The quotient is exact while x times the excess of v·p is under the unit.
            let unit = 1 << (radix + shift);
            let excess = operands[1].times(p).minus(Interval::new(unit, unit));
            let exact = x.low >= 0 && excess.low >= 0 && x.times(excess).high < unit;
            exact.then_some(Interval::new(0, p.high - 1))
        }
        // Its range depends on each prime's own constants.
        Recipe::Barrett(_) => None,
        Recipe::Residue(_) | Recipe::Within(_) => Some(x),
        Recipe::Limb(own) if own.nth + 1 < own.count => Some(Interval::signed(own.bits)),
        Recipe::Limb(own) => {
            let shift = own.nth * own.bits;
            let (top, all) =
                (x.down(shift).plus(Interval::new(0, 1)), Interval::signed(own.total - shift));
            Some(if all.holds(top) { top } else { all })
        }
        Recipe::Cross(_) => Some(lane.range(false)),
        Recipe::Nearest(own) => Some(Interval::within(own.size.into())),
        &Recipe::Table { shift, lanes } => Interval::signed(shift + lanes.ilog2())
            .holds(x)
            .then(|| half.plus(Interval::within(1 << (shift - 1)))),
        Recipe::Weighted(weights) => {
            let total = operands.iter().map(|x| x.size() as f64).sum();
            Weights::allow(operands.len(), total)
                .then(|| Interval::new(0, i128::from(weights.modulus) - 1))
        }
        Recipe::Fused => rounded(x.size() as f64 * operands[1].size() as f64),
        Recipe::Round => rounded(x.size() as f64),
        &Recipe::Centre(q) => {
            Interval::new(0, i128::from(q) - 1).holds(x).then_some(Interval::within((q / 2).into()))
        }
    }
}
