//! Roots in GF(2ᵐ), which fix the isomorphism between two bases of it.

use super::binary::{BinaryField, Words, add_shifted, degree};
use super::polynomial::Polynomials;
use crate::random::Random;

/// A polynomial over the field, constant term first.
type Over = Vec<Words>;

impl BinaryField {
    pub fn random(&self, random: &mut Random) -> Words {
        self.reduce(self.zero().iter().map(|_| random.word()).collect())
    }

    /// A root of an irreducible polynomial of degree m over GF(2), by Berlekamp's traces.
    pub fn root(&self, irreducible: &[u64]) -> Words {
        let ring = Polynomials { q: 2 };
        let square = |y: &Vec<u64>| Some(ring.mul_mod(y, y, irreducible));
        let frobenius: Vec<Vec<u64>> =
            std::iter::successors(Some(vec![0, 1]), square).take(self.m).collect();
        let constant = |&c: &u64| if c == 1 { self.monomial(0) } else { self.zero() };
        let mut factor: Over = irreducible.iter().map(constant).collect();
        let mut random = Random::new(1);
        while factor.len() > 2 {
            // Tr(c·y) is zero at about half of the roots y.
            let (mut c, mut trace) = (self.random(&mut random), vec![self.zero(); self.m]);
            for power in &frobenius {
                for k in (0..power.len()).filter(|&k| power[k] == 1) {
                    add_shifted(&mut trace[k], &c, 0);
                }
                c = self.square(&c);
            }
            let divisor = self.gcd(factor.clone(), trace);
            if divisor.len() > 1 {
                factor = divisor;
            }
        }
        factor.swap_remove(0)
    }

    /// The monic greatest common divisor of a monic polynomial and another.
    fn gcd(&self, mut monic: Over, mut other: Over) -> Over {
        loop {
            while let Some(top) = other.pop() {
                let Some(shift) = (other.len() + 1).checked_sub(monic.len()) else {
                    if degree(&top).is_none() {
                        continue;
                    }
                    other.push(top);
                    break;
                };
                for (x, y) in other[shift..].iter_mut().zip(&monic) {
                    add_shifted(x, &self.mul(&top, y), 0);
                }
            }
            let Some(inverse) = other.last().and_then(|lead| self.inverse(lead)) else {
                return monic;
            };
            other = std::mem::replace(
                &mut monic,
                other.iter().map(|x| self.mul(x, &inverse)).collect(),
            );
        }
    }
}
