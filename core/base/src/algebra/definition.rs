//! The product as defined (eqs. 4 and 6). Proofs compare against this and nothing else.

use super::Algebra;
use crate::math::arithmetic::Arithmetic;

impl Algebra {
    /// The coordinate that an operand holds at this power of β, if any.
    pub fn coordinate(&self, exponent: usize) -> Option<usize> {
        match self.periods() {
            Some(periods) => periods.coordinate(exponent),
            None => Some(exponent % self.order()).filter(|&k| k < self.dimension()),
        }
    }

    /// The coordinates `wanted` of a·b. Zeros in `a` cost nothing, so unit vectors are quick.
    #[doc(hidden)]
    pub fn product_at(
        &self,
        ring: Arithmetic,
        (a, b): (&[u64], &[u64]),
        wanted: impl Iterator<Item = usize>,
    ) -> Vec<u64> {
        if let Some(quotient) = self.quotient() {
            let product = ring.remainder(ring.convolve(a, b), &quotient.modulus);
            return wanted.map(|k| product[k]).collect();
        }
        let n = self.order();
        let embed = |x: &[u64]| -> Vec<u64> {
            (0..n).map(|e| self.coordinate(e).map_or(0, |k| x[k])).collect()
        };
        let a: Vec<(usize, u64)> =
            embed(a).into_iter().enumerate().filter(|&(_, x)| x != 0).collect();
        let b = embed(b);
        let cyclic = |k: usize| -> u64 {
            a.iter().fold(0, |c, &(i, x)| ring.add(c, ring.mul(x, b[(k + n - i) % n])))
        };
        match self.periods() {
            None => wanted.map(cyclic).collect(),
            Some(periods) => {
                let origin = cyclic(0);
                wanted.map(|k| ring.sub(cyclic(periods.exponents(k)[0]), origin)).collect()
            }
        }
    }

    /// Every coordinate of a·b.
    #[doc(hidden)]
    pub fn product(&self, ring: Arithmetic, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.product_at(ring, (a, b), 0..self.dimension())
    }

    /// 1, θ, θ², … in a normal basis over GF(q), where the periods sum to −1.
    #[doc(hidden)]
    pub fn powers_of_theta(&self, q: u64) -> impl Iterator<Item = Vec<u64>> {
        let theta: Vec<u64> = (0..self.dimension()).map(|k| u64::from(k == 0)).collect();
        let next = move |power: &Vec<u64>| Some(self.product(Arithmetic::Modulo(q), &theta, power));
        std::iter::successors(Some(vec![q - 1; self.dimension()]), next)
    }

    /// Whether two tuples are the same element.
    #[doc(hidden)]
    pub fn equal(&self, ring: Arithmetic, x: &[u64], y: &[u64]) -> bool {
        let gap = if self.is_redundant() { ring.sub(x[0], y[0]) } else { 0 };
        x.len() == y.len() && x.iter().zip(y).all(|(&x, &y)| ring.sub(x, y) == gap)
    }
}
