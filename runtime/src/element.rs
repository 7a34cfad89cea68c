//! What a packed type wraps.

use core::fmt;
use core::marker::PhantomData;

use cyclotomic_mul_kernels::{Kernel, Limb, Shape};

use crate::hex::{self, HexError};

/// An element of the algebra `S`, in `L` limbs.
pub struct Element<S, const L: usize>([Limb; L], PhantomData<fn() -> S>);

impl<S, const L: usize> Clone for Element<S, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S, const L: usize> Copy for Element<S, L> {}

#[allow(missing_docs)]
impl<S: Shape, const L: usize> Element<S, L> {
    pub const ZERO: Self = Self::new([Limb::ZERO; L]);
    pub const ONE: Self = {
        let mut one = Self::ZERO;
        one.0[0] = Limb::new([1, 0]);
        one
    };

    #[inline(always)]
    const fn new(limbs: [Limb; L]) -> Self {
        Self(limbs, PhantomData)
    }

    /// The element whose coordinates are the bits of a number that fits.
    fn from_number(number: [[u64; 2]; L]) -> Self {
        Self::new(Kernel::detect().translate::<S, L>(&number.map(Limb::new), S::LAYOUT.enter))
    }

    fn to_number(self) -> [[u64; 2]; L] {
        let kernel = Kernel::detect();
        kernel
            .translate::<S, L>(&kernel.normalize::<S, L>(&self.0), S::LAYOUT.leave)
            .map(Limb::words)
    }

    pub fn from_hex(text: &str) -> Result<Self, HexError> {
        let mut number = [[0; 2]; L];
        hex::parse(text, S::LAYOUT.size, number.as_flattened_mut())?;
        Ok(Self::from_number(number))
    }

    pub fn format(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        hex::format(self.to_number().as_flattened(), S::LAYOUT.size, f)
    }

    #[inline]
    pub fn plus(&self, other: &Self) -> Self {
        Self::new(core::array::from_fn(|k| self.0[k] ^ other.0[k]))
    }

    #[inline]
    pub fn times(&self, other: &Self) -> Self {
        Self::new(Kernel::detect().multiply::<S, L>(&self.0, &other.0))
    }

    #[inline]
    pub fn square(&self) -> Self {
        Self::new(Kernel::detect().square::<S, L>(&self.0, 1))
    }

    pub fn equals(&self, other: &Self) -> bool {
        let gap = Kernel::detect().normalize::<S, L>(&self.plus(other).0);
        let ones =
            Limb::new([(gap[0].words()[0] & u64::from(S::LAYOUT.redundant)).wrapping_neg(); 2]);
        let words = (0..L).flat_map(|k| (gap[k] ^ (ones & S::LAYOUT.mask(k))).words());
        words.fold(0, |any, word| any | word) == 0
    }
}
