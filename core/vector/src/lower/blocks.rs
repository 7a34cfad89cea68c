//! The products that a transform ends in: modulo xᵏ − r, with one in each lane.

use super::layout::Layout;
use super::transform::Transform;
use super::transpose::Batch;
use super::words::clear;
use crate::build::{Array, Builder, Factor, Spread, Value};
use crate::program::interval::Interval;
use crate::program::{Address, Counter};

/// So many sums grow side by side.
const CHAINS: usize = 4;

/// The terms of each coefficient, as a Toeplitz matrix of b and rb times a.
fn sums(to: &mut Builder, [a, mut entries]: [Vec<Value>; 2], r: &Factor) -> Vec<Vec<[Value; 2]>> {
    let size = a.len();
    to.prepare([&a, &entries], size);
    for k in 1..size {
        entries.push(to.times(entries[k], r));
    }
    to.prepare([&a, &entries], size);
    let entry = |k: usize, i: usize| entries[if i <= k { k - i } else { 2 * size - 1 + k - i }];
    (0..size).map(|k| (0..size).map(|i| [a[i], entry(k, i)]).collect()).collect()
}

/// The words that blocks take, when they are made up to whole batches.
pub(super) fn batched(layout: &Layout, lanes: usize) -> usize {
    layout.count.next_multiple_of(lanes) * layout.size
}

/// The r of each block's modulus xᵏ − r, and its rows among those of a pass.
pub(super) type Blocks = Vec<(Factor, Vec<usize>)>;

/// A loop over blocks that still lie along the lanes, as many at a time as there are lanes.
pub(super) struct Batches<'a> {
    transform: &'a Transform<'a>,
    batch: Batch<'a>,
    counter: Counter,
}

impl<'a> Batches<'a> {
    /// Makes up the last batch with zeros.
    pub(super) fn pad(
        to: &mut Builder,
        Transform { domain, schedule, .. }: &Transform,
        at: &Address,
    ) {
        let length = schedule.layout(0).size;
        clear(to, &at.plus(length), batched(&schedule.last, domain.lanes) - length, domain.lane);
    }

    pub(super) fn open(to: &mut Builder, transform: &'a Transform) -> Self {
        let (domain, Layout { count, size, .. }) = (&transform.domain, &transform.schedule.last);
        let batch = Batch { domain, entries: *size, stride: *size };
        Self { transform, batch, counter: to.open(count.div_ceil(domain.lanes)) }
    }

    pub(super) fn close(self, to: &mut Builder) {
        to.close(self.counter);
    }

    /// The batch in hand, in an array of them all.
    pub(super) fn at(&self, at: &Address) -> Address {
        at.along(self.counter, self.batch.domain.lanes * self.batch.entries)
    }

    /// The rows of a batch that has a block in each lane.
    pub(super) fn rows(&self, at: &Address) -> Vec<Address> {
        (0..self.batch.entries).map(|k| at.plus(k * self.batch.domain.lanes)).collect()
    }

    /// Puts the batch in hand into rows.
    pub(super) fn inward(&self, to: &mut Builder, from: &Array, rows: &Address) -> Array {
        let own = Array { at: self.at(&from.at), range: from.range.union(Interval::ZERO) };
        self.batch.transpose(to, "Put a block in each lane", (&own, rows), true);
        let own = own.moved(rows.clone());
        if self.transform.schedule.late { self.halved(to, &own) } else { own }
    }

    /// In each lane, a power of the root that is known by the number of its block, counted from `first`.
    fn factor(
        &self,
        to: &mut Builder,
        first: usize,
        inverse: bool,
        exponent: &dyn Fn(usize) -> usize,
    ) -> Factor {
        let (Transform { domain, roots, schedule, .. }, counter) = (self.transform, self.counter);
        let layout = &schedule.last;
        let done = (0..layout.slots.len()).filter(|&slot| layout.slots[slot].digit.block() > 0);
        let mut places = layout.sums(&Vec::from_iter(done), |slot| slot.digit.block());
        places.resize(counter.count * domain.lanes, 0);
        to.factors(&Spread { counters: vec![counter], places }, first, &|prime, block| {
            roots.power(prime, exponent(block), inverse)
        })
    }

    /// The square root of each block's r.
    fn root(&self, to: &mut Builder, inverse: bool) -> Factor {
        let Transform { roots, schedule, .. } = self.transform;
        self.factor(to, 0, inverse, &|block| roots.twiddle(schedule.stages.len(), block, 2))
    }

    /// Splits the block in each lane into halves, in place.
    fn halved(&self, to: &mut Builder, rows: &Array) -> Array {
        let (Batch { domain, entries, .. }, half) = (&self.batch, self.batch.entries / 2);
        let row =
            to.each(half, &format!("Split blocks of {entries} into blocks of {half}"), domain);
        let places = [0, half].map(|k| rows.at.along(row, domain.lanes).plus(k * domain.lanes));
        let ([x, y], root) =
            (places.clone().map(|at| to.load(&rows.moved(at))), self.root(to, false));
        let y = to.times(y, &root);
        let [low, high] = [to.add(x, y), to.sub(x, y)].map(|x| to.least(x));
        let range = to.store(&places[0], low).union(to.store(&places[1], high));
        to.close(row);
        Array { at: rows.at.clone(), range }
    }

    /// Undoes that, but for a factor of 2.
    fn joined(&self, to: &mut Builder, rows: &mut [Value]) {
        let ((low, high), root) = (rows.split_at_mut(self.batch.entries / 2), self.root(to, true));
        for (x, y) in low.iter_mut().zip(high) {
            let difference = to.sub(*x, *y);
            (*x, *y) = (to.add(*x, *y), to.times(difference, &root));
        }
    }

    /// Starts a pass on such rows.
    pub(super) fn pass(&self, to: &mut Builder, title: &str) -> Blocks {
        let Transform { domain, roots, schedule, .. } = self.transform;
        let (parts, level) = (1 << usize::from(schedule.late), roots.exponents.len() - 1);
        to.pass(title, domain);
        let size = self.batch.entries / parts;
        let part = |k: usize| {
            let r = self.factor(to, k * schedule.last.count, false, &|block| {
                roots.twiddle(level, block, 1)
            });
            (r, (k * size..(k + 1) * size).collect())
        };
        (0..parts).map(part).collect()
    }

    /// Ends that pass with some rows, and takes them back out of the lanes.
    pub(super) fn outward(
        &self,
        to: &mut Builder,
        values: &dyn Fn(&mut Builder) -> Vec<Value>,
        into: &Address,
    ) -> Interval {
        let mut rows =
            Array { at: to.scratch(self.batch.domain.lane.word()), range: Interval::ZERO };
        let mut values = values(to);
        if self.transform.schedule.late {
            self.joined(to, &mut values);
        }
        for (at, x) in self.rows(&rows.at).into_iter().zip(values) {
            rows.range = rows.range.union(to.store(&at, x));
        }
        self.batch.transpose(
            to,
            "Take the products out of the lanes",
            (&rows, &self.at(into)),
            false,
        );
        rows.range
    }
}

/// Each block of a times that of b, summed over some pairs.
pub(super) fn products(to: &mut Builder, blocks: &Blocks, pairs: &[[Vec<Value>; 2]]) -> Vec<Value> {
    let mut rows = pairs[0][0].clone();
    // The factors of many pairs, or of large blocks, would not all fit the registers.
    let together = if pairs.len() > 1 || blocks[0].1.len() > 2 * CHAINS {
        CHAINS.div_ceil(blocks[0].1.len())
    } else {
        blocks.len()
    };
    for blocks in blocks.chunks(together) {
        let (mut all, mut places) = (Vec::new(), Vec::new());
        for (r, group) in blocks {
            let mut own = vec![Vec::new(); group.len()];
            for pair in pairs {
                let blocks = pair.each_ref().map(|x| group.iter().map(|&row| x[row]).collect());
                own.iter_mut().zip(sums(to, blocks, r)).for_each(|(own, terms)| own.extend(terms));
            }
            all.extend(own);
            places.extend(group.iter().copied());
        }
        for (places, sums) in places.chunks(CHAINS).zip(all.chunks(CHAINS)) {
            places.iter().zip(to.dots(sums)).for_each(|(&row, x)| rows[row] = x);
        }
    }
    rows
}
