//! What the search and the builder ask of an instruction set.

use super::instructions::Table;
use crate::program::lane::Lane;
use crate::program::primitive::Shuffle;

/// A family of processors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Architecture {
    X86_64,
    AArch64,
    Wasm32,
}

/// Which high part of a product is cheap.
#[derive(Debug, PartialEq)]
pub(crate) enum Highs {
    /// `High`, and `Products` on 16 bits.
    Exact,
    /// `Rounded`, in these lanes. Sums of products then stay wide until they are reduced.
    Rounded(&'static [Lane]),
}

/// A lane, and its prices.
pub(super) type Row = (Lane, [f64; 8]);

/// An instruction set.
#[derive(Debug)]
#[non_exhaustive]
pub struct Target {
    /// What people call it.
    pub name: &'static str,
    /// Its module in the runtime's `lanes`. Portable code has none.
    pub module: Option<&'static str>,
    /// The processors that may have it, unless all do.
    pub architecture: Option<Architecture>,
    /// The bytes of a register, or 0 where there are only plain words.
    pub(crate) bytes: usize,
    pub(crate) registers: usize,
    /// Whether it has the primitives `Dot` and `Slide`.
    pub(crate) pairs: bool,
    pub(crate) highs: Highs,
    pub(crate) instructions: Table,
    /// How many products, shuffles, other operations, loads and stores run in a cycle, and how many
    /// of the first three together.
    pub(crate) rates: ([f64; 5], f64),
    /// The lanes that its registers can have, with the rough prices that choose the finalists.
    pub(super) lanes: &'static [Row],
    /// A factor on their prices.
    pub(super) scale: f64,
    /// A factor on those of plain words whose products have 128 bits.
    pub(crate) long_products: f64,
}

/// Cycles for an operation on one register, when there is other work to overlap with it.
#[derive(Clone, Copy)]
pub(crate) struct Prices {
    pub(crate) add: f64,
    /// A product that wraps.
    pub(crate) mul: f64,
    /// A product by a constant, modulo a prime.
    pub(crate) times: f64,
    pub(crate) reduce: f64,
    /// One term of a sum of products modulo a prime, and the reduction at its end.
    pub(crate) term: f64,
    pub(crate) late: f64,
    pub(crate) shuffle: f64,
    /// A load and a store.
    pub(crate) memory: f64,
}

impl PartialEq for Target {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Target {
    /// Whether a processor that has no program for this target goes on to one for a later target.
    pub(crate) fn falls_to(&self, later: &Self) -> bool {
        later.architecture.is_none_or(|own| self.architecture == Some(own))
    }

    /// Whether its registers are wider than those that a compiler gives portable code.
    pub(crate) fn is_wide(&self) -> bool {
        self.bytes > 16
    }

    /// The ways to fill a register: a lane, and how many. Any target can use plain words.
    pub(crate) fn fillings(&self) -> Vec<(Lane, usize)> {
        let filled = |&(lane, _): &Row| (lane, self.bytes / lane.bytes());
        let words = &[(Lane::I16, 1), (Lane::I32, 1), (Lane::I64, 1)];
        let words = if self.is_wide() { &words[2..] } else { words };
        self.lanes.iter().map(filled).chain(words.iter().copied()).collect()
    }

    /// Narrow plain words are priced as what a compiler makes of their loops.
    pub(crate) fn prices(&self, lane: Lane, lanes: usize) -> Prices {
        let long = |row: [f64; 8]| {
            std::array::from_fn(|k| {
                row[k] * if (2..6).contains(&k) { self.long_products } else { 1.0 }
            })
        };
        let [add, mul, times, reduce, term, late, shuffle, memory] =
            match (self.lanes.iter().find(|row| row.0 == lane && lanes > 1), lane) {
                (Some((_, row)), _) => row.map(|cycles| cycles * self.scale),
                (_, Lane::I16) => [0.1, 0.15, 1.0, 1.0, 0.5, 1.0, 0.0, 0.2],
                (_, Lane::I32) => [0.2, 0.6, 2.6, 1.8, 1.0, 2.4, 0.0, 0.4],
                (_, Lane::I64) => long([0.3, 1.0, 3.4, 2.4, 1.5, 3.0, 0.0, 0.6]),
                _ => long([0.6, 3.0, 8.0, 8.0, 5.0, 6.0, 0.0, 1.0]),
            };
        Prices { add, mul, times, reduce, term, late, shuffle, memory }
    }

    /// Cycles for one simple operation on one word, in a loop that a compiler vectorises.
    pub(crate) fn word_price(&self, lane: Lane) -> f64 {
        match lane {
            Lane::I128 => 0.6,
            _ => 0.4 * self.scale * lane.bytes() as f64 / self.bytes.max(16) as f64,
        }
    }
}

/// The shuffle that takes the top bit of a coefficient's place out of the lanes, when `along` lanes
/// still hold one block. Within 16 bytes a zip is the cheapest, and it brings the next bit to the top.
pub(crate) fn shuffle(lane: Lane, along: usize) -> Shuffle {
    match along / 2 * lane.bytes() {
        4 | 8 if lane.bytes() <= 4 => Shuffle::Zip(4),
        bytes => Shuffle::Swap(bytes),
    }
}
