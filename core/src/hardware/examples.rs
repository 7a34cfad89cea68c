//! Values from the definition alone, for test benches.

use crate::Error;
use crate::algebra::{Algebra, Arithmetic, Coefficients, Structure};
use crate::linear::matrix::Matrix;
use crate::random::Random;
use crate::remedy::Remedy;
use crate::spec::Op;

/// Operands and their result, as coordinates. An operation on one operand has b = a.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Example {
    pub a: Vec<u64>,
    pub b: Vec<u64>,
    pub c: Vec<u64>,
}

/// Edge cases and then seeded random ones, over GF(q) or Z/2^bits with at most 64 bits.
pub fn examples(algebra: &Algebra, op: Op, count: usize) -> Vec<Example> {
    let (ring, top) = match algebra.coefficients() {
        Coefficients::Prime(q) => (Arithmetic::Modulo(q), q - 1),
        Coefficients::Bits(bits) => (Arithmetic::Wrapping, u64::MAX >> (64 - bits.min(64))),
        Coefficients::Any => (Arithmetic::Wrapping, u64::MAX),
    };
    let (size, mut random) = (algebra.dimension(), Random::new(6));
    let cut = |x: Vec<u64>| ring.masked(x, top);
    let mut any = || cut(ring.sample(&mut random, size));
    let unit = |place: usize| -> Vec<u64> { (0..size).map(|k| u64::from(k == place)).collect() };
    let mut pairs = vec![
        (any(), any()),
        (vec![top; size], vec![top; size]),
        (vec![0; size], any()),
        (unit(size - 1), unit(size - 1)),
        (unit(0), any()),
        (any(), vec![top; size]),
    ];
    pairs.resize_with(count, || (any(), any()));
    let example = |(a, b): (Vec<u64>, Vec<u64>)| {
        let b = if op == Op::Mul { b } else { a.clone() };
        Example {
            c: if op == Op::Invert {
                inverse(algebra, &a)
            } else {
                cut(algebra.product(ring, &a, &b))
            },
            a,
            b,
        }
    };
    pairs.into_iter().map(example).collect()
}

/// Solves a·x = 1 in a binary normal basis by elimination. Zero gives zero.
fn inverse(algebra: &Algebra, a: &[u64]) -> Vec<u64> {
    let (size, ring) = (a.len(), Arithmetic::Modulo(2));
    let column = |k: usize| {
        algebra.product(ring, &(0..size).map(|i| u64::from(i == k)).collect::<Vec<_>>(), a)
    };
    let inverse = Matrix::from_columns(2, size, (0..size).map(column)).left_inverse();
    inverse.map_or(vec![0; size], |inverse| inverse.apply(&vec![1; size]))
}

/// For each coordinate of √c, the coordinate of c that it is. This is the paper's D (eq. 21).
pub fn square_root(algebra: &Algebra) -> Result<Vec<usize>, Error> {
    let (n, size) = (algebra.order(), algebra.dimension());
    match algebra.structure() {
        Structure::Normal(_) if algebra.is_binary() => {
            Ok((0..size).map(|i| (i + 1) % size).collect())
        }
        Structure::Ring(_) | Structure::Field(_) if algebra.is_binary() && n % 2 == 1 => {
            Ok((0..n).map(|i| 2 * i % n).collect())
        }
        Structure::Ring(_)
        | Structure::Field(_)
        | Structure::Normal(_)
        | Structure::Quotient(_) => {
            let message = "a square root is a permutation only over GF(2), in a normal basis or \
                           for odd n";
            Err(Error::request("sqrt", message).offer([Remedy::same().drop(&["--sqrt"])]))
        }
    }
}
