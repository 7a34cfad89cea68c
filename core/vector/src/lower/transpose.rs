//! Between parts that lie along the lanes, and rows with one entry of each part.
//!
//! Squares of 16 bytes' width are transposed by zips, and loads and stores of pieces do the rest.

use crate::build::{Array, Builder, Value};
use crate::domain::Domain;
use crate::program::primitive::{Primitive, Shuffle};
use crate::program::{Access, Address};

/// Transposes the squares of as many rows as 16 bytes have lanes.
pub(super) fn squares(to: &mut Builder, mut rows: Vec<Value>) -> Vec<Value> {
    let (piece, bytes) = (rows.len(), to.domain.lane.bytes());
    let zip = if bytes == 8 { Shuffle::Swap(8) } else { Shuffle::Zip(bytes) };
    for _ in 0..piece.ilog2() {
        let row = |k: usize| {
            to.primitive(Primitive::Deal(zip, k % 2), &[rows[k / 2], rows[(k + piece) / 2]])
        };
        rows = (0..piece).map(row).collect();
    }
    rows
}

/// As many parts as there are lanes, and their rows.
pub(super) struct Batch<'a> {
    pub(super) domain: &'a Domain,
    /// The entries of a part, and the words from one part to the next.
    pub(super) entries: usize,
    pub(super) stride: usize,
}

impl Batch<'_> {
    /// Moves the parts into rows, or if not `inward` moves them back.
    pub(super) fn transpose(
        &self,
        to: &mut Builder,
        title: &str,
        (from, into): (&Array, &Address),
        inward: bool,
    ) {
        let (&Self { domain, stride, .. }, piece) = (self, 16 / self.domain.lane.bytes());
        let square = to.each(self.entries.div_ceil(piece), title, domain);
        let mut ends = [
            (piece, stride, Access::Pieces(piece * stride)),
            (piece * domain.lanes, domain.lanes, Access::Row),
        ];
        ends.rotate_left(usize::from(!inward));
        let [(step, apart, reading), (next, gap, writing)] = ends;
        let load = |k: usize| {
            to.fetch(&from.moved(from.at.along(square, step).plus(k * apart)), reading, &[])
        };
        let rows: Vec<Value> = (0..piece).map(load).collect();
        for (k, x) in squares(to, rows).into_iter().enumerate() {
            to.put(&into.along(square, next).plus(k * gap), writing, x);
        }
        to.close(square);
    }
}
