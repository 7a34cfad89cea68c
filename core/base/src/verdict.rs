//! What a check says, and the check by random trials.

use std::fmt;

use crate::Error;
use crate::algebra::{Algebra, Arithmetic};
use crate::random::Random;
use crate::spec::Op;

/// Stands in for the integers in random trials.
const LARGE_PRIME: u64 = u64::MAX - 58;
pub const SEED: u64 = 0x0807_3699;

/// How a multiplier was checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    /// Its tensor equals the definition's.
    Exact,
    /// It agreed with the definition on this many seeded random products.
    Sampled(usize),
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact => f.write_str("proved equal to the definition, tensor against tensor"),
            Self::Sampled(trials) => {
                write!(f, "tested against the definition on {trials} seeded random products")
            }
        }
    }
}

pub fn verdict(agrees: bool, check: Check) -> Result<Check, Error> {
    agrees.then_some(check).ok_or_else(|| Error::internal("the result differs from the definition"))
}

/// A wrong bilinear map passes one trial with probability under 2/q (3/4 for q = 2), and
/// all of them with probability under 2⁻⁶⁴.
pub fn sample(
    algebra: &Algebra,
    op: Op,
    evaluate: impl Fn(Arithmetic, &[u64]) -> Vec<u64>,
) -> Result<Check, Error> {
    let (ring, rounds, lanes) = match algebra.coefficients().prime().unwrap_or(LARGE_PRIME) {
        2 => (Arithmetic::Sliced, 4, 64),
        q @ (3 | 5 | 7) => (Arithmetic::Modulo(q), 80, 1),
        q => (Arithmetic::Modulo(q), 64usize.div_ceil(q.ilog2() as usize - 1), 1),
    };
    let mut random = Random::new(SEED);
    let agrees = |_| {
        let size = algebra.dimension();
        let inputs = ring.sample(&mut random, if op == Op::Square { size } else { 2 * size });
        let expected = algebra.product(ring, &inputs[..size], &inputs[inputs.len() - size..]);
        algebra.equal(ring, &evaluate(ring, &inputs), &expected)
    };
    verdict((0..rounds).all(agrees), Check::Sampled(rounds * lanes))
}
