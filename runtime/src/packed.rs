//! The packed type: its storage, methods and operators.

/// Defines a packed type. Only generated code calls this, after the compiler has checked the
/// layout's kernel; generated files are stored, so the arguments' syntax is stable.
#[doc(hidden)]
#[macro_export]
macro_rules! packed {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident {
        size: $size:literal,
        redundant: $redundant:literal,
        tail: $tail:tt,
        reciprocal: $reciprocal:tt,
        enter: $enter:tt,
        leave: $leave:tt,
    }) => {
        $(#[$attribute])*
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        $visibility struct $name($crate::__private::Element<$name, { usize::div_ceil($size, 128) }>);

        const _: () = {
            use ::core::{cmp, fmt, ops, result::Result};
            use $crate::__private as rt;

            impl rt::Shape for $name {
                const LAYOUT: rt::Layout<'static> = rt::Layout {
                    size: $size,
                    redundant: $redundant,
                    tail: &$tail,
                    reciprocal: &$reciprocal,
                    enter: &$enter,
                    leave: &$leave,
                };
            }

            #[allow(dead_code)]
            impl $name {
                /// The additive identity.
                pub const ZERO: Self = Self(rt::Element::ZERO);
                /// The multiplicative identity.
                pub const ONE: Self = Self(rt::Element::ONE);

                /// Reads a hexadecimal number. It may have `0x`, leading zeros and white space.
                ///
                /// # Errors
                /// If the text is no hexadecimal number, or has more bits than an element.
                pub fn from_hex(text: &str) -> Result<Self, $crate::HexError> {
                    rt::Element::from_hex(text).map(Self)
                }

                /// The element times itself.
                #[inline]
                #[must_use]
                pub fn square(&self) -> Self {
                    Self(self.0.square())
                }
            }

            impl ops::Neg for $name {
                type Output = Self;
                #[inline]
                fn neg(self) -> Self {
                    self
                }
            }

            $crate::packed!(@operator $name, Add::add, AddAssign::add_assign, plus);
            $crate::packed!(@operator $name, Sub::sub, SubAssign::sub_assign, plus);
            $crate::packed!(@operator $name, Mul::mul, MulAssign::mul_assign, times);

            impl cmp::PartialEq for $name {
                #[inline]
                fn eq(&self, other: &Self) -> bool {
                    self.0.equals(&other.0)
                }
            }

            impl cmp::Eq for $name {}

            impl fmt::LowerHex for $name {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    self.0.format(f)
                }
            }

            impl fmt::Debug for $name {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    ::core::write!(f, "{}({:#x})", ::core::stringify!($name), self)
                }
            }
        };
    };

    (@operator $name:ident, $op:ident::$method:ident, $assign:ident::$assign_method:ident,
        $work:ident) => {
        impl ::core::ops::$op for $name {
            type Output = Self;
            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$work(&other.0))
            }
        }

        impl ::core::ops::$assign for $name {
            #[inline]
            fn $assign_method(&mut self, other: Self) {
                *self = ::core::ops::$op::$method(*self, other);
            }
        }
    };
}
