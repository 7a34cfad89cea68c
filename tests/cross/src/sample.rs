//! Making cases of a struct.

use core::fmt::{self, Write};

/// Room for the digits of an element.
pub struct Text<'a>(pub &'a mut [u8], pub usize);

impl Write for Text<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0[self.1..][..text.len()].copy_from_slice(text.as_bytes());
        self.1 += text.len();
        Ok(())
    }
}

/// Gives a struct, `packed` or on `words`, the traits that the parts need.
macro_rules! sample {
    ($kind:ident $name:ident) => {
        impl $crate::record::Coordinates for $name {
            fn each(&self, take: &mut dyn FnMut(i128)) {
                self.to_coordinates().iter().for_each(|&x| take(x.into()));
            }
        }

        impl $crate::parts::Sample for $name {
            #[inline(never)]
            fn draw(record: &mut $crate::record::Record, draw: $crate::record::Draw) -> Self {
                $crate::sample::sample!(@$kind record.draw(draw))
            }

            fn squared(&self) -> Self {
                self.square()
            }

            fn power(&self, exponent: u64) -> Self {
                self.pow([exponent])
            }

            #[inline]
            fn through_text(&self, record: &mut $crate::record::Record) -> [Self; 3] {
                use core::fmt::Write;
                use cyclotomic_mul::prelude::Element;

                let mut text = $crate::sample::Text(&mut [0; 2 * Self::BYTES], 0);
                write!(text, "{self:x}").unwrap();
                let hex = str::from_utf8(&text.0[..text.1]).unwrap();
                let (bytes, little) = (self.to_bytes(), self.to_le_bytes());
                record.note("encodings", &(hex, &bytes[..], &little[..]));
                [
                    Self::from_hex(hex).unwrap(),
                    Self::from_bytes(&bytes).unwrap(),
                    Self::from_le_bytes(&little).unwrap(),
                ]
            }
        }
    };
    (@packed $next:expr) => {
        Self::from_coordinates(&core::array::from_fn(|_| $next == 1))
    };
    (@words $next:expr) => {
        Self::from_coordinates(&core::array::from_fn(|_| $next as _)).unwrap()
    };
}

/// A case for each part of each struct. A part lists the code that it needs.
macro_rules! cases {
    ($(
        $name:ident in $basis:expr, $modulus:expr =>
        $($part:ident $(<$($argument:tt),*>)? [$($code:ident),*])*;
    )*) => {
        &[$($($crate::Case {
            name: concat!(stringify!($name), " ", stringify!($part)),
            algebra: $crate::Algebra { basis: $basis, modulus: $modulus },
            needs: &[$($crate::Code::$code),*],
            work: $crate::parts::$part::<$name $($(, $argument)*)?>,
        },)*)*]
    };
}

pub(crate) use {cases, sample};
