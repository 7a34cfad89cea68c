//! The fields and rings in which functions on a curve over K = GF(q)(ω) take their values.

use crate::linear::matrix::{Matrix, minimal_polynomial};
use crate::math::polynomial::{Polynomial, Polynomials};

/// The most elements that are tried in looking for ω.
pub(super) const MOST_TRIED: u64 = 1 << 12;

/// A ring GF(q)\[z\]/(modulus), and where ω and the curve's coordinates go in it.
#[derive(Clone)]
pub(super) struct Place {
    pub(super) ring: Polynomials,
    pub(super) modulus: Polynomial,
    /// The degree of K over GF(q).
    pub(super) e: usize,
    pub(super) omega: Polynomial,
    pub(super) x: Polynomial,
    /// The line has no y.
    pub(super) y: Option<Polynomial>,
    /// Whether the terms are taken from the top, which is the place at infinity.
    pub(super) reversed: bool,
}

impl Place {
    fn new(ring: Polynomials, modulus: Polynomial, e: usize, omega: Polynomial) -> Self {
        Self { ring, modulus, e, omega, x: vec![0, 1], y: None, reversed: false }
    }

    /// A ring with x at z, over its subfield of degree e, and the minimal polynomial of ω.
    /// Unless e is 1, the ring must be a field.
    pub(super) fn whole(
        ring: Polynomials,
        modulus: &[u64],
        e: usize,
    ) -> Option<(Self, Polynomial)> {
        let place = Self::new(ring, modulus.to_vec(), e, Vec::new());
        if e == 1 {
            return Some((place, vec![0, 1]));
        }
        // Norms lie in the subfield, and most generate it.
        (ring.q..ring.q + MOST_TRIED).find_map(|number| {
            let conjugates = place.conjugates(&ring.numbered(number));
            let omega = conjugates.iter().fold(vec![1], |norm, x| place.mul(&norm, x));
            let powers = Vec::from_iter(ring.powers(&omega, modulus).take(e + 1));
            Some((Self { omega, ..place.clone() }, minimal_polynomial(ring.q, &powers)?))
        })
    }

    /// The one field that serves all the places of a degree, so that they share a task.
    pub(super) fn field(ring: Polynomials, minimal: &[u64], degree: usize) -> Option<Self> {
        let e = minimal.len() - 1;
        let mut field = Self::new(ring, ring.irreducibles(e * degree).next()?, e, Vec::new());
        let is_root = |x: &Polynomial| ring.compose(minimal, x, &field.modulus).is_empty();
        let omega = field.elements().find(is_root)?;
        field.omega = omega;
        Some(field)
    }

    pub(super) fn size(&self) -> usize {
        self.modulus.len() - 1
    }

    pub(super) fn mul(&self, a: &[u64], b: &[u64]) -> Polynomial {
        self.ring.mul_mod(a, b, &self.modulus)
    }

    /// In GF(q) they come as 0, 1, −1, 2, −2, …, which keeps the constants small.
    pub(super) fn elements(&self) -> impl Iterator<Item = Polynomial> + use<> {
        let (ring, size) = (self.ring, self.size());
        let signed =
            move |k: u64| if k % 2 == 1 || k == 0 { k.div_ceil(2) } else { ring.q - k / 2 };
        (0..ring.q.saturating_pow(size as u32))
            .map(move |k| ring.numbered(if size == 1 { signed(k) } else { k }))
    }

    /// x and its images under the Frobenius map over K.
    fn conjugates(&self, x: &[u64]) -> Vec<Polynomial> {
        let order = self.ring.q.pow(self.e as u32);
        let mut conjugates = vec![x.to_vec()];
        for k in 1..self.size() / self.e {
            conjugates.push(self.ring.pow_mod(&conjugates[k - 1], order, &self.modulus));
        }
        conjugates
    }

    /// Whether this point is less than each of its conjugates. One point of each place is.
    pub(super) fn leads(&self) -> bool {
        let [x, y] =
            [&self.x[..], self.y.as_deref().unwrap_or_default()].map(|x| self.conjugates(x));
        (1..x.len()).all(|k| (&x[k], &y[k]) > (&x[0], &y[0]))
    }

    /// A place of the line taken so many times, which gives that many terms of a Taylor series.
    pub(super) fn repeated(self, times: usize) -> Self {
        if times == 1 {
            return self;
        }
        let (ring, modulus) = (self.ring, self.ring.pow(&self.modulus, times));
        let [omega, x] = [&self.omega, &self.x].map(|x| ring.lifted(x, &self.modulus, &modulus));
        Self { x: ring.add(&x, &self.modulus), omega, modulus, ..self }
    }

    /// The values of ωⁱ times each of the first functions, in the order of their poles at infinity:
    /// 1, x, x², … on the line, and 1, x, y, x², xy, … on an elliptic curve.
    pub(super) fn matrix(&self, functions: usize) -> Matrix {
        let mut values = vec![vec![1]];
        for k in 1..functions {
            values.push(match &self.y {
                Some(y) if k == 2 => y.clone(),
                Some(_) if k > 2 => self.mul(&self.x, &values[k - 2]),
                _ => self.mul(&self.x, &values[k - 1]),
            });
        }
        if self.reversed {
            values.reverse();
        }
        let columns = self.ring.products(&self.omega, self.e, values.into_iter(), &self.modulus);
        Matrix::from_columns(self.ring.q, self.size(), columns.into_iter())
    }
}
