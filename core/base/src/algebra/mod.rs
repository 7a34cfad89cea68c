//! The algebras that can be multiplied in, and which of them exist.

mod coefficients;
mod definition;
mod frobenius;
mod irreducible;
mod periods;

use std::fmt;

#[doc(hidden)]
pub use crate::math::arithmetic::{Arithmetic, tail};
use crate::math::number::{is_prime, order, prime_factors, without_factor};
use crate::math::written::Written;
pub use coefficients::Coefficients;
pub(crate) use irreducible::{MAX_TESTED_BINARY, least_binary_modulus};
#[doc(hidden)]
pub use periods::MAX_ORDER;
pub(crate) use periods::{MAX_TYPE, obstacle};
pub use periods::{Periods, gaussian_types};

/// How the coordinates multiply.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Structure {
    /// R\[x\]/(xⁿ − 1).
    Ring(usize),
    /// The same with 1 + β + … + βⁿ⁻¹ = 0 (eq. 3): tuples that differ by a constant are equal.
    Field(usize),
    /// A basis of Gauss periods (eq. 4).
    Normal(Periods),
    /// R\[x\]/(f) in powers of x: the bases `power` and `poly`.
    Quotient(Quotient),
}

/// The polynomials modulo a monic f.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quotient {
    #[doc(hidden)]
    pub modulus: Vec<i64>,
    #[doc(hidden)]
    pub order: Option<usize>,
}

impl Quotient {
    /// The degree of f.
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The terms of f below its leading one, as exponents and coefficients.
    pub fn tail(&self) -> Vec<(usize, i64)> {
        tail(&self.modulus)
    }

    /// n, if f was asked for as Φₙ.
    pub fn cyclotomic_order(&self) -> Option<usize> {
        self.order
    }
}

/// An algebra with a basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Algebra {
    pub(crate) structure: Structure,
    pub(crate) coefficients: Coefficients,
}

impl Algebra {
    #[doc(hidden)]
    pub fn with_structure(structure: Structure, coefficients: Coefficients) -> Self {
        Self { structure, coefficients }
    }

    /// How the coordinates multiply.
    #[doc(hidden)]
    pub fn structure(&self) -> &Structure {
        &self.structure
    }

    /// What a coordinate is.
    pub fn coefficients(&self) -> Coefficients {
        self.coefficients
    }

    /// Whether the coefficients are GF(2).
    pub fn is_binary(&self) -> bool {
        self.coefficients == Coefficients::BINARY
    }

    /// The order n of the ring that the paper's formulas work in. A `poly` takes one so large that
    /// its products do not wrap round.
    pub fn order(&self) -> usize {
        match &self.structure {
            Structure::Ring(n) | Structure::Field(n) => *n,
            Structure::Normal(periods) => periods.order(),
            Structure::Quotient(quotient) => quotient.order.unwrap_or(2 * quotient.degree() - 1),
        }
    }

    /// The number of coordinates.
    pub fn dimension(&self) -> usize {
        match &self.structure {
            Structure::Ring(n) | Structure::Field(n) => *n,
            Structure::Normal(periods) => periods.degree(),
            Structure::Quotient(quotient) => quotient.degree(),
        }
    }

    /// The modulus of a `power` or `poly` basis.
    pub fn quotient(&self) -> Option<&Quotient> {
        match &self.structure {
            Structure::Quotient(quotient) => Some(quotient),
            Structure::Ring(_) | Structure::Field(_) | Structure::Normal(_) => None,
        }
    }

    /// The Gauss periods of a normal basis.
    pub fn periods(&self) -> Option<&Periods> {
        match &self.structure {
            Structure::Normal(periods) => Some(periods),
            Structure::Ring(_) | Structure::Field(_) | Structure::Quotient(_) => None,
        }
    }

    /// Whether tuples that differ by a constant are the same element.
    pub fn is_redundant(&self) -> bool {
        matches!(self.structure, Structure::Field(_))
    }

    /// Whether this is known to be a field. A `poly` is tested up to degree 2048 over GF(2), and
    /// 64 elsewhere.
    pub fn is_field(&self) -> bool {
        let (Some(q), size) = (self.coefficients.prime(), self.dimension()) else { return false };
        match &self.structure {
            Structure::Ring(n) => *n == 1,
            Structure::Field(_) => !self.is_improper_field(),
            Structure::Normal(_) => true,
            Structure::Quotient(Quotient { order: Some(n), .. }) => factor_degree(*n, q) == size,
            Structure::Quotient(f) => irreducible::is_irreducible(&f.modulus, q) == Some(true),
        }
    }

    /// Whether the modulus of a `power` or `poly` basis factors, if that is known.
    pub fn is_reducible(&self) -> Option<bool> {
        match (self.quotient()?, self.coefficients.prime()) {
            (Quotient { order: Some(_), .. }, Some(_)) => Some(!self.is_field()),
            (f, _) => irreducible::factors(&f.modulus, self.coefficients),
        }
    }

    /// Whether this is a `field` in name only, because 1 + x + … + xⁿ⁻¹ is known to factor.
    pub fn is_improper_field(&self) -> bool {
        let n = self.order() as u64;
        let splits = |q: u64| n > 2 && (q == n || order(q, n) != n - 1);
        self.is_redundant() && (!is_prime(n) || self.coefficients.prime().is_some_and(splits))
    }
}

impl fmt::Display for Algebra {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let over = self.coefficients;
        match &self.structure {
            Structure::Ring(n) => write!(f, "the cyclotomic ring of order {n} over {over}"),
            Structure::Field(n) => write!(f, "the cyclotomic field of order {n} over {over}"),
            Structure::Quotient(quotient) => {
                write!(
                    f,
                    "the polynomials modulo {} over {over}",
                    Written::new(&quotient.modulus).brief()
                )
            }
            Structure::Normal(periods) => {
                let (m, kind) = (periods.degree(), periods.kind());
                let basis = match kind {
                    1 => "type-I optimal normal basis".to_owned(),
                    2 => "type-II optimal normal basis".to_owned(),
                    _ => format!("type-{kind} Gaussian normal basis"),
                };
                match over.prime() {
                    Some(q) => write!(f, "GF({q}^{m}) in its {basis}"),
                    None => write!(f, "the {basis} of degree {m} over {over}"),
                }
            }
        }
    }
}

/// The degree of the irreducible factors of Φₙ over GF(q).
fn factor_degree(n: usize, q: u64) -> usize {
    order(q, without_factor(n as u64, q)) as usize
}

/// Whether GF(q)\[x\]/(xⁿ − 1) holds a copy of GF(qᵐ): some factor's degree is a multiple of m.
pub(crate) fn ring_holds(n: usize, m: usize, q: u64) -> bool {
    factor_degree(n, q).is_multiple_of(m)
}

/// The least n within the limit whose cyclotomic ring holds GF(qᵐ). `q` must be prime.
pub fn least_ring(m: usize, q: u64) -> Option<usize> {
    // Take the largest prime power P in m, of the prime p. Then n has a factor that is 1 modulo P,
    // or the factor pP, and a sieve for those passes over most n.
    let powers = prime_factors(m as u64)
        .into_iter()
        .map(|p| (m / without_factor(m as u64, p) as usize, p as usize));
    let Some((power, p)) = powers.max() else { return Some(1) };
    [1 << 10, 1 << 16, MAX_ORDER].into_iter().find_map(|bound| {
        let mut possible = vec![false; bound + 1];
        for factor in (power + 1..=bound).step_by(power).chain([p.saturating_mul(power)]) {
            (factor..=bound).step_by(factor).for_each(|n| possible[n] = true);
        }
        (m..=bound).find(|&n| possible[n] && ring_holds(n, m, q))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::polynomial::Polynomials;

    #[test]
    fn a_power_basis_is_a_field_when_its_modulus_is_irreducible() {
        for (n, q) in (1..60).flat_map(|n| [2, 3, 5].map(|q| (n, q))) {
            let (coefficients, ring) = (Coefficients::Prime(q), Polynomials { q });
            let modulus = crate::math::polynomial::cyclotomic(n);
            let quotient = Quotient { modulus: coefficients.normalized(&modulus), order: Some(n) };
            let algebra = Algebra { structure: Structure::Quotient(quotient), coefficients };
            let modulus = ring.reduced(&modulus);
            assert_eq!(algebra.is_field(), ring.is_irreducible(&modulus), "n = {n}, q = {q}");
        }
    }

    #[test]
    fn the_sieve_skips_no_ring() {
        for (m, q) in (1..150).flat_map(|m| [2, 3, 7].map(|q| (m, q))) {
            assert_eq!(least_ring(m, q), (1..).find(|&n| ring_holds(n, m, q)), "GF({q}^{m})");
        }
    }
}
