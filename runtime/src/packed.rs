//! The packed type: its storage, methods and operators.

/// Defines a packed type. Only generated code calls this, after the compiler has checked the
/// layout's kernel; generated files are stored, so the arguments' syntax is stable.
#[doc(hidden)]
#[macro_export]
macro_rules! packed {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident: $kind:ident($($size:literal),+);) => {
        $(#[$attribute])*
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        $visibility struct $name([u64; $crate::__private::Layout::$kind($($size),+).words()]);

        const _: () = {
            use ::core::{cmp, fmt, ops, result::Result};
            use $crate::__private as rt;

            const LAYOUT: rt::Layout = rt::Layout::$kind($($size),+);

            impl rt::Shape for $name {
                const LAYOUT: rt::Layout = LAYOUT;
            }

            #[allow(dead_code)]
            impl $name {
                /// The additive identity.
                pub const ZERO: Self = Self([0; LAYOUT.words()]);
                /// The multiplicative identity.
                pub const ONE: Self = Self(LAYOUT.one());

                /// Reads a hexadecimal number. It may have `0x`, leading zeros and white space.
                ///
                /// # Errors
                /// If the text is no hexadecimal number, or has more bits than an element.
                pub fn from_hex(text: &str) -> Result<Self, $crate::HexError> {
                    let mut element = Self::ZERO;
                    rt::parse_hex(LAYOUT, text, &mut element.0).map(|()| element)
                }

                /// The element times itself.
                #[inline]
                #[must_use]
                pub fn square(&self) -> Self {
                    *self * *self
                }
            }

            impl ops::Neg for $name {
                type Output = Self;
                #[inline]
                fn neg(self) -> Self {
                    self
                }
            }

            $crate::packed!(@operator $name, Add::add, AddAssign::add_assign, |a, b| {
                ::core::array::from_fn(|k| a[k] ^ b[k])
            });
            $crate::packed!(@operator $name, Sub::sub, SubAssign::sub_assign, |a, b| {
                ::core::array::from_fn(|k| a[k] ^ b[k])
            });
            $crate::packed!(@operator $name, Mul::mul, MulAssign::mul_assign, |a, b| {
                rt::Kernel::detect().multiply::<Self, { LAYOUT.words() }>(a, b)
            });

            impl cmp::PartialEq for $name {
                #[inline]
                fn eq(&self, other: &Self) -> bool {
                    LAYOUT.equal(&self.0, &other.0)
                }
            }

            impl cmp::Eq for $name {}

            impl fmt::LowerHex for $name {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    rt::format_hex(LAYOUT, &self.0, f)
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
        |$a:ident, $b:ident| $words:block) => {
        impl ::core::ops::$op for $name {
            type Output = Self;
            #[inline]
            fn $method(self, other: Self) -> Self {
                let ($a, $b) = (&self.0, &other.0);
                Self($words)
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
