//! Inverses over GF(2), in fields and in rings.

use cyclotomic_mul_kernels::{Kernel, Limb, shift_down};
use subtle::{Choice, ConstantTimeEq};

use super::element::Binary;
use super::order::Order;
use crate::ring::{Ring, conjugates};

impl<S: Order, const L: usize> Binary<S, L> {
    /// Whether squaring permutes the coordinates, as it does modulo xⁿ + 1 for odd n.
    const PERMUTES: bool = S::LAYOUT.is_cyclic() && S::LAYOUT.size % 2 == 1;

    /// Past this many squarings, it is quicker to move the coordinates.
    const SQUARINGS: usize = if Self::PERMUTES { 4 + 16 / L } else { 10 + 3 * L };

    /// How many squarings bring every element back, where that is known.
    const PERIOD: Option<usize> = {
        let n = S::LAYOUT.size;
        if !S::LAYOUT.trace.is_empty() {
            Some(n - S::LAYOUT.redundant as usize)
        } else if Self::PERMUTES {
            let (mut order, mut power) = (1, 2 % n);
            while power > 1 {
                (order, power) = (order + 1, 2 * power % n);
            }
            Some(order)
        } else {
            None
        }
    };

    /// Squared so many times, which in a normal basis must be fewer than its size.
    pub(super) fn squared(&self, times: usize) -> Self {
        let n = S::LAYOUT.size;
        if Self::PERMUTES && times > Self::SQUARINGS {
            // Coordinate i comes from i/2ᵏ.
            let (n, half) = (n as u64, n.div_ceil(2) as u64);
            let step = (0..=times.ilog2()).rev().fold(1, |step, bit| {
                step * step * if times >> bit & 1 == 1 { half } else { 1 } % n
            });
            Self::new(Kernel::detect().permute::<S, L>(self.reduced(), step as usize))
        } else if S::LAYOUT.is_normal() && times > Self::SQUARINGS {
            let (number, [mut down, mut up]) = (self.number(), [[Limb::ZERO; L]; 2]);
            shift_down(&mut down, &number, times as isize);
            shift_down(&mut up, &number, times as isize - n as isize);
            Self::from_number(core::array::from_fn(|k| down[k] ^ up[k]))
        } else {
            Self::new(Kernel::detect().square::<S, L>(&self.0, &times))
        }
    }

    /// Itoh and Tsujii: with tₖ = a^(2ᵏ − 1), a unit's inverse is t(period − 1) squared.
    pub(super) fn itoh_tsujii(&self, period: usize) -> Self {
        conjugates(self, period - 1, Self::squared).square()
    }

    /// The inverse, and whether there is one.
    pub(super) fn reciprocal(&self) -> (Self, Choice) {
        let Some(period) = Self::PERIOD else {
            let (inverse, excess) = Kernel::detect().reciprocal::<S, L>(&self.reduced());
            return (Self::new(inverse), excess.ct_eq(&0));
        };
        let inverse = self.itoh_tsujii(period);
        if S::LAYOUT.trace.is_empty() {
            (inverse, inverse.times(self).plus(&Self::ONE).is_zero())
        } else {
            (inverse, !self.is_zero())
        }
    }
}
