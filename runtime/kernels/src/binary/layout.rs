//! An algebra as polynomials modulo f, and its operations on slices of limbs.
//!
//! Elements are kept modulo F = f·xˢ, whose degree D is a whole number of words, so that reducing
//! a product shifts no bits. Only comparing and reading an element reduce it fully.
//!
//! Everything here is inlined into a caller that knows the layout, which removes every condition.

use super::across::{Across, Lanes};
use super::clmul::Clmul;
use super::limb::{Limb, shift_down};
use super::short::{SHORT, short};
use crate::enabled;
use crate::kernel::Kernel;

/// The scratch space of an operation, in elements.
pub const SCRATCH: usize = 11;

/// The constants of a packed type.
#[derive(Clone, Copy, Debug)]
pub struct Layout<'a> {
    /// The degree of f, which is the number of coordinates.
    pub size: usize,
    /// Whether the all-ones vector is zero.
    pub redundant: bool,
    /// F − xᴰ, as the words that are not zero and their places.
    pub tail: &'a [(usize, u64)],
    /// ⌊x²ᴰ/F⌋ − xᴰ, in the same way.
    pub reciprocal: &'a [(usize, u64)],
    /// In a field, the bits of a fully reduced element that sum to its trace. Else empty.
    pub trace: &'a [u64],
    /// For a normal basis, the table from a number's bits to the element. Else empty.
    pub enter: &'a [u64],
    /// For a normal basis, the table from a fully reduced element to the number.
    pub leave: &'a [u64],
}

/// sum += term·x^(64·place), where only the first `words` words of the sum are kept.
#[inline(always)]
fn add_at<V: Lanes>(
    clmul: impl Across<Lanes = V>,
    sum: &mut [V],
    words: usize,
    term: V,
    place: isize,
) {
    let wanted = |word: isize| word >= 0 && (word as usize) < words;
    let term = match (wanted(place), wanted(place + 1)) {
        (false, false) => return,
        (true, false) => term & clmul.low_mask(),
        _ => term,
    };
    if place % 2 == 0 {
        sum[place as usize / 2] ^= term;
        return;
    }
    if wanted(place) {
        sum[place as usize / 2] ^= clmul.word(0).straddle(term);
    }
    if wanted(place + 1) {
        sum[(place + 1) as usize / 2] ^= term.straddle(clmul.word(0));
    }
}

impl Layout<'_> {
    /// The number of words stored.
    #[inline(always)]
    pub const fn words(self) -> usize {
        self.size.div_ceil(64)
    }

    /// Whether this is a normal basis.
    #[inline(always)]
    pub const fn is_normal(self) -> bool {
        !self.enter.is_empty()
    }

    /// Whether this is the polynomials modulo xⁿ + 1.
    #[inline(always)]
    pub const fn is_cyclic(self) -> bool {
        let one = 1 << (64 * self.words() - self.size);
        !self.is_normal() && matches!(*self.tail, [(0, word)] if word == one)
    }

    /// c = wide mod F, by Barrett's method. `quotient` is scratch space.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn reduce<V: Lanes>(
        self,
        clmul: impl Across<Lanes = V>,
        wide: &[V],
        c: &mut [V],
        quotient: &mut [V],
    ) {
        enabled!(clmul, {
            let (words, limbs) = (self.words(), c.len());
            for k in 0..limbs {
                let high = &wide[words / 2 + k..];
                quotient[k] = if words % 2 == 0 { high[0] } else { high[0].straddle(high[1]) };
                c[k] = if 2 * k + 1 == words { wide[k] & clmul.low_mask() } else { wide[k] };
            }
            for &(place, word) in self.reciprocal {
                for k in words - 1 - place..words {
                    let term =
                        clmul.product(wide[(words + k) / 2], (words + k) % 2, clmul.word(word), 0);
                    add_at(clmul, quotient, words, term, (k + place) as isize - words as isize);
                }
            }
            for &(place, word) in self.tail {
                for (k, &limb) in quotient[..limbs].iter().enumerate() {
                    for half in [0, 1] {
                        if 2 * k + half + place < words {
                            let term = clmul.product(limb, half, clmul.word(word), 0);
                            add_at(clmul, c, words, term, (2 * k + half + place) as isize);
                        }
                    }
                }
            }
        });
    }

    #[inline(always)]
    pub(crate) fn multiply(
        self,
        (kernel, clmul): (impl Fn() -> Kernel, impl Clmul),
        a: &[Limb],
        b: &[Limb],
        c: &mut [Limb],
        scratch: &mut [Limb],
    ) {
        let (wide, scratch) = scratch.split_at_mut(2 * a.len());
        if a.len() <= SHORT {
            short(clmul, a, b, self.words(), wide);
        } else {
            kernel().long_product(a, b, wide, scratch);
        }
        self.reduce(clmul, wide, c, scratch);
    }

    /// Squaring is linear: each word is squared on its own.
    #[inline(always)]
    pub(crate) fn square(self, clmul: impl Clmul, x: &mut [Limb], scratch: &mut [Limb]) {
        let (wide, scratch) = scratch.split_at_mut(2 * x.len());
        for (k, &limb) in x.iter().enumerate() {
            wide[2 * k] = clmul.clmul(limb, 0, limb, 0);
            wide[2 * k + 1] =
                if 2 * k + 1 < self.words() { clmul.clmul(limb, 1, limb, 1) } else { Limb::ZERO };
        }
        self.reduce(clmul, wide, x, scratch);
    }

    /// x mod f, which is (x·xˢ mod F)/xˢ.
    #[inline(always)]
    pub(crate) fn normalize(self, clmul: impl Clmul, x: &mut [Limb], scratch: &mut [Limb]) {
        let spare = (64 * self.words() - self.size) as isize;
        let (wide, scratch) = scratch.split_at_mut(2 * x.len());
        let (aligned, scratch) = scratch.split_at_mut(x.len());
        shift_down(wide, x, -spare);
        self.reduce(clmul, wide, aligned, scratch);
        shift_down(x, aligned, spare);
    }

    /// The bits of one limb of a number that are coordinates.
    #[inline(always)]
    pub fn mask(self, limb: usize) -> Limb {
        let ones = u128::MAX >> (128 * (limb + 1)).saturating_sub(self.size);
        Limb::new([ones as u64, (ones >> 64) as u64])
    }

    /// The bit of a number that holds a coordinate, and the other way round. A normal basis has
    /// coordinate 0 on top, as in FIPS 186.
    #[inline(always)]
    pub const fn bit(self, coordinate: usize) -> usize {
        if self.is_normal() { self.size - 1 - coordinate } else { coordinate }
    }
}
