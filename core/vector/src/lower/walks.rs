//! The order of a transform's passes. Once a block fits the cache, it is finished before the next.

use super::layout::Sweep;
use super::schedule::Schedule;
use super::transform::Transform;
use crate::build::{Array, Builder};
use crate::program::Address;
use crate::program::interval::Interval;

/// One pass on the way inwards, from an array to an address.
type Pass<'a> = &'a dyn Fn(&mut Builder, (usize, &[Sweep]), &Array, &Address) -> Array;

/// One on the way out, with the range of what the pass before it stored.
type Outward<'a> = &'a dyn Fn(&mut Builder, (usize, &[Sweep]), Option<Interval>) -> Interval;

impl Transform<'_> {
    /// The passes from a group inwards, in `work`. The last stores at `into`.
    pub(super) fn inwards(
        &self,
        to: &mut Builder,
        (schedule, group, outer): (&Schedule, usize, &[Sweep]),
        (from, [work, into]): (&Array, [&Address; 2]),
        pass: Pass,
    ) -> Array {
        // Blocks that are still along the lanes have a last group with no stage.
        if schedule.is_last(group + usize::from(schedule.last.along() > 1)) {
            return pass(to, (group, outer), from, into);
        }
        let (own, block) = (pass(to, (group, outer), from, work), to.open(1));
        let sweeps = schedule.inside(to, &self.domain, group, outer);
        let all = self.inwards(to, (schedule, group + 1, &sweeps), (&own, [work, into]), pass);
        to.close(block);
        all
    }

    /// The passes from the innermost out to a group's. `pass` is given what the one before it stored.
    pub(super) fn outwards(
        &self,
        to: &mut Builder,
        (schedule, group, outer): (&Schedule, usize, &[Sweep]),
        pass: Outward,
    ) -> Interval {
        let inner = (!schedule.is_last(group)).then(|| {
            let block = to.open(1);
            let sweeps = schedule.inside(to, &self.domain, group, outer);
            let range = self.outwards(to, (schedule, group + 1, &sweeps), pass);
            to.close(block);
            range
        });
        pass(to, (group, outer), inner)
    }
}
