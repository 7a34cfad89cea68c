//! Products by constants modulo a prime.

use cyclotomic_mul_base::math::number::{centred, mul_mod, residue};
use cyclotomic_mul_kernels::word_inverse;

use super::builder::{Builder, Value};
use crate::program::lane::Lane;
use crate::program::primitive::Primitive;
use crate::program::recipe::Recipe;
use crate::program::{Counter, Op};

/// A constant that is ready to multiply by.
#[derive(Clone, Debug)]
pub(crate) enum Factor {
    One,
    MinusOne,
    /// A recipe, and its operands after the first.
    General(Recipe, [Value; 3]),
}

/// Which of a list of constants each lane takes, at each value of some counters.
pub(crate) struct Spread {
    /// Outermost first.
    pub(crate) counters: Vec<Counter>,
    /// The places in the list, with the lanes running fastest.
    pub(crate) places: Vec<usize>,
}

impl Builder {
    /// `value` gives the constant from the number of the prime and a place.
    pub(crate) fn factors(
        &mut self,
        spread: &Spread,
        first: usize,
        value: &dyn Fn(usize, usize) -> u64,
    ) -> Factor {
        let (domain, lane) = (self.domain.clone(), self.domain.lane);
        // Shoup's product is the quicker where high parts are dear, but its result is larger.
        let recipe = match lane {
            Lane::F64 => Recipe::Fused,
            Lane::I52 => Recipe::Shoup52,
            Lane::I64 if domain.lanes > 1 => Recipe::RoughShoup,
            _ if domain.is_roomy() && self.rounds() => Recipe::RoundedShoup,
            Lane::I32 | Lane::I64 if domain.is_roomy() => Recipe::Shoup,
            _ => Recipe::Montgomery,
        };
        let (mut own, mut companions, mut signs) = (Vec::new(), Vec::new(), [true; 2]);
        for (nth, &p) in domain.primes.iter().enumerate() {
            let (inverse, radix) = (word_inverse(p), residue(1 << lane.radix(), p));
            for &place in &spread.places {
                let w = value(nth, first + place);
                signs = [signs[0] && w == 1, signs[1] && w == p - 1];
                let (w, companion) = match recipe {
                    Recipe::Montgomery => {
                        let w = centred(mul_mod(w, radix, p), p);
                        (w.into(), w.wrapping_mul(inverse as i64).into())
                    }
                    Recipe::Shoup | Recipe::RoughShoup | Recipe::RoundedShoup => {
                        let (w, p) = (i128::from(centred(w, p)), i128::from(p));
                        let bits = lane.radix() - u32::from(recipe == Recipe::RoundedShoup);
                        let companion = ((w << bits) + p / 2).div_euclid(p);
                        // A rough product reads so large a companion as that of w − p.
                        let wraps =
                            recipe == Recipe::RoughShoup && companion >= (1 << 63) - (1 << 31);
                        (if wraps { w - p } else { w }, companion)
                    }
                    Recipe::Shoup52 => (w.into(), (i128::from(w) << 52) / i128::from(p)),
                    _ => (Self::number(lane, centred(w, p).into()), 0),
                };
                own.push(w);
                companions.push(companion);
            }
        }
        if signs.contains(&true) {
            return if signs[0] { Factor::One } else { Factor::MinusOne };
        }
        let counters = [Vec::from_iter(domain.turn), spread.counters.clone()].concat();
        let w = self.column(&counters, own);
        let companion =
            if lane == Lane::F64 { self.reciprocal() } else { self.column(&counters, companions) };
        Factor::General(recipe, [w, companion, self.modulus()])
    }

    /// A constant that depends only on the prime, which `value` is given by its number.
    pub(crate) fn factor(&mut self, value: &dyn Fn(usize) -> u64) -> Factor {
        let spread = Spread { counters: Vec::new(), places: vec![0; self.domain.lanes] };
        self.factors(&spread, 0, &|nth, _| value(nth))
    }

    pub(crate) fn times(&mut self, x: Value, factor: &Factor) -> Value {
        match factor {
            _ if self.size(x) == 0 => x,
            Factor::One => self.least(x),
            Factor::MinusOne => self.neg(x),
            Factor::General(Recipe::Shoup52, [w, companion, p]) => {
                let operands = [
                    self.unsigned(x),
                    *w,
                    *companion,
                    self.of_prime(&|p| (1 << 52) - i128::from(p)),
                    *p,
                ];
                self.recipe(Recipe::Shoup52, &operands)
            }
            Factor::General(recipe, [w, companion, p]) => loop {
                let operands = [self.least(x), *w, *companion, *p];
                let fits = self.trial(Op::Recipe(recipe.clone()), &operands, false).is_some();
                if fits || !self.shrink(x) {
                    return self.recipe(recipe.clone(), &operands);
                }
            },
        }
    }

    /// x times a positive integer, with no reduction if the plain product is small.
    fn scaled(&mut self, x: Value, k: u64) -> Value {
        let (lane, most) = (self.domain.lane, self.domain.room() / 4);
        let x = if self.domain.exact && lane >= Lane::I64 && k > 1 {
            self.within(x, most / 8 / i128::from(k))
        } else {
            self.least(x)
        };
        let small = self.size(x).saturating_mul(k.into()) <= most;
        if k == 1 {
            x
        } else if self.domain.wraps() || small {
            let k = self.constant(Self::number(lane, k.into()));
            self.primitive(Primitive::Mul, &[x, k])
        } else {
            let primes = self.domain.primes.clone();
            let factor = self.factor(&|nth| residue(k.into(), primes[nth]));
            self.times(x, &factor)
        }
    }

    /// Σ k·x. Terms whose weights differ only in sign share one product.
    pub(crate) fn combination(&mut self, terms: &[(i64, Value)]) -> Value {
        let mut groups: Vec<(u64, Vec<(bool, Value)>)> = Vec::new();
        for &(k, x) in terms.iter().filter(|term| term.0 != 0) {
            match groups.iter_mut().find(|group| group.0 == k.unsigned_abs()) {
                Some(group) => group.1.push((k < 0, x)),
                None => groups.push((k.unsigned_abs(), vec![(k < 0, x)])),
            }
        }
        let mut scaled = Vec::new();
        for (k, group) in groups {
            let (negative, sum) = self.signed_sum(&group);
            scaled.push((negative, self.scaled(sum, k)));
        }
        let (negative, sum) = self.signed_sum(&scaled);
        if negative { self.neg(sum) } else { sum }
    }

    /// A sum of terms, each perhaps negated, and whether it has yet to be negated itself.
    fn signed_sum(&mut self, terms: &[(bool, Value)]) -> (bool, Value) {
        let Some((&first, rest)) = terms.split_first() else { return (false, self.constant(0)) };
        rest.iter().fold(first, |(negative, sum), &(sign, x)| match (negative, sign) {
            (true, false) => (false, self.sub(x, sum)),
            (false, true) => (false, self.sub(sum, x)),
            _ => (negative, self.add(sum, x)),
        })
    }
}
