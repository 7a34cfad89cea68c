//! What a circuit costs, and which of two is better.

use crate::spec::Minimize;

/// Operations by kind. A subtraction counts as an addition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Products of two variables.
    pub mul: u64,
    /// Additions and subtractions.
    pub add: u64,
    /// Doublings.
    pub dbl: u64,
    /// Products by a constant.
    pub scale: u64,
}

impl Counts {
    /// All operations together.
    pub fn total(self) -> u64 {
        self.mul + self.add + self.dbl + self.scale
    }
}

/// What the user wants least of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Objective {
    pub(crate) minimize: Minimize,
    pub(crate) mul_cost: u64,
    pub(crate) max_depth: Option<u32>,
}

impl Objective {
    /// The price in additions. A product by a constant is priced as a product.
    pub(crate) fn cost(self, counts: Counts) -> u64 {
        (counts.mul + counts.scale) * self.mul_cost + counts.add + counts.dbl
    }

    /// A key that is least for the best circuit.
    pub(crate) fn rank(self, counts: Counts, depth: u32) -> [u64; 3] {
        let (cost, depth) = (self.cost(counts), u64::from(depth));
        match self.minimize {
            Minimize::Cost => [cost, depth, counts.mul],
            Minimize::Mul => [counts.mul, cost, depth],
            Minimize::Depth => [depth, cost, counts.mul],
        }
    }

    pub(crate) fn allows(self, depth: u32) -> bool {
        self.max_depth.is_none_or(|limit| depth <= limit)
    }

    pub(crate) fn minds_depth(self) -> bool {
        self.minimize == Minimize::Depth || self.max_depth.is_some()
    }
}
