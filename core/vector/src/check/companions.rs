//! Whether a recipe's constants agree with each other and with its prime, in every lane of every run.

use super::constants::{Constants, integer};
use super::fault::Cause;
use crate::program::lane::Lane;
use crate::program::primitive::Primitive;
use crate::program::recipe::{Quotient, Recipe};
use crate::program::{Op, Role, Statement};

/// Whether a double is 1/p to within a part in 2⁵³.
fn is_reciprocal(double: i128, p: i128) -> bool {
    let (exponent, digits) = (double >> 52, double & ((1 << 52) - 1) | 1 << 52);
    let Some(unit) = (950..1023).contains(&exponent).then(|| 1i128 << (1075 - exponent)) else {
        return false;
    };
    (digits * p - unit).abs() <= unit >> 53
}

impl Constants<'_> {
    /// Whether each factor and its companion pass a test.
    fn pairs(
        &self,
        both: [&Statement; 2],
        test: &dyn Fn(i128, i128) -> bool,
    ) -> Result<bool, Cause> {
        let mut counters = self.moving(both[0]);
        let more =
            Vec::from_iter(self.moving(both[1]).into_iter().filter(|own| !counters.contains(own)));
        counters.extend(more);
        let (w, z) = (self.held(both[0], &counters)?, self.held(both[1], &counters)?);
        let (w, z, count, mut k) = (&*w, &*z, w.len().max(z.len()), 0);
        while k < count && test(w[k % w.len()], z[k % z.len()]) {
            k += 1;
        }
        Ok(k == count)
    }

    /// What the factor was multiplied by, if its companion is worked out as the program runs.
    fn multiplier(&self, [w, z]: [usize; 2]) -> Option<&Statement> {
        fn within(all: &[Statement], [w, z]: [usize; 2]) -> Option<&Statement> {
            let is_product = all[z].op == Op::Primitive(Primitive::Mul);
            (is_product && all[z].operands.first() == Some(&w))
                .then_some(&all[*all[z].operands.get(1)?])
        }
        // A share's words are written only once, so equal addresses stand for one run of one pass.
        let stored = |all: &[Statement], k: usize| {
            let Op::Load(at, access) = &self.pass.statements[k].op else { return None };
            let shared = matches!(self.program.buffers[at.buffer].role, Role::Share(_));
            let store = Op::Store(at.clone(), *access);
            all.iter().find(|own| shared && own.op == store).map(|own| own.operands[0])
        };
        within(&self.pass.statements, [w, z]).or_else(|| {
            let mut others = self.program.passes.iter().map(|pass| &*pass.statements);
            others.find_map(|all| within(all, [stored(all, w)?, stored(all, z)?]))
        })
    }

    /// Whether a recipe has the operands and the lane that it needs, and constants that agree.
    pub(super) fn agree(&self, recipe: &Recipe, own: &Statement) -> Result<bool, Cause> {
        let (lane, count, radix) = (own.lane, own.operands.len(), own.lane.radix());
        let operand = |k: usize| &self.pass.statements[own.operands[k]];
        let modulus = |operands: usize, lanes: &[Lane]| {
            if count != operands || !lanes.contains(&lane) {
                return Err(Cause::Malformed);
            }
            let p = integer(self.only(operand(count - 1))?, lane);
            p.filter(|&p| p > 1).ok_or(Cause::Constant)
        };
        // Montgomery's reduction takes a high part of p times a low word, which must fit 128 bits.
        let odd = |p: i128| p % 2 == 1 && p >> radix == 0;
        let vanishes = |x: i128| x.trailing_zeros() >= radix;
        let inverts = |k: &Statement, p: i128| {
            Ok(odd(p) && vanishes(self.only(k)?.wrapping_mul(p).wrapping_sub(1)))
        };
        // z is w·2ᵏ/p to the nearest.
        let nearest = |w: i128, z: i128, bits: u32, p: i128| {
            (w << bits).checked_sub(z * p).is_some_and(|gap| gap.unsigned_abs() <= p as u128 / 2)
        };
        let (narrow, whole) =
            (&[Lane::I16, Lane::I32], &[Lane::I16, Lane::I32, Lane::I64, Lane::I128]);
        let companions = |test: &dyn Fn(i128, i128) -> bool| self.pairs([1, 2].map(operand), test);
        match recipe {
            Recipe::Montgomery => {
                let p = modulus(4, whole)?;
                match self.multiplier([own.operands[1], own.operands[2]]) {
                    Some(inverse) => inverts(inverse, p),
                    None => {
                        companions(&|w, z| odd(p) && vanishes(z.wrapping_mul(p).wrapping_sub(w)))
                    }
                }
            }
            Recipe::Late => modulus(3, whole).and_then(|p| inverts(operand(1), p)),
            Recipe::LateWide => modulus(3, &[Lane::I32]).and_then(|p| inverts(operand(1), p)),
            Recipe::LateProduct => modulus(3, narrow).and_then(|p| inverts(operand(1), p)),
            Recipe::Shoup => {
                let p = modulus(4, &whole[..3])?;
                companions(&|w, z| nearest(w, z, radix, p))
            }
            Recipe::RoughShoup => {
                let p = modulus(4, &[Lane::I64])?;
                let read = |z: i128| if z < (1 << 63) - (1 << 31) { z } else { z - (1 << 64) };
                companions(&|w, z| nearest(w, read(z), radix, p))
            }
            // A rounded product saturates if both its factors are the least value.
            Recipe::RoundedShoup => {
                let p = modulus(4, narrow)?;
                companions(&|w, z| z > lane.range(false).low && nearest(w, z, radix - 1, p))
            }
            Recipe::Shoup52 => {
                let p = modulus(5, &[Lane::I52])?;
                let floor = |w: i128, z: i128| (0..p).contains(&w) && (w << 52) / p == z;
                Ok(p >> 52 == 0 && self.only(operand(3))? + p == 1 << 52 && companions(&floor)?)
            }
            Recipe::Sum52 => {
                let p = modulus(count.max(2).next_multiple_of(2), &[Lane::I52])?;
                Ok(odd(p) && vanishes(self.only(operand(count - 2))? * p + 1))
            }
            // Their ranges are worked out from the constants themselves, whatever those are.
            Recipe::Remainder(_) => {
                modulus(3, &[Lane::I64]).and(self.only(operand(1.min(count - 1)))).map(|_| true)
            }
            Recipe::Barrett(estimate) => {
                let rounds = estimate.quotient == Quotient::Rounded;
                let all = [Lane::I16, Lane::I32, Lane::I52, Lane::I64, Lane::I128];
                modulus(3, if rounds { narrow } else { &all })?;
                self.only(operand(1)).map(|_| true)
            }
            // Lane j has a multiple of p that is near the middle of the values whose top bits are j.
            &Recipe::Table { shift, lanes } => {
                let p = modulus(3, &[Lane::I32])?;
                let multiples = self.held(operand(1), &self.moving(operand(1)))?;
                let near = |(k, &multiple): (usize, &i128)| {
                    let j =
                        (k % lanes) as i128 - if k % lanes < lanes / 2 { 0 } else { lanes as i128 };
                    let middle = (2 * j + 1) << (shift - 1);
                    let gap = i128::from((multiple - middle) as i32);
                    2 * gap.abs() <= p && (middle + gap) % p == 0
                };
                let shaped = lanes == self.pass.lanes
                    && multiples.len() >= lanes
                    && (1..32).contains(&shift);
                Ok(shaped && multiples.iter().enumerate().all(near))
            }
            Recipe::Fused | Recipe::Round => {
                let p = modulus(if *recipe == Recipe::Fused { 4 } else { 3 }, &[Lane::F64])?;
                Ok(is_reciprocal(self.only(operand(count - 2))?, p))
            }
            Recipe::Centre(q) => Ok(count == 1 && whole.contains(&lane) && q % 2 == 1),
            Recipe::Weighted(own) => {
                let centred = own.weights.iter().all(|w| w.unsigned_abs() <= own.modulus / 2);
                Ok(count == own.weights.len() && lane == Lane::I128 && own.modulus > 1 && centred)
            }
            Recipe::Limb(_) => Ok(count == 1 && whole[..3].contains(&lane) && self.pass.lanes == 1),
            Recipe::Within(_) => Ok(count == 1 && lane == Lane::F64),
            Recipe::Cross(own) => {
                Ok((count == 5 || count == 4 && !own.negative) && lane == Lane::F64)
            }
            Recipe::Nearest(own) => {
                Ok(count == 1 && lane == Lane::I64 && own.size >> 50 == 0 && own.shift < 64)
            }
            Recipe::Residue(lift) => {
                Ok(count == 1 && self.pass.lanes == 1 && !lift.primes.is_empty())
            }
        }
    }
}
