//! The instruction sets that programs are derived for, and what their operations cost.

use super::program::lane::Lane;
use super::program::primitive::Shuffle;

/// An instruction set.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct Target {
    /// What people call it.
    pub name: &'static str,
    /// Its module in the runtime's `lanes`. Portable code has none.
    pub module: Option<&'static str>,
    /// The bytes of a register, or 0 where there are only plain words.
    pub(crate) bytes: usize,
    pub(crate) registers: usize,
    /// Whether it has the primitives `Dot` and `Slide`.
    pub(crate) pairs: bool,
    /// The lanes that its registers can have.
    lanes: &'static [Lane],
    /// The cycles of a 32-byte operation, against which `Prices` are given.
    scale: f64,
}

/// Every target, from the most capable. A processor runs the first that it can.
pub const TARGETS: [Target; 3] = [
    Target {
        name: "AVX-512",
        module: Some("avx512"),
        bytes: 64,
        registers: 32,
        pairs: true,
        lanes: &[Lane::I16, Lane::I32, Lane::I52, Lane::F64, Lane::I64],
        scale: 1.8,
    },
    Target {
        name: "AVX2",
        module: Some("avx2"),
        bytes: 32,
        registers: 16,
        pairs: false,
        lanes: &[Lane::I16, Lane::I32, Lane::F64, Lane::I64],
        scale: 1.0,
    },
    Target {
        name: "portable",
        module: None,
        bytes: 0,
        registers: 16,
        pairs: false,
        lanes: &[],
        scale: 1.0,
    },
];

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

impl Target {
    /// Plain words, which need no dependency.
    pub const PORTABLE: &'static Self = &TARGETS[TARGETS.len() - 1];

    /// The ways to fill a register: a lane, and how many. Any target can use plain words.
    pub(crate) fn fillings(&self) -> Vec<(Lane, usize)> {
        let filled = |lane: Lane| (lane, self.bytes / lane.bytes());
        match self.bytes {
            0 => vec![(Lane::I16, 1), (Lane::I32, 1), (Lane::I64, 1)],
            _ => self.lanes.iter().copied().map(filled).chain([(Lane::I64, 1)]).collect(),
        }
    }

    /// From the throughput of AMD's Zen 3 and Zen 4. Narrow plain words are priced as what a
    /// compiler makes of their loops.
    pub(crate) fn prices(&self, lane: Lane, lanes: usize) -> Prices {
        let row = match (lane, lanes > 1) {
            (Lane::I16, true) => [0.28, 0.4, 1.25, 1.0, 0.6, 2.6, 0.4, 0.4],
            (Lane::I32, true) => [0.28, 0.4, 2.6, 1.6, 1.4, 3.4, 0.4, 0.4],
            (Lane::F64, true) => [0.3, 0.5, 2.6, 1.3, 3.5, 0.0, 0.4, 0.4],
            (Lane::I52, true) => [0.25, 0.5, 1.9, 1.9, 1.3, 2.4, 0.4, 0.4],
            (_, true) => [0.28, 1.8, 6.6, 3.4, 15.0, 0.0, 0.4, 0.4],
            (Lane::I16, false) => [0.1, 0.15, 1.0, 1.0, 0.5, 1.0, 0.0, 0.2],
            (Lane::I32, false) => [0.2, 0.6, 2.6, 1.8, 1.0, 2.4, 0.0, 0.4],
            (Lane::I64, false) => [0.3, 1.0, 3.4, 2.4, 1.5, 3.0, 0.0, 0.6],
            (_, false) => [0.6, 3.0, 8.0, 8.0, 5.0, 6.0, 0.0, 1.0],
        };
        let [add, mul, times, reduce, term, late, shuffle, memory] =
            row.map(|cycles| if lanes > 1 { cycles * self.scale } else { cycles });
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
