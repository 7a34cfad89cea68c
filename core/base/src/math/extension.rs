//! Roots in a small field GF(q)\[x\]/(g), for any q, by splitting with traces.

use super::arithmetic::Arithmetic;
use super::polynomial::{Polynomial, Polynomials, trimmed};
use crate::random::Random;

/// A polynomial in y over the field, constant term first, with no zero on top.
type Over = Vec<Polynomial>;

pub struct Extension<'a> {
    pub ring: Polynomials,
    pub modulus: &'a [u64],
}

impl Extension<'_> {
    pub fn frobenius(&self, x: &[u64]) -> Polynomial {
        self.ring.pow_mod(x, self.ring.q, self.modulus)
    }

    /// x^(qᵈ − 2) is x^(q − 2) times the other conjugates of x^(q − 1).
    fn inverse(&self, x: &[u64]) -> Polynomial {
        let (ring, g) = (self.ring, self.modulus);
        let conjugates = std::iter::successors(Some(ring.pow_mod(x, ring.q - 1, g)), |x| {
            Some(self.frobenius(x))
        });
        conjugates
            .take(g.len() - 1)
            .skip(1)
            .fold(ring.pow_mod(x, ring.q - 2, g), |product, x| ring.mul_mod(&product, &x, g))
    }

    /// sum −= factor·y^shift·p.
    fn subtract(&self, sum: &mut Over, factor: &[u64], shift: usize, p: &[Polynomial]) {
        sum.resize(sum.len().max(shift + p.len()), Vec::new());
        for (sum, c) in sum[shift..].iter_mut().zip(p) {
            *sum = self.ring.sub(sum, &self.ring.mul_mod(c, factor, self.modulus));
        }
        while sum.last().is_some_and(Vec::is_empty) {
            sum.pop();
        }
    }

    fn remainder(&self, mut p: Over, monic: &Over) -> Over {
        while let Some(shift) = p.len().checked_sub(monic.len()) {
            let top = p[p.len() - 1].clone();
            self.subtract(&mut p, &top, shift, monic);
        }
        p
    }

    fn mul_mod(&self, a: &Over, b: &Over, monic: &Over) -> Over {
        let mut product = Over::new();
        a.iter()
            .enumerate()
            .for_each(|(k, c)| self.subtract(&mut product, &self.ring.sub(&[], c), k, b));
        self.remainder(product, monic)
    }

    fn gcd(&self, monic: Over, other: Over) -> Over {
        let Some(lead) = other.last() else { return monic };
        let inverse = self.inverse(lead);
        let other: Over =
            other.iter().map(|c| self.ring.mul_mod(c, &inverse, self.modulus)).collect();
        let rest = self.remainder(monic, &other);
        self.gcd(other, rest)
    }

    /// A root of an irreducible polynomial over GF(q) whose degree divides the field's.
    pub fn root(&self, irreducible: &[u64]) -> Polynomial {
        let (ring, mut random) = (self.ring, Random::new(7));
        let lift = |p: &[u64]| -> Over { p.iter().map(|&c| trimmed(vec![c])).collect() };
        let mut factor = lift(irreducible);
        while factor.len() > 2 {
            // Tr(c·y) plus a constant is a square of GF(q) at about half of the roots y. Without the
            // constant, roots that differ by a square factor would never part.
            let mut c =
                trimmed(Arithmetic::Modulo(ring.q).sample(&mut random, self.modulus.len() - 1));
            let (mut y, mut trace) = (vec![0, 1], lift(&trimmed(vec![random.below(ring.q)])));
            for _ in 1..self.modulus.len() {
                self.subtract(&mut trace, &c, 0, &lift(&y));
                (c, y) = (self.frobenius(&c), ring.pow_mod(&y, ring.q, irreducible));
            }
            let (trace, half) = (self.remainder(trace, &factor), ring.q / 2);
            let mut test = (0..=half.ilog2()).rev().fold(lift(&[1]), |power, bit| {
                let square = self.mul_mod(&power, &power, &factor);
                if half >> bit & 1 == 1 { self.mul_mod(&square, &trace, &factor) } else { square }
            });
            self.subtract(&mut test, &[1], 0, &lift(&[1]));
            factor = Some(self.gcd(factor.clone(), test))
                .filter(|part| part.len() > 1)
                .unwrap_or(factor);
        }
        ring.sub(&[], &factor[0])
    }
}
