//! What every generated struct can do, whatever it stores.

use core::fmt;
use core::hash::Hasher;

use subtle::{Choice, CtOption};

use crate::hex::{self, HexError};

/// Marks the structs that have `frobenius` and the like.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to be a field",
    label = "this needs a field",
    note = "its modulus is reducible or too large to test, or its coefficients are no field",
    note = "use a normal basis, or `power` or `poly` with an irreducible modulus and a prime `q`"
)]
pub trait IsField {}

/// A value that may be no good, in its struct.
pub fn wrap<R, T>((value, good): (R, Choice), wrapper: impl FnOnce(R) -> T) -> CtOption<T> {
    CtOption::new(wrapper(value), good)
}

/// The product of the first conjugates of x, by Itoh and Tsujii's chain. A count of 0 is taken as 1.
#[inline]
pub(crate) fn conjugates<R: Ring>(x: &R, count: usize, frobenius: impl Fn(&R, usize) -> R) -> R {
    let mut product = *x;
    for bit in (0..count.max(1).ilog2()).rev() {
        product = frobenius(&product, count >> (bit + 1)).times(&product);
        if count >> bit & 1 == 1 {
            product = frobenius(&product, 1).times(x);
        }
    }
    product
}

/// A generated struct. It seals the traits of the prelude, and lets slices of structs be read.
#[allow(missing_docs)]
pub trait Wrapper: Copy {
    type Inner: Ring;
    /// `[u8; Self::BYTES]`.
    type Bytes: Copy + AsRef<[u8]> + AsMut<[u8]>;
    const ZERO_BYTES: Self::Bytes;

    fn from_inner(inner: Self::Inner) -> Self;
    fn inner(this: &Self) -> &Self::Inner;
    fn inner_mut(this: &mut Self) -> &mut Self::Inner;
}

/// The value inside a generated struct.
#[allow(missing_docs)]
pub trait Ring: Copy {
    const ZERO: Self;
    const ONE: Self;
    /// The bits of the number that its bytes and hexadecimal digits spell.
    const BITS: usize;
    /// Whether the lowest byte comes first, so that the digits spell the bytes and no number.
    const LITTLE_ENDIAN: bool = false;
    /// What is left of an operand once its share of a product is done, and that of zero.
    type Share: Copy;
    const NO_SHARE: Self::Share;

    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn share(&self) -> Self::Share;
    fn times_share(&self, share: &Self::Share) -> Self;
    fn square(&self) -> Self;
    fn is_zero(&self) -> Choice;
    /// `other` if chosen, or else `self`.
    fn select(&self, other: &Self, choice: Choice) -> Self;
    /// Feeds in what all the forms of this value share.
    fn hash(&self, state: &mut impl Hasher);
    fn write(&self, bytes: &mut [u8]);
    fn read(bytes: &[u8]) -> (Self, Choice);
    fn random<E>(word: impl FnMut() -> Result<u64, E>) -> Result<Self, E>;
    /// The inverse, and whether this is a unit. It serves fields and rings alike.
    fn invert(&self) -> (Self, Choice);

    #[track_caller]
    fn over(&self, divisor: &Self) -> Self {
        let (inverse, exists) = divisor.invert();
        assert!(bool::from(exists), "attempt to divide by zero");
        self.times(&inverse)
    }

    fn write_le(&self, bytes: &mut [u8]) {
        self.write(bytes);
        if !Self::LITTLE_ENDIAN {
            bytes.reverse();
        }
    }

    /// It may change `bytes`.
    fn read_le(bytes: &mut [u8]) -> (Self, Choice) {
        if !Self::LITTLE_ENDIAN {
            bytes.reverse();
        }
        Self::read(bytes)
    }

    /// Σ aᵢbᵢ. Here and below, the caller has checked that the lengths are equal.
    fn dot<T: Wrapper<Inner = Self>>(a: &[T], b: &[T]) -> Self;
    /// cᵢ = aᵢbᵢ.
    fn mul_slices<T: Wrapper<Inner = Self>>(c: &mut [T], a: &[T], b: &[T]);
    /// cᵢ += k·aᵢ.
    fn add_multiple<T: Wrapper<Inner = Self>>(c: &mut [T], k: &Self, a: &[T]);

    /// The exponent's words run from the lowest.
    fn pow(&self, exponent: &[u64]) -> Self {
        let bits = exponent
            .iter()
            .rev()
            .flat_map(|word| (0..64).rev().map(move |k| (word >> k & 1) as u8));
        bits.fold(Self::ONE, |power, bit| {
            let square = power.square();
            square.select(&square.times(self), bit.into())
        })
    }

    /// `bytes` is scratch space of the element's length, all zero.
    fn from_hex(text: &str, bytes: &mut [u8]) -> Result<Self, HexError> {
        hex::parse_element(text, Self::BITS, Self::LITTLE_ENDIAN, bytes)?;
        let excess = if Self::LITTLE_ENDIAN {
            HexError::TooLarge { bits: Self::BITS }
        } else {
            HexError::Unreduced
        };
        wrap(Self::read(bytes), |x| x).into_option().ok_or(excess)
    }

    fn format(&self, bytes: &mut [u8], upper: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(bytes);
        hex::format(bytes, if Self::LITTLE_ENDIAN { 8 * bytes.len() } else { Self::BITS }, upper, f)
    }
}

/// What a value can do if its algebra is a field.
#[allow(missing_docs)]
pub trait Field: Ring {
    /// An element of the prime field.
    type Scalar;

    /// The inverse, or zero for zero.
    fn inverse(&self) -> Self;
    fn frobenius(&self, times: usize) -> Self;
    fn trace(&self) -> Self::Scalar;
}

/// The items of `Ring` for a value with no share of a product to do beforehand.
macro_rules! unshared {
    () => {
        type Share = Self;
        const NO_SHARE: Self = Self::ZERO;

        #[inline]
        fn share(&self) -> Self {
            *self
        }

        #[inline]
        fn times_share(&self, share: &Self) -> Self {
            self.times(share)
        }
    };
}

pub(crate) use unshared;
