//! How large the coefficients of a product over the integers can be.

use std::collections::BTreeMap;

use cyclotomic_mul_base::algebra::Algebra;
use cyclotomic_mul_base::math::integer::Integer;

use crate::program::recipe::Lifted;

/// No lift divides by a modulus with more terms than this, in it or in its reciprocal.
const TERMS: usize = 64;

/// Exponents with the sizes of their coefficients.
type Sizes = Vec<(usize, i128)>;

/// The terms of the modulus below xⁿ, and those of the series 1/f from the top, each nearest zero.
fn divisor(algebra: &Algebra, q: i128) -> Option<[Sizes; 2]> {
    let n = algebra.dimension();
    let centred = |x: i128| (x + q / 2).rem_euclid(q) - q / 2;
    let tail = algebra.quotient().map_or(vec![(0, -1)], |f| f.tail());
    let tail = tail.into_iter().map(|(k, c)| (k, centred(c.into()))).filter(|term| term.1 != 0);
    let (tail, mut series) = (Vec::from_iter(tail), Vec::new());
    let mut pending = BTreeMap::from([(0, 1)]);
    while let Some((m, r)) = pending.pop_first() {
        if r == 0 {
            continue;
        } else if tail.len().max(series.len()) > TERMS {
            return None;
        }
        series.push((m, r));
        for &(k, c) in tail.iter().filter(|term| m < term.0) {
            let later = pending.entry(m + n - k).or_insert(0);
            *later = centred(*later - c * r);
        }
    }
    Some([tail, series].map(|terms| terms.into_iter().map(|(k, c)| (k, c.abs())).collect()))
}

/// With P the plain product, coefficient i of the remainder is Pᵢ − Σ fₖ·rₘ·P\[n + i − k + m\], over the
/// terms of the modulus with k ≤ i and those of its reciprocal.
fn of_remainder(n: usize, [tail, reciprocal]: [Sizes; 2]) -> Option<Integer> {
    let weight = |i: usize| {
        let mut sum = Integer::from(i as i128 + 1);
        for &(k, c) in tail.iter().filter(|term| term.0 <= i) {
            for &(m, r) in &reciprocal {
                let pairs = (n - 1).saturating_sub(i - k + m) as i128;
                sum = sum.plus(&Integer::from(c).times(&(r * pairs).into()));
            }
        }
        sum
    };
    // Between two exponents of the modulus the weight is convex in i, so it is largest at an end.
    let ends = tail.iter().flat_map(|term| [term.0.saturating_sub(1), term.0]).chain([0, n - 1]);
    ends.map(weight).reduce(|x, y| if x.plus(&y.negated()).is_negative() { y } else { x })
}

/// For each product, the most that the sizes of the weights of aᵢbⱼ add up to in any one coefficient.
#[derive(Clone)]
pub(crate) struct Sums {
    own: Option<Integer>,
    cyclic: Integer,
    plain: Integer,
}

impl Sums {
    pub(super) fn new(algebra: &Algebra, modulus: u128) -> Self {
        let n = algebra.dimension();
        let own = divisor(algebra, modulus as i128).and_then(|terms| of_remainder(n, terms));
        Self { own, cyclic: (algebra.order() as i128).into(), plain: (n as i128).into() }
    }

    pub(super) fn weight(&self, product: Lifted) -> Option<&Integer> {
        match product {
            Lifted::Own => self.own.as_ref(),
            Lifted::Cyclic => Some(&self.cyclic),
            Lifted::Plain => Some(&self.plain),
        }
    }
}
