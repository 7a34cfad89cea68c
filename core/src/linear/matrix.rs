//! Dense matrices over GF(q).

use super::forms::Forms;
use crate::math::arithmetic::Arithmetic;
use crate::math::binary::bit;
use crate::math::number::{centred, inverse_mod};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Matrix {
    q: u64,
    width: usize,
    /// Over GF(2) a word holds 64 entries, and elsewhere one.
    rows: Vec<Vec<u64>>,
}

/// row −= factor·other.
fn subtract(q: u64, row: &mut [u64], factor: u64, other: &[u64]) {
    let field = Arithmetic::Modulo(q);
    match (q, factor) {
        (_, 0) => {}
        (2, _) => row.iter_mut().zip(other).for_each(|(x, y)| *x ^= y),
        _ => row.iter_mut().zip(other).for_each(|(x, &y)| *x = field.sub(*x, field.mul(factor, y))),
    }
}

fn entry(q: u64, row: &[u64], k: usize) -> u64 {
    if q == 2 { bit(row, k).into() } else { row[k] }
}

/// The words that so many entries take.
fn words(q: u64, entries: usize) -> usize {
    if q == 2 { entries.div_ceil(64) } else { entries }
}

/// Fills an entry that is still zero.
fn set(q: u64, row: &mut [u64], k: usize, value: u64) {
    if q == 2 { row[k / 64] |= value << (k % 64) } else { row[k] = value }
}

impl Matrix {
    /// The matrix with these columns, each padded with zeros to `height`.
    pub(crate) fn from_columns(
        q: u64,
        height: usize,
        columns: impl Iterator<Item = Vec<u64>>,
    ) -> Self {
        Self::of(q, height, &columns.collect::<Vec<_>>())
    }

    fn of(q: u64, height: usize, columns: &[Vec<u64>]) -> Self {
        let mut rows = vec![vec![0; words(q, columns.len())]; height];
        for (k, column) in columns.iter().enumerate() {
            rows.iter_mut().zip(column).for_each(|(row, &value)| set(q, row, k, value));
        }
        Self { q, width: columns.len(), rows }
    }

    /// One matrix above another.
    pub(crate) fn stacked(mut self, below: Self) -> Self {
        self.rows.extend(below.rows);
        self
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let q = self.q;
        let row = |row: &Vec<u64>| {
            let mut sum = vec![0; words(q, other.width)];
            for (k, other) in other.rows.iter().enumerate() {
                subtract(q, &mut sum, (q - entry(q, row, k)) % q, other);
            }
            sum
        };
        Self { q, width: other.width, rows: self.rows.iter().map(row).collect() }
    }

    pub(crate) fn apply(&self, vector: &[u64]) -> Vec<u64> {
        self.times(&Self::of(self.q, self.width, &[vector.to_vec()])).rows.concat()
    }

    /// A matrix that undoes this one, if its columns are independent.
    pub(crate) fn left_inverse(&self) -> Option<Self> {
        let (q, width, height) = (self.q, self.width, self.rows.len());
        let (left, mut rows) = (words(q, width), self.rows.clone());
        for (r, row) in rows.iter_mut().enumerate() {
            row.resize(left + words(q, height), 0);
            set(q, &mut row[left..], r, 1);
        }
        for column in 0..width {
            let found = (column..height).find(|&r| entry(q, &rows[r], column) != 0)?;
            rows.swap(column, found);
            let (mut pivot, lead) = (vec![0; rows[column].len()], entry(q, &rows[column], column));
            subtract(q, &mut pivot, q - inverse_mod(lead, q), &rows[column]);
            let first = words(q, column + 1) - 1;
            for row in &mut rows {
                let factor = entry(q, row, column);
                subtract(q, &mut row[first..], factor, &pivot[first..]);
            }
            rows[column] = pivot;
        }
        let rows = rows[..width].iter().map(|row| row[left..].to_vec()).collect();
        Some(Self { q, width: height, rows })
    }

    pub(crate) fn forms(&self) -> Forms {
        let row = |row: &Vec<u64>| {
            let entries = (0..self.width).map(|k| (k, centred(entry(self.q, row, k), self.q)));
            entries.filter(|&(_, c)| c != 0).collect()
        };
        Forms { inputs: self.width, rows: self.rows.iter().map(row).collect() }
    }
}

/// The minimal polynomial of an element of this degree, from its powers 0 to `degree` as vectors.
pub(crate) fn minimal_polynomial(q: u64, powers: &[Vec<u64>]) -> Option<Vec<u64>> {
    let (top, lower) = powers.split_last()?;
    let height = powers.iter().map(Vec::len).max()?;
    let inverse = Matrix::from_columns(q, height, lower.iter().cloned()).left_inverse()?;
    Some(inverse.apply(top).iter().map(|c| (q - c) % q).chain([1]).collect())
}
