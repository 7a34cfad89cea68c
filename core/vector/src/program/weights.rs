//! A weighted sum modulo a prime that may fill a word, with no product of 128 bits.
//!
//! Doubles estimate its quotient by q, and the remainder is then right modulo 2⁶⁴. That leaves its
//! sign in doubt, which the estimate's fraction settles. A compiler vectorises all of it.

use super::cook::Cook;
use super::lane::{Lane, from_double};
use super::primitive::Primitive::*;

/// The remainder's estimate leaves out so many bits, so that it can come back from a double.
const DROPPED: u32 = 14;

/// A modulus, and weights of at most half its size.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Weights {
    pub(crate) modulus: u64,
    pub(crate) weights: Vec<i64>,
}

impl Weights {
    /// Whether the quotient's estimate is out by under ½, for so many terms whose sizes have this sum.
    /// Each term has four roundings, and their sum has more.
    pub(crate) fn allow(terms: usize, total: f64) -> bool {
        (terms + 4) as f64 * total / 2.0 / ((1u64 << 53) as f64) < 0.4
    }

    pub(super) fn expand(&self, operands: &[usize], to: &mut dyn Cook) -> usize {
        let q = self.modulus;
        let sum = |to: &mut dyn Cook, terms: Vec<(usize, i128)>| {
            let product = |(x, weight)| {
                let operands = [x, to.constant(weight)];
                to.apply(Mul, &operands)
            };
            let products = Vec::from_iter(terms.into_iter().map(product));
            products[1..].iter().fold(products[0], |sum, &x| to.apply(Add, &[sum, x]))
        };
        let convert = |to: &mut dyn Cook, x: usize, from: Lane, into: Lane| {
            to.lane(into);
            to.apply(Cast(from), &[x])
        };
        let terms = || operands.iter().copied().zip(self.weights.iter().copied());
        let share = |(x, w): (usize, i64)| {
            (convert(to, x, Lane::I64, Lane::F64), from_double(w as f64 / q as f64))
        };
        let shares = terms().map(share).collect();
        let estimate = sum(to, shares);
        let quotient = convert(to, estimate, Lane::F64, Lane::I64);
        let whole = convert(to, quotient, Lane::I64, Lane::F64);
        let fraction = to.apply(Sub, &[estimate, whole]);
        let top = sum(to, vec![(fraction, from_double((q >> DROPPED) as f64))]);
        let top = convert(to, top, Lane::F64, Lane::I64);

        let all = terms().chain([(quotient, (q as i64).wrapping_neg())]);
        let remainder = sum(to, all.map(|(x, w)| (x, w.into())).collect());
        let near = to.apply(Up(DROPPED), &[top]);
        let gap = to.apply(Sub, &[remainder, near]);
        let gap = to.apply(Down(DROPPED), &[gap]);
        let exact = to.apply(Add, &[top, gap]);
        let operands = [to.apply(Down(63), &[exact]), to.constant((q as i64).into())];
        let lift = to.apply(And, &operands);
        let residue = to.apply(Add, &[remainder, lift]);
        let operands = [convert(to, residue, Lane::I64, Lane::I128), to.constant(u64::MAX.into())];
        to.apply(And, &operands)
    }
}
