//! A Gauss period as an element of a given GF(2ᵐ), by Rains's method: find a root of unity of order
//! n in an extension, and sum its powers. When the extension is small this beats root finding.

use super::binary::{BinaryField, Words, add_shifted, degree};
use super::number::{gcd, order};
use super::polynomial::Polynomials;
use crate::random::Random;

/// The most products in the field to spend, which keeps a use of the macro quick.
const BUDGET: usize = 40_000;

/// The field with one more variable z, modulo a monic polynomial with these lower coefficients.
struct Extension<'a> {
    field: &'a BinaryField,
    tail: Vec<Words>,
}

type Element = Vec<Words>;

impl Extension<'_> {
    fn reduce(&self, mut x: Element) -> Element {
        while x.len() > self.tail.len() {
            let (top, shift) = (x.pop().unwrap_or_default(), x.len() - self.tail.len());
            for (sum, c) in x[shift..].iter_mut().zip(&self.tail) {
                match degree(c) {
                    None => {}
                    Some(0) => add_shifted(sum, &top, 0),
                    Some(_) => add_shifted(sum, &self.field.mul(&top, c), 0),
                }
            }
        }
        x
    }

    fn square(&self, x: &Element) -> Element {
        let spread = x.iter().flat_map(|c| [self.field.zero(), self.field.square(c)]);
        self.reduce(spread.skip(1).collect())
    }

    fn mul(&self, x: &Element, y: &Element) -> Element {
        let mut product = vec![self.field.zero(); x.len() + y.len() - 1];
        for (i, x) in x.iter().enumerate() {
            y.iter()
                .enumerate()
                .for_each(|(j, y)| add_shifted(&mut product[i + j], &self.field.mul(x, y), 0));
        }
        self.reduce(product)
    }

    /// base^exponent, for the exponent's bits from the top.
    fn power(&self, base: &Element, bits: impl Iterator<Item = bool>) -> Element {
        bits.fold(vec![self.field.monomial(0)], |power, bit| {
            let square = self.square(&power);
            if bit { self.mul(&square, base) } else { square }
        })
    }

    /// The value of an element that lies in the field itself.
    fn constant(&self, mut x: Element) -> Option<Words> {
        x[1..].iter().all(|c| degree(c).is_none()).then(|| x.swap_remove(0))
    }
}

impl BinaryField {
    /// An image of the sum of these powers of an n-th root of unity, if one comes within the budget.
    pub fn period(&self, n: usize, exponents: &[usize]) -> Option<Words> {
        let m = self.m;
        let k = order(2, n as u64) as usize / m;
        // An irreducible polynomial over GF(2) stays so if its degree is prime to m. Otherwise
        // one in about k random ones is.
        let coprime = gcd(k as u64, m as u64) == 1;
        if m * k * k * if coprime { 1 } else { k * k } > BUDGET {
            return None;
        }
        let binary = coprime.then(|| Polynomials { q: 2 }.irreducibles(k).next()).flatten();
        let mut random = Random::new(3);
        (0..16 * k).find_map(|_| {
            let coefficient = |place: usize| match &binary {
                Some(binary) if binary[place] == 1 => self.monomial(0),
                Some(_) => self.zero(),
                None => self.random(&mut random),
            };
            let extension = Extension { field: self, tail: (0..k).map(coefficient).collect() };
            // One word for a coefficient keeps the products by it short.
            let base = vec![vec![self.random(&mut random)[0]], vec![1]];
            // The binary digits of 1/n are those of (2^(mk) − 1)/n.
            let digits =
                std::iter::successors(Some(1), |rest| Some(2 * rest % n)).map(|rest| 2 * rest > n);
            let root = extension.power(&base, digits.take(m * k));
            let power = |e: usize| {
                extension.power(&root, (0..=e.ilog2()).rev().map(|bit| e >> bit & 1 == 1))
            };
            let is_one = |e: usize| extension.constant(power(e)) == Some(self.monomial(0));
            if is_one(1) || !is_one(n) {
                return None;
            }
            let mut sum = vec![self.zero(); k];
            for &exponent in exponents {
                sum.iter_mut().zip(power(exponent)).for_each(|(sum, c)| add_shifted(sum, &c, 0));
            }
            // Where the modulus factors the root may be 1 in each part, and the sum is then 0 or 1.
            extension.constant(sum).filter(|theta| degree(theta) > Some(0))
        })
    }
}
