//! Loops over the elements of a vector or a matrix.

use crate::build::{Array, Builder};
use crate::program::{Address, Counter};
use crate::stages::Side;

/// A loop over rows around one over columns. Where there is only one, there is no loop.
pub(super) struct Cell {
    counters: [Option<Counter>; 2],
    columns: usize,
}

impl Cell {
    pub(super) fn open(to: &mut Builder, grid: [usize; 2]) -> Self {
        Self { counters: grid.map(|count| (count > 1).then(|| to.open(count))), columns: grid[1] }
    }

    /// One loop over so many elements.
    pub(super) fn list(to: &mut Builder, count: usize) -> Self {
        Self::open(to, [count, 1])
    }

    pub(super) fn close(self, to: &mut Builder) {
        self.counters.into_iter().flatten().take(1).for_each(|counter| to.close(counter));
    }

    fn moved(&self, at: &Address, steps: [usize; 2], stride: usize) -> Address {
        let loops = self.counters.iter().zip(steps).filter_map(|(own, step)| Some(((*own)?, step)));
        loops.fold(at.clone(), |at, (counter, step)| at.along(counter, step * stride))
    }

    /// The element in hand, of an array that has them all, so many words apart.
    pub(super) fn at(&self, at: &Address, stride: usize) -> Address {
        self.moved(at, [self.columns, 1], stride)
    }

    pub(super) fn of(&self, array: &Array, stride: usize) -> Array {
        array.moved(self.at(&array.at, stride))
    }

    /// The element that a side gives to the first product of the sum in hand.
    pub(super) fn side(&self, array: &Array, side: &Side, stride: usize) -> Array {
        array.moved(self.moved(&array.at, side.steps, stride))
    }
}
