//! The attribute macro of `cyclotomic-mul`. Applications depend on that crate, which re-exports it.

mod expand;
mod item;
mod options;

use proc_macro::TokenStream;

/// Derives a multiplier, checks it, and makes it the body of a function or the `*` of a type.
///
/// On `fn name(a: &[T; N], b: &[T; N]) -> [T; N];` it writes the body. On a unit struct it defines
/// a packed type over GF(2).
///
/// | Option | Meaning |
/// |---|---|
/// | `basis` | `ring`, `field`, `onb1`, `onb2` or `gnb` |
/// | `n`, `m` | the order of β, and the extension degree |
/// | `type` | the type of a `gnb`; by default the least that exists |
/// | `q`, `bits` | coefficients in GF(q) or Z/2^bits; by default any commutative ring |
/// | `formula` | `auto`, `direct`, `symmetric` or `add-subtract` |
/// | `minimize` | `cost`, `mul` or `depth` |
/// | `mul_cost` | a product's price in additions |
/// | `max_depth` | the deepest circuit to accept |
/// | `style` | `auto`, `straight-line` or `loops` |
#[proc_macro_attribute]
pub fn cyclotomic_mul(options: TokenStream, item: TokenStream) -> TokenStream {
    expand::expand(options.into(), item.into()).into()
}
