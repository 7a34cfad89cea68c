//! Products of polynomials over GF(2).

use crate::Limb;
use crate::kernel::{Clmul, Job};

/// The most limbs whose product is written out in registers.
const SHORT: usize = 5;

/// Three word products, by Karatsuba. A limb that is half empty needs one.
#[cfg_attr(not(debug_assertions), inline(always))]
fn limb_product(clmul: impl Clmul, x: Limb, y: Limb, half_empty: bool) -> [Limb; 2] {
    let low = clmul.clmul(x, 0, y, 0);
    if half_empty {
        return [low, Limb::ZERO];
    }
    let high = clmul.clmul(x, 1, y, 1);
    let middle = clmul.clmul(x ^ x.straddle(x), 0, y ^ y.straddle(y), 0) ^ low ^ high;
    [low ^ Limb::ZERO.straddle(middle), high ^ middle.straddle(Limb::ZERO)]
}

/// The paper's add-subtract trick on limbs: one product for each limb, and one for each pair.
#[cfg_attr(not(debug_assertions), inline(always))]
fn short(clmul: impl Clmul, a: &[Limb], b: &[Limb], words: usize, out: &mut [Limb]) {
    let mut squares = [[Limb::ZERO; 2]; SHORT];
    // LLVM does not unroll a triangular loop, so the pairs are listed.
    macro_rules! pairs {
        ($($j:literal: $($i:literal)*;)*) => {$(
            if $j < a.len() {
                squares[$j] = limb_product(clmul, a[$j], b[$j], 2 * $j + 1 == words);
                [out[2 * $j], out[2 * $j + 1]] = squares[$j];
                $(
                    let cross = limb_product(clmul, a[$i] ^ a[$j], b[$i] ^ b[$j], false);
                    out[$i + $j] ^= cross[0] ^ squares[$i][0] ^ squares[$j][0];
                    out[$i + $j + 1] ^= cross[1] ^ squares[$i][1] ^ squares[$j][1];
                )*
            }
        )*};
    }
    pairs!(0: ; 1: 0; 2: 0 1; 3: 0 1 2; 4: 0 1 2 3;);
}

/// Karatsuba's recursion. It needs scratch space of four times an operand.
struct Long<'a> {
    a: &'a [Limb],
    b: &'a [Limb],
    out: &'a mut [Limb],
    scratch: &'a mut [Limb],
}

impl Job for Long<'_> {
    type Output = ();

    #[inline(always)]
    fn work(self, clmul: impl Clmul) {
        let Self { a, b, out, scratch } = self;
        if a.len() <= SHORT {
            return short(clmul, a, b, 0, out);
        }
        let half = a.len().div_ceil(2);
        let (middle, scratch) = scratch.split_at_mut(2 * half);
        let (a_sum, b_sum) = out[..2 * half].split_at_mut(half);
        for (sum, x) in [(&mut *a_sum, a), (&mut *b_sum, b)] {
            sum.copy_from_slice(&x[..half]);
            add(sum, &x[half..]);
        }
        clmul.run(Long { a: a_sum, b: b_sum, out: middle, scratch });
        let (low, high) = out.split_at_mut(2 * half);
        clmul.run(Long { a: &a[..half], b: &b[..half], out: low, scratch });
        clmul.run(Long { a: &a[half..], b: &b[half..], out: high, scratch });
        add(middle, low);
        add(middle, high);
        add(&mut out[half..], middle);
    }
}

#[inline(always)]
pub(crate) fn add(sum: &mut [Limb], term: &[Limb]) {
    sum.iter_mut().zip(term).for_each(|(sum, &term)| *sum ^= term);
}

/// out = a·b, for operands of this many words.
#[inline(always)]
pub(crate) fn product(
    clmul: impl Clmul,
    a: &[Limb],
    b: &[Limb],
    words: usize,
    out: &mut [Limb],
    scratch: &mut [Limb],
) {
    if a.len() <= SHORT {
        short(clmul, a, b, words, out)
    } else {
        clmul.run(Long { a, b, out, scratch })
    }
}
