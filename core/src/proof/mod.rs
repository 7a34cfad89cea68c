//! Checks a finished multiplier against the definition. No rewrite is trusted.

mod rings;
mod sides;
mod square;
mod tensor;
#[cfg(test)]
mod tests;

pub use cyclotomic_mul_base::verdict::Check;
use cyclotomic_mul_base::verdict::SEED;
pub(crate) use cyclotomic_mul_base::verdict::{sample, verdict};
use rings::exact_rings;
use sides::sides;

use crate::Error;
use crate::algebra::{Algebra, Arithmetic};
use crate::circuit::Circuit;
use crate::random::Random;
use crate::spec::Op;

/// Checks that the circuit multiplies or squares in the algebra.
pub(crate) fn check(circuit: &Circuit, algebra: &Algebra, op: Op) -> Result<Check, Error> {
    if op == Op::Square {
        return square::check(circuit, algebra);
    }
    let size = algebra.dimension();
    let shaped = circuit.inputs == 2 * size && circuit.outputs.len() == size;
    let Some(sides) = sides(circuit).filter(|_| shaped) else {
        return Err(Error::internal("the circuit is not a bilinear map on the algebra"));
    };
    match exact_rings(circuit, algebra) {
        Some(rings) => verdict(
            rings.into_iter().all(|ring| tensor::matches(circuit, &sides, algebra, ring)),
            Check::Exact,
        ),
        None => sample(algebra, op, |ring, inputs| circuit.evaluate(ring, inputs)),
    }
}

/// Tests a multiplier over GF(2) that is no circuit, such as a word kernel.
///
/// To keep large rings quick it compares fewer products there, on a sample of the coordinates.
pub fn check_binary(
    algebra: &Algebra,
    multiply: impl Fn(&[bool], &[bool]) -> Vec<bool>,
) -> Result<Check, Error> {
    let (size, n) = (algebra.dimension(), algebra.order());
    let trials = ((1 << 17) / n).clamp(2, 64);
    let mut random = Random::new(SEED);
    let [mut a, b] = [(); 2].map(|()| Arithmetic::Sliced.sample(&mut random, size));
    let budget = ((1 << 22) / n).max(32);
    if algebra.quotient().is_some() {
        // No coordinate of a remainder comes cheaply, so here it is `a` that is sampled.
        a.iter_mut().for_each(|x| *x *= u64::from(random.below(size as u64) < 2 * budget as u64));
    }
    let pick = |k: usize| if size <= budget { k } else { random.below(size as u64) as usize };
    let wanted: Vec<usize> = (0..size.min(budget)).map(pick).collect();
    let expected = algebra.product_at(Arithmetic::Sliced, (&a, &b), wanted.iter().copied());
    let agrees = |lane: usize| {
        let bits = |x: &[u64]| -> Vec<bool> { x.iter().map(|x| x >> lane & 1 == 1).collect() };
        let product = multiply(&bits(&a), &bits(&b));
        let found: Vec<u64> = wanted.iter().map(|&k| u64::from(product[k])).collect();
        let expected: Vec<u64> = expected.iter().map(|x| x >> lane & 1).collect();
        algebra.equal(Arithmetic::Sliced, &found, &expected)
    };
    verdict((0..trials).all(agrees), Check::Sampled(trials))
}
