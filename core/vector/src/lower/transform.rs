//! The passes of a transform: each loads some rows, takes them through a group of stages, and stores them.

use std::ops::Range;

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::math::number::{inverse_mod, mul_mod};

use super::butterflies::{Stage, Tile};
use super::layout::{Layout, Sweep};
use super::roots::Roots;
use super::schedule::Schedule;
use super::words::{clear, entered, finished, is_loadable};
use crate::build::{Array, Builder, Value};
use crate::domain::Domain;
use crate::plan::complex::Complex;
use crate::plan::task::{Move, Twist};
use crate::program::Address;
use crate::program::interval::Interval;
use crate::request::Request;

/// The numbers in a complex block that starts to move across the lanes.
const CROSSING: usize = 1 << 8;

pub(super) struct Transform<'a> {
    pub(super) request: &'a Request,
    pub(super) domain: Domain,
    /// The coordinates of an operand. The transform may be longer.
    pub(super) size: usize,
    /// Its stages, not yet in groups.
    pub(super) schedule: Schedule,
    pub(super) roots: Roots,
}

/// The rows that one pass holds, and its stages.
pub(super) struct Rows<'a> {
    schedule: &'a Schedule,
    pub(super) tile: Tile<'a>,
    layout: &'a Layout,
    offsets: Vec<usize>,
    levels: Range<usize>,
}

impl Rows<'_> {
    /// Where they are in an array.
    pub(super) fn places(&self, at: &Address) -> Vec<Address> {
        let at = self.layout.address(at, self.tile.sweeps);
        self.offsets.iter().map(|&offset| at.plus(offset)).collect()
    }

    /// Those that start past `used` words are padding.
    pub(super) fn load(&self, to: &mut Builder, from: &Array, used: usize) -> Vec<Value> {
        let row = |(at, &offset): (Address, &usize)| {
            if offset < used { to.load(&from.moved(at)) } else { to.constant(0) }
        };
        self.places(&from.at).into_iter().zip(&self.offsets).map(row).collect()
    }

    pub(super) fn store(&self, to: &mut Builder, at: &Address, rows: &[Value]) -> Interval {
        let stored = self.places(at).into_iter().zip(rows);
        stored.fold(Interval::ZERO, |range, (at, &x)| range.union(to.store(&at, x)))
    }

    /// Each with its number.
    pub(super) fn stages(&self) -> impl DoubleEndedIterator<Item = (usize, &Stage)> {
        self.levels.clone().map(|level| (level, &self.schedule.stages[level]))
    }

    pub(super) fn forward(&self, to: &mut Builder, operands: &mut [Vec<Value>]) {
        self.stages().for_each(|stage| self.tile.forward(to, stage, operands));
    }

    pub(super) fn back(&self, to: &mut Builder, scale: &[u64], rows: &mut [Value]) {
        self.stages().rev().for_each(|stage| self.tile.back(to, stage, scale, rows));
    }

    /// Only the moves across the lanes, or what undoes them.
    pub(super) fn reorder(&self, to: &mut Builder, back: bool, rows: &mut [Value]) {
        let mut stages = Vec::from_iter(&self.schedule.stages[self.levels.clone()]);
        if back {
            stages.reverse();
        }
        stages.into_iter().for_each(|stage| self.tile.reorder(to, stage, back, rows));
    }
}

/// The way back: a factor for each prime, where the result goes, and whether as coordinates.
pub(super) struct Return<'a> {
    pub(super) scale: &'a [u64],
    pub(super) into: &'a Address,
    pub(super) canonical: bool,
}

impl<'a> Transform<'a> {
    /// Modulo a twist of some length, by some splits and moves across. With `least`, it has the
    /// root that the standards choose.
    pub(super) fn new(
        to: &Builder,
        (request, domain, size): (&'a Request, &Domain, usize),
        (length, twist): (usize, Twist),
        (moves, least): (&[&Move], bool),
    ) -> Result<Self, Error> {
        let first = Move::Factor(2);
        let moves = [&[&first][..twist.order().1 - 1], moves].concat();
        let schedule = Schedule::new((to.target, domain), length, &moves)?;
        let roots = Roots::new(&domain.primes, twist, &Schedule::splits(&moves), least);
        Ok(Self { request, domain: domain.clone(), size, schedule, roots })
    }

    /// That of x^(L/2) − i. Its blocks move across the lanes once they fit the first cache.
    pub(super) fn complex(
        to: &Builder,
        request: &'a Request,
        own: &Complex,
    ) -> Result<Self, Error> {
        let (domain, size, mut moves) = (own.domain.clone(), own.length / 2, Vec::new());
        let whole = (size / CROSSING).max(2).ilog2() - 1;
        for level in 0..size.ilog2() {
            moves.push(&Move::Factor(2));
            moves.extend(
                (whole..whole + domain.lanes.ilog2()).contains(&level).then_some(&Move::Across),
            );
        }
        moves.push(&Move::Leaves);
        let schedule = Schedule::new((to.target, &domain), size, &moves)?.doubled();
        Ok(Self {
            request,
            domain,
            size,
            schedule,
            roots: Roots::complex(&Schedule::splits(&moves)),
        })
    }

    /// For each prime, a factor over the one that the way back brings.
    pub(super) fn over_blocks(&self, scale: &[u64]) -> Vec<u64> {
        let count = (self.schedule.last.count as u64) << u32::from(self.schedule.late);
        let each = |(&p, &scale): (&u64, &u64)| mul_mod(scale, inverse_mod(count % p, p), p);
        self.domain.primes.iter().zip(scale).map(each).collect()
    }

    /// One pass of a group, within some loops. `body` returns the range of what it stores.
    pub(super) fn pass(
        &self,
        to: &mut Builder,
        (schedule, group, outer): (&Schedule, usize, &[Sweep]),
        title: &str,
        body: &dyn Fn(&mut Builder, &Rows) -> Interval,
    ) -> Interval {
        let (levels, (slots, others)) = (schedule.levels(group), schedule.tile(group, outer));
        let (layout, block) = (schedule.layout(levels.end), to.open(1));
        let sweeps = [outer.to_vec(), layout.open(to, &others)].concat();
        to.pass(title, &self.domain);
        let tile = Tile { roots: &self.roots, slots: &slots, sweeps: &sweeps };
        let offsets = layout.sums(&slots, |slot| slot.stride);
        let range = body(to, &Rows { schedule, tile, layout, offsets, levels });
        to.close(block);
        range
    }

    /// The pass that takes one element forward through a group. `finish` is given each row.
    pub(super) fn split(
        &self,
        to: &mut Builder,
        place @ (schedule, group, _): (&Schedule, usize, &[Sweep]),
        (from, into): (&Array, &Address),
        finish: &dyn Fn(&mut Builder, Value) -> Value,
    ) -> Array {
        let [whole, part] = schedule.sizes(group);
        let title = format!("Split blocks of {whole} into blocks of {part}");
        let range = self.pass(to, place, &title, &|to, rows| {
            let mut own = [rows.load(to, from, if group == 0 { self.size } else { usize::MAX })];
            rows.forward(to, &mut own);
            let finished = Vec::from_iter(own[0].iter().map(|&x| finish(to, x)));
            rows.store(to, into, &finished)
        });
        Array { at: into.clone(), range }
    }

    /// Takes the rows of a pass back through its group, and stores them: in `work`, unless that was the last.
    pub(super) fn leave(
        &self,
        to: &mut Builder,
        (rows, group): (&Rows, usize),
        mut values: Vec<Value>,
        (work, back): (&Address, &Return),
    ) -> Interval {
        rows.back(to, back.scale, &mut values);
        for x in &mut values {
            if group > 0 {
                // An array has one range, so the few rows that have grown are brought down to the rest.
                *x = to.within(*x, (self.domain.room() / 4).max(self.domain.largest() * 3 / 2));
                continue;
            }
            if self.schedule.stages.is_empty() {
                let factor = to.factor(&|prime| back.scale[prime]);
                *x = to.times(*x, &factor);
            }
            *x = finished(to, *x, back.canonical);
        }
        rows.store(to, if group == 0 { back.into } else { work }, &values)
    }

    /// The pass that takes a product back through a group, in place unless that is the last.
    pub(super) fn join(
        &self,
        to: &mut Builder,
        place @ (schedule, group, _): (&Schedule, usize, &[Sweep]),
        from: &Array,
        back: &Return,
    ) -> Interval {
        let [whole, part] = schedule.sizes(group);
        self.pass(
            to,
            place,
            &format!("Join blocks of {part} into blocks of {whole}"),
            &|to, rows| {
                let values = rows.load(to, from, usize::MAX);
                self.leave(to, (rows, group), values, (&from.at, back))
            },
        )
    }

    /// An operand in the domain's lanes, with zeros up to `length`.
    pub(super) fn staged(
        &self,
        to: &mut Builder,
        from: &Array,
        at: &Address,
        length: usize,
    ) -> Array {
        let Self { request, domain, size, .. } = self;
        let i = to.each(*size, "Bring an operand into the lanes", &domain.on_words(domain.lane));
        let x = entered(to, request, (1, &from.moved(from.at.along(i, 1))), domain);
        let range = to.store(&at.along(i, 1), x).union(Interval::ZERO);
        to.close(i);
        clear(to, &at.plus(*size), length.saturating_sub(*size), domain.lane);
        Array { at: at.clone(), range }
    }

    /// An operand where the first pass can load it: as it lies, or else at an address.
    pub(super) fn ready(
        &self,
        to: &mut Builder,
        schedule: &Schedule,
        from: &Array,
        at: &Address,
    ) -> Array {
        let (size, layout) = (self.size, self.schedule.layout(0));
        if size == layout.size && is_loadable(to, self.request, from, &self.domain) {
            return from.clone();
        }
        // The first pass knows which of its rows are all padding, and does not load those.
        let offsets = layout.sums(&schedule.tile(0, &[]).0, |slot| slot.stride);
        let last = offsets.iter().filter(|&&offset| offset < size).max().unwrap_or(&0);
        self.staged(to, from, at, last + layout.size - offsets[offsets.len() - 1])
    }
}
