//! The transform domain of xᴺ + 1.

use core::fmt;
use core::iter::Sum;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use crate::modular::Spectral;
use crate::ring::{Ring, wrap};
use crate::traits::{Splits, same_length};

/// What a struct without a transform lacks. Nothing implements these: a struct `Splits` on condition
/// of one, so that rustc's error gives its message.
pub mod needs {
    macro_rules! needs {
        ($($name:ident: $message:literal, $note:literal;)*) => {$(
            #[allow(missing_docs)]
            #[diagnostic::on_unimplemented(message = $message, label = "this needs a transform", note = $note)]
            pub trait $name: crate::prelude::Splits {}
        )*};
    }

    needs! {
        OddPrime: "`{Self}` has no `Ntt`, since its coefficients are modulo a power of two",
            "`Ntt` needs a prime `q` that is 1 modulo 4";
        Negacyclic: "`{Self}` has no `Ntt`, since its modulus is not x^N + 1 with N a power of two",
            "no other modulus has an `Ntt`, even if it splits; `Prepared` serves any struct";
        FourthRoot: "`{Self}` has no `Ntt`, since its q is 3 modulo 4",
            "the transform starts from a square root of -1, so q must be 1 modulo 4";
        Programs: "`{Self}` has no `Ntt`, since its product is a circuit",
            "drop the options that shape a circuit, such as `formula` and `style`";
    }
}

/// The number-theoretic transform of an element, in which a product is one of small blocks.
///
/// Let 2B be the largest power of two that divides both 2N and q − 1, and ζ the least number of that
/// order. Block i of the coordinates is the remainder modulo x^(N/B) − ζ^(2·bitrev(i) + 1), as in
/// FIPS 203 and FIPS 204. The order in memory is private, and depends on the processor.
///
/// ```
/// use cyclotomic_mul::{cyclotomic_mul, prelude::*};
///
/// #[cyclotomic_mul(basis = power, n = 8, q = 17)]
/// struct R;
///
/// let x = R::ONE.shift(1);
/// let transform = Ntt::from(x);
/// assert_eq!(transform.to_coordinates(), [2, 15, 8, 9]);
/// assert_eq!(R::from(transform * transform), x * x);
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Ntt<T: Splits>(T);

impl<T: Splits> Ntt<T> {
    /// The transform of zero.
    pub const ZERO: Self = Self(T::ZERO);

    #[inline(always)]
    fn of(spectrum: T::Inner) -> Self {
        Self(T::from_inner(spectrum))
    }

    /// The transform with these coordinates, if none is too large.
    #[inline]
    #[must_use]
    pub fn from_coordinates(coordinates: &T::Coordinates) -> CtOption<Self> {
        wrap(T::Inner::adopt(coordinates), Self::of)
    }

    /// Its blocks in turn, each from its constant term.
    #[inline]
    #[must_use]
    pub fn to_coordinates(&self) -> T::Coordinates {
        T::inner(&self.0).publish()
    }

    /// Σ aᵢbᵢ.
    ///
    /// # Panics
    /// If the lengths differ.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn dot(a: &[Self], b: &[Self]) -> Self {
        same_length("dot", ("a", a), ("b", b));
        Self::of(T::Inner::dot_spectra(a, b, |x| T::inner(&x.0)))
    }

    /// What `T::from` gives.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn element(&self) -> T {
        T::from_inner(T::inner(&self.0).back())
    }
}

impl<T: Splits> From<&T> for Ntt<T> {
    #[inline]
    fn from(element: &T) -> Self {
        Self::of(T::inner(element).forward())
    }
}

impl<T: Splits> From<T> for Ntt<T> {
    #[inline]
    fn from(element: T) -> Self {
        Self::from(&element)
    }
}

/// An operator for values and references, and its assigning form.
macro_rules! operator {
    ($($work:ident, $op:ident::$method:ident, $assign:ident::$assigning:ident;)*) => {$(
        operator!(@for Ntt<T>, $work, $op::$method, $assign::$assigning);
        operator!(@for &Ntt<T>, $work, $op::$method, $assign::$assigning);
    )*};
    (@for $other:ty, $work:ident, $op:ident::$method:ident, $assign:ident::$assigning:ident) => {
        operator!(@on Ntt<T>, $other, $work, $op::$method);
        operator!(@on &Ntt<T>, $other, $work, $op::$method);

        impl<T: Splits> $assign<$other> for Ntt<T> {
            #[inline]
            fn $assigning(&mut self, other: $other) {
                *self = $op::$method(&*self, other);
            }
        }
    };
    (@on $own:ty, $other:ty, $work:ident, $op:ident::$method:ident) => {
        impl<T: Splits> $op<$other> for $own {
            type Output = Ntt<T>;

            #[inline]
            fn $method(self, other: $other) -> Ntt<T> {
                Ntt::of(T::inner(&self.0).$work(T::inner(&other.0)))
            }
        }
    };
}

operator! {
    plus, Add::add, AddAssign::add_assign;
    minus, Sub::sub, SubAssign::sub_assign;
    times_spectrum, Mul::mul, MulAssign::mul_assign;
}

impl<T: Splits> Neg for Ntt<T> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl<T: Splits> Sum for Ntt<T> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl<T: Splits> ConstantTimeEq for Ntt<T> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<T: Splits> ConditionallySelectable for Ntt<T> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(T::conditional_select(&a.0, &b.0, choice))
    }
}

impl<T: Splits> fmt::Debug for Ntt<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Ntt").field(&self.to_coordinates()).finish()
    }
}

#[cfg(feature = "zeroize")]
impl<T: Splits> zeroize::DefaultIsZeroes for Ntt<T> {}
