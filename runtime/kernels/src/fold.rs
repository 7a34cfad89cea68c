//! From polynomial products to the product in the algebra.
//!
//! Everything here is inlined into a caller that knows the layout, which removes every condition.

use crate::{Layout, Shape};

/// The scratch space of a product, in elements.
pub const SCRATCH: usize = 5;

/// A carry-less multiplier.
pub(crate) trait Clmul: Copy {
    /// The sum of the 128-bit products of these pairs of words.
    fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> [u64; 2];
}

/// The polynomial product, column by column.
#[inline(always)]
fn product(clmul: impl Clmul, a: &[u64], b: &[u64], out: &mut [u64]) {
    let (words, mut carry) = (a.len(), 0);
    macro_rules! column {
        ($column:expr) => {
            if $column + 1 < 2 * words {
                let rows = ($column + 1usize).saturating_sub(words)..words.min($column + 1);
                let [low, high] = clmul.dot(rows.map(|row| (a[row], b[$column - row])));
                (out[$column], carry) = (low ^ carry, high);
            }
        };
    }
    // LLVM does not unroll a triangular loop, so the first columns are written out.
    macro_rules! columns {
        ($($column:literal)*) => { $(column!($column);)* };
    }
    columns!(0 1 2 3 4 5 6 7 8 9 10);
    for column in 11..2 * words {
        column!(column);
    }
    out[2 * words - 1] = carry;
}

/// The 64 bits from `start` on, with zeros outside the slice.
#[inline(always)]
fn window(words: &[u64], start: isize) -> u64 {
    let word = |k: isize| if k < 0 || k as usize >= words.len() { 0 } else { words[k as usize] };
    let (first, shift) = (start.div_euclid(64), start.rem_euclid(64));
    if shift == 0 { word(first) } else { word(first) >> shift | word(first + 1) << (64 - shift) }
}

#[inline(always)]
pub(crate) fn multiply(
    clmul: impl Clmul,
    layout: Layout,
    a: &[u64],
    b: &[u64],
    c: &mut [u64],
    scratch: &mut [u64],
) {
    let (words, n) = (a.len(), layout.n as isize);
    let (sums, rest) = scratch.split_at_mut(2 * words);
    product(clmul, a, b, sums);
    if !layout.is_mirrored() {
        // βⁿ = 1, and a normal basis then subtracts c₀ from every coordinate.
        let origin = if layout.is_normal() { (sums[0] ^ window(sums, n)) & 1 } else { 0 };
        for k in 0..words {
            c[k] = (sums[k] ^ window(sums, n + 64 * k as isize) ^ origin.wrapping_neg())
                & layout.mask(k);
        }
        return;
    }
    // With γᵢ = βⁱ + β⁻ⁱ, γᵢγⱼ = γᵢ₊ⱼ + γᵢ₋ⱼ. Bit i + j − 2 of `sums` gathers the first kind,
    // and bit width − 1 + i − j of `differences` the second.
    let (differences, reversed) = rest.split_at_mut(2 * words);
    for k in 0..words {
        reversed[k] = b[words - 1 - k].reverse_bits();
    }
    product(clmul, a, reversed, differences);
    let width = 64 * words as isize;
    for k in 0..words {
        let (up, down) = (64 * k as isize, width - 64 * (k as isize + 1));
        let forward = window(sums, up - 1) ^ differences[words + k];
        // γₙ₋ᵢ = γ₋ᵢ = γᵢ: both halves that run backwards share one reversal.
        let backward = window(sums, down + n - 2 - width) ^ window(differences, down - 1);
        c[k] = (forward ^ backward.reverse_bits()) & layout.mask(k);
    }
}

#[inline(always)]
pub(crate) fn multiply_shaped<S: Shape, const W: usize>(
    clmul: impl Clmul,
    a: &[u64; W],
    b: &[u64; W],
) -> [u64; W] {
    let mut c = [0; W];
    multiply(clmul, S::LAYOUT, a, b, &mut c, [[0; W]; SCRATCH].as_flattened_mut());
    c
}
