//! The splits of a Toeplitz product, on one row of each block.

use cyclotomic_mul_base::schemes::{Part, pairs, toom};

use crate::build::{Builder, Value};
use crate::plan::task::Split;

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
