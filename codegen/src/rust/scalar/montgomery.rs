//! Arithmetic modulo an odd prime, with no division and no spare bit.
//!
//! `mul` gives xy/R for R = 2^bits. Every output of a bilinear circuit is then short by the same
//! factor R, which one more product restores; the inputs need no conversion.

use cyclotomic_mul_kernels::word_inverse;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::rust::shape::Shape;

#[derive(Clone, Copy)]
pub(super) struct Montgomery {
    q: u64,
    pub(super) bits: u32,
}

impl Montgomery {
    pub(super) fn new(q: u64) -> Self {
        Self { q, bits: if q >> 32 == 0 { 32 } else { 64 } }
    }

    /// x·R mod q.
    pub(super) fn scaled(self, x: u64) -> u64 {
        ((u128::from(x) << self.bits) % u128::from(self.q)) as u64
    }

    /// 1/q mod R.
    fn inverse(self) -> u64 {
        word_inverse(self.q) & (u64::MAX >> (64 - self.bits))
    }

    /// The arithmetic, a function `product` on words, and one `residues` around it on arrays of `ty`.
    pub(super) fn items(
        self,
        ty: &Ident,
        product: &TokenStream,
        [adds, _, products]: [bool; 3],
        shape: Shape,
    ) -> TokenStream {
        let (word, double) = (format_ident!("u{}", self.bits), format_ident!("u{}", 2 * self.bits));
        let [q, inverse, restore, bits] =
            [self.q, self.inverse(), self.scaled(self.scaled(1)), self.bits.into()]
                .map(Literal::u64_unsuffixed);
        let (operands, signature) = shape.signature(ty);
        // A linear map has no factor to restore.
        let restored = if products { quote!(mul(x, #restore)) } else { quote!(x) };
        let add = adds.then(|| {
            quote! {
                #[inline]
                fn add(x: #word, y: #word) -> #word { sub(x, Q - y) }
            }
        });
        let call = if word == *ty {
            let restoring = products.then(|| quote!(.map(|x| #restored)));
            quote!(product(#(#operands),*) #restoring)
        } else {
            quote!(product(#(&#operands.map(|x| x as #word)),*).map(|x| #restored as #ty))
        };
        let message = format!("a coordinate is not below {}", self.q);
        quote! {
            #![allow(dead_code)]
            const Q: #word = #q;
            #add
            #[inline]
            fn sub(x: #word, y: #word) -> #word {
                let (difference, borrow) = x.overflowing_sub(y);
                difference.wrapping_add(Q & (borrow as #word).wrapping_neg())
            }
            /// Montgomery's product, short by a factor that the last line restores.
            #[inline]
            fn mul(x: #word, y: #word) -> #word {
                let wide = x as #double * y as #double;
                let multiple = (wide as #word).wrapping_mul(#inverse) as #double * Q as #double;
                sub((wide >> #bits) as #word, (multiple >> #bits) as #word)
            }
            #product
            pub(super) fn residues #signature {
                #(for x in #operands {
                    ::core::debug_assert!(*x < #q, #message);
                })*
                #call
            }
        }
    }
}
