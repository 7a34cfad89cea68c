//! Sums, and the reductions that make room for them. A value is reduced only when it must be.

use super::builder::{Builder, Value};
use super::ranges::of_barrett;
use crate::domain::Domain;
use crate::program::Op;
use crate::program::interval::Interval;
use crate::program::lane::{Lane, from_double};
use crate::program::primitive::Primitive;
use crate::program::recipe::{Estimate, Quotient, Recipe};

/// A recipe with its operands, and the range of its result unless it could overflow.
type Reduction = (Recipe, Vec<Value>, Option<Interval>);

/// Past this, a prime fits the multiplier of 52 bits fewer than eight times.
const TIGHT: i128 = 1 << 49;

fn bits(x: i128) -> u32 {
    128 - x.leading_zeros()
}

impl Builder {
    /// A constant that depends only on which prime is in hand.
    pub(crate) fn of_prime(&mut self, value: &dyn Fn(u64) -> i128) -> Value {
        let (turn, lanes) = (Vec::from_iter(self.domain.turn), self.domain.lanes);
        let entries = self.domain.primes.iter().flat_map(|&p| vec![value(p); lanes]).collect();
        self.column(&turn, entries)
    }

    /// An integer as the lane holds it.
    pub(crate) fn number(lane: Lane, x: i128) -> i128 {
        if lane == Lane::F64 { from_double(x as f64) } else { x }
    }

    pub(super) fn modulus(&mut self) -> Value {
        let lane = self.domain.lane;
        self.of_prime(&|p| Self::number(lane, p.into()))
    }

    pub(super) fn reciprocal(&mut self) -> Value {
        self.of_prime(&|p| from_double(1.0 / p as f64))
    }

    /// Barrett's reduction of x with the fewest steps that leave it near half the prime.
    fn barrett(&mut self, x: Value) -> Reduction {
        let (lane, size) = (self.domain.lane, self.size(x));
        let least = self.domain.primes.iter().copied().min().map_or(1, i128::from);
        let most = (lane.integer().radix() - 2) / 2;
        // One rounded product leaves no more than the prime, so it serves unless that is large.
        let rounds = lane == Lane::I16 || self.rounds() && bits(least) + 4 < lane.bits();
        // Where the quotient has more bits than can be estimated, take out a multiple of the prime.
        let up = if rounds { 0 } else { bits(size).saturating_sub(bits(least) + most - 4) };
        let primes = self.domain.primes.clone();
        let estimate = |before: u32, after: u32| {
            let divisor = |&p: &u64| {
                let p = i128::from(p) << up;
                (p, ((1 << (before + after)) + p / 2) / p)
            };
            let divisors = Vec::from_iter(primes.iter().map(divisor));
            let shifts = divisors.iter().all(|&(_, v)| v == 1);
            let quotient = if shifts { Quotient::Shift } else { Quotient::Product };
            (Estimate { before, after, quotient }, divisors)
        };
        let (top, before) = (bits(least << up), bits(size).saturating_sub(most));
        let close = Interval::within((self.domain.largest() << up) * 9 / 16 + 2);
        let is_close = |(estimate, divisors): &(Estimate, Vec<(i128, i128)>)| {
            of_barrett(estimate, divisors, lane, self.range(x))
                .is_some_and(|range| close.holds(range))
        };
        let rounded = || {
            let (estimate, divisors) = estimate(0, lane.bits() - 1);
            (Estimate { quotient: Quotient::Rounded, ..estimate }, divisors)
        };
        let (estimate, divisors) = match lane {
            _ if rounds || self.rounds() && is_close(&rounded()) => rounded(),
            // A prime near a power of two needs only a shift, or two if the rounding would overflow.
            _ => [(0, top), (0, top - 1), (1, top - 1), (1, top.max(2) - 2)]
                .into_iter()
                .map(|(before, after)| estimate(before, after.max(1)))
                .find(is_close)
                .unwrap_or_else(|| estimate(before, top - 1 + most - before)),
        };
        let range = of_barrett(&estimate, &divisors, lane, self.range(x));
        let own = |p: u64| divisors[primes.iter().position(|&other| other == p).unwrap_or(0)];
        let constants = [self.of_prime(&|p| own(p).1), self.of_prime(&|p| own(p).0)];
        (Recipe::Barrett(estimate), vec![x, constants[0], constants[1]], range)
    }

    /// A reduction with no product, if x is so near the prime that a register holds every multiple.
    fn tabled(&mut self, x: Value) -> Option<(Recipe, Vec<Value>)> {
        let Domain { lane: Lane::I32, lanes: lanes @ 8.., primes, turn, .. } = self.domain.clone()
        else {
            return None;
        };
        let shift = (bits(self.size(x)) + 1).min(32).saturating_sub(lanes.ilog2()).max(1);
        if primes.iter().any(|&p| p < 7 << (shift - 1)) {
            return None;
        }
        let multiples = |p: i128| {
            let middles = (0..lanes as i128)
                .map(move |j| (2 * (j - 2 * (j & (lanes as i128 / 2))) + 1) << (shift - 1));
            middles.map(move |middle| (middle + p / 2).div_euclid(p) * p)
        };
        let table = self.column(
            &Vec::from_iter(turn),
            primes.into_iter().flat_map(|p| multiples(p.into())).collect(),
        );
        Some((Recipe::Table { shift, lanes }, vec![x, table, self.modulus()]))
    }

    /// x mod p, if it is a plain word of 64 bits that a compiler's own method for `%` can divide.
    fn remainder(&mut self, x: Value) -> Option<Value> {
        let (Domain { lane: Lane::I64, lanes: 1, turn: None, .. }, p) =
            (&self.domain, self.domain.largest())
        else {
            return None;
        };
        let range = self.range(x);
        let lift = (p - 1 - range.low.min(0)) / p * p;
        if range.high + lift > 1 << 62 || bits(p) > 60 {
            return None;
        }
        let shift = if (range.high + lift).saturating_mul(p) >> 64 == 0 { 0 } else { bits(p) - 2 };
        let [lift, v, p] = [lift, (1 << (64 + shift)) / p + 1, p].map(|value| self.constant(value));
        let x = if range.low < 0 { self.primitive(Primitive::Add, &[x, lift]) } else { x };
        Some(self.recipe(Recipe::Remainder(shift), &[x, v, p]))
    }

    /// Whether the multiplier of 52 bits has so little room that values are kept below twice the prime.
    fn is_tight(&self) -> bool {
        self.domain.lane == Lane::I52 && self.domain.largest() > TIGHT
    }

    /// Harvey's reduction of an x from −2p to 4p, which adds or takes 2p if that brings it into range.
    fn conditional(&mut self, x: Value) -> Option<Value> {
        let (range, twice) = (self.range(x), 2 * self.domain.largest());
        let slack = twice >> 20;
        let y = self.constant(twice);
        if range.low < 0 && range.low >= -twice && range.high <= twice + slack {
            Some(self.primitive(Primitive::Raise, &[x, y]))
        } else if range.low >= 0 && (twice + slack..=2 * twice + slack).contains(&range.high) {
            let less = self.primitive(Primitive::Sub, &[x, y]);
            Some(self.primitive(Primitive::Raise, &[less, y]))
        } else {
            None
        }
    }

    /// Reduces x for all its later uses, if that makes it much smaller.
    pub(crate) fn shrink(&mut self, x: Value) -> bool {
        let x = self.least(x);
        if self.domain.wraps() || self.size(x) <= self.domain.largest() * 9 / 16 + 2 {
            return false;
        }
        if self.is_tight()
            && let Some(reduced) = self.conditional(x)
        {
            self.smaller.insert(x, reduced);
            return true;
        }
        if self.domain.exact
            && self.size(x) > 4 * self.domain.largest()
            && let Some(reduced) = self.remainder(x)
        {
            self.smaller.insert(x, reduced);
            return true;
        }
        if self.domain.exact
            && self.domain.lane == Lane::I128
            && self.size(x) > 2 * self.domain.largest()
        {
            let factor = self.constant((1 << 64) - self.domain.largest());
            let folded = self.primitive(Primitive::Fold, &[x, factor]);
            self.smaller.insert(x, folded);
            return true;
        }
        let is_residue = Interval::new(0, self.domain.largest() - 1).holds(self.range(x));
        let other = match self.domain.lane {
            Lane::F64 => Some((Recipe::Round, vec![x, self.reciprocal(), self.modulus()])),
            _ if is_residue && self.domain.lanes == 1 && self.domain.primes.len() == 1 => {
                Some((Recipe::Centre(self.domain.primes[0]), vec![x]))
            }
            _ => self.tabled(x),
        };
        let (recipe, operands, range) = match other {
            Some((recipe, operands)) => {
                let range = self.trial(Op::Recipe(recipe.clone()), &operands, false);
                (recipe, operands, range)
            }
            None => self.barrett(x),
        };
        let helps = |range: &Interval| range.size() < self.size(x) - self.size(x) / 16;
        let Some(range) = range.filter(helps) else { return false };
        let reduced = self.reduction(recipe, &operands, range);
        self.smaller.insert(x, reduced);
        true
    }

    /// x as the multiplier of 52 bits takes it, by adding a multiple of the prime.
    pub(crate) fn unsigned(&mut self, x: Value) -> Value {
        loop {
            let Interval { low, high } = self.range(self.least(x));
            let p = self.domain.largest();
            let lift = match self.domain.primes.len() {
                1 => (p - 1 - low.min(0)) / p * p,
                _ => i128::from(low < 0) * (p - low),
            };
            if (high + lift) >> 52 == 0 || !self.shrink(x) {
                let multiple = self.of_prime(&|p| {
                    (-low.min(0) + i128::from(p) - 1) / i128::from(p) * i128::from(p)
                });
                return if low < 0 {
                    self.primitive(Primitive::Add, &[self.least(x), multiple])
                } else {
                    self.least(x)
                };
            }
        }
    }

    /// Reduces x until it is at most this size, if it can be.
    pub(crate) fn within(&mut self, x: Value, size: i128) -> Value {
        while self.size(self.least(x)) > size && self.shrink(x) {}
        self.least(x)
    }

    /// Reduces x and y, the larger first, until their sizes pass a test.
    pub(super) fn until(
        &mut self,
        x: Value,
        y: Value,
        fit: &dyn Fn(i128, i128) -> bool,
    ) -> [Value; 2] {
        loop {
            let [x, y] = [self.least(x), self.least(y)];
            let [larger, other] = if self.size(x) >= self.size(y) { [x, y] } else { [y, x] };
            if fit(self.size(x), self.size(y)) || !(self.shrink(larger) || self.shrink(other)) {
                return [x, y];
            }
        }
    }

    /// x + y or x − y. Room is made for both, since a butterfly takes both.
    fn join(&mut self, primitive: Primitive, x: Value, y: Value) -> Value {
        if self.size(y) == 0 {
            return self.least(x);
        } else if self.size(x) == 0 && primitive == Primitive::Add {
            return self.least(y);
        }
        for x in [x, y].into_iter().filter(|_| self.is_tight()).collect::<Vec<_>>() {
            let x = self.least(x);
            if let Some(reduced) = self.conditional(x) {
                self.smaller.insert(x, reduced);
            }
        }
        // A double holds more, but could not then be multiplied. Reducing before a butterfly serves
        // both its results.
        let room = match self.domain.lane {
            Lane::F64 => (1 << 52) - (1 << 34),
            _ => self.domain.room(),
        };
        let operands = self.until(x, y, &|x, y| x.saturating_add(y) <= room);
        self.primitive(primitive, &operands)
    }

    pub(crate) fn add(&mut self, x: Value, y: Value) -> Value {
        self.join(Primitive::Add, x, y)
    }

    pub(crate) fn sub(&mut self, x: Value, y: Value) -> Value {
        self.join(Primitive::Sub, x, y)
    }

    pub(crate) fn neg(&mut self, x: Value) -> Value {
        let zero = self.constant(0);
        self.sub(zero, x)
    }

    /// x + y below the prime, for an x and a y that are. It needs no room in the lane.
    pub(crate) fn add_residues(&mut self, x: Value, y: Value) -> Value {
        if self.domain.wraps() {
            return self.add(x, y);
        }
        let modulus = self.modulus();
        let less = self.primitive(Primitive::Sub, &[y, modulus]);
        let sum = self.primitive(Primitive::Add, &[x, less]);
        self.primitive(Primitive::Raise, &[sum, modulus])
    }

    /// The residue of x below the prime.
    pub(crate) fn canonical(&mut self, x: Value) -> Value {
        let q = self.domain.largest();
        let near = |own: &Self| Interval::new(-q, 2 * q - 1).holds(own.range(own.least(x)));
        if !near(self)
            && let Some(residue) = self.remainder(self.least(x))
        {
            return residue;
        }
        while !near(self) && self.shrink(x) {}
        let (mut x, modulus) = (self.least(x), self.modulus());
        // The least primes are no larger than the slack in the bounds.
        for _ in 0..4 {
            let range = self.range(x);
            if range.low < -q {
                x = self.primitive(Primitive::Add, &[x, modulus]);
            } else if range.low < 0 {
                x = self.primitive(Primitive::Raise, &[x, modulus]);
            } else if range.high >= q {
                let less = self.primitive(Primitive::Sub, &[x, modulus]);
                x = self.primitive(Primitive::Raise, &[less, modulus]);
            }
        }
        x
    }
}
