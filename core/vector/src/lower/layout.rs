//! Where a transform's coefficients are, as its steps go by.
//!
//! A coefficient's place is a number in mixed radix. Each digit is in a bit of the lanes, or in a
//! *slot*, which picks a row of memory. A split turns the top digit into one of the block's number,
//! and a move across trades that for a digit in the lanes. Rows never move.

use crate::build::{Builder, Spread};
use crate::program::primitive::Shuffle;
use crate::program::{Address, Counter};

/// A digit, with its weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Digit {
    /// Of the place within a block.
    Place(usize),
    /// Of the block's number.
    Block(usize),
}

impl Digit {
    pub(super) fn block(self) -> usize {
        if let Self::Block(weight) = self { weight } else { 0 }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    pub(super) radix: usize,
    /// In words.
    pub(super) stride: usize,
    pub(super) digit: Digit,
}

#[derive(Clone, Debug)]
pub(super) struct Layout {
    /// By falling stride.
    pub(super) slots: Vec<Slot>,
    /// From the lowest bit.
    pub(super) lanes: Vec<Digit>,
    /// The blocks, and the size of each.
    pub(super) count: usize,
    pub(super) size: usize,
}

/// A loop over some slots that are neighbours.
#[derive(Clone)]
pub(super) struct Sweep {
    pub(super) counter: Counter,
    pub(super) slots: Vec<usize>,
}

impl Layout {
    /// Coefficients in order, which will be split into so many parts in turn.
    pub(super) fn new(length: usize, lanes: usize, splits: &[usize]) -> Self {
        let (mut slots, mut stride) = (Vec::new(), length);
        while stride > lanes {
            let leaf = if lanes == 1 || stride / lanes % 2 == 1 { stride / lanes } else { 2 };
            let radix = splits.get(slots.len()).copied().unwrap_or(leaf);
            stride /= radix;
            slots.push(Slot { radix, stride, digit: Digit::Place(stride) });
        }
        let lanes = (0..lanes.ilog2()).map(|bit| Digit::Place(1 << bit)).collect();
        Self { slots, lanes, count: 1, size: length }
    }

    /// The slots that hold digits of the place, from the top digit.
    pub(super) fn places(&self) -> Vec<usize> {
        let weights = (0..self.size.ilog2() + 1).scan(self.size, |size, _| {
            let top = |slot: &Slot| slot.digit == Digit::Place(*size / slot.radix);
            let slot = self.slots.iter().position(top)?;
            *size /= self.slots[slot].radix;
            Some(slot)
        });
        weights.collect()
    }

    /// Splits the blocks by their top digit, and returns its slot.
    pub(super) fn split(&mut self) -> usize {
        let top = self.places()[0];
        let slot = &mut self.slots[top];
        slot.digit = Digit::Block(self.count);
        (self.count, self.size) = (self.count * slot.radix, self.size / slot.radix);
        top
    }

    /// The lanes that a block lies along.
    pub(super) fn along(&self) -> usize {
        1 << self.lanes.iter().filter(|digit| matches!(digit, Digit::Place(_))).count()
    }

    /// Follows a shuffle of the rows that differ in a slot, whose lanes have so many bytes.
    pub(super) fn shuffle(&mut self, slot: usize, shuffle: Shuffle, bytes: usize) {
        let (Shuffle::Swap(size) | Shuffle::Zip(size) | Shuffle::Unzip(size)) = shuffle;
        let low = (size / bytes).ilog2() as usize;
        let top = if let Shuffle::Swap(_) = shuffle { low } else { (8 / bytes).ilog2() as usize };
        self.lanes[low..=top].rotate_right(1);
        std::mem::swap(&mut self.lanes[low], &mut self.slots[slot].digit);
    }

    /// How many rows some slots pick among.
    pub(super) fn rows(&self, slots: &[usize]) -> usize {
        slots.iter().map(|&slot| self.slots[slot].radix).product()
    }

    /// For each row that some slots pick, with the last running fastest, the sum of its digits
    /// times their slots' weights.
    pub(super) fn sums(&self, slots: &[usize], weight: fn(&Slot) -> usize) -> Vec<usize> {
        let mut sums = vec![0];
        for slot in slots.iter().map(|&slot| &self.slots[slot]) {
            let mut longer = Vec::with_capacity(sums.len() * slot.radix);
            for sum in sums {
                (0..slot.radix).for_each(|digit| longer.push(sum + digit * weight(slot)));
            }
            sums = longer;
        }
        sums
    }

    /// Opens loops over some slots. Those over blocks stay apart, since tables depend only on them.
    pub(super) fn open(&self, to: &mut Builder, slots: &[usize]) -> Vec<Sweep> {
        let of_block = |slot: usize| self.slots[slot].digit.block() > 0;
        let runs = slots.chunk_by(|&x, &y| y == x + 1 && of_block(x) == of_block(y));
        runs.map(|run| Sweep { counter: to.open(self.rows(run)), slots: run.to_vec() }).collect()
    }

    pub(super) fn address(&self, start: &Address, sweeps: &[Sweep]) -> Address {
        let stride = |sweep: &Sweep| self.slots[sweep.slots[sweep.slots.len() - 1]].stride;
        sweeps.iter().fold(start.clone(), |at, sweep| at.along(sweep.counter, stride(sweep)))
    }

    /// The part of each lane's block number that the loops and the lanes give.
    pub(super) fn spread(&self, sweeps: &[Sweep]) -> Spread {
        let (mut counters, mut slots) = (Vec::new(), Vec::new());
        for sweep in sweeps.iter().filter(|sweep| self.slots[sweep.slots[0]].digit.block() > 0) {
            counters.push(sweep.counter);
            slots.extend(&sweep.slots);
        }
        let mut lanes = vec![0];
        for digit in &self.lanes {
            lanes.extend(lanes.clone().into_iter().map(|sum| sum + digit.block()));
        }
        let mut places = Vec::new();
        for row in self.sums(&slots, |slot| slot.digit.block()) {
            lanes.iter().for_each(|lane| places.push(row + lane));
        }
        Spread { counters, places }
    }
}
