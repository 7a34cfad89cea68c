//! What is to be proved of a program, and what has been of each pass.

use super::degree::Degree;
use super::sums::Sums;
use crate::program::interval::Interval;
use crate::program::recipe::Lift;
use crate::request::Request;

/// What was proved of a pass.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Proved {
    /// The largest share of its lane that a value can fill, unless all are modulo a power of two.
    pub peak: Option<f64>,
    /// How many times the pass runs.
    pub runs: usize,
}

/// What is to be proved: for any operands in their ranges, each word of the result is in its own, and
/// is congruent to a polynomial in the operands whose terms all have these degrees.
#[derive(Clone)]
pub(crate) struct Claim {
    /// How large the sums of a lift can be.
    pub(crate) sums: Sums,
    /// That of the coefficients: an odd prime, or a power of two up to 2⁶⁴.
    pub(crate) modulus: u128,
    pub(crate) operands: Vec<Interval>,
    pub(crate) results: Interval,
    pub(crate) degree: Degree,
    /// Whether it may be a polynomial in pieces of the operands' words, and not in the words themselves.
    pub(crate) limbs: bool,
}

impl Claim {
    /// That a program takes a request's operands to coordinates, with the degrees of its expression.
    pub(crate) fn new(request: &Request) -> Self {
        let modulus = u128::from(request.ring.top()) + 1;
        Self {
            sums: Sums::new(&request.algebra, modulus),
            modulus,
            operands: request.expression.operands.iter().map(|own| request.range(own)).collect(),
            results: request.results(),
            degree: Degree::written(&request.expression),
            limbs: false,
        }
    }

    /// The most that the proof takes the weights of a lift's products to sum to, in one coefficient.
    pub(crate) fn weight(&self, lift: &Lift) -> Option<u128> {
        let one = self.sums.weight(lift.product)?.small().map_or(u128::MAX, i128::unsigned_abs);
        Some(one.saturating_mul(lift.terms as u128))
    }

    /// Whether the coefficients are modulo a power of two, which a lane may then overflow by.
    pub(super) fn wraps(&self) -> bool {
        self.modulus.is_power_of_two()
    }
}
