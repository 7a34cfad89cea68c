//! The sequences that labels speak of.

use rustc_hash::FxHashMap;

use super::label::Over;
use crate::program::complex::Limb;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Source {
    /// The coordinates of an element that is known as a polynomial, by number. A normal basis's are in its ring.
    Element(usize),
    /// Other integers for the same residues, and a tag for how they were made.
    Renamed(u32, u32),
    Limb(u32, Limb),
    /// The product of two polynomials, with no modulus.
    Product([u32; 2]),
    /// With an integer weight on each.
    Sum(Vec<(u32, i64)>),
}

/// Each source by number, and the rules on labels that need them.
#[derive(Default)]
pub(super) struct Sources {
    pub(super) all: Vec<Source>,
    pub(super) lengths: Vec<u32>,
    numbers: FxHashMap<Source, u32>,
    /// The last few that were asked for, since neighbouring words mostly ask for the same.
    recent: [([u64; 5], u32); 8],
    /// The last number that was inverted, its arithmetic, and its inverse.
    inverted: [u64; 3],
    inverses: FxHashMap<(u64, u64), Option<u64>>,
}

impl Sources {
    pub(super) fn length(&self, source: u32) -> u32 {
        self.lengths[source as usize]
    }

    pub(super) fn add(&mut self, source: Source, length: u32) -> u32 {
        *self.numbers.entry(source).or_insert_with_key(|source| {
            self.all.push(source.clone());
            self.lengths.push(length);
            self.all.len() as u32 - 1
        })
    }

    /// The same, by a key that says all of it and is quick to compare. No key starts with 0.
    fn recall(&mut self, key: [u64; 5], make: &dyn Fn(&Self) -> (Source, u32)) -> u32 {
        let slot = ((key[0] + key[1] + 3 * key[2]) % 8) as usize;
        if self.recent[slot].0 != key {
            let (source, length) = make(self);
            self.recent[slot] = (key, self.add(source, length));
        }
        self.recent[slot].1
    }

    pub(super) fn renamed(&mut self, of: u32, tag: u32) -> u32 {
        self.recall([1, of as u64, tag as u64, 0, 0], &|own| {
            (Source::Renamed(of, tag), own.length(of))
        })
    }

    pub(super) fn limb(&mut self, of: u32, limb: Limb) -> u32 {
        let key = [
            2,
            of as u64,
            limb.nth as u64,
            limb.bits as u64,
            (limb.count as u64) << 32 | limb.total as u64,
        ];
        self.recall(key, &|own| (Source::Limb(of, limb), own.length(of)))
    }

    pub(super) fn product(&mut self, x: u32, y: u32) -> u32 {
        self.recall([3, x as u64, y as u64, 0, 0], &|own| {
            (Source::Product([x, y]), own.length(x) + own.length(y) - 1)
        })
    }

    pub(super) fn sum(&mut self, x: (u32, i64), y: (u32, i64)) -> u32 {
        let key = [4, x.0 as u64, y.0 as u64, x.1 as u64, y.1 as u64];
        self.recall(key, &|own| (Source::Sum(vec![x, y]), own.length(x.0).max(own.length(y.0))))
    }

    /// Whether it is the coordinates of one element, as some integers.
    pub(super) fn is_plain(&self, source: u32) -> bool {
        !matches!(self.all[source as usize], Source::Product(_) | Source::Sum(..))
    }

    /// Adds the sources that are no sums, which this one sums, each with its weight in some arithmetic.
    pub(super) fn parts(
        &self,
        over: Over,
        (source, weight): (u32, u64),
        into: &mut Vec<(u32, u64)>,
    ) {
        let Source::Sum(parts) = &self.all[source as usize] else {
            return into.push((source, weight));
        };
        for &(part, factor) in parts {
            self.parts(over, (part, over.mul(weight, over.of(factor.into()))), into);
        }
    }

    /// x/r. The lanes of a register have a root each, so each inverse is kept.
    pub(super) fn over_root(&mut self, over: Over, x: u64, r: u64) -> Option<u64> {
        let inverse = *self.inverses.entry((over.0, r)).or_insert_with(|| over.inverse(r));
        Some(over.mul(x, inverse?))
    }

    /// y/x.
    pub(super) fn ratio(&mut self, over: Over, y: u64, x: u64) -> Option<u64> {
        if x != 1 && (self.inverted[0] != x || self.inverted[1] != over.0) {
            self.inverted = [x, over.0, over.inverse(x)?];
        }
        let ratio = if x == 1 { y } else { over.mul(y, self.inverted[2]) };
        // Powers of any other integer could outgrow a word.
        if over.0 > 0 || ratio == 1 || ratio == u64::MAX { Some(ratio) } else { None }
    }
}
