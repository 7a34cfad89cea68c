//! Polynomials over GF(q): constant term first, with no zero on top.

use super::arithmetic::Arithmetic;
use super::binary::{self, add_shifted, degree, packed, unpacked};
use super::number::{centred, inverse_mod, prime_factors, residue, totient};

pub type Polynomial = Vec<u64>;

/// The ring GF(q)\[x\].
#[derive(Clone, Copy)]
pub struct Polynomials {
    pub q: u64,
}

pub fn trimmed(mut p: Polynomial) -> Polynomial {
    while p.last() == Some(&0) {
        p.pop();
    }
    p
}

/// The first `len` coefficients.
pub fn padded(p: &[u64], len: usize) -> Vec<u64> {
    (0..len).map(|k| p.get(k).copied().unwrap_or(0)).collect()
}

/// Over GF(2), a polynomial with this many terms is worked on as words.
const PACKED: usize = 48;

impl Polynomials {
    fn packs(self, p: &[u64]) -> bool {
        self.q == 2 && p.len() >= PACKED
    }

    fn field(self) -> Arithmetic {
        Arithmetic::Modulo(self.q)
    }

    pub fn reduced(self, p: &[i64]) -> Polynomial {
        trimmed(p.iter().map(|&c| residue(c.into(), self.q)).collect())
    }

    pub fn centred(self, p: &[u64]) -> Vec<i64> {
        p.iter().map(|&c| centred(c, self.q)).collect()
    }

    /// The polynomial whose coefficients are the digits of a number in base q.
    pub fn numbered(self, number: u64) -> Polynomial {
        let quotients = std::iter::successors(Some(number), |n| Some(n / self.q));
        quotients.take_while(|&n| n > 0).map(|n| n % self.q).collect()
    }

    pub fn sub(self, a: &[u64], b: &[u64]) -> Polynomial {
        let len = a.len().max(b.len());
        trimmed(
            padded(a, len)
                .iter()
                .zip(padded(b, len))
                .map(|(&x, y)| self.field().sub(x, y))
                .collect(),
        )
    }

    pub fn mul(self, a: &[u64], b: &[u64]) -> Polynomial {
        if !self.packs(b) {
            return trimmed(self.field().convolve(a, b));
        }
        let (mut product, b) = (vec![0; (a.len() + b.len()) / 64 + 1], packed(b));
        (0..a.len()).filter(|&k| a[k] == 1).for_each(|k| add_shifted(&mut product, &b, k));
        unpacked(&product)
    }

    /// The quotient and remainder by a monic polynomial.
    pub fn divide(self, a: &[u64], monic: &[u64]) -> (Polynomial, Polynomial) {
        if self.packs(a) {
            let mut rest = packed(a);
            let quotient = binary::divide(&mut rest, &packed(monic));
            return (unpacked(&quotient), unpacked(&rest));
        }
        let (field, degree, mut rest) = (self.field(), monic.len() - 1, a.to_vec());
        for top in (degree..rest.len()).rev() {
            let factor = rest[top];
            for (k, &c) in
                monic[..degree].iter().enumerate().filter(|&(_, &c)| c != 0 && factor != 0)
            {
                rest[top - degree + k] = field.sub(rest[top - degree + k], field.mul(c, factor));
            }
        }
        let quotient = rest.split_off(degree.min(rest.len()));
        (trimmed(quotient), trimmed(rest))
    }

    pub fn mul_mod(self, a: &[u64], b: &[u64], monic: &[u64]) -> Polynomial {
        self.divide(&self.mul(a, b), monic).1
    }

    pub fn pow_mod(self, base: &[u64], exponent: u64, monic: &[u64]) -> Polynomial {
        (0..64 - exponent.leading_zeros()).rev().fold(vec![1], |power, bit| {
            let square = self.mul_mod(&power, &power, monic);
            if exponent >> bit & 1 == 1 { self.mul_mod(&square, base, monic) } else { square }
        })
    }

    pub fn add(self, a: &[u64], b: &[u64]) -> Polynomial {
        self.sub(a, &self.sub(&[], b))
    }

    pub fn pow(self, base: &[u64], exponent: usize) -> Polynomial {
        (0..exponent).fold(vec![1], |power, _| self.mul(base, &power))
    }

    /// p(x) modulo `monic`.
    pub fn compose(self, p: &[u64], x: &[u64], monic: &[u64]) -> Polynomial {
        p.iter().rev().fold(vec![], |sum, &c| self.add(&self.mul_mod(&sum, x, monic), &[c]))
    }

    /// Modulo a power of the irreducible p, the copy of x's residue in the one subfield that maps
    /// onto GF(q)\[z\]/(p). Frobenius fixes that field, and raises all else out of the ring.
    pub fn lifted(self, x: &[u64], p: &[u64], power: &[u64]) -> Polynomial {
        let rounds = ((power.len() - 1) / (p.len() - 1)).next_power_of_two().ilog2() as usize;
        (0..rounds * (p.len() - 1)).fold(x.to_vec(), |x, _| self.pow_mod(&x, self.q, power))
    }

    /// 1, base, base², … modulo `monic`.
    pub fn powers(self, base: &[u64], monic: &[u64]) -> impl Iterator<Item = Polynomial> {
        std::iter::successors(Some(vec![1]), move |power| Some(self.mul_mod(base, power, monic)))
    }

    /// Each factor times 1, ω, …, ωᵉ⁻¹ in turn, modulo `monic`.
    pub fn products(
        self,
        omega: &[u64],
        e: usize,
        factors: impl Iterator<Item = Polynomial>,
        monic: &[u64],
    ) -> Vec<Polynomial> {
        let omegas: Vec<Polynomial> = self.powers(omega, monic).take(e).collect();
        let mut products = Vec::new();
        for factor in factors {
            products.extend(omegas.iter().map(|omega| self.mul_mod(omega, &factor, monic)));
        }
        products
    }

    /// The monic greatest common divisor of a monic polynomial and another.
    pub fn gcd(self, monic: &[u64], other: &[u64]) -> Polynomial {
        if self.packs(monic) {
            let (mut x, mut y) = (packed(monic), packed(other));
            while degree(&y).is_some() {
                binary::divide(&mut x, &y);
                std::mem::swap(&mut x, &mut y);
            }
            return unpacked(&x);
        }
        let Some(&lead) = other.last() else { return monic.to_vec() };
        let other = self.mul(&[inverse_mod(lead, self.q)], other);
        self.gcd(&other, &self.divide(monic, &other).1)
    }
}

/// Φₙ over the integers, as the product of (1 − x^d)^μ(n/d) in power series.
pub fn cyclotomic(n: usize) -> Vec<i64> {
    let (primes, degree) = (prime_factors(n as u64), totient(n as u64) as usize);
    let mut series = vec![0i64; degree + 1];
    series[0] = if n == 1 { -1 } else { 1 };
    for subset in 0..1u32 << primes.len() {
        let chosen = primes.iter().enumerate().filter(|(k, _)| subset >> k & 1 == 1);
        let d = chosen.fold(n, |d, (_, &p)| d / p as usize);
        // Partial products may overflow, but the result is small, so wrapping is exact.
        if subset.count_ones() % 2 == 0 {
            (d..=degree).rev().for_each(|k| series[k] = series[k].wrapping_sub(series[k - d]));
        } else {
            (d..=degree).for_each(|k| series[k] = series[k].wrapping_add(series[k - d]));
        }
    }
    series
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cyclotomic_polynomials_of_the_divisors_multiply_to_x_n_less_one() {
        let ring = Polynomials { q: 1_000_003 };
        for n in [1, 2, 12, 105, 243, 385] {
            let divisors = (1..=n).filter(|d| n % d == 0);
            let product =
                divisors.fold(vec![1], |p, d| ring.mul(&p, &ring.reduced(&cyclotomic(d))));
            assert_eq!(ring.centred(&product), [vec![-1], vec![0; n - 1], vec![1]].concat());
        }
    }
}
