//! An operand that will be used many times.

use core::fmt;
use core::ops::Mul;

use crate::ring::Ring;
use crate::traits::Element;

/// An operand whose share of a product's work is done, such as its transform.
///
/// ```
/// use cyclotomic_mul::{cyclotomic_mul, prelude::*};
///
/// #[cyclotomic_mul(basis = ring, n = 61, bits = 11)]
/// struct R;
///
/// let (key, message) = (R::ONE.shift(7) - R::ONE, R::ONE.shift(60));
/// let prepared = Prepared::new(&key);
/// assert_eq!(&prepared * &message, key * message);
/// ```
#[derive(Clone, Copy)]
pub struct Prepared<T: Element>(<T::Inner as Ring>::Share);

impl<T: Element> Prepared<T> {
    /// Does the element's share.
    #[inline]
    #[must_use]
    pub fn new(element: &T) -> Self {
        Self(T::inner(element).share())
    }
}

impl<T: Element> Mul<&T> for &Prepared<T> {
    type Output = T;

    #[inline]
    fn mul(self, other: &T) -> T {
        T::from_inner(T::inner(other).times_share(&self.0))
    }
}

impl<T: Element> Mul<T> for &Prepared<T> {
    type Output = T;

    #[inline]
    fn mul(self, other: T) -> T {
        Mul::mul(self, &other)
    }
}

/// Zero.
impl<T: Element> Default for Prepared<T> {
    fn default() -> Self {
        Self(<T::Inner as Ring>::NO_SHARE)
    }
}

impl<T: Element> fmt::Debug for Prepared<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Prepared").field(&(self * T::ONE)).finish()
    }
}

#[cfg(feature = "zeroize")]
impl<T: Element> zeroize::DefaultIsZeroes for Prepared<T> {}
