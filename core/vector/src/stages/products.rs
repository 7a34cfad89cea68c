//! The stage that multiplies: a sum of products for each element of its result.

/// Some elements that go into products.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Factor {
    /// The stage that gives them.
    pub(crate) value: usize,
    pub(crate) count: usize,
    /// Whether only one prepared operand goes into them, so that work on them alone is free.
    pub(crate) fixed: bool,
}

/// Which element of a factor goes into each product of a series.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Side {
    /// Its place among the stage's factors.
    pub(crate) factor: usize,
    /// How many elements on it is in the result's next row, and in its next column.
    pub(crate) steps: [usize; 2],
    /// The same for the next product of a sum.
    pub(crate) term: usize,
}

/// A sum of so many products. Side 1 is the fixed one if either is, and else the larger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Series {
    pub(crate) negative: bool,
    pub(crate) terms: usize,
    pub(crate) sides: [Side; 2],
}

/// The sum of some series, for each row and column. The result is stored by rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Products {
    pub(crate) grid: [usize; 2],
    /// Each is listed once, however many series take it.
    pub(crate) factors: Vec<Factor>,
    pub(crate) series: Vec<Series>,
}

impl Products {
    /// The elements of the result.
    pub(crate) fn count(&self) -> usize {
        self.grid[0] * self.grid[1]
    }

    /// The products in each of them.
    pub(crate) fn terms(&self) -> usize {
        self.series.iter().map(|series| series.terms).sum()
    }
}
