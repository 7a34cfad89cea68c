//! The rules for primitives that stand outside any recipe, and work within each lane.

use super::effect::{Effect, Identity, Term};
use crate::program::interval::Interval;
use crate::program::lane::Lane;
use crate::program::primitive::Primitive;
use crate::program::{Op, Statement};

/// Whether integers pass to and from doubles exactly. Adding 3·2⁵¹ must leave them in one binade.
pub(super) fn converts(range: Interval) -> bool {
    range.size() < 1 << 51
}

/// The effect of a statement's primitive, unless its operands are not allowed. `range` gives that
/// of an earlier statement.
pub(super) fn effect(
    primitive: Primitive,
    (own, all): (&Statement, &[Statement]),
    range: &dyn Fn(usize) -> Interval,
) -> Option<Effect> {
    let (lane, radix, integers) = (own.lane, own.lane.radix(), own.lane != Lane::F64);
    let one = || own.operands.first().copied().filter(|_| own.operands.len() == 1);
    let two = || <[usize; 2]>::try_from(&own.operands[..]).ok();
    let only = |k: usize| Some(range(k).low).filter(|&value| value == range(k).high);
    Some(match primitive {
        Primitive::Add => {
            let [x, y] = two()?;
            Effect::exact(vec![Term::of(x), Term::of(y)], range(x).plus(range(y)))
        }
        Primitive::Sub => {
            let [x, y] = two()?;
            let terms = vec![Term::of(x), Term { weight: -1, ..Term::of(y) }];
            Effect::exact(terms, range(x).minus(range(y)))
        }
        Primitive::Mul | Primitive::Product => {
            let [x, y] = two()?;
            Effect::exact(vec![Term::product(x, y)], range(x).times(range(y)))
        }
        Primitive::Products => {
            let [x, y, z, w] = own.operands[..].try_into().ok()?;
            let sum = range(x).times(range(y)).plus(range(z).times(range(w)));
            Effect::exact(vec![Term::product(x, y), Term::product(z, w)], sum)
        }
        // This is true of the even lanes, which are the low halves of the sums.
        Primitive::Dot => {
            let [x, y, z] = own.operands[..].try_into().ok().filter(|_| lane == Lane::I16)?;
            Effect::modulo(1 << 16, vec![Term::of(x), Term::product(y, z)], Interval::signed(16))
        }
        Primitive::High => {
            let [x, y] = two().filter(|_| integers && lane != Lane::I128 && lane != Lane::I52)?;
            let identity = Identity::Floor { term: Term::product(x, y), shift: radix };
            Effect { range: range(x).times(range(y)).down(radix), identity }
        }
        Primitive::Up(bits) => {
            let x = one().filter(|_| integers && bits < lane.bits().min(127))?;
            let weight = 1 << bits;
            let scaled = range(x).times(Interval::new(weight, weight));
            Effect::exact(vec![Term { weight, ..Term::of(x) }], scaled)
        }
        Primitive::Down(bits) => {
            let x = one().filter(|_| integers && bits < lane.bits())?;
            let kept = lane.bits() - bits;
            // Up and down again leaves the low bits, as a signed number.
            if all[x].op == Op::Primitive(Primitive::Up(bits)) && kept < 127 {
                let low = vec![Term::of(*all[x].operands.first()?)];
                return Some(Effect::modulo(1 << kept, low, Interval::signed(kept)));
            }
            let identity = Identity::Floor { term: Term::of(x), shift: bits };
            Effect { range: range(x).down(bits), identity }
        }
        Primitive::And => {
            let [x, y] = two().filter(|_| integers)?;
            let unit =
                only(y)?.checked_add(1).filter(|&unit| unit > 1 && unit.count_ones() == 1)?;
            Effect::modulo(unit, vec![Term::of(x)], Interval::new(0, unit - 1))
        }
        Primitive::Raise => {
            let [x, y] = two()?;
            let p = only(y).filter(|&p| p > 0 && range(x).low >= -p)?;
            Effect::modulo(p, vec![Term::of(x)], Interval::new(0, range(x).high.max(p - 1)))
        }
        Primitive::Cast(from) => {
            let x = one().filter(|&x| all[x].lane.word() == from.word())?;
            let exact = integers && from != Lane::F64 || converts(range(x));
            exact.then(|| Effect::exact(vec![Term::of(x)], range(x)))?
        }
        // It takes ⌊x/R⌋·(R − y) from x.
        Primitive::Fold => {
            let [x, y] = two().filter(|_| integers)?;
            let (unit, factor) = (1i128 << radix, only(y)?);
            let sum = range(x).down(radix).times(range(y)).plus(Interval::new(0, unit - 1));
            Effect::modulo(unit.checked_sub(factor)?, vec![Term::of(x)], sum)
        }
        // These move values between lanes, so `shuffles` has their rules.
        Primitive::Slide(_) | Primitive::Pick | Primitive::Deal(..) => return None,
        // These have a meaning only within a recipe.
        Primitive::Rough
        | Primitive::Rounded
        | Primitive::Scale
        | Primitive::Bottom
        | Primitive::Top
        | Primitive::MulAdd
        | Primitive::MulSub
        | Primitive::SubMul
        | Primitive::AddLow
        | Primitive::AddHigh => return None,
    })
}
