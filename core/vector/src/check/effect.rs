//! What an operation does, in the two terms that the proof follows: a range and an identity.

use crate::program::interval::Interval;

/// A weight times the value of one statement, or of two.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub(super) weight: i128,
    pub(super) x: usize,
    pub(super) y: Option<usize>,
}

impl Term {
    pub(super) fn of(x: usize) -> Self {
        Self { weight: 1, x, y: None }
    }

    pub(super) fn product(x: usize, y: usize) -> Self {
        Self { weight: 1, x, y: Some(y) }
    }
}

pub(super) enum Identity {
    /// The result times 2^`radix` is congruent to the sum. Modulo 0 means equal.
    Sum { terms: Vec<Term>, modulus: u128, radix: u32 },
    /// The result is ⌊`term`/2^`shift`⌋.
    Floor { term: Term, shift: u32 },
}

/// An operation over the integers, before its result is cut to the size of the lane.
pub(super) struct Effect {
    pub(super) range: Interval,
    pub(super) identity: Identity,
}

impl Effect {
    pub(super) fn exact(terms: Vec<Term>, range: Interval) -> Self {
        Self::modulo(0, terms, range)
    }

    pub(super) fn modulo(modulus: i128, terms: Vec<Term>, range: Interval) -> Self {
        Self::divided(0, modulus, terms, range)
    }

    /// As Montgomery's reduction leaves it.
    pub(super) fn divided(radix: u32, modulus: i128, terms: Vec<Term>, range: Interval) -> Self {
        Self { range, identity: Identity::Sum { terms, modulus: modulus.unsigned_abs(), radix } }
    }
}
