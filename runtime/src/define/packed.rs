//! The struct over GF(2).

/// Defines a packed type from constants that the compiler has checked. Generated files are
/// stored, so this syntax and the constants' meaning are stable.
#[doc(hidden)]
#[macro_export]
macro_rules! packed {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident {
        size: $size:literal,
        redundant: $redundant:literal,
        field: $field:tt,
        converts: $converts:tt,
        $(reversed: $reversed:literal,)?
        $(little_endian: $little_endian:literal,)?
        tail: $tail:tt,
        reciprocal: $reciprocal:tt,
        trace: $trace:tt,
        enter: $enter:tt,
        leave: $leave:tt,
    }) => {
        $(#[$attribute])*
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        $visibility struct $name($crate::__storage!($name, $size));

        #[allow(clippy::pedantic)]
        const _: () = {
            #[allow(unused_imports)]
            use $crate::__private::{self as __rt, shadows::*};

            #[inline]
            fn __pack(element: __rt::Binary<$name, { usize::div_ceil($size, 128) }>) -> $name {
                $name(::core::convert::From::from(element))
            }

            impl __rt::Shape for $name {
                const LAYOUT: __rt::Layout<'static> = __rt::Layout {
                    size: $size,
                    redundant: $redundant,
                    tail: &$tail,
                    reciprocal: &$reciprocal,
                    trace: &$trace,
                    enter: &$enter,
                    leave: &$leave,
                };
            }

            impl __rt::Order for $name {
                $(const REVERSED: bool = $reversed;)?
                $(const LITTLE_ENDIAN: bool = $little_endian;)?
            }

            // SAFETY: at these sizes its one field is bytes, and with this alignment there is no more.
            unsafe impl __rt::Plain for $name
            where
                for<'a> __rt::Bytes<{ $size == 8 || $size == 16 }, { ::core::mem::align_of::<$name>() }>: __rt::Whole,
            {
            }

            impl $crate::prelude::ByteView for $name where for<'a> Self: __rt::Plain {}

            $crate::__element!($name, $crate::__storage!($name, $size), usize::div_ceil($size, 8), $crate::subtle::Choice, $field);
            $crate::__converts!($name, $converts);
            $crate::__no_transform!($name, OddPrime);
            $crate::__ff!(binary $name);

            #[allow(dead_code)]
            impl $name {
                /// The element with these coordinates.
                #[must_use]
                pub fn from_coordinates(coordinates: &[bool; $size]) -> Self {
                    __pack(__rt::Binary::from_coordinates(coordinates))
                }

                #[doc(hidden)]
                #[must_use]
                #[track_caller]
                pub const fn __constant(text: &str) -> Self {
                    Self(<<Self as __rt::Wrapper>::Inner>::constant(text, &mut [0; Self::BYTES]))
                }

                /// The coordinates.
                #[must_use]
                pub fn to_coordinates(&self) -> [bool; $size] {
                    self.0.unpacked().to_coordinates()
                }

                /// The one square root.
                #[must_use]
                pub fn sqrt(&self) -> Self
                where
                    for<'a> Self: __rt::IsField,
                {
                    __pack(self.0.unpacked().sqrt())
                }

                /// A z with z² + z = `self`, if the trace is zero. The other is z + 1.
                #[must_use]
                pub fn solve_quadratic(&self) -> $crate::subtle::CtOption<Self>
                where
                    for<'a> Self: __rt::IsField,
                {
                    $crate::__private::wrap(self.0.unpacked().solve_quadratic(), __pack)
                }
            }
        };
    };
}

/// The type of the struct's field.
#[doc(hidden)]
#[macro_export]
macro_rules! __storage {
    ($name:ident, $size:literal) => {
        <$crate::__private::Count<{ $crate::__private::small_bytes($size) }> as $crate::__private::Storage<
            $name,
            { ::core::primitive::usize::div_ceil($size, 128) },
        >>::Element
    };
}

/// The change of basis, for a normal basis that was given a `modulus`.
#[doc(hidden)]
#[macro_export]
macro_rules! __converts {
    ($name:ident, false) => {};
    ($name:ident, true) => {
        #[allow(dead_code)]
        impl $name {
            /// The same element in the polynomial basis of `modulus`, as big-endian bytes with
            /// xⁱ at bit i, whatever the `bit_order` and `byte_order`.
            #[must_use]
            pub fn to_poly(&self) -> [u8; Self::BYTES] {
                let mut bytes = [0; Self::BYTES];
                self.0.unpacked().write_poly(&mut bytes);
                bytes
            }

            /// The element with these bytes in that basis, unless they have too many bits.
            #[must_use]
            pub fn from_poly(bytes: &[u8; Self::BYTES]) -> $crate::subtle::CtOption<Self> {
                $crate::__private::wrap($crate::__private::Binary::read_poly(bytes), __pack)
            }
        }
    };
}
