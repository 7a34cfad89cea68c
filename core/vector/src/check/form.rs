//! What a value is congruent to: a polynomial in the operands, of which only the degree is kept.
//!
//! Every way to lose information is one rule, that the modulus becomes its greatest common divisor
//! with some number: a reduction, adding a constant, a mask, and the overflow of a lane.

use super::degree::Degree;
use super::fault::Cause;

/// The terms of a polynomial that is not zero.
///
/// Each is a product of *variables*: integers that are themselves congruent to such polynomials
/// modulo the coefficients' own modulus. The operands' words are the first variables. A word that is
/// the one representative of its residue starts a new one, as the input of a lift does. So does a
/// word that is written only once, since all that read it find the same integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Terms {
    pub(super) degree: Degree,
    /// How many variables each term has, if that is the same for all.
    pub(super) variables: Option<u8>,
    /// The most that the product of those variables can be.
    pub(super) size: u128,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Form {
    /// 0 if the value equals the polynomial.
    pub(super) modulus: u128,
    /// `None` for zero, which has every degree.
    pub(super) terms: Option<Terms>,
}

pub(super) fn gcd(x: u128, y: u128) -> u128 {
    if y == 0 || x == y { x } else { gcd(y, x % y) }
}

/// The terms of a sum.
pub(super) fn joined(x: Option<Terms>, y: Option<Terms>) -> Option<Terms> {
    let (Some(x), Some(y)) = (x, y) else { return x.or(y) };
    let variables = if x.variables == y.variables { x.variables } else { None };
    Some(Terms { degree: x.degree.or(y.degree), variables, size: x.size.max(y.size) })
}

impl Form {
    pub(super) const ZERO: Self = Self { modulus: 0, terms: None };

    pub(super) fn variable(degree: Degree, size: i128) -> Self {
        let terms = Terms { degree, variables: Some(1), size: size.unsigned_abs() };
        Self { modulus: 0, terms: Some(terms) }
    }

    /// The same after a multiple of some number has been added.
    pub(super) fn modulo(self, modulus: u128) -> Result<Self, Cause> {
        match gcd(self.modulus, modulus) {
            1 => Err(Cause::Modulus),
            modulus => Ok(Self { modulus, ..self }),
        }
    }

    pub(super) fn plus(self, other: Self) -> Result<Self, Cause> {
        Self { terms: joined(self.terms, other.terms), ..self }.modulo(other.modulus)
    }

    pub(super) fn times(self, other: Self) -> Result<Self, Cause> {
        let terms = self.terms.zip(other.terms).map(|(x, y)| {
            Ok(Terms {
                degree: x.degree.times(y.degree).ok_or(Cause::Degree)?,
                variables: x.variables.zip(y.variables).and_then(|(x, y)| x.checked_add(y)),
                size: x.size.saturating_mul(y.size),
            })
        });
        let terms = terms.transpose()?;
        Self { terms, ..self }.modulo(other.modulus)
    }

    /// A sum of products in a lane of so many bits, shifted down. Toom's split leaves its result as a
    /// multiple of a power of two. That the dropped bits are zero is not proved: the trials test it.
    pub(super) fn shifted(self, bits: u32, shift: u32) -> Result<Self, Cause> {
        let products = self.terms.is_none_or(|terms| terms.variables == Some(2));
        let modulus = gcd(self.modulus, 1 << bits.min(127)) >> shift;
        if products && modulus > 1 { Ok(Self { modulus, ..self }) } else { Err(Cause::Modulus) }
    }
}
