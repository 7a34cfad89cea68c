//! The rules for recipes. Each takes it that `companions` has checked the recipe's constants.
//!
//! R is 2 to the lane's radix. A recipe may wrap on its way, so its result is right modulo R, and is
//! right outright where the range that is given here fits the lane.

use cyclotomic_mul_base::math::integer::Integer;

use super::effect::{Effect, Term};
use crate::program::Statement;
use crate::program::interval::Interval;
use crate::program::lane::Lane;
use crate::program::recipe::{Estimate, Quotient, Recipe};

/// ⌊Σ x·y / 2ᵏ⌋ for sizes x and y, unless that is too large itself.
fn shifted(products: &[[i128; 2]], shift: u32) -> Option<i128> {
    let add = |sum: i128, &[x, y]: &[i128; 2]| sum.checked_add(x.checked_mul(y)?);
    if let Some(sum) = products.iter().try_fold(0, add) {
        return Some(sum.unbounded_shr(shift));
    }
    let add = |sum: Integer, &[x, y]: &[i128; 2]| sum.plus(&Integer::from(x).times(&y.into()));
    let (sum, shift) = (products.iter().fold(Integer::default(), add), shift as usize);
    let bit = |high: i128, k: usize| high << 1 | i128::from(sum.bit(k));
    (sum.bits() < shift + 127).then(|| (shift..sum.bits()).rev().fold(0, bit))
}

/// The integers that are nearer zero than p/2 + e + 1, for an integer e.
fn around(p: i128, e: i128) -> Interval {
    Interval::within(((p + 1) / 2).saturating_add(e))
}

/// x less p times an estimate of x/p. With U = 2^(`before` + `after`) and d for the bits of x that
/// are dropped, what is left is (x·(U − v·p) + d·v·p)/U, and up to p/2 either way from the rounding.
fn barrett(estimate: &Estimate, lane: Lane, [x, v, p]: [Interval; 3]) -> Option<Interval> {
    let (before, after, v) = match estimate.quotient {
        Quotient::Rounded => (0, lane.radix() - 1, v),
        Quotient::Product => (estimate.before, estimate.after, v),
        Quotient::Shift => (estimate.before, estimate.after, Interval::new(1, 1)),
    };
    let shifts = v.low >= 0 && (1..lane.bits()).contains(&after) && before < lane.bits();
    let unit = (shifts && before + after < 127).then(|| 1i128 << (before + after))?;
    let half = Interval::new(1 << (after - 1), 1 << (after - 1));
    let room = lane.range(estimate.quotient == Quotient::Rounded);
    let product =
        v.low.checked_mul(p.low).filter(|_| room.holds(x.down(before).times(v).plus(half)))?;
    // With v = 1 the two shifts round as one would.
    let dropped = if v.low == 1 { 0 } else { (1 << before) - 1 };
    let error = [[x.size(), (unit - product).abs()], [dropped, product]];
    Some(around(p.low, shifted(&error, before + after)?))
}

/// What doubles leave of a value of this size, after taking out p times its rounded quotient. The
/// product and 1/p are each out by under 2⁻⁵³, and the quotient is rounded exactly only under 2⁵¹.
fn in_doubles(size: i128, p: i128) -> Option<Interval> {
    let fits = p <= 1 << 52 && size.saturating_add(size >> 50) < (p << 51) - 1;
    fits.then(|| around(p, size >> 52))
}

/// The effect of a statement's recipe, unless its operands are too large for it.
pub(super) fn effect(
    recipe: &Recipe,
    own: &Statement,
    range: &dyn Fn(usize) -> Interval,
) -> Option<Effect> {
    let (lane, radix, operands) = (own.lane, own.lane.radix(), &own.operands[..]);
    let (x, p) = (range(operands[0]), range(operands[operands.len() - 1]).low);
    let (same, product) =
        (|| vec![Term::of(operands[0])], || vec![Term::product(operands[0], operands[1])]);
    // Less the high part of p times a signed low word.
    let montgomery = |wide: Interval| wide.down(radix).plus(Interval::new(-(p / 2), p / 2 + 1));
    // A companion is out by at most ½, which moves the result by up to |x|·p/2R.
    let drift = |shift: u32| shifted(&[[x.size(), p]], shift);
    let unsigned = |k: &usize| range(*k).low >= 0 && range(*k).high >> 52 == 0;
    let effect = match recipe {
        Recipe::Montgomery => {
            let wide = Some(x.times(range(operands[1]))).filter(|&all| lane.range(true).holds(all));
            Effect::divided(radix, p, product(), montgomery(wide?))
        }
        Recipe::Late | Recipe::LateWide | Recipe::LateProduct => {
            Effect::divided(radix, p, same(), montgomery(x))
        }
        Recipe::Shoup => {
            let drift = drift(radix + 1)?;
            Effect::modulo(p, product(), Interval::new(-drift, p + drift))
        }
        // A rough high part is also out by up to ¼, and misreads a word near the top of its lane.
        Recipe::RoughShoup => {
            let drift = shifted(&[[x.size(), p], [1 << 63, p]], radix + 1)?;
            let range = Interval::new(-drift, p + drift);
            (x.high < (1 << 63) - (1 << 31)).then(|| Effect::modulo(p, product(), range))?
        }
        Recipe::RoundedShoup => {
            let size = shifted(&[[x.size(), p], [1 << (radix - 1), p]], radix)?;
            Effect::modulo(p, product(), Interval::within(size))
        }
        // Its companion is rounded down, and its result is cut to 52 bits.
        Recipe::Shoup52 => {
            let high =
                Some(p + drift(52)?).filter(|high| high >> 52 == 0 && unsigned(&operands[0]));
            Effect::modulo(p, product(), Interval::new(0, high?))
        }
        // The low halves of the products must not overflow as they are summed.
        Recipe::Sum52 => {
            let (pairs, _) = operands[..operands.len() - 2].as_chunks::<2>();
            let fits = pairs.len() < 1 << 10 && pairs.as_flattened().iter().all(unsigned);
            let highs = Vec::from_iter(pairs.iter().map(|pair| pair.map(|k| range(k).high)));
            let terms = pairs.iter().map(|&[x, y]| Term::product(x, y)).collect();
            let high = p + shifted(&highs, 52).filter(|_| fits)?;
            Effect::divided(52, p, terms, Interval::new(0, high))
        }
        // The quotient is exact while x times the excess of v·p over the unit is under the unit.
        &Recipe::Remainder(shift) => {
            let unit = (shift < 63).then(|| 1i128 << (radix + shift))?;
            let excess = range(operands[1]).low * p - unit;
            let exact = x.low >= 0 && excess >= 0 && x.high.checked_mul(excess)? < unit;
            exact.then(|| Effect::modulo(p, same(), Interval::new(0, p - 1)))?
        }
        Recipe::Barrett(estimate) => {
            let ranges = [x, range(operands[1]), range(operands[2])];
            Effect::modulo(p, same(), barrett(estimate, lane, ranges)?)
        }
        &Recipe::Table { shift, lanes } => {
            let range = Interval::signed(shift).plus(Interval::within(p / 2));
            let indexed = Interval::signed(shift + lanes.ilog2()).holds(x);
            indexed.then(|| Effect::modulo(p, same(), range))?
        }
        Recipe::Fused => {
            Effect::modulo(p, product(), in_doubles(x.times(range(operands[1])).size(), p)?)
        }
        Recipe::Round => Effect::modulo(p, same(), in_doubles(x.size(), p)?),
        &Recipe::Centre(q) => {
            let q = i128::from(q);
            let allowed = Interval::new(0, q - 1).holds(x) && q.unbounded_shr(lane.bits()) == 0;
            allowed.then(|| Effect::modulo(q, same(), Interval::within(q / 2)))?
        }
        // Each term of the quotient's estimate is at most x/2, and has four roundings and one more
        // for each term after it. An error of 0.45 leaves the true remainder within 2⁶³ of its estimate.
        Recipe::Weighted(own) => {
            let total = operands.iter().map(|&k| range(k).size()).sum::<i128>();
            let close = 20 * (operands.len() as i128 + 4) * total <= 9 << 54;
            let term = |(&x, &weight): (&usize, &i64)| Term { weight: weight.into(), x, y: None };
            let (terms, q) = (operands.iter().zip(&own.weights).map(term), i128::from(own.modulus));
            close.then(|| Effect::modulo(q, terms.collect(), Interval::new(0, q - 1)))?
        }
        Recipe::Residue(_) => Effect::exact(same(), x),
        // `reals` has their rules.
        Recipe::Limb(_) | Recipe::Within(_) | Recipe::Cross(_) | Recipe::Nearest(_) => return None,
    };
    lane.range(false).holds(effect.range).then_some(effect)
}
