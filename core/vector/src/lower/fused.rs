//! One product by a transform. Its last splits, its block products and its first joins share a pass.

use super::blocks::{Batches, batched, products};
use super::job::Job;
use super::layout::Sweep;
use super::schedule::Schedule;
use super::transform::{Return, Transform};
use crate::build::{Array, Builder};
use crate::program::Address;
use crate::program::interval::Interval;

struct Fused<'a> {
    transform: &'a Transform<'a>,
    schedule: Schedule,
    /// Where a and b are transformed in place.
    work: [Address; 2],
    back: Return<'a>,
}

impl Fused<'_> {
    fn multiply(
        &self,
        to: &mut Builder,
        group: usize,
        outer: &[Sweep],
        from: &[Array; 2],
    ) -> Interval {
        let (Self { transform, schedule, work, back }, [whole, part]) =
            (self, self.schedule.sizes(group));
        let title = match whole == part {
            true => format!("Multiply blocks of {part}"),
            false => format!("Multiply blocks of {whole}, through blocks of {part}"),
        };
        transform.pass(to, (schedule, group, outer), &title, &|to, rows| {
            let used = if group == 0 { transform.size } else { usize::MAX };
            let mut operands = from.each_ref().map(|from| rows.load(to, from, used));
            rows.forward(to, &mut operands);
            let blocks = rows.tile.blocks(to, &schedule.last);
            let values = products(to, &blocks, &[operands]);
            transform.leave(to, (rows, group), values, (&work[0], back))
        })
    }

    /// Multiplies blocks that still lie along the lanes, a batch at a time. They take the place of a's.
    fn transposed(&self, to: &mut Builder, operands: &[Array; 2]) -> Interval {
        let word = self.transform.domain.lane.word();
        operands.iter().for_each(|operand| Batches::pad(to, self.transform, &operand.at));
        let (rows, batches) =
            ([(); 2].map(|()| to.scratch(word)), Batches::open(to, self.transform));
        let rows = [0, 1].map(|k| batches.inward(to, &operands[k], &rows[k]));
        let size = self.schedule.last.size >> usize::from(self.schedule.late);
        let blocks = batches.pass(to, &format!("Multiply blocks of {size}"));
        let values =
            rows.map(|x| batches.rows(&x.at).into_iter().map(|at| to.load(&x.moved(at))).collect());
        let range = batches.outward(
            to,
            &|to| products(to, &blocks, std::slice::from_ref(&values)),
            &operands[0].at,
        );
        batches.close(to);
        range
    }

    /// The passes from a group inwards and out again, within some loops.
    fn descend(
        &self,
        to: &mut Builder,
        group: usize,
        outer: &[Sweep],
        operands: [Array; 2],
    ) -> Interval {
        let (Self { transform, schedule, work, back }, place) =
            (self, (&self.schedule, group, outer));
        if schedule.is_last(group) && schedule.last.along() > 1 {
            return self.transposed(to, &operands);
        } else if schedule.is_last(group) {
            return self.multiply(to, group, outer, &operands);
        }
        let in_place = (0..2).all(|k| operands[k].at == work[k]);
        let split = if in_place && work[0].buffer == work[1].buffer {
            let (operand, range) = (to.open(2), operands[0].range.union(operands[1].range));
            let at = work[0].stepped(operand, work[1].offset - work[0].offset);
            let both =
                transform.split(to, place, (&Array { at: at.clone(), range }, &at), &|_, x| x);
            to.close(operand);
            work.clone().map(|at| both.moved(at))
        } else {
            [0, 1].map(|k| transform.split(to, place, (&operands[k], &work[k]), &|_, x| x))
        };
        let block = to.open(1);
        let sweeps = schedule.inside(to, &transform.domain, group, outer);
        let range = self.descend(to, group + 1, &sweeps, split);
        to.close(block);
        transform.join(to, place, &Array { at: work[0].clone(), range }, back)
    }

    /// The first split of padded operands only copies them, so each half can start afresh. Then b
    /// needs room for one half, and in the first turn that is a's other half.
    fn halves_in_turn(&self, to: &mut Builder, operands: &[Array; 2]) -> Interval {
        let (Self { transform, schedule, work, back }, layout) = (self, self.schedule.layout(1));
        let half = layout.open(to, &[0]);
        let staged = [0, 1].map(|k| {
            let at = work[k].along(half[0].counter, layout.size);
            transform.staged(to, &operands[k], &at, layout.size).moved(work[k].clone())
        });
        let range = self.descend(to, 1, &half, staged);
        to.close(half[0].counter);
        transform.join(to, (schedule, 0, &[]), &Array { at: work[0].clone(), range }, back)
    }
}

pub(super) fn product(to: &mut Builder, job: &Job, transform: &Transform) -> Array {
    let Transform { domain, schedule, .. } = transform;
    let (last, length, work) =
        (&schedule.last, schedule.layout(0).size, to.scratch(domain.lane.word()));
    let in_turn = job.thrifty
        && length >= 2 * job.size
        && schedule.stages.len() > 1
        && last.along() == 1
        && schedule.layout(1).count == 2
        && schedule.stages[0].shuffle.is_none();
    // Rows a multiple of 4 KiB apart would fight over the same sets of the cache.
    let skew = if length * domain.lane.bytes() >= 1 << 12 { 320 / domain.lane.bytes() } else { 0 };
    let other = match (in_turn, job.apart) {
        (true, _) => work.plus(length / 2),
        (_, true) => to.scratch(domain.lane.word()),
        _ => work.plus(skew + if last.along() > 1 { batched(last, domain.lanes) } else { length }),
    };
    let (at, scale) = (job.into.clone().unwrap_or(work.clone()), transform.over_blocks(&job.scale));
    let back = Return { scale: &scale, into: &at, canonical: job.canonical };
    let own = Fused {
        transform,
        schedule: schedule.clone().grouped(2, true, in_turn),
        work: [work, other],
        back,
    };
    let range = if in_turn {
        own.halves_in_turn(to, &job.operands)
    } else {
        let operands =
            [0, 1].map(|k| transform.ready(to, &own.schedule, &job.operands[k], &own.work[k]));
        own.descend(to, 0, &[], operands)
    };
    Array { at, range }
}
