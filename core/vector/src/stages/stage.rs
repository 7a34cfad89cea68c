//! One step of a program, and the value that it gives.

use crate::terms::Rows;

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
    /// ±1, unless the factors are spectra.
    pub(crate) weight: i64,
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
    /// Factors that are added as they are, with their weights. Only spectra can be.
    pub(crate) addends: Vec<(i64, Side)>,
}

impl Products {
    /// a·b, and whether each is fixed.
    pub(crate) fn single(fixed: [bool; 2]) -> Self {
        let factors = [0, 1].map(|value| Factor { value, count: 1, fixed: fixed[value] }).to_vec();
        let sides = [0, 1].map(|factor| Side { factor, steps: [0; 2], term: 0 });
        let series = vec![Series { weight: 1, terms: 1, sides }];
        Self { grid: [1, 1], factors, series, addends: Vec::new() }
    }

    /// The elements of the result.
    pub(crate) fn count(&self) -> usize {
        self.grid[0] * self.grid[1]
    }

    /// The products in each of them.
    pub(crate) fn terms(&self) -> usize {
        self.series.iter().map(|series| series.terms).sum()
    }

    /// Whether each element of the result is one product, and no two share a factor's element.
    pub(crate) fn is_elementwise(&self) -> bool {
        let own =
            self.factors.len() == 2 && self.factors.iter().all(|own| own.count == self.count());
        own && self.terms() == 1 && self.series[0].weight == 1 && self.addends.is_empty()
    }
}

/// What becomes of a sum of spectra.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// As the result, it is kept as a struct keeps it.
    Spectrum,
    /// The coordinates of `Ntt`.
    Standard,
    Coordinates,
}

/// What a stage does. It names earlier stages by number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Work {
    Operand(usize),
    /// These coordinates, each nearest zero.
    Constant(Vec<i64>),
    /// A weighted sum of coordinates. One element spreads over the rest.
    Sum(Vec<(i64, usize)>),
    Moved(Rows, usize),
    /// From coordinates to coordinates, by any route.
    Products(Products),
    /// From coordinates to spectra, by the ring's own transform.
    Forward(usize),
    /// From the coordinates of `Ntt` to spectra.
    Adopt(usize),
    /// Spectra as a struct keeps them.
    Kept(usize),
    Spectra(Products, Ending),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stage {
    pub(crate) work: Work,
    /// Its elements.
    pub(crate) count: usize,
    /// The largest size of a coordinate, taken nearest zero. If that is under half the modulus,
    /// the coordinates are stored as those integers.
    pub(crate) size: u64,
    /// Whether only one prepared operand goes into it.
    pub(crate) fixed: bool,
}
