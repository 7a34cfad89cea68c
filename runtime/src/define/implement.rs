//! The traits that only some structs have: by their basis, or by the option `derive`.

/// Adds traits to a struct. Generated files are stored, so this syntax is stable.
#[doc(hidden)]
#[macro_export]
macro_rules! implement {
    ($name:ident: $($trait:ident $(($order:literal))?),*) => {
        const _: () = {
            #[allow(unused_imports)]
            use $crate::__private::shadows::*;

            $($crate::implement!(@$trait $name $($order)?);)*
        };
    };
    (@Shift $name:ident) => {
        impl $crate::prelude::Shift for $name {
            #[inline]
            fn shift(&self, k: usize) -> Self {
                Self($crate::__private::Powers::shift(&self.0, k))
            }
        }
    };
    (@Cyclotomic $name:ident $order:literal) => {
        impl $crate::prelude::Shift for $name {
            #[inline]
            fn shift(&self, k: usize) -> Self {
                Self($crate::__private::Powers::shift_of_order(&self.0, $order, k))
            }
        }

        impl $crate::prelude::Automorphism for $name {
            #[inline]
            fn automorphism(&self, k: usize) -> Self {
                Self($crate::__private::Powers::automorphism(&self.0, $order, k))
            }
        }
    };
    (@Display $name:ident) => {
        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::LowerHex::fmt(self, f)
            }
        }
    };
    (@UpperHex $name:ident) => {
        impl ::core::fmt::UpperHex for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::__private::Ring::format(&self.0, &mut [0; Self::BYTES], true, f)
            }
        }
    };
    (@FromStr $name:ident) => {
        impl ::core::str::FromStr for $name {
            type Err = $crate::HexError;

            fn from_str(text: &str) -> ::core::result::Result<Self, $crate::HexError> {
                Self::from_hex(text)
            }
        }
    };
    (@Div $name:ident) => {
        $crate::__operator!($name, over, Div::div, DivAssign::div_assign);
    };
    (@BinaryField $name:ident) => {
        const _: () = { $crate::__needs!("ff"); };
    };
    (@OddField $name:ident) => {
        const _: () = { $crate::__needs!("ff"); };
        $crate::__ff!(odd $name);
    };
}
