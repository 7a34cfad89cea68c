//! The ring that a stretch of a program computes in, and the lanes that hold it.

use super::program::Counter;
use super::program::lane::Lane;

/// The integers modulo each of some primes, or with no prime modulo a power of two.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Domain {
    pub(crate) lane: Lane,
    pub(crate) lanes: usize,
    pub(crate) primes: Vec<u64>,
    /// The loop that takes the primes in turn, so that they share their code.
    pub(crate) turn: Option<Counter>,
    /// Whether products of residues fit the lane, so that they are summed as they are.
    pub(crate) exact: bool,
}

impl Domain {
    pub(crate) fn new(lane: Lane, lanes: usize, primes: &[u64]) -> Self {
        Self { lane, lanes, primes: primes.to_vec(), turn: None, exact: false }
    }

    pub(crate) fn wraps(&self) -> bool {
        self.primes.is_empty()
    }

    pub(crate) fn largest(&self) -> i128 {
        self.primes.iter().copied().max().unwrap_or(0).into()
    }

    /// Whether two reduced values can always be added and multiplied.
    pub(crate) fn is_roomy(&self) -> bool {
        self.largest() <= self.lane.largest_prime().into()
    }

    /// The largest value that can go on to a product.
    pub(crate) fn room(&self) -> i128 {
        if self.lane == Lane::I52 { 1 << 52 } else { self.lane.range(false).high }
    }

    /// Its registers, in words.
    pub(crate) fn lanes(&self) -> String {
        match (self.lanes, self.lane) {
            (1, lane) => format!("words of {} bits", lane.bits()),
            (lanes, Lane::F64) => format!("{lanes} lanes of doubles"),
            (lanes, lane) => format!("{lanes} lanes of {} bits", lane.radix()),
        }
    }

    /// The same ring on plain integers of another size.
    pub(crate) fn on_words(&self, lane: Lane) -> Self {
        Self { lane, lanes: 1, ..self.clone() }
    }

    /// The factor by which a sum of products comes out too small, modulo p.
    pub(crate) fn shortfall(&self, p: u64) -> u64 {
        if self.lane == Lane::F64 || self.exact {
            1
        } else {
            ((1u128 << self.lane.radix()) % u128::from(p)) as u64
        }
    }
}

/// The narrowest plain lane in which to compute modulo q.
pub(crate) fn lane_for(q: u64) -> Lane {
    let fits = |lane: &Lane| q <= lane.largest_prime();
    [Lane::I16, Lane::I32, Lane::I64].into_iter().find(fits).unwrap_or(Lane::I128)
}

/// The same for sums of products alone, which need no room to add two residues.
pub(crate) fn tight_lane_for(q: u64) -> Lane {
    match lane_for(q) {
        Lane::I64 if q >> 31 == 0 => Lane::I32,
        Lane::I128 if q >> 63 == 0 => Lane::I64,
        lane => lane,
    }
}
