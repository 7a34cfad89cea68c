//! The q-th power as a matrix.

use super::{Algebra, Structure};
use crate::math::polynomial::{Polynomials, padded};

impl Algebra {
    /// In a basis of powers over GF(q), the coordinates of (xⁱ)^q for each i.
    pub fn frobenius_matrix(&self) -> Option<Vec<Vec<u64>>> {
        let (q, size) = (self.coefficients.prime()?, self.dimension());
        let ring = Polynomials { q };
        let modulus = match &self.structure {
            Structure::Normal(_) => return None,
            Structure::Quotient(quotient) => ring.reduced(&quotient.modulus),
            Structure::Ring(n) | Structure::Field(n) => [padded(&[q - 1], *n), vec![1]].concat(),
        };
        let image = ring.pow_mod(&[0, 1], q, &modulus);
        Some(ring.powers(&image, &modulus).take(size).map(|row| padded(&row, size)).collect())
    }
}
