//! Slow, plain products, written from the definitions.

use crate::{bits_of_hex, hex_of_bits};

/// An algebra over Z/modulus.
#[derive(Clone, Debug)]
pub struct Reference {
    pub modulus: u128,
    n: usize,
    redundant: bool,
    /// For a normal basis, the powers of β that each coordinate sums.
    periods: Option<Vec<Vec<usize>>>,
    /// For a polynomial basis, the terms of f below its leading one.
    tail: Option<Vec<(usize, i64)>>,
}

impl Reference {
    pub fn ring(n: usize, modulus: u128) -> Self {
        Self { modulus, n, redundant: false, periods: None, tail: None }
    }

    /// The polynomials modulo x^degree plus these terms.
    pub fn poly(degree: usize, tail: &[(usize, i64)], modulus: u128) -> Self {
        Self { tail: Some(tail.to_vec()), ..Self::ring(degree, modulus) }
    }

    /// The same over GF(2), from the exponents of f, highest first.
    pub fn binary(exponents: &[usize]) -> Self {
        Self::poly(exponents[0], &exponents[1..].iter().map(|&k| (k, 1)).collect::<Vec<_>>(), 2)
    }

    pub fn field(n: usize, modulus: u128) -> Self {
        Self { redundant: true, ..Self::ring(n, modulus) }
    }

    /// GF(qᵐ), with coordinate i at θ^(qⁱ).
    pub fn normal(m: usize, kind: usize, q: u128) -> Self {
        let n = m * kind + 1;
        let leaders =
            std::iter::successors(Some(1), |&e| Some((e as u128 * q % n as u128) as usize));
        Self::periodic(kind, leaders.take(m).collect(), q)
    }

    /// An optimal normal basis in the paper's order, with coordinate i at βⁱ⁺¹.
    pub fn paper_order(m: usize, kind: usize, modulus: u128) -> Self {
        Self::periodic(kind, (1..=m).collect(), modulus)
    }

    fn periodic(kind: usize, leaders: Vec<usize>, modulus: u128) -> Self {
        let n = leaders.len() * kind + 1;
        let subgroup: Vec<usize> =
            (1..n).filter(|h| (0..kind).fold(1, |x, _| x * h % n) == 1).collect();
        let period = |leader: &usize| subgroup.iter().map(|h| leader * h % n).collect();
        Self { periods: Some(leaders.iter().map(period).collect()), ..Self::ring(n, modulus) }
    }

    pub fn size(&self) -> usize {
        self.periods.as_ref().map_or(self.n, Vec::len)
    }

    pub fn one(&self) -> Vec<u64> {
        match self.periods {
            Some(_) => vec![(self.modulus - 1) as u64; self.size()],
            None => (0..self.n).map(|i| u64::from(i == 0)).collect(),
        }
    }

    pub fn add(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        a.iter()
            .zip(b)
            .map(|(&x, &y)| ((u128::from(x) + u128::from(y)) % self.modulus) as u64)
            .collect()
    }

    fn sub(&self, x: u64, y: u64) -> u64 {
        ((u128::from(x) + self.modulus - u128::from(y)) % self.modulus) as u64
    }

    /// The one tuple that stands for an element.
    pub fn canonical(&self, c: &[u64]) -> Vec<u64> {
        c.iter().map(|&x| self.sub(x, if self.redundant { c[0] } else { 0 })).collect()
    }

    pub fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let n = self.n;
        if let Some(tail) = &self.tail {
            let pad = |x: &[u64]| [x, &vec![0; n]].concat();
            let mut c = Self::ring(2 * n, self.modulus).mul(&pad(a), &pad(b));
            for (top, &(k, factor)) in
                (n..2 * n).rev().flat_map(|top| tail.iter().map(move |term| (top, term)))
            {
                let factor = i128::from(factor).rem_euclid(self.modulus as i128) as u128;
                c[top - n + k] =
                    self.sub(c[top - n + k], (u128::from(c[top]) * factor % self.modulus) as u64);
            }
            return c[..n].to_vec();
        }
        let embed = |x: &[u64]| -> Vec<u64> {
            let Some(periods) = &self.periods else { return x.to_vec() };
            let mut ring = vec![0; n];
            for (period, &value) in periods.iter().zip(x) {
                period.iter().for_each(|&e| ring[e] = value);
            }
            ring
        };
        let (a, b) = (&embed(a)[..], &embed(b)[..]);
        let cyclic = |k: usize| {
            // A plain counter, because this runs unoptimised.
            let (mut sum, mut i) = (0, 0);
            while i < n {
                let j = if i <= k { k - i } else { k + n - i };
                sum += a[i] as u128 * b[j] as u128 % self.modulus;
                i += 1;
            }
            (sum % self.modulus) as u64
        };
        let origin = cyclic(0);
        match &self.periods {
            Some(periods) => {
                periods.iter().map(|period| self.sub(cyclic(period[0]), origin)).collect()
            }
            None => (0..n).map(cyclic).collect(),
        }
    }

    /// GF(2) coordinates as they are written in hexadecimal and on ports.
    pub fn hex(&self, coordinates: &[u64]) -> String {
        hex_of_bits(&self.top_first(coordinates.to_vec()))
    }

    pub fn coordinates(&self, hex: &str) -> Vec<u64> {
        self.top_first(bits_of_hex(hex, self.size()))
    }

    fn top_first(&self, mut bits: Vec<u64>) -> Vec<u64> {
        if self.periods.is_none() {
            bits.reverse();
        }
        bits
    }

    /// Seeded operands: zero, one, every coordinate at its largest, then random ones.
    pub fn samples(&self, count: usize) -> Vec<Vec<u64>> {
        let mut state: u128 = 0x2545_f491_4f6c_dd1d;
        let mut next = || {
            state = state.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645).wrapping_add(1);
            (((state >> 64) * self.modulus) >> 64) as u64
        };
        let edges =
            [vec![0; self.size()], self.one(), vec![(self.modulus - 1) as u64; self.size()]];
        let random = std::iter::repeat_with(|| (0..self.size()).map(|_| next()).collect());
        edges.into_iter().chain(random).take(count).collect()
    }
}
