//! The attribute macro of `cyclotomic-mul`. Applications depend on that crate, which re-exports it.

mod computed;
mod derives;
mod expand;
mod groups;
mod item;
mod linked;
mod options;
mod signature;

use proc_macro::TokenStream;

/// Derives a multiplier, checks it, and makes it the body of a function or the `*` of a type.
///
/// On `fn name(a: &[T; N], b: &[T; N]) -> [T; N];` it writes the body, and likewise on
/// `fn name(c: &mut [T; N], a: &[T; N], b: &[T; N]);`. On a unit struct it defines a type with
/// operators, by default over GF(2).
///
/// A function on machine words may have an expression as its body, such as `dot(a, s) + e`. That has
/// `+`, `-`, `*`, `let`, integers, `dot`, `shift`, `automorphism` and an outermost `ntt`. An operand is an
/// element, a vector or a matrix, and may be marked `#[within(k)]`, `#[ntt]` or `#[prepared(Name)]`.
///
/// | Option | Meaning |
/// |---|---|
/// | `preset` | a standard's field or ring, such as `k-233` |
/// | `crate` | the path of `cyclotomic-mul`, if it is only re-exported |
/// | `basis` | `ring`, `field`, `onb1`, `onb2`, `gnb`, `power` or `poly` |
/// | `n`, `m` | the order of β, and the extension degree |
/// | `type` | the type of a `gnb`; by default the least that exists |
/// | `modulus` | the polynomial of a `poly`, such as `"x^233+x^74+1"` |
/// | `q`, `bits` | coefficients in GF(q) or Z/2^bits; by default any commutative ring |
/// | `bit_order`, `byte_order` | for a struct over GF(2): coordinate 0 at the `lsb` or `msb`; `big` or `little` |
/// | `derive` | more traits for a struct: any of `"Display, UpperHex, FromStr, Div, ff::Field"` |
/// | `op` | `mul`; or `square`, `embed` or `project`, for a function of one array |
/// | `root`, `theta` | with a `modulus` on a normal-basis struct, which isomorphism converts to it |
/// | `formula` | `auto`, `direct`, `symmetric` or `add-subtract` |
/// | `minimize` | `cost`, `mul` or `depth` |
/// | `mul_cost` | a product's price in additions |
/// | `target` | what to count over GF(2): `gates`, `lut4` or `lut6` |
/// | `max_depth` | the deepest circuit to accept |
/// | `effort` | 0 to 8: a longer search for fewer gates; by default 1 |
/// | `style` | `auto`, `straight-line` or `loops` |
#[proc_macro_attribute]
pub fn cyclotomic_mul(options: TokenStream, item: TokenStream) -> TokenStream {
    expand::expand(options.into(), item.into()).into()
}
