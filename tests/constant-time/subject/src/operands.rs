//! The sets of operands.

use std::hash::{DefaultHasher, Hasher};

/// How the words of a set of operands are chosen.
#[derive(Clone, Copy)]
pub(crate) enum Set {
    Zero,
    /// All ones, or q − 1.
    Largest,
    /// Each word is at an edge of its range or of the centred one, by chance.
    Edges,
    /// From this seed.
    Random(u64),
}

impl Set {
    pub(crate) const ALL: &[Self] =
        &[Self::Zero, Self::Largest, Self::Edges, Self::Random(1), Self::Random(2)];
}

/// The words of one set.
pub struct Source(Set, DefaultHasher);

impl Source {
    pub(crate) fn new(set: Set) -> Self {
        Self(set, DefaultHasher::new())
    }

    /// The next word, from 0 to `top`.
    #[inline(never)]
    pub fn word(&mut self, top: u64) -> u64 {
        let mut below = |seed: u64, bound: u128| {
            self.1.write_u64(seed);
            ((u128::from(self.1.finish()) * bound) >> 64) as u64
        };
        match self.0 {
            Set::Zero => 0,
            Set::Largest => top,
            Set::Edges => [0, 1, top / 2, top / 2 + 1, top][below(0, 5) as usize],
            Set::Random(seed) => below(seed, u128::from(top) + 1),
        }
    }

    /// An array of the next words.
    #[inline(never)]
    pub fn array<W: Copy, const N: usize>(&mut self, top: u64, cast: fn(u64) -> W) -> [W; N] {
        std::array::from_fn(|_| cast(self.word(top)))
    }
}
