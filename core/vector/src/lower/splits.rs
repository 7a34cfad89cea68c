//! The splits of a Toeplitz product, as weights on its blocks.
//!
//! With the vector's blocks in reverse, cᵢ = Σ Hᵢ₊ⱼvⱼ. Each part is a sum of the H times a sum of
//! the v, and it goes into the cᵢ with the same weights as it took from the vⱼ.

use cyclotomic_mul_kernels::word_inverse;

use crate::build::{Builder, Value};
use crate::plan::task::Split;

/// Toom's points, besides ∞.
const POINTS: [i64; 6] = [0, 1, -1, 2, -2, 3];

/// A part's weights on the matrix's blocks, and on the vector's.
type Part = [Vec<i64>; 2];

/// Each pair i < j shares Hᵢ₊ⱼ(vᵢ + vⱼ), and each i has (H₂ᵢ − Σ Hᵢ₊ⱼ)vᵢ, summed over j ≠ i.
fn pairs(ways: usize) -> Vec<Part> {
    let part = |i: usize, j: usize| {
        let matrix = |k: usize| match k == i + j {
            true => 1,
            false => -i64::from(i == j && (i..i + ways).contains(&k)),
        };
        [
            (0..2 * ways - 1).map(matrix).collect(),
            (0..ways).map(|k| i64::from(k == i || k == j)).collect(),
        ]
    };
    (0..ways).flat_map(|j| (0..=j).map(move |i| part(i, j))).collect()
}

/// At each point, a power of two times Lagrange's polynomial modulo 2⁶⁴, and the powers that evaluate there.
fn toom(ways: usize) -> Vec<Part> {
    let (points, terms) = (&POINTS[..2 * ways - 2], 2 * ways - 1);
    let part = |own: Option<i64>| {
        let (mut polynomial, mut divisor) = (vec![0; terms], 1i64);
        polynomial[0] = 1 << Split::Toom(ways).shift();
        for other in points.iter().copied().filter(|&other| Some(other) != own) {
            let lower = |k: usize| k.checked_sub(1).map_or(0, |k| polynomial[k]);
            polynomial = (0..terms).map(|k| lower(k) - other * polynomial[k]).collect();
            divisor *= own.map_or(1, |own| own - other);
        }
        let twos = divisor.trailing_zeros();
        let inverse = word_inverse((divisor >> twos) as u64) as i64;
        let powers =
            (0..ways).map(|k| own.map_or(i64::from(k + 1 == ways), |own| own.pow(k as u32)));
        [
            polynomial.iter().map(|c: &i64| (c >> twos).wrapping_mul(inverse)).collect(),
            powers.collect(),
        ]
    };
    points.iter().copied().map(Some).chain([None]).map(part).collect()
}

fn parts(split: Split) -> Vec<Part> {
    match split {
        Split::Pairs(ways) => pairs(ways),
        Split::Toom(ways) => toom(ways),
    }
}

/// From one row of each block of the matrix (side 0) or the vector (side 1) to that of each part.
pub(super) fn spread(
    to: &mut Builder,
    splits: &[Split],
    side: usize,
    blocks: &[Value],
) -> Vec<Value> {
    let Some((&split, rest)) = splits.split_first() else { return blocks.to_vec() };
    let (width, mut rows) = (Split::totals(rest).0, Vec::new());
    for part in parts(split) {
        let mut block = |k: usize| {
            let terms =
                part[side].iter().enumerate().map(|(j, &weight)| (weight, blocks[k + j * width]));
            to.combination(&Vec::from_iter(terms))
        };
        let own: Vec<Value> =
            (0..if side == 0 { 2 * width - 1 } else { width }).map(&mut block).collect();
        rows.extend(spread(to, rest, side, &own));
    }
    rows
}

/// From one row of each part's product to that of each block of the result.
pub(super) fn gather(to: &mut Builder, splits: &[Split], products: &[Value]) -> Vec<Value> {
    let Some((&split, rest)) = splits.split_first() else { return products.to_vec() };
    let (width, each) = Split::totals(rest);
    let inner: Vec<Vec<Value>> = products.chunks(each).map(|own| gather(to, rest, own)).collect();
    let parts = parts(split);
    let block = |k: usize| {
        let terms =
            parts.iter().zip(&inner).map(|(part, own)| (part[1][k / width], own[k % width]));
        to.combination(&Vec::from_iter(terms))
    };
    (0..split.counts().0 * width).map(block).collect()
}
