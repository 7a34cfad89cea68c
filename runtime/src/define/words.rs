//! The struct over an odd prime or a power of two.

/// Defines a struct around a product that the compiler has checked. Generated files are stored, so
/// this syntax is stable.
#[doc(hidden)]
#[macro_export]
macro_rules! words {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident {
        word: $word:ty,
        size: $size:literal,
        top: $top:literal,
        normal: $normal:literal,
        redundant: $redundant:literal,
        field: $field:tt,
        $(frobenius: $frobenius:tt,)?
        $(transform_needs: $need:ident,)?
        product: |$a:ident, $b:ident| $product:block,
        $(batches: $batches:literal,)?
        $(transform: { block: $block:literal, blockwise: $blockwise:literal, quick: $quick:literal },)?
        $(share: $share:literal,)?
        $(methods: { $($methods:tt)* },)?
    }) => {
        $(#[$attribute])*
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        $visibility struct $name($crate::__private::Words<$name, $size>);

        #[allow(clippy::pedantic, clippy::identity_op, clippy::absurd_extreme_comparisons, unused_comparisons)]
        const _: () = {
            #[allow(unused_imports)]
            use $crate::__private::{self as __rt, shadows::*};

            impl __rt::WordShape<$size> for $name {
                type Word = $word;
                type Alignment = <__rt::WholeLines<
                    { ::core::mem::size_of::<[$word; $size]>() % 64 == 0 },
                > as __rt::Align>::Alignment;
                const TOP: u64 = $top;
                const NORMAL: bool = $normal;
                const REDUNDANT: bool = $redundant;
                const FIELD: bool = $field;
                $(const FROBENIUS: &'static [[$word; $size]] = &$frobenius;)?
                // The periods of a normal basis sum to −1.
                const ONE: [$word; $size] = if $normal {
                    [$top; $size]
                } else {
                    let mut one = [0; $size];
                    one[0] = 1;
                    one
                };

                $(const BATCHES: bool = $batches;)?
                $(
                    const BLOCK: usize = $block;
                    const BLOCKWISE: bool = $blockwise;
                    const QUICK: bool = $quick;
                )?
                type Share = [u128; 0 $(+ $share)?];
                type ShareAlignment = <__rt::WholeLines<{ 0 $(+ $share)? > 8 }> as __rt::Align>::Alignment;
                const NO_SHARE: Self::Share = [0; 0 $(+ $share)?];

                #[inline]
                fn product($a: &[$word; $size], $b: &[$word; $size]) -> [$word; $size] $product

                $($($methods)*)?
            }

            $crate::__splits!($name, [$word; $size] $(, $block)?);
            $($crate::__no_transform!($name, $need);)?

            $crate::__element!($name, __rt::Words<$name, $size>, $size * ::core::mem::size_of::<$word>(), $word, $field);

            impl $crate::prelude::Modular for $name {
                type Word = $word;
                type Signed = [<$word as __rt::Word>::Signed; $size];

                #[inline]
                fn scale(&self, k: $word) -> Self {
                    Self(self.0.scale(k))
                }

                #[inline]
                fn to_signed(&self) -> Self::Signed {
                    self.0.to_signed()
                }

                #[inline]
                fn from_signed(coordinates: &Self::Signed) -> Self {
                    Self(__rt::Words::from_signed(coordinates))
                }
            }

            $crate::__square_root!($name, $field);

            #[allow(dead_code)]
            impl $name {
                /// The element with these coordinates, if none is too large.
                #[must_use]
                pub fn from_coordinates(coordinates: &[$word; $size]) -> $crate::subtle::CtOption<Self> {
                    $crate::__private::wrap(__rt::Words::checked(*coordinates), Self)
                }

                #[doc(hidden)]
                #[must_use]
                #[track_caller]
                pub const fn __constant(text: &str) -> Self {
                    let wide = __rt::Words::<Self, $size>::constant(text, &mut [0; Self::BYTES]);
                    let (mut element, mut k) = (Self::ZERO, 0);
                    while k < $size {
                        element.0.0[k] = wide[k] as $word;
                        k += 1;
                    }
                    element
                }

                /// The coordinates.
                #[must_use]
                pub fn to_coordinates(&self) -> [$word; $size] {
                    self.0.0
                }
            }
        };
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __square_root {
    ($name:ident, false) => {};
    ($name:ident, true) => {
        impl $crate::prelude::SquareRoot for $name {
            #[inline]
            fn sqrt(&self) -> $crate::subtle::CtOption<Self> {
                $crate::__private::wrap(self.0.sqrt(), Self)
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __splits {
    ($name:ident, $coordinates:ty) => {};
    ($name:ident, $coordinates:ty, $block:literal) => {
        impl $crate::prelude::Splits for $name {
            type Coordinates = $coordinates;
        }

        impl ::core::convert::From<&$crate::Ntt<$name>> for $name {
            #[inline]
            fn from(transform: &$crate::Ntt<$name>) -> Self {
                transform.element()
            }
        }

        impl ::core::convert::From<$crate::Ntt<$name>> for $name {
            #[inline]
            fn from(transform: $crate::Ntt<$name>) -> Self {
                transform.element()
            }
        }
    };
}
