//! Factoring over GF(q), by Cantor and Zassenhaus.

use super::arithmetic::Arithmetic;
use super::polynomial::{Polynomial, Polynomials, trimmed};
use crate::random::Random;

impl Polynomials {
    /// The irreducible factors of a monic polynomial and their multiplicities, smallest first.
    pub fn factor(self, monic: &[u64]) -> Vec<(Polynomial, usize)> {
        let (mut rest, mut frobenius, mut factors) = (monic.to_vec(), vec![0, 1], Vec::new());
        let mut random = Random::new(1);
        for degree in 1.. {
            if rest.len() <= 2 * degree {
                break;
            }
            frobenius = self.pow_mod(&frobenius, self.q, &rest);
            let product = self.gcd(&rest, &self.sub(&frobenius, &[0, 1]));
            for factor in self.split(product, degree, &mut random) {
                let mut multiplicity = 0;
                while self.divide(&rest, &factor).1.is_empty() {
                    (rest, multiplicity) = (self.divide(&rest, &factor).0, multiplicity + 1);
                }
                factors.push((factor, multiplicity));
            }
        }
        factors.extend((rest.len() > 1).then_some((rest, 1)));
        factors.sort_by(|(f, _), (g, _)| (f.len(), f).cmp(&(g.len(), g)));
        factors
    }

    /// Ben-Or's test: no factor has up to half the degree.
    pub fn is_irreducible(self, monic: &[u64]) -> bool {
        let (field, degree) = (Arithmetic::Modulo(self.q), monic.len().saturating_sub(1));
        let is_coprime = |power: &[u64]| self.gcd(monic, &self.sub(power, &[0, 1])).len() == 1;
        if degree < 2 {
            return degree == 1;
        }
        let mut frobenius = self.pow_mod(&[0, 1], self.q, monic);
        if !is_coprime(&frobenius) {
            return false;
        }
        // Raising to q is linear, so one table serves each further step.
        let table: Vec<Polynomial> = self.powers(&frobenius, monic).take(degree).collect();
        (2..=degree / 2).all(|_| {
            let mut next = vec![0; degree];
            for (&c, row) in frobenius.iter().zip(&table) {
                next.iter_mut().zip(row).for_each(|(x, &y)| *x = field.add(*x, field.mul(c, y)));
            }
            frobenius = trimmed(next);
            is_coprime(&frobenius)
        })
    }

    /// The monic irreducible polynomials of a degree, sparse low ones first.
    pub fn irreducibles(self, degree: usize) -> impl Iterator<Item = Polynomial> {
        let monic = move |mut low: Polynomial| {
            low.resize(degree, 0);
            low.push(1);
            low
        };
        let lows = (0..)
            .map(move |number| self.numbered(number))
            .take_while(move |low| low.len() <= degree);
        lows.map(monic).filter(move |candidate| self.is_irreducible(candidate))
    }

    /// The factors of a product of distinct irreducibles that all have this degree.
    fn split(self, product: Polynomial, degree: usize, random: &mut Random) -> Vec<Polynomial> {
        if product.len() <= degree + 1 {
            return Vec::from_iter((product.len() > 1).then_some(product));
        }
        loop {
            // The trace lies in GF(q) modulo each factor, and is a square for about half of them.
            let mut conjugate =
                trimmed(Arithmetic::Modulo(self.q).sample(random, product.len() - 1));
            let mut trace = self.sub(&[], &conjugate);
            for _ in 1..degree {
                conjugate = self.pow_mod(&conjugate, self.q, &product);
                trace = self.sub(&trace, &conjugate);
            }
            let part =
                self.gcd(&product, &self.sub(&self.pow_mod(&trace, self.q / 2, &product), &[1]));
            if part.len() > 1 && part.len() < product.len() {
                let other = self.divide(&product, &part).0;
                return [self.split(part, degree, random), self.split(other, degree, random)]
                    .concat();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn irreducibles_are_as_many_as_gauss_counted() {
        let count = |q, degree| Polynomials { q }.irreducibles(degree).count();
        assert_eq!(
            [count(2, 1), count(2, 6), count(2, 8), count(3, 4), count(5, 2)],
            [2, 9, 30, 18, 10]
        );
    }

    #[test]
    fn repeated_factors_are_counted() {
        let factors = Polynomials { q: 2 }.factor(&[1, 0, 0, 0, 0, 0, 1]);
        assert_eq!(factors, [(vec![1, 1], 2), (vec![1, 1, 1], 2)]);
    }
}
