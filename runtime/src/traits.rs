//! The traits that the prelude exports.

use core::fmt::{Debug, LowerHex};
use core::hash::Hash;
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use subtle::{ConditionallySelectable, ConstantTimeEq, CtOption};

use crate::modular::Spectral;
use crate::ring::{Ring, Wrapper, wrap};

/// What every struct can do. No branch or address depends on an element.
pub trait Element:
    Wrapper
    + Default
    + Eq
    + Hash
    + Debug
    + LowerHex
    + ConstantTimeEq
    + ConditionallySelectable
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Neg<Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
    + Sum
    + Product
{
    /// The additive identity.
    const ZERO: Self;
    /// The multiplicative identity.
    const ONE: Self;

    /// The element with these little-endian bytes, unless they are too large for one.
    #[must_use]
    fn from_le_bytes(bytes: &Self::Bytes) -> CtOption<Self> {
        wrap(Ring::read_le({ *bytes }.as_mut()), Self::from_inner)
    }

    /// Over GF(2), the number that `to_bytes` spells, with its lowest byte first. Otherwise each
    /// coordinate in turn, as a little-endian word.
    #[must_use]
    fn to_le_bytes(&self) -> Self::Bytes {
        let mut bytes = Self::ZERO_BYTES;
        Self::inner(self).write_le(bytes.as_mut());
        bytes
    }

    /// The inverse, unless this is no unit.
    #[must_use]
    fn invert(&self) -> CtOption<Self> {
        wrap(Self::inner(self).invert(), Self::from_inner)
    }

    /// Σ aᵢbᵢ.
    ///
    /// # Panics
    /// If the lengths differ.
    #[inline]
    #[must_use]
    #[track_caller]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        same_length("dot", ("a", a), ("b", b));
        Self::from_inner(Ring::dot(a, b))
    }

    /// cᵢ = aᵢbᵢ.
    ///
    /// # Panics
    /// If the lengths differ.
    #[inline]
    #[track_caller]
    fn mul_slices(c: &mut [Self], a: &[Self], b: &[Self]) {
        same_length("mul_slices", ("a", a), ("b", b));
        same_length("mul_slices", ("c", c), ("a", a));
        Self::Inner::mul_slices(c, a, b);
    }

    /// cᵢ += k·aᵢ.
    ///
    /// # Panics
    /// If the lengths differ.
    #[inline]
    #[track_caller]
    fn add_multiple(c: &mut [Self], k: &Self, a: &[Self]) {
        same_length("add_multiple", ("c", c), ("a", a));
        Ring::add_multiple(c, Self::inner(k), a);
    }
}

/// A struct over an odd `q` or `bits`, which has a word for each coordinate.
pub trait Modular: Element {
    /// The unsigned integer that holds a coordinate.
    type Word: Copy + From<u8> + Into<u64>;
    /// An array of the signed integer of that width, with an entry for each coordinate.
    type Signed: Copy;

    /// The element times a coefficient, which need not be reduced.
    #[must_use]
    fn scale(&self, k: Self::Word) -> Self;

    /// The coordinates nearest to zero. Half of an even modulus is negative.
    #[must_use]
    fn to_signed(&self) -> Self::Signed;

    /// The element with these coordinates, which need not be reduced.
    #[must_use]
    fn from_signed(coordinates: &Self::Signed) -> Self;
}

/// A field over an odd `q`.
pub trait SquareRoot: Modular {
    /// One of the square roots, unless this is no square.
    #[must_use]
    fn sqrt(&self) -> CtOption<Self>;
}

/// A struct that has an [`Ntt`](crate::Ntt).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to have an `Ntt`",
    label = "this needs a transform",
    note = "`Ntt` needs the modulus x^N + 1 with N a power of two, and a prime q that is 1 modulo 4",
    note = "it also needs vector programs, so no option such as `formula` or `style`"
)]
pub trait Splits:
    Modular + Wrapper<Inner: Spectral<Coordinates = <Self as Splits>::Coordinates>>
{
    /// An array with a word for each coordinate.
    type Coordinates: Copy + Debug;
}

/// A struct in the basis `ring`, `field` or `power`, or a `poly` of degree 2 and up.
pub trait Shift: Element {
    /// The element times xᵏ. The time depends on k.
    #[must_use]
    fn shift(&self, k: usize) -> Self;
}

/// A struct in the basis `ring`, `field` or `power`.
pub trait Automorphism: Shift {
    /// The element with xᵏ for x. The time depends on k.
    ///
    /// # Panics
    /// If k is not coprime to n.
    #[must_use]
    #[track_caller]
    fn automorphism(&self, k: usize) -> Self;
}

#[inline]
#[track_caller]
pub(crate) fn same_length<T>(method: &str, (first, x): (&str, &[T]), (second, y): (&str, &[T])) {
    let (x, y) = (x.len(), y.len());
    assert!(x == y, "`{method}` needs equal lengths, but `{first}` has {x} and `{second}` has {y}");
}
