//! The methods, operators and traits that both kinds of struct have.

#[doc(hidden)]
#[macro_export]
macro_rules! __field {
    ($name:ident, true) => {
        impl $crate::__private::IsField for $name {}
    };
    ($name:ident, false) => {};
}

/// Says why a struct has no transform, by one of the traits in `needs`.
#[doc(hidden)]
#[macro_export]
macro_rules! __no_transform {
    ($name:ident, $need:ident) => {
        #[doc(hidden)]
        impl $crate::prelude::Splits for $name
        where
            for<'a> Self: $crate::__private::needs::$need,
        {
            type Coordinates = ();
        }
    };
}

/// An operator for values and references, its assigning form, and perhaps its fold.
#[doc(hidden)]
#[macro_export]
macro_rules! __operator {
    (
        @for $other:ty, $name:ident, $work:ident, $op:ident::$method:ident,
        $assign:ident::$assigning:ident $(, $fold:ident::$folding:ident, $start:ident)?
    ) => {
        #[allow(unused_lifetimes, single_use_lifetimes, clippy::extra_unused_lifetimes)]
        const _: () = {
            impl<'a> ::core::ops::$op<$other> for $name {
                type Output = $name;
                #[inline]
                fn $method(self, other: $other) -> $name {
                    $name($crate::__private::Ring::$work(&self.0, &other.0))
                }
            }

            impl<'a> ::core::ops::$op<$other> for &$name {
                type Output = $name;
                #[inline]
                fn $method(self, other: $other) -> $name {
                    $name($crate::__private::Ring::$work(&self.0, &other.0))
                }
            }

            impl<'a> ::core::ops::$assign<$other> for $name {
                #[inline]
                fn $assigning(&mut self, other: $other) {
                    self.0 = $crate::__private::Ring::$work(&self.0, &other.0);
                }
            }

            $(impl<'a> ::core::iter::$fold<$other> for $name {
                fn $folding<__I: ::core::iter::Iterator<Item = $other>>(terms: __I) -> Self {
                    terms.fold(Self::$start, ::core::ops::$op::$method)
                }
            })?
        };
    };
    ($name:ident, $($rest:tt)*) => {
        $crate::__operator!(@for $name, $name, $($rest)*);
        $crate::__operator!(@for &'a $name, $name, $($rest)*);
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __element {
    ($name:ident, $inner:ty, $bytes:expr, $scalar:ty, $field:tt) => {
        $crate::__field!($name, $field);
        $crate::__operator!($name, plus, Add::add, AddAssign::add_assign, Sum::sum, ZERO);
        $crate::__operator!($name, minus, Sub::sub, SubAssign::sub_assign);
        $crate::__operator!($name, times, Mul::mul, MulAssign::mul_assign, Product::product, ONE);
        $crate::__num_traits!($name);
        $crate::__rand_core!($name);
        $crate::__serde!($name);
        $crate::__zeroize!($name);

        impl $crate::__private::Wrapper for $name {
            type Inner = $inner;
            type Bytes = [u8; $bytes];
            const ZERO_BYTES: Self::Bytes = [0; $bytes];

            #[inline(always)]
            fn from_inner(inner: $inner) -> Self {
                Self(inner)
            }

            #[inline(always)]
            fn inner(this: &Self) -> &$inner {
                &this.0
            }

            #[inline(always)]
            fn inner_mut(this: &mut Self) -> &mut $inner {
                &mut this.0
            }
        }

        impl $crate::prelude::Element for $name {
            const ZERO: Self = Self::ZERO;
            const ONE: Self = Self::ONE;
        }

        #[allow(dead_code)]
        impl $name {
            /// The additive identity.
            pub const ZERO: Self = Self($crate::__private::Ring::ZERO);
            /// The multiplicative identity.
            pub const ONE: Self = Self($crate::__private::Ring::ONE);
            /// The length of an element in bytes.
            pub const BYTES: usize = $bytes;

            /// Reads the bytes as a hexadecimal number. It may have `0x`, leading zeros, white space,
            /// and colons between bytes. A little-endian element needs each of its bytes, in order.
            ///
            /// # Errors
            /// If the text is no hexadecimal number, or is too large for an element.
            pub fn from_hex(text: &str) -> ::core::result::Result<Self, $crate::HexError> {
                $crate::__private::Ring::from_hex(text, &mut [0; Self::BYTES]).map(Self)
            }

            /// The element with these bytes, unless they are too large for one.
            #[must_use]
            pub fn from_bytes(bytes: &[u8; Self::BYTES]) -> $crate::subtle::CtOption<Self> {
                $crate::__private::wrap($crate::__private::Ring::read(bytes), Self)
            }

            /// Over GF(2), the number whose bits are the coordinates, by default big-endian.
            /// Otherwise each coordinate in turn, as a big-endian word.
            #[must_use]
            pub fn to_bytes(&self) -> [u8; Self::BYTES] {
                let mut bytes = [0; Self::BYTES];
                $crate::__private::Ring::write(&self.0, &mut bytes);
                bytes
            }

            /// The element times itself.
            #[inline]
            #[must_use]
            pub fn square(&self) -> Self {
                Self($crate::__private::Ring::square(&self.0))
            }

            /// A power. The exponent's words run from the lowest, and only their count shows in the time.
            #[must_use]
            pub fn pow(&self, exponent: impl ::core::convert::AsRef<[u64]>) -> Self {
                Self($crate::__private::Ring::pow(&self.0, exponent.as_ref()))
            }

            /// The inverse, unless this is no unit.
            #[inline]
            #[must_use]
            pub fn invert(&self) -> $crate::subtle::CtOption<Self> {
                $crate::prelude::Element::invert(self)
            }

            /// The element raised to the characteristic, this many times over.
            #[must_use]
            pub fn frobenius(&self, times: usize) -> Self
            where
                for<'a> Self: $crate::__private::IsField,
            {
                Self($crate::__private::Field::frobenius(&self.0, times))
            }

            /// The trace to the prime field.
            #[must_use]
            pub fn trace(&self) -> $scalar
            where
                for<'a> Self: $crate::__private::IsField,
            {
                $crate::__private::Field::trace(&self.0)
            }
        }

        impl ::core::ops::Neg for $name {
            type Output = $name;
            #[inline]
            fn neg(self) -> $name {
                $name::ZERO - self
            }
        }

        impl ::core::ops::Neg for &$name {
            type Output = $name;
            #[inline]
            fn neg(self) -> $name {
                $name::ZERO - self
            }
        }

        impl ::core::default::Default for $name {
            fn default() -> Self {
                Self::ZERO
            }
        }

        impl $crate::subtle::ConstantTimeEq for $name {
            fn ct_eq(&self, other: &Self) -> $crate::subtle::Choice {
                $crate::__private::Ring::is_zero(&(self - other).0)
            }
        }

        impl $crate::subtle::ConditionallySelectable for $name {
            #[inline]
            fn conditional_select(a: &Self, b: &Self, choice: $crate::subtle::Choice) -> Self {
                Self($crate::__private::Ring::select(&a.0, &b.0, choice))
            }
        }

        impl ::core::cmp::PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                ::core::convert::From::from($crate::subtle::ConstantTimeEq::ct_eq(self, other))
            }
        }

        impl ::core::cmp::Eq for $name {}

        impl ::core::hash::Hash for $name {
            fn hash<__H: ::core::hash::Hasher>(&self, state: &mut __H) {
                $crate::__private::Ring::hash(&self.0, state);
            }
        }

        impl ::core::fmt::LowerHex for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::__private::Ring::format(&self.0, &mut [0; Self::BYTES], false, f)
            }
        }

        impl ::core::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::write!(f, "{}({:#x})", ::core::stringify!($name), self)
            }
        }
    };
}
