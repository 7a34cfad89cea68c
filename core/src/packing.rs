//! How a packed type stores an algebra over GF(2): as polynomials modulo one f.
//!
//! A normal basis is carried to a polynomial basis by a table, and back by another, since only
//! there does a product cost one carry-less multiplication and a short reduction.

use crate::Error;
use crate::algebra::{Algebra, Periods, Structure};
use crate::math::binary::{BinaryField, Words, add_shifted, bit};
use crate::spec::Spec;

/// The most coordinates, and the most of a normal basis, whose tables grow as their square.
const MAX_BITS: usize = 1 << 17;
const MAX_NORMAL: usize = 2048;

/// The most that degree times terms may be for a modulus, and m² times type for a normal basis.
const MAX_WORK: usize = 1 << 28;

/// The constants of a packed type. `cyclotomic_mul_kernels::Layout` says what each is.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Packing {
    pub algebra: Algebra,
    pub size: usize,
    pub tail: Vec<(usize, u64)>,
    pub reciprocal: Vec<(usize, u64)>,
    pub enter: Vec<u64>,
    pub leave: Vec<u64>,
}

impl Packing {
    /// The constants for a request over GF(2).
    pub fn new(spec: &Spec) -> Result<Self, Error> {
        let algebra = spec.algebra()?;
        let size = algebra.dimension();
        let (limit, work) = match algebra.structure() {
            Structure::Normal(periods) => (MAX_NORMAL, size.saturating_mul(periods.order())),
            Structure::Quotient(quotient) => (MAX_BITS, size.saturating_mul(quotient.tail().len())),
            _ => (MAX_BITS, 0),
        };
        if size > limit || work > MAX_WORK {
            let cause = match size > limit {
                true => format!("{size} coordinates are past the limit of {limit}"),
                false => "so dense a product is past the limit".to_owned(),
            };
            return Err(Error::request(
                spec.size_option(),
                format!("{cause} for this packed type; use a smaller size"),
            ));
        }
        let (tail, enter, leave) = match algebra.structure() {
            Structure::Normal(periods) => {
                let (field, theta) = polynomial_basis(periods);
                let conjugates = std::iter::successors(Some(theta), |x| Some(field.square(x)));
                // Row k is for bit k of the number, which is coordinate m − 1 − k.
                let mut enter: Vec<Words> = conjugates.take(size).collect();
                enter.reverse();
                let leave =
                    inverse(&enter).ok_or_else(|| Error::internal("the periods are no basis"))?;
                (field.tail, table(&enter), table(&leave))
            }
            Structure::Quotient(quotient) => {
                (quotient.tail().iter().map(|&(k, _)| k).collect(), vec![], vec![])
            }
            _ => (vec![0], vec![], vec![]),
        };
        let (tail, reciprocal) = barrett(size, &tail);
        Ok(Self { algebra, size, tail, reciprocal, enter, leave })
    }
}

/// A modulus and the image of θ: a sparse one if that comes quickly, or else θ's own.
fn polynomial_basis(periods: &Periods) -> (BinaryField, Words) {
    let sparse = BinaryField::short(periods.degree())
        .and_then(|field| Some((field.period(periods)?, field)));
    let (theta, field) = sparse.unwrap_or_else(|| {
        let field = BinaryField::new(periods.degree(), minimal_tail(periods));
        (field.reduce(field.monomial(1)), field)
    });
    (field, theta)
}

/// The exponents below m in the minimal polynomial of θ.
fn minimal_tail(periods: &Periods) -> Vec<usize> {
    let m = periods.degree();
    let blank = vec![0; m / 64 + 1];
    // θ·θₖ sums the periods at leader + h for each h in θ, and the one at 0 is T·1.
    let product = |leader: usize| {
        let mut sum = blank.clone();
        for &h in periods.exponents(0) {
            let found =
                periods.coordinate(leader + h).map_or(0..m * (periods.kind() % 2), |k| k..k + 1);
            found.for_each(|k| sum[k / 64] ^= 1 << (k % 64));
        }
        sum
    };
    let times_theta: Vec<Words> = periods.leaders().map(product).collect();
    let mut one = blank.clone();
    (0..m).for_each(|k| one[k / 64] |= 1 << (k % 64));
    let mut powers: Vec<Words> =
        std::iter::successors(Some(one), |x| Some(apply(&times_theta, x))).take(m + 1).collect();
    let top = powers.pop().unwrap_or_default();
    let tail = inverse(&powers).map_or(blank, |inverse| apply(&inverse, &top));
    (0..m).filter(|&k| bit(&tail, k)).collect()
}

/// The sum of the rows that a vector selects.
fn apply(rows: &[Words], x: &[u64]) -> Words {
    let mut sum = vec![0; x.len()];
    (0..rows.len()).filter(|&k| bit(x, k)).for_each(|k| add_shifted(&mut sum, &rows[k], 0));
    sum
}

fn inverse(rows: &[Words]) -> Option<Vec<Words>> {
    let width = rows[0].len();
    let augment = |(k, row): (usize, &Words)| {
        let mut row = [row.clone(), vec![0; width]].concat();
        row[width + k / 64] = 1 << (k % 64);
        row
    };
    let mut rows: Vec<Words> = rows.iter().enumerate().map(augment).collect();
    for column in 0..rows.len() {
        let found = (column..rows.len()).find(|&r| bit(&rows[r], column))?;
        rows.swap(column, found);
        let pivot = rows[column].clone();
        for row in rows.iter_mut().filter(|row| bit(row, column)) {
            add_shifted(row, &pivot[column / 64..], column / 64 * 64);
        }
        rows[column] = pivot;
    }
    Some(rows.into_iter().map(|mut row| row.split_off(width)).collect())
}

/// The rows one after another, each in whole pairs of words.
fn table(rows: &[Words]) -> Vec<u64> {
    let width = 2 * rows.len().div_ceil(128);
    rows.iter().flat_map(|row| (0..width).map(|k| row.get(k).copied().unwrap_or(0))).collect()
}

/// The words that are not zero, with their positions.
type Sparse = Vec<(usize, u64)>;

/// F = f·xˢ has degree D, a whole number of words. These are F and ⌊x²ᴰ/F⌋, each less xᴰ.
fn barrett(size: usize, tail: &[usize]) -> (Sparse, Sparse) {
    let words = size.div_ceil(64);
    let mut low = vec![0u64; words];
    tail.iter().map(|k| k + 64 * words - size).for_each(|k| low[k / 64] |= 1 << (k % 64));
    let sparse = |x: &[u64]| -> Sparse {
        x.iter().copied().enumerate().filter(|&(_, word)| word != 0).collect()
    };
    let tail = sparse(&low);
    // Long division, whose quotient is left in the upper half.
    let mut rest = [vec![0; words], low].concat();
    for k in (0..64 * words).rev() {
        if bit(&rest, 64 * words + k) {
            tail.iter().for_each(|&(place, word)| add_shifted(&mut rest, &[word], 64 * place + k));
        }
    }
    (tail, sparse(&rest[words..]))
}
