//! The constants of a pass: its literals, and all that it can load from its tables.

use super::fault::Cause;
use crate::program::interval::Interval;
use crate::program::lane::{Form, Lane, to_double};
use crate::program::{Access, Address, Buffer, Counter, Op, Pass, Program, Role, Statement};

/// The constants as they are while some counters, those that choose a prime, have these values.
pub(super) struct Constants<'a> {
    pub(super) program: &'a Program,
    pub(super) pass: &'a Pass,
    pub(super) fixed: &'a [(Counter, usize)],
}

/// The address of a load from a table, and the table's entries.
pub(super) fn table<'a>(
    buffers: &'a [Buffer],
    own: &'a Statement,
) -> Option<(&'a Address, &'a [i128])> {
    let Op::Load(address, _) = &own.op else { return None };
    let Role::Table(entries) = &buffers[address.buffer].role else { return None };
    Some((address, entries))
}

/// The integer that a lane holds, unless it is a double with a fraction or too many bits.
pub(super) fn integer(value: i128, lane: Lane) -> Option<i128> {
    if lane != Lane::F64 {
        return Some(value);
    }
    let double = to_double(value);
    (double.abs() <= (1u64 << 53) as f64 && double as i64 as f64 == double)
        .then_some((double as i64).into())
}

impl Constants<'_> {
    /// The counters that still move a constant.
    pub(super) fn moving(&self, own: &Statement) -> Vec<Counter> {
        let strides = table(&self.program.buffers, own).map_or(&[][..], |own| &own.0.strides);
        let free = |counter: &Counter| self.fixed.iter().all(|fixed| fixed.0 != *counter);
        strides.iter().map(|stride| stride.0).filter(free).collect()
    }

    /// A constant in each lane, for each value of some counters. A literal is given only once.
    fn values(&self, own: &Statement, counters: &[Counter]) -> Result<Vec<i128>, Cause> {
        if let Op::Constant(value) = own.op {
            return Ok(vec![value]);
        }
        let (address, entries) = table(&self.program.buffers, own).ok_or(Cause::Constant)?;
        let stride = |counter: Counter| {
            address.strides.iter().filter(|own| own.0 == counter).map(|own| own.1).sum::<isize>()
        };
        let fixed = self.fixed.iter().map(|&(counter, value)| stride(counter) * value as isize);
        let mut starts = vec![address.offset + fixed.sum::<isize>()];
        for &counter in counters {
            let by = stride(counter);
            let moved = |&start: &isize| (0..counter.count as isize).map(move |k| start + k * by);
            starts = starts.iter().flat_map(moved).collect();
        }
        let mut values = Vec::with_capacity(starts.len() * self.pass.lanes);
        for start in starts {
            let row =
                usize::try_from(start).ok().and_then(|at| entries.get(at..at + self.pass.lanes));
            values.extend_from_slice(row.ok_or(Cause::Address)?);
        }
        Ok(values)
    }

    /// The same, unless a load converts them, so that the lanes might hold other numbers.
    pub(super) fn held(&self, own: &Statement, counters: &[Counter]) -> Result<Vec<i128>, Cause> {
        let word = |(at, _): (&Address, _)| self.program.buffers[at.buffer].word;
        if table(&self.program.buffers, own).is_some_and(|table| word(table) != own.lane.word()) {
            return Err(Cause::Constant);
        }
        self.values(own, counters)
    }

    /// The range of a literal or of a load from a table. It is `None` for doubles that are no integers.
    pub(super) fn range(&self, own: &Statement) -> Result<Option<Interval>, Cause> {
        let word = match (&own.op, table(&self.program.buffers, own)) {
            (Op::Load(_, Access::Row), Some((at, _))) => self.program.buffers[at.buffer].word,
            (Op::Constant(_), _) => own.lane.word(),
            _ => return Err(Cause::Malformed),
        };
        if (word.form == Form::Float) != (own.lane == Lane::F64) {
            return Err(Cause::Malformed);
        }
        let (values, mut range) =
            (self.values(own, &self.moving(own))?, Interval::new(i128::MAX, i128::MIN));
        let (values, mut k) = (&*values, 0);
        // A plain counter, because the macro runs this unoptimised.
        while k < values.len() {
            let Some(value) = integer(values[k], own.lane) else { return Ok(None) };
            range.low = if value < range.low { value } else { range.low };
            range.high = if value > range.high { value } else { range.high };
            k += 1;
        }
        if word.range().holds(range) { Ok(Some(range)) } else { Err(Cause::Constant) }
    }

    /// The one value that a constant has.
    pub(super) fn only(&self, own: &Statement) -> Result<i128, Cause> {
        let values = self.held(own, &self.moving(own))?;
        let only = values.first().filter(|&first| values.iter().all(|own| own == first));
        only.copied().ok_or(Cause::Constant)
    }
}
