//! Whether a modulus factors, as far as a macro has the time to find out.

use std::cell::RefCell;

use super::coefficients::Coefficients;
use crate::math::arithmetic::tail;
use crate::math::binary::BinaryField;
use crate::math::number::{gcd, residue};
use crate::math::polynomial::Polynomials;

/// The highest degrees that are tested in full, over GF(2) and over other fields.
pub(crate) const MAX_TESTED_BINARY: usize = 2048;
const MAX_TESTED: usize = 64;

fn limit(q: u64) -> usize {
    if q == 2 { MAX_TESTED_BINARY } else { MAX_TESTED }
}

/// Whether a monic polynomial is irreducible over GF(q), unless it is too large to test.
pub(super) fn is_irreducible(monic: &[i64], q: u64) -> Option<bool> {
    let degree = monic.len() - 1;
    (degree <= limit(q)).then(|| match q {
        2 => BinaryField::new(degree, tail(monic).iter().map(|term| term.0).collect()).is_field(),
        _ => Polynomials { q }.is_irreducible(&Polynomials { q }.reduced(monic)),
    })
}

/// Whether a monic polynomial factors, if that is known.
pub(super) fn factors(monic: &[i64], over: Coefficients) -> Option<bool> {
    let degree = monic.len() - 1;
    let is_root = |x: i128| {
        let value = monic.iter().rev().fold(0, |value, &c| value * x + i128::from(c));
        over.prime().map_or(value == 0, |q| residue(value, q) == 0)
    };
    if degree == 1 || [0, 1, -1].into_iter().any(is_root) {
        return Some(degree > 1);
    }
    let q = over.prime()?;
    is_irreducible(monic, q).map(|irreducible| !irreducible).or_else(|| {
        // If f = g(xᵏ), it factors when g does.
        let stride =
            tail(monic).iter().fold(degree as u64, |k, term| gcd(k, term.0 as u64)) as usize;
        let k = (degree.div_ceil(limit(q))..=stride).find(|&k| stride.is_multiple_of(k))?;
        let inner: Vec<i64> = monic.iter().copied().step_by(k).collect();
        (is_irreducible(&inner, q) == Some(false)).then_some(true)
    })
}

/// The least irreducible trinomial of a degree over GF(2), or else the least pentanomial.
pub(crate) fn least_binary_modulus(degree: usize) -> Option<Vec<i64>> {
    thread_local! {
        /// Each step of one request asks again.
        static LAST: RefCell<Vec<i64>> = const { RefCell::new(Vec::new()) };
    }
    LAST.with_borrow_mut(|last| {
        if last.len() != degree + 1 {
            let tail = match degree {
                1 => vec![0],
                ..=MAX_TESTED_BINARY => BinaryField::sparse(degree)?.tail,
                _ => return None,
            };
            *last = (0..=degree).map(|k| (k == degree || tail.contains(&k)).into()).collect();
        }
        Some(last.clone())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_modulus_is_called_reducible_only_when_it_is() {
        let (ring, mut found) = (Polynomials { q: 7 }, 0);
        for (degree, middle, constant) in
            [(81, 0, 3), (81, 0, 6), (72, 1, 3), (72, 3, 1), (66, 2, 2)]
        {
            let mut monic = vec![0; degree + 1];
            (monic[0], monic[degree / 3], monic[degree]) = (constant, middle, 1);
            if let Some(said) = factors(&monic, Coefficients::Prime(7)) {
                assert_eq!(said, !matches!(ring.factor(&ring.reduced(&monic))[..], [(_, 1)]));
                found += 1;
            }
        }
        assert!((2..5).contains(&found));
    }
}
