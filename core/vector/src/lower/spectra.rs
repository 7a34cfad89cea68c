//! Elements as *spectra*: their remainders modulo every factor, in the order that the stages leave them.

use super::blocks::{Batches, batched};
use super::cells::Cell;
use super::transform::Transform;
use super::words::is_loadable;
use crate::build::{Array, Builder, Value};
use crate::program::Address;
use crate::program::lane::Lane;
use crate::stages::Products;

/// The most products that one pass sums.
pub(super) const UNROLLED: usize = 8;

/// The spectra of some elements, one after another.
#[derive(Clone)]
pub(super) struct Spectra {
    pub(super) array: Array,
    /// For each prime, the factor that every word has.
    pub(super) scale: Vec<u64>,
}

impl Transform<'_> {
    /// The words from one spectrum to the next.
    pub(super) fn stride(&self) -> usize {
        let last = &self.schedule.last;
        if last.along() > 1 { batched(last, self.domain.lanes) } else { last.count * last.size }
    }

    pub(super) fn unscaled(&self, array: Array) -> Spectra {
        Spectra { array, scale: vec![1; self.domain.primes.len()] }
    }

    /// Takes one element forward, in `work` and at last to `into`. `finish` is given each row.
    pub(super) fn forward_one(
        &self,
        to: &mut Builder,
        (from, [work, into]): (&Array, [&Address; 2]),
        finish: &dyn Fn(&mut Builder, Value) -> Value,
    ) -> Array {
        let schedule = &self.schedule.clone().grouped(1, false, false);
        let from = self.ready(to, schedule, from, work);
        self.inwards(
            to,
            (schedule, 0, &[]),
            (&from, [work, into]),
            &|to, (group, outer), from, into| {
                let last =
                    |to: &mut Builder, x| if schedule.is_last(group) { finish(to, x) } else { x };
                self.split(to, (schedule, group, outer), (from, into), &last)
            },
        )
    }

    /// The size that a factor's spectra are reduced to, so that its sums need not reduce it again.
    pub(super) fn limit(&self, to: &mut Builder, products: &Products, factor: usize) -> i128 {
        to.domain = self.domain.clone();
        let budget = to.budget(products.terms().clamp(1, UNROLLED) * self.schedule.last.size);
        let sides = products
            .series
            .iter()
            .flat_map(|own| [[0, 1], [1, 0]].map(|ends| ends.map(|k| own.sides[k].factor)));
        let limit = |[_, other]: [usize; 2]| match products.factors[other] {
            // It is cheaper to reduce the other.
            other if other.fixed || other.count < products.factors[factor].count => {
                budget / (self.domain.largest() * 9 / 16 + 2)
            }
            _ => budget.isqrt(),
        };
        sides.filter(|sides| sides[0] == factor).map(limit).min().unwrap_or(i128::MAX)
    }

    /// The spectra of so many elements, of at most some size if they can be.
    pub(super) fn forward(
        &self,
        to: &mut Builder,
        (from, count): (&Array, usize),
        limit: i128,
    ) -> Spectra {
        let (word, along) = (self.domain.lane.word(), self.schedule.last.along());
        let (all, cell) = (to.scratch(word), Cell::list(to, count));
        let into = cell.at(&all, self.stride());
        let work = if along > 1 { to.scratch(word) } else { into.clone() };
        let mut own = self.forward_one(to, (&cell.of(from, self.size), [&work; 2]), &|to, x| {
            let x = to.within(x, limit);
            if self.domain.lane == Lane::I52 { to.unsigned(x) } else { x }
        });
        if along > 1 {
            Batches::pad(to, self, &work);
            let batches = Batches::open(to, self);
            own = batches.inward(to, &own, &batches.at(&into));
            batches.close(to);
        }
        cell.close(to);
        self.unscaled(own.moved(all))
    }

    /// Some words where registers can load them: as they lie, or else in a new array.
    pub(super) fn loadable(&self, to: &mut Builder, (from, count): (&Array, usize)) -> Array {
        if is_loadable(to, self.request, from, &self.domain) {
            return from.clone();
        }
        let (all, cell) = (to.scratch(self.domain.lane.word()), Cell::list(to, count));
        let own = self.staged(to, &cell.of(from, self.size), &cell.at(&all, self.size), 0);
        cell.close(to);
        own.moved(all)
    }

    /// From the standards' order, which is the one that the stages leave if nothing moves across the lanes.
    pub(super) fn adopt(&self, to: &mut Builder, (from, count): (&Array, usize)) -> Spectra {
        let schedule = &self.schedule.clone().shuffles_alone().grouped(1, false, false);
        let from = self.loadable(to, (from, count));
        if schedule.stages.is_empty() {
            return self.unscaled(from);
        }
        let (all, cell) = (to.scratch(self.domain.lane.word()), Cell::list(to, count));
        let into = cell.at(&all, self.size);
        let ends = (&cell.of(&from, self.size), [&into; 2]);
        let own = self.inwards(to, (schedule, 0, &[]), ends, &|to, (group, outer), from, into| {
            let title = "Put a block in each lane";
            let range = self.pass(to, (schedule, group, outer), title, &|to, rows| {
                let mut values = rows.load(to, from, usize::MAX);
                rows.reorder(to, false, &mut values);
                rows.store(to, into, &values)
            });
            Array { at: into.clone(), range }
        });
        cell.close(to);
        self.unscaled(own.moved(all))
    }
}
