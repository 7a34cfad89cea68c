//! A Toeplitz product along lanes of 16 bits that wrap, two columns at a time.
//!
//! With the vector u in reverse, cᵢ = Σ h\[1 + i + k\]·uₖ. The even cᵢ and the odd ones have sums of
//! their own, which meet the same rows of the matrix.

use crate::build::{Array, Builder, Value};
use crate::program::primitive::{Primitive, Shuffle};
use crate::program::{Access, Address};

/// So many sums must grow side by side to keep the multiplier busy.
const CHAINS: usize = 4;

/// The row of a matrix from an entry on, out of its whole rows.
fn slid(to: &mut Builder, rows: &[Value], entry: usize) -> Value {
    match (entry / to.domain.lanes, entry % to.domain.lanes) {
        (row, 0) => rows[row],
        (row, by) => to.primitive(Primitive::Slide(by), &rows[row..row + 2]),
    }
}

/// So many rows of the result, from the rows of the matrix.
pub(super) fn product(
    to: &mut Builder,
    matrix: &[Value],
    (vector, size): (&Address, usize),
    rows: usize,
) -> Vec<Value> {
    let (lanes, range, zero) = (to.domain.lanes, to.domain.lane.range(false), to.constant(0));
    let pair =
        |to: &mut Builder, k| to.fetch(&Array { at: vector.plus(k), range }, Access::Pair, &[]);
    let deal = |to: &mut Builder, half, x, y| {
        to.primitive(Primitive::Deal(Shuffle::Swap(2), half), &[x, y])
    };
    let chains = CHAINS.div_ceil(2 * rows);
    let mut sums = vec![[vec![zero; chains], vec![zero; chains]]; rows];
    // Columns a whole register apart meet the same rows of the matrix, so they go together.
    for k in (0..lanes).step_by(2).flat_map(|first| (first..=size).step_by(lanes)) {
        let astride = pair(to, k.saturating_sub(1).min(size - 2));
        let even = match k {
            0 => deal(to, 0, zero, astride),
            _ if k == size => deal(to, 1, astride, zero),
            _ => astride,
        };
        let factors = [Some(even), k.checked_sub(2).map(|k| pair(to, k))];
        for (row, sums) in sums.iter_mut().enumerate() {
            let entries = slid(to, matrix, k + row * lanes);
            for (sums, factor) in sums.iter_mut().zip(factors) {
                let Some(factor) = factor else { continue };
                sums[0] = to.primitive(Primitive::Dot, &[sums[0], entries, factor]);
                sums.rotate_left(1);
            }
        }
    }
    let merged = |sums: [Vec<Value>; 2]| {
        let [even, odd] = sums.map(|sums| sums.into_iter().fold(zero, |sum, x| to.add(sum, x)));
        deal(to, 0, even, odd)
    };
    sums.into_iter().map(merged).collect()
}
