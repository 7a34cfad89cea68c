//! GF(2ᵐ) modulo a trinomial or pentanomial, on words.
//!
//! The loops use plain counters, because the macro runs them unoptimised.

use cyclotomic_mul_kernels::Kernel;

/// A polynomial over GF(2), lowest word first.
pub type Words = Vec<u64>;

#[inline]
pub fn bit(x: &[u64], k: usize) -> bool {
    x[k / 64] >> (k % 64) & 1 == 1
}

pub fn degree(x: &[u64]) -> Option<usize> {
    x.iter().rposition(|&word| word != 0).map(|k| 64 * k + x[k].ilog2() as usize)
}

/// x += y·t^shift, as far as x reaches.
pub fn add_shifted(x: &mut [u64], y: &[u64], shift: usize) {
    let (first, offset) = (shift / 64, shift % 64);
    let (mut k, mut carry, end) = (0, 0, x.len().saturating_sub(first));
    while k < y.len() && k < end {
        let wide = (y[k] as u128) << offset;
        x[first + k] ^= wide as u64 ^ carry;
        carry = (wide >> 64) as u64;
        k += 1;
    }
    if k < end {
        x[first + k] ^= carry;
    }
}

/// From a coefficient in each word.
pub(super) fn packed(p: &[u64]) -> Words {
    p.chunks(64).map(|bits| bits.iter().rev().fold(0, |word, bit| word << 1 | bit)).collect()
}

pub(super) fn unpacked(words: &[u64]) -> Vec<u64> {
    (0..degree(words).map_or(0, |top| top + 1)).map(|k| bit(words, k).into()).collect()
}

/// Leaves the remainder in `rest`, and returns the quotient.
pub(super) fn divide(rest: &mut Words, divisor: &[u64]) -> Words {
    let (mut quotient, lead) = (vec![0; rest.len()], degree(divisor).unwrap_or(usize::MAX));
    while let Some(shift) = degree(rest).and_then(|top| top.checked_sub(lead)) {
        rest.truncate((shift + lead) / 64 + 1);
        add_shifted(rest, divisor, shift);
        quotient[shift / 64] |= 1 << (shift % 64);
    }
    quotient
}

fn trinomials(m: usize) -> impl Iterator<Item = Vec<usize>> {
    // By Swan's theorem, none is irreducible when 8 divides m.
    (1..=if m.is_multiple_of(8) { 0 } else { m / 2 }).map(|k| vec![k, 0])
}

fn pentanomials(m: usize) -> impl Iterator<Item = Vec<usize>> {
    (3..m).flat_map(|i| (2..i).flat_map(move |j| (1..j).map(move |k| vec![i, j, k, 0])))
}

/// One period of the powers of x modulo each polynomial up to a degree that x and x + 1 do not
/// divide. Most candidates have such a factor, which is far quicker to find than to rule out all.
fn small_factors(degree: usize) -> Vec<Vec<u16>> {
    let powers = |factor: u16| {
        let next = |&x: &u16| Some((x << 1).min(x << 1 ^ factor)).filter(|&x| x != 1);
        std::iter::successors(Some(1), next).collect()
    };
    (7..2u16 << degree)
        .step_by(2)
        .filter(|factor| factor.count_ones() % 2 == 1)
        .map(powers)
        .collect()
}

#[derive(Clone, Debug)]
pub struct BinaryField {
    pub m: usize,
    /// The exponents of the modulus below m.
    pub tail: Vec<usize>,
    kernel: Kernel,
}

impl BinaryField {
    /// The field on the first irreducible trinomial, or else pentanomial, as standards choose it.
    pub fn sparse(m: usize) -> Option<Self> {
        Self::first(m, trinomials(m).chain(pentanomials(m)))
    }

    /// A field whose modulus has a short tail, which is what counts when multiplying words.
    pub fn short(m: usize) -> Option<Self> {
        Self::first(m, trinomials(m).take(16).chain(pentanomials(m)))
    }

    fn first(m: usize, tails: impl Iterator<Item = Vec<usize>>) -> Option<Self> {
        let sieve = small_factors((m / 16).min(8));
        let passes = |tail: &Vec<usize>| {
            let rest = |powers: &Vec<u16>| {
                tail.iter().fold(powers[m % powers.len()], |sum, k| sum ^ powers[k % powers.len()])
            };
            sieve.iter().all(|powers| rest(powers) != 0)
        };
        tails.filter(passes).map(|tail| Self::new(m, tail)).find(Self::is_field)
    }

    /// The polynomials modulo any modulus, irreducible or not.
    pub fn new(m: usize, tail: Vec<usize>) -> Self {
        Self { m, tail, kernel: Kernel::detect() }
    }

    /// Ben-Or's test: no factor of degree up to m/2. The gcds are batched at powers of two.
    pub fn is_field(&self) -> bool {
        let (mut frobenius, mut product) = (self.monomial(1), self.monomial(0));
        (1..=self.m / 2).all(|degree| {
            frobenius = self.square(&frobenius);
            let mut difference = frobenius.clone();
            difference[0] ^= 2;
            product = self.mul(&product, &difference);
            let due = degree.is_power_of_two() && degree >= 4 || degree == self.m / 2;
            !due || self.inverse(&product).is_some()
        })
    }

    pub fn zero(&self) -> Words {
        vec![0; self.m / 64 + 1]
    }

    pub fn monomial(&self, exponent: usize) -> Words {
        let mut x = self.zero();
        x[exponent / 64] = 1 << (exponent % 64);
        x
    }

    pub fn modulus(&self) -> Words {
        let mut modulus = self.monomial(self.m);
        self.tail.iter().for_each(|&k| modulus[k / 64] |= 1 << (k % 64));
        modulus
    }

    pub fn mul(&self, a: &[u64], b: &[u64]) -> Words {
        let mut product = vec![0; a.len() + b.len()];
        self.kernel.product(a, b, &mut product);
        self.reduce(product)
    }

    pub fn square(&self, a: &[u64]) -> Words {
        let (mut square, mut k) = (vec![0; 2 * a.len()], 0);
        while k < a.len() {
            self.kernel.product(&a[k..=k], &a[k..=k], &mut square[2 * k..]);
            k += 1;
        }
        self.reduce(square)
    }

    pub fn reduce(&self, mut x: Words) -> Words {
        let (last, offset, mut k) = (self.m / 64, self.m % 64, x.len() - 1);
        while k >= last {
            let (high, at) = if k == last { (x[k] >> offset, 0) } else { (x[k], 64 * k - self.m) };
            if high == 0 {
                if k == 0 {
                    break;
                }
                k -= 1;
                continue;
            }
            x[k] ^= if k == last { high << offset } else { high };
            let mut term = 0;
            while term < self.tail.len() {
                add_shifted(&mut x, &[high], at + self.tail[term]);
                term += 1;
            }
        }
        x.truncate(last + 1);
        x
    }

    /// By Euclid's algorithm.
    pub fn inverse(&self, x: &[u64]) -> Option<Words> {
        let (mut u, mut v) = ((x.to_vec(), self.monomial(0)), (self.modulus(), self.zero()));
        let mut other = self.m;
        loop {
            let mut own = degree(&u.0)?;
            if own == 0 {
                return Some(u.1);
            }
            if own < other {
                std::mem::swap(&mut u, &mut v);
                std::mem::swap(&mut own, &mut other);
            }
            add_shifted(&mut u.0, &v.0, own - other);
            add_shifted(&mut u.1, &v.1, own - other);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sparse_moduli_are_those_of_fips_186_and_aes() {
        let tail = |m| BinaryField::sparse(m).unwrap().tail;
        assert_eq!(tail(8), [4, 3, 1, 0]);
        assert_eq!(tail(163), [7, 6, 3, 0]);
        assert_eq!(tail(233), [74, 0]);
        assert_eq!(tail(283), [12, 7, 5, 0]);
        assert_eq!(tail(571), [10, 5, 2, 0]);
    }
}
