//! Short products of polynomials over GF(2).

use super::across::{Across, Lanes};
use super::clmul::{Clmul, Vector};
use super::limb::Limb;
use crate::enabled;

/// The most limbs whose product is written out in registers.
pub(crate) const SHORT: usize = 5;

/// For each place, the sums of the three products of Karatsuba's method on a limb's two words.
pub(crate) type Thirds<V> = [[V; 3]; 2 * SHORT];

/// The products of the low words, of the words' sums and of the high words, for Karatsuba.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
fn thirds<V: Lanes>(
    clmul: impl Across<Lanes = V>,
    x: [V; 2],
    y: [V; 2],
    half_empty: bool,
) -> [V; 3] {
    let low = clmul.product(x[0], 0, y[0], 0);
    if half_empty {
        [low, low, clmul.word(0)]
    } else {
        [low, clmul.product(x[1], 0, y[1], 0), clmul.product(x[0], 1, y[0], 1)]
    }
}

/// A limb, and the sum of its words.
#[inline(always)]
fn folded<V: Lanes>(x: V) -> [V; 2] {
    [x, x ^ x.straddle(x)]
}

#[inline(always)]
fn pair<V: Lanes>(x: &[V], i: usize, j: usize) -> [V; 2] {
    [x[i] ^ x[j], folded(x[i])[1] ^ folded(x[j])[1]]
}

/// sums += a·b, by the paper's add-subtract trick: one product for each limb, and one for each pair.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn add_product<V: Lanes>(
    clmul: impl Across<Lanes = V>,
    a: &[V],
    b: &[V],
    words: usize,
    sums: &mut Thirds<V>,
) {
    let mut squares = [[clmul.word(0); 3]; SHORT];
    // LLVM does not unroll a triangular loop, so the pairs are listed.
    macro_rules! pairs {
        ($($j:literal: $($i:literal)*;)*) => {$(
            if $j < a.len() {
                squares[$j] = thirds(clmul, folded(a[$j]), folded(b[$j]), 2 * $j + 1 == words);
                for k in 0..3 {
                    sums[2 * $j][k] ^= squares[$j][k];
                }
                $(
                    let cross = thirds(clmul, pair(a, $i, $j), pair(b, $i, $j), false);
                    for k in 0..3 {
                        sums[$i + $j][k] ^= cross[k] ^ squares[$i][k] ^ squares[$j][k];
                    }
                )*
            }
        )*};
    }
    enabled!(clmul, {
        pairs!(0: ; 1: 0; 2: 0 1; 3: 0 1 2; 4: 0 1 2 3;);
    });
}

/// The polynomial that the sums stand for.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn assemble<V: Lanes>(zero: V, sums: &Thirds<V>, out: &mut [V]) {
    let (mut high, mut middle) = (zero, zero);
    for k in 0..out.len() {
        let next = sums[k][0] ^ sums[k][1] ^ sums[k][2];
        out[k] = sums[k][0] ^ high ^ middle.straddle(next);
        (high, middle) = (sums[k][2], next);
    }
}

/// out = a·b.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn short<V: Lanes>(
    clmul: impl Across<Lanes = V>,
    a: &[V],
    b: &[V],
    words: usize,
    out: &mut [V],
) {
    enabled!(clmul, {
        let mut sums = [[clmul.word(0); 3]; 2 * SHORT];
        add_product(clmul, a, b, words, &mut sums);
        assemble(clmul.word(0), &sums, &mut out[..2 * a.len()]);
    });
}

impl<K: Clmul> Vector<K> for Limb {
    const BASE: usize = SHORT;

    #[inline(always)]
    fn zero(_: K) -> Self {
        Self::ZERO
    }

    #[inline(always)]
    fn xor(self, _: K, other: Self) -> Self {
        self ^ other
    }

    fn within(limbs: &mut [Limb]) -> &mut [Self] {
        limbs
    }

    fn limbs(vectors: &mut [Self]) -> &mut [Limb] {
        vectors
    }

    #[inline(always)]
    fn base(kernel: K, a: &[Self], b: &[Self], out: &mut [Self]) {
        short(kernel, a, b, 0, out);
    }
}
