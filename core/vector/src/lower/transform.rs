//! The passes of a transform, and the product that they make up.

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::math::number::{inverse_mod, mul_mod};

use super::blocks::{batched, products, transposed};
use super::butterflies::Tile;
use super::job::Job;
use super::layout::Sweep;
use super::roots::Roots;
use super::schedule::Schedule;
use super::words::{clear, entered};
use crate::build::{Array, Builder, Value};
use crate::plan::task::{Move, Twist};
use crate::program::Address;
use crate::program::interval::Interval;

/// What a pass does with its stages.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    Split,
    /// Split both operands, multiply, and join.
    Multiply,
    Join,
}

/// What a pass does to its rows before it stores them, given where each goes.
pub(super) type Finish<'a> = &'a dyn Fn(&mut Builder, &mut [Value], &[Address]);

pub(super) struct Transform<'a> {
    pub(super) job: &'a Job<'a>,
    pub(super) schedule: Schedule,
    roots: Roots,
    scale: Vec<u64>,
    /// Where a and b are transformed in place.
    pub(super) work: [Address; 2],
}

impl<'a> Transform<'a> {
    pub(super) fn new(job: &'a Job, schedule: Schedule, roots: Roots, work: [Address; 2]) -> Self {
        let count = schedule.last.count as u64;
        let scale = |(&p, &scale): (&u64, &u64)| mul_mod(scale, inverse_mod(count % p, p), p);
        let scale = job.domain.primes.iter().zip(&job.scale).map(scale).collect();
        Self { job, schedule, roots, scale, work }
    }

    fn title(&self, group: usize, way: Way) -> String {
        let levels = self.schedule.levels(group);
        let [whole, part] =
            [levels.start, levels.end].map(|level| self.schedule.layout(level).size);
        match way {
            Way::Split => format!("Split blocks of {whole} into blocks of {part}"),
            Way::Join => format!("Join blocks of {part} into blocks of {whole}"),
            Way::Multiply if whole == part => format!("Multiply blocks of {part}"),
            Way::Multiply => format!("Multiply blocks of {whole}, through blocks of {part}"),
        }
    }

    /// One pass of a group. It takes operands forward, or a product back, or does both.
    pub(super) fn pass_with(
        &self,
        to: &mut Builder,
        (group, way): (usize, Way),
        outer: &[Sweep],
        from: &[Array],
        (into, finish): (&Address, Finish),
    ) -> Interval {
        let (schedule, levels) = (&self.schedule, self.schedule.levels(group));
        let (layout, (slots, others)) =
            (schedule.layout(levels.start), schedule.tile(group, outer));
        let block = to.open(1);
        let sweeps = [outer.to_vec(), layout.open(to, &others)].concat();
        to.pass(&self.title(group, way), &self.job.domain);
        let tile = Tile { roots: &self.roots, slots: &slots, sweeps: &sweeps };
        let offsets = layout.sums(&slots, |slot| slot.stride);
        let used = if group == 0 && way != Way::Join { self.job.size } else { usize::MAX };
        let mut load = |from: &Array| -> Vec<Value> {
            let at = layout.address(&from.at, &sweeps);
            let row = |&offset: &usize| {
                if offset < used { to.load(&from.moved(at.plus(offset))) } else { to.constant(0) }
            };
            offsets.iter().map(row).collect()
        };
        let mut operands: Vec<Vec<Value>> = from.iter().map(&mut load).collect();
        for level in levels.clone().filter(|_| way != Way::Join) {
            tile.forward(to, (level, &schedule.stages[level]), &mut operands);
        }
        let mut rows = match way {
            Way::Multiply => {
                let blocks = tile.blocks(to, &schedule.last);
                products(to, &blocks, operands.as_chunks().0)
            }
            Way::Split | Way::Join => operands.swap_remove(0),
        };
        for level in levels.rev().filter(|_| way != Way::Split) {
            tile.back(to, (level, &schedule.stages[level]), &self.scale, &mut rows);
        }
        let (at, mut range) = (layout.address(into, &sweeps), Interval::ZERO);
        let places = Vec::from_iter(offsets.iter().map(|&offset| at.plus(offset)));
        finish(to, &mut rows, &places);
        for (at, x) in places.iter().zip(rows) {
            range = range.union(to.store(at, x));
        }
        to.close(block);
        range
    }

    /// The same, with the rows left as the next pass of a product needs them.
    pub(super) fn pass(
        &self,
        to: &mut Builder,
        (group, way): (usize, Way),
        outer: &[Sweep],
        from: &[Array],
        into: &Address,
    ) -> Interval {
        let finish = |to: &mut Builder, rows: &mut [Value], _: &[Address]| {
            rows.iter_mut()
                .filter(|_| way != Way::Split)
                .for_each(|x| *x = self.settled(to, group, *x));
        };
        self.pass_with(to, (group, way), outer, from, (into, &finish))
    }

    /// A row on its way back, ready to store.
    fn settled(&self, to: &mut Builder, group: usize, mut x: Value) -> Value {
        if group > 0 {
            // An array has one range, so the few rows that have grown are brought down to the rest.
            let room = self.job.domain.room();
            return to.within(x, (room / 4).max(self.job.domain.largest() * 3 / 2));
        }
        if self.schedule.stages.is_empty() {
            let factor = to.factor(&|prime| self.scale[prime]);
            x = to.times(x, &factor);
        }
        self.job.finished(to, x)
    }

    /// The passes from a group inwards and out again, within some loops.
    fn descend(
        &self,
        to: &mut Builder,
        group: usize,
        outer: &[Sweep],
        operands: [Array; 2],
    ) -> Array {
        let (last, [work, other]) = (&self.schedule.last, &self.work);
        let into = self.job.into.as_ref().filter(|_| group == 0).unwrap_or(work);
        if self.schedule.is_last(group) {
            let range = match last.along() {
                1 => self.pass(to, (group, Way::Multiply), outer, &operands, into),
                _ => transposed(to, &self.job.domain, (last, &self.roots), &operands),
            };
            return Array { at: into.clone(), range };
        }
        let range = if operands[0].at == *work && work.buffer == other.buffer {
            let operand = to.open(2);
            let at = work.stepped(operand, other.offset - work.offset);
            let range =
                self.pass(to, (group, Way::Split), outer, &[operands[0].moved(at.clone())], &at);
            to.close(operand);
            range
        } else {
            let [a, b] = [0, 1].map(|k| {
                self.pass(to, (group, Way::Split), outer, &operands[k..=k], &self.work[k])
            });
            a.union(b)
        };
        let block = to.open(1);
        let sweeps = self.schedule.inside(to, &self.job.domain, group, outer);
        let product = self.descend(to, group + 1, &sweeps, self.working(range));
        to.close(block);
        Array {
            at: into.clone(),
            range: self.pass(to, (group, Way::Join), outer, &[product], into),
        }
    }

    /// The first operands in these arrays, with zeros up to `length`.
    pub(super) fn staged(&self, to: &mut Builder, arrays: &[Address], length: usize) -> Interval {
        let (Job { request, domain, size, operands, .. }, mut range) = (self.job, Interval::ZERO);
        for (operand, at) in operands.iter().zip(arrays) {
            let i =
                to.each(*size, "Bring an operand into the lanes", &domain.on_words(domain.lane));
            let x = entered(to, request, (1, &operand.moved(operand.at.along(i, 1))), domain);
            range = range.union(to.store(&at.along(i, 1), x));
            to.close(i);
            clear(to, &at.plus(*size), length.saturating_sub(*size), domain.lane);
        }
        range
    }

    pub(super) fn working(&self, range: Interval) -> [Array; 2] {
        self.work.clone().map(|at| Array { at, range })
    }

    fn whole(&self, to: &mut Builder) -> Array {
        let (Job { request, domain, size, operands, .. }, layout) =
            (self.job, self.schedule.layout(0));
        if *size == layout.size && request.is_direct(domain) {
            return self.descend(to, 0, &[], operands.clone());
        }
        // The first pass knows which of its rows are all padding, and does not load those.
        let offsets = layout.sums(&self.schedule.tile(0, &[]).0, |slot| slot.stride);
        let last = offsets.iter().filter(|&offset| offset < size).max().unwrap_or(&0);
        let range = self.staged(to, &self.work, last + layout.size - offsets[offsets.len() - 1]);
        self.descend(to, 0, &[], self.working(range))
    }

    /// The first split of padded operands only copies them, so each half can start afresh. Then b
    /// needs room for one half, and in the first turn that is a's other half.
    fn halves_in_turn(&self, to: &mut Builder) -> Array {
        let layout = self.schedule.layout(1);
        let half = layout.open(to, &[0]);
        let arrays = self.work.each_ref().map(|at| at.along(half[0].counter, layout.size));
        let range = self.staged(to, &arrays, layout.size);
        let product = self.descend(to, 1, &half, self.working(range));
        to.close(half[0].counter);
        let into = self.job.into.as_ref().unwrap_or(&self.work[0]);
        Array { at: into.clone(), range: self.pass(to, (0, Way::Join), &[], &[product], into) }
    }
}

/// The product modulo a twist of this length, by some splits and moves across.
pub(super) fn product(
    to: &mut Builder,
    job: &Job,
    (length, twist): (usize, Twist),
    moves: &[&Move],
) -> Result<Array, Error> {
    let (domain, first) = (&job.domain, Move::Factor(2));
    let moves = [&[&first][..twist.order().1 - 1], moves].concat();
    let (splits, schedule) =
        (Schedule::splits(&moves), Schedule::new((job.target, domain), length, &moves)?);
    let (last, work) = (&schedule.last, to.scratch(domain.lane.word()));
    let in_turn = job.thrifty
        && length >= 2 * job.size
        && splits.len() > 1
        && last.along() == 1
        && splits[0] == 2
        && schedule.stages[0].shuffle.is_none();
    // Rows a multiple of 4 KiB apart would fight over the same sets of the cache.
    let skew = if length * domain.lane.bytes() >= 1 << 12 { 320 / domain.lane.bytes() } else { 0 };
    let other = match (in_turn, job.apart) {
        (true, _) => work.plus(length / 2),
        (_, true) => to.scratch(domain.lane.word()),
        _ => work.plus(skew + if last.along() > 1 { batched(last, domain.lanes) } else { length }),
    };
    let roots = Roots::new(&domain.primes, twist, &splits, false);
    let transform = Transform::new(job, schedule.grouped(2, true, in_turn), roots, [work, other]);
    Ok(if in_turn { transform.halves_in_turn(to) } else { transform.whole(to) })
}
