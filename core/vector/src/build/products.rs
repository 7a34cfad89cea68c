//! Sums of products, which are reduced as late as their ranges allow.

use cyclotomic_mul_base::math::number::centred;
use cyclotomic_mul_kernels::word_inverse;

use super::builder::{Builder, Value};
use crate::program::Op;
use crate::program::lane::Lane;
use crate::program::primitive::Primitive;
use crate::program::recipe::Recipe;

/// A sum in progress: what has been reduced, and what is still wide.
#[derive(Clone, Copy, Default)]
struct Sum {
    narrow: Option<Value>,
    wide: Option<Value>,
}

impl Builder {
    /// The largest product, or sum of them, that one reduction brings back into a lane.
    fn reducible(&self) -> i128 {
        let (lane, p) = (self.domain.lane, self.domain.largest());
        match lane {
            Lane::F64 => {
                self.domain.primes.iter().map(|&p| i128::from(p) * (15 << 47)).min().unwrap_or(0)
            }
            Lane::I128 => i128::MAX - 1,
            Lane::I52 => (1 << 100).max(4 * p * p + (p << 32)),
            _ if self.domain.exact => lane.range(false).high.min(1 << 61),
            _ => (lane.range(false).high - p / 2 - 2) << lane.radix(),
        }
    }

    /// The largest wide sum. Where a lane has room for two reduced values, a reduction does as well
    /// as a fold.
    fn summable(&self) -> i128 {
        if self.domain.is_roomy() { self.reducible() } else { self.domain.lane.range(true).high }
    }

    /// The largest product of which so many are summed with only one reduction.
    pub(crate) fn budget(&self, terms: usize) -> i128 {
        let apart = self.domain.lane.bits() == 64 && self.domain.lanes > 1;
        self.summable() / if apart { 1 } else { terms as i128 }
    }

    /// Reduces the factors on one side or both, until `terms` of their products need only one
    /// reduction. Where factors meet in many sums, that is cheaper than more reductions in each.
    pub(crate) fn prepare(&mut self, sides: [&[Value]; 2], terms: usize) {
        let most = self.budget(terms);
        loop {
            let size = |side: &[Value]| side.iter().map(|&x| self.size(self.least(x))).max();
            let [x, y] = sides.map(|side| size(side).unwrap_or(0));
            let mut shrink = |side: &[Value], other: i128| {
                let large: Vec<Value> = side
                    .iter()
                    .copied()
                    .filter(|&x| self.size(self.least(x)).saturating_mul(other) > most)
                    .collect();
                large.into_iter().filter(|&x| self.shrink(x)).count() > 0
            };
            let order = if x >= y {
                [(sides[0], y), (sides[1], x)]
            } else {
                [(sides[1], x), (sides[0], y)]
            };
            if !order.into_iter().any(|(side, other)| shrink(side, other)) {
                return;
            }
        }
    }

    fn inverse(&mut self) -> Value {
        self.of_prime(&|p| (word_inverse(p) as i64).into())
    }

    /// A wide value with its high part folded into its low one, if that halves it.
    fn folded(&mut self, wide: Value) -> Option<Value> {
        let (domain, fold) = (self.domain.clone(), Op::Primitive(Primitive::Fold));
        let operands = [wide, self.of_prime(&|p| centred(domain.shortfall(p), p).into())];
        let range = self.trial(fold.clone(), &operands, true)?;
        (range.size() <= self.size(wide) / 2).then(|| self.operation(fold, &operands, true))
    }

    fn with_narrow(&mut self, sum: Sum, x: Value) -> Sum {
        Sum { narrow: Some(sum.narrow.map_or(x, |narrow| self.add(narrow, x))), ..sum }
    }

    /// The same sum with nothing wide.
    fn settled(&mut self, sum: Sum) -> Sum {
        let Some(mut wide) = sum.wide else { return sum };
        if self.size(wide) > self.reducible() {
            wide = self.folded(wide).unwrap_or(wide);
        }
        let operands = [wide, self.inverse(), self.modulus()];
        let recipe = match self.domain.lane {
            _ if self.lacks_highs() => Recipe::LateProduct,
            Lane::I32 if self.domain.lanes > 1 => Recipe::LateWide,
            _ => Recipe::Late,
        };
        let reduced = self.recipe(recipe, &operands);
        self.with_narrow(Sum { wide: None, ..sum }, reduced)
    }

    fn with_wide(&mut self, mut sum: Sum, term: Value) -> Sum {
        let add = Op::Primitive(Primitive::Add);
        let most = self.summable();
        let fits = |own: &Self, wide: Value| own.size(wide).saturating_add(own.size(term)) <= most;
        if let Some(wide) = sum.wide.filter(|&wide| !fits(self, wide)) {
            sum = match self.folded(wide).filter(|&wide| fits(self, wide)) {
                Some(wide) => Sum { wide: Some(wide), ..sum },
                None => self.settled(sum),
            };
        }
        Sum {
            wide: Some(sum.wide.map_or(term, |wide| self.operation(add, &[wide, term], true))),
            ..sum
        }
    }

    fn with_products(&mut self, sum: Sum, pairs: &[[Value; 2]], alone: bool) -> Sum {
        let most = self.reducible();
        let mut operands = Vec::new();
        for &[x, y] in pairs {
            let count = pairs.len() as i128;
            operands.extend(self.until(x, y, &|x, y| x.saturating_mul(y) <= most / count));
        }
        let [x, y] = [operands[0], operands[1]];
        let narrow = match self.domain.lane {
            _ if self.domain.wraps() || self.domain.exact => {
                self.primitive(Primitive::Mul, &operands)
            }
            Lane::F64 => {
                let operands = [x, y, self.reciprocal(), self.modulus()];
                self.recipe(Recipe::Fused, &operands)
            }
            _ if pairs.len() == 2 => {
                let term = self.operation(Op::Primitive(Primitive::Products), &operands, true);
                return self.with_wide(sum, term);
            }
            // One product of narrow lanes is not worth the shuffles that widen it, and registers of
            // 64-bit lanes have no wide form.
            lane if lane == Lane::I16 && alone && !self.lacks_highs()
                || lane == Lane::I64 && self.domain.lanes > 1 =>
            {
                let inverse = self.inverse();
                let companion = self.primitive(Primitive::Mul, &[y, inverse]);
                let operands = [x, y, companion, self.modulus()];
                self.recipe(Recipe::Montgomery, &operands)
            }
            _ => {
                let term = self.operation(Op::Primitive(Primitive::Product), &operands, true);
                return self.with_wide(sum, term);
            }
        };
        self.with_narrow(sum, narrow)
    }

    /// One sum of products on the multiplier of 52 bits, which adds as it goes.
    fn dot52(&mut self, pairs: &[[Value; 2]]) -> Value {
        let (most, mut operands) = (self.reducible() / pairs.len().max(1) as i128, Vec::new());
        for &[x, y] in pairs {
            operands.extend(self.until(x, y, &|x, y| x * y <= most).map(|x| self.unsigned(x)));
        }
        operands.extend([
            self.of_prime(&|p| (word_inverse(p).wrapping_neg() << 12 >> 12).into()),
            self.modulus(),
        ]);
        self.recipe(Recipe::Sum52, &operands)
    }

    /// Some sums of products, short by the domain's shortfall. They grow side by side, so that the
    /// processor always has independent work.
    pub(crate) fn dots(&mut self, rows: &[Vec<[Value; 2]>]) -> Vec<Value> {
        if self.domain.lane == Lane::I52 {
            return rows.iter().map(|row| self.dot52(row)).collect();
        }
        // Lanes of 16 bits may have one instruction for two products and their sum.
        let paired = self.domain.lane == Lane::I16
            && self.domain.lanes > 1
            && !self.lacks_highs()
            && !self.domain.wraps()
            && !self.domain.exact;
        let (step, mut sums) = (1 + usize::from(paired), vec![Sum::default(); rows.len()]);
        for first in (0..rows.iter().map(Vec::len).max().unwrap_or(0)).step_by(step) {
            for (row, sum) in rows.iter().zip(&mut sums).filter(|(row, _)| first < row.len()) {
                let pairs = &row[first..row.len().min(first + step)];
                *sum = self.with_products(*sum, pairs, row.len() == 1);
            }
        }
        let finish = |sum: Sum| self.settled(sum).narrow.unwrap_or_else(|| self.constant(0));
        sums.into_iter().map(finish).collect()
    }
}
