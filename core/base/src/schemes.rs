//! The splits of a Toeplitz product, as weights on its blocks, for gates and for vectors.
//!
//! With the vector's blocks in reverse, cᵢ = Σ Hᵢ₊ⱼvⱼ. Each part is a sum of the H times a sum of
//! the v, and it goes into the cᵢ with the same weights as it took from the vⱼ.

use cyclotomic_mul_kernels::word_inverse;

/// Toom's points, besides ∞.
const POINTS: [i64; 6] = [0, 1, -1, 2, -2, 3];

/// A part's weights on the matrix's blocks, and on the vector's.
pub type Part = [Vec<i64>; 2];

/// Fan and Hasan's split, which is Karatsuba's transposed.
///
/// Each pair i < j shares Hᵢ₊ⱼ(vᵢ + vⱼ), and each i has (H₂ᵢ − Σ Hᵢ₊ⱼ)vᵢ, summed over j ≠ i.
pub fn pairs(ways: usize) -> Vec<Part> {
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

/// Toom's split cannot divide by 2, so its result is shifted up by so many bits.
pub fn toom_shift(ways: usize) -> u32 {
    2 * ways as u32 - 5
}

/// Toom's split into three blocks or four, transposed.
///
/// At each point, a power of two times Lagrange's polynomial modulo 2⁶⁴, and the powers that evaluate there.
pub fn toom(ways: usize) -> Vec<Part> {
    let (points, terms) = (&POINTS[..2 * ways - 2], 2 * ways - 1);
    let part = |own: Option<i64>| {
        let (mut polynomial, mut divisor) = (vec![0; terms], 1i64);
        polynomial[0] = 1 << toom_shift(ways);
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
