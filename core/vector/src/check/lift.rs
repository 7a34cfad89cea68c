//! The proof that a lift's residues recombine to the integer that they are residues of.
//!
//! For primes pᵢ with product M, and residues yᵢ, the sum Σ yᵢ·M/pᵢ is z + K·M, where z is the
//! coefficient that is wanted and K is an integer. So Σ yᵢ/pᵢ = K + z/M. A program estimates that sum
//! in fixed point and rounds it to some k. If k is within δ of the sum, and δ + |z|/M < 1, then k = K.

use cyclotomic_mul_base::math::integer::Integer;
use cyclotomic_mul_base::math::number::{gcd as gcd64, inverse_mod};

use super::Claim;
use super::fault::Cause;
use super::form::{Form, Terms, gcd, joined};
use crate::program::Address;
use crate::program::interval::Interval;
use crate::program::recipe::Lift;

/// One of the yᵢ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Residue {
    /// Its pass and statement, so that the estimate and the sum are known to take the same one.
    origin: [usize; 2],
    size: i128,
}

/// A value v on the way from the residues to a coordinate: v·2^`shift` ≡ Σ wᵢ·yᵢ + w·K + an error.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Recombination {
    lift: Lift,
    /// Those of the polynomials that the residues are congruent to.
    terms: Option<Terms>,
    residues: Vec<Option<Residue>>,
    /// One for each prime, and then that of K.
    weights: Vec<i128>,
    shift: u32,
    error: Interval,
    /// 0, or a multiple of the coefficients' modulus. Then there is no shift and no error.
    modulus: u128,
    /// Where it was stored. Only a load through the same address is sure to have the same coefficient.
    pub(super) home: Option<Address>,
}

fn product(factors: impl IntoIterator<Item = i128>) -> Integer {
    factors.into_iter().fold(1.into(), |all: Integer, x| all.times(&x.into()))
}

/// x·y modulo the coefficients' modulus.
fn times(x: i128, y: i128, claim: &Claim) -> i128 {
    let [x, y] = [x, y].map(|x| x.rem_euclid(claim.modulus as i128) as u128);
    (x * y % claim.modulus) as i128
}

fn exactly(x: i128) -> Interval {
    Interval::new(x, x)
}

impl Recombination {
    /// A sum of products modulo one of a lift's primes, from here on taken as an integer.
    pub(super) fn new(lift: &Lift, y: Form, size: i128, origin: [usize; 2]) -> Result<Self, Cause> {
        let (primes, count) = (&lift.primes, lift.primes.len());
        let coprime = (0..count).all(|i| (0..i).all(|j| gcd64(primes[i], primes[j]) == 1));
        let products = y.terms.is_none_or(|terms| terms.variables == Some(2));
        let own = primes.iter().position(|&p| y.modulus != 0 && y.modulus.is_multiple_of(p.into()));
        let own = own.filter(|_| coprime && products).ok_or(Cause::Lift)?;
        Ok(Self {
            lift: lift.clone(),
            terms: y.terms,
            residues: (0..count).map(|k| (k == own).then_some(Residue { origin, size })).collect(),
            weights: (0..=count).map(|k| (k == own).into()).collect(),
            shift: 0,
            error: Interval::ZERO,
            modulus: 0,
            home: None,
        })
    }

    /// The same after a multiple of some number has been added.
    pub(super) fn modulo(mut self, modulus: u128, claim: &Claim) -> Result<Self, Cause> {
        self.modulus = gcd(self.modulus, modulus);
        if self.modulus == 0 {
            return Ok(self);
        }
        let whole = self.shift == 0 && self.error.low == self.error.high;
        if !whole
            || times(self.error.low, 1, claim) != 0
            || !self.modulus.is_multiple_of(claim.modulus)
        {
            return Err(Cause::Lift);
        }
        self.weights.iter_mut().for_each(|weight| *weight = times(*weight, 1, claim));
        Ok(Self { error: Interval::ZERO, ..self })
    }

    pub(super) fn scaled(mut self, factor: i128, claim: &Claim) -> Result<Self, Cause> {
        for weight in &mut self.weights {
            *weight = match self.modulus {
                0 => weight.checked_mul(factor).ok_or(Cause::Lift)?,
                _ => times(*weight, factor, claim),
            };
        }
        Ok(Self { error: self.error.times(exactly(factor)), ..self })
    }

    /// Divided by 2^`radix` modulo an odd prime.
    pub(super) fn divided(self, radix: u32, claim: &Claim) -> Result<Self, Cause> {
        if self.modulus == 0 || claim.wraps() {
            return Err(Cause::Lift);
        }
        let inverse = inverse_mod(times(1 << radix, 1, claim) as u64, claim.modulus as u64);
        self.scaled(inverse.into(), claim)
    }

    /// The same value, with so many bits after the point.
    fn aligned(self, shift: u32, claim: &Claim) -> Result<Self, Cause> {
        let factor = 1 << (shift - self.shift);
        Ok(Self { shift, ..self.scaled(factor, claim)? })
    }

    pub(super) fn plus_constant(self, constant: i128, claim: &Claim) -> Result<Self, Cause> {
        let error = self.error.plus(exactly(constant).times(exactly(1 << self.shift)));
        Self { error, ..self }.modulo(0, claim)
    }

    pub(super) fn plus(self, other: Self, claim: &Claim) -> Result<Self, Cause> {
        let (shift, modulus) = (self.shift.max(other.shift), gcd(self.modulus, other.modulus));
        let mut sum = self.modulo(modulus, claim)?.aligned(shift, claim)?;
        let other = other.modulo(modulus, claim)?.aligned(shift, claim)?;
        if sum.lift != other.lift {
            return Err(Cause::Lift);
        }
        for (own, other) in sum.residues.iter_mut().zip(other.residues) {
            if other.is_some_and(|other| *own.get_or_insert(other) != other) {
                return Err(Cause::Lift);
            }
        }
        for (own, other) in sum.weights.iter_mut().zip(other.weights) {
            *own = own.checked_add(other).ok_or(Cause::Lift)?;
        }
        (sum.terms, sum.error) = (joined(sum.terms, other.terms), sum.error.plus(other.error));
        sum.modulo(0, claim)
    }

    /// Whether the value is sure to be K: δ + |z|/M < 1, with all of it times M·2^`shift`.
    fn is_multiple(&self, claim: &Claim) -> Option<bool> {
        let (primes, unit) = (&self.lift.primes, Integer::from(1 << self.shift));
        let others = |own: Option<usize>| {
            product((0..primes.len()).filter(|&k| Some(k) != own).map(|k| primes[k].into()))
        };
        // A range that has saturated bounds nothing.
        let error = Some(self.error.size()).filter(|&error| error < i128::MAX)?;
        let mut slack = others(None).times(&unit.plus(&(-error).into()));
        for (k, residue) in self.residues.iter().enumerate() {
            let gap = product([self.weights[k], primes[k].into()]).plus(&unit.negated());
            let gap = if gap.is_negative() { gap } else { gap.negated() };
            slack = slack.plus(&gap.times(&others(Some(k))).times(&residue.as_ref()?.size.into()));
        }
        let size = self.terms.map_or(0, |terms| terms.size);
        if slack.is_negative() || self.weights[primes.len()] != 0 || size == u128::MAX {
            return Some(false);
        }
        let size = product([(size / 2) as i128, 2]).plus(&((size % 2) as i128).into());
        let largest = claim
            .sums
            .weight(self.lift.product)?
            .times(&size)
            .times(&(self.lift.terms as i128).into());
        Some(largest.times(&unit).plus(&slack.negated()).is_negative())
    }

    /// Whether K is sure to be zero, as it is for one residue that is small enough to be z itself.
    fn has_no_multiple(&self, claim: &Claim) -> bool {
        let weights = vec![0; self.weights.len()];
        let zero = Self { weights, shift: 0, error: Interval::ZERO, ..self.clone() };
        zero.is_multiple(claim) == Some(true)
    }

    /// ⌊v/2^`shift`⌋, or `None` if that is sure to be zero.
    pub(super) fn floor(mut self, shift: u32, claim: &Claim) -> Result<Option<Self>, Cause> {
        if self.modulus != 0 || self.shift + shift > 100 {
            return Err(Cause::Lift);
        }
        let dropped = Interval::new(0, ((1 << shift) - 1) << self.shift);
        (self.error, self.shift) = (self.error.minus(dropped), self.shift + shift);
        if self.is_multiple(claim) == Some(true) {
            if self.has_no_multiple(claim) {
                return Ok(None);
            }
            let count = self.residues.len();
            self.weights = (0..=count).map(|k| (k == count).into()).collect();
            (self.error, self.shift) = (Interval::ZERO, 0);
        }
        Ok(Some(self))
    }

    /// The coefficient z, if the value has come to be congruent to Σ yᵢ·M/pᵢ − K·M.
    pub(super) fn finished(&self, claim: &Claim) -> Option<Form> {
        let (own, primes) = (self.clone().modulo(claim.modulus, claim).ok()?, &self.lift.primes);
        let expected = |k: usize| {
            let others = (0..primes.len()).filter(|&other| other != k);
            let sign = times(if k < primes.len() { 1 } else { -1 }, 1, claim);
            others.fold(sign, |all, other| times(all, primes[other].into(), claim))
        };
        let count = primes.len();
        let multiple = own.weights[count] == expected(count) || own.has_no_multiple(claim);
        let whole = multiple && (0..count).all(|k| own.weights[k] == expected(k));
        whole.then_some(Form { modulus: claim.modulus, terms: own.terms })
    }
}
