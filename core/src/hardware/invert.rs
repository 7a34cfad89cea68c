//! Inversion in a binary normal basis, after Itoh and Tsujii.
//!
//! With tₖ = a^(2ᵏ − 1), the inverse is t(m − 1) squared, and squaring is a rotation.

use crate::Error;
use crate::admit::struct_inverts;
use crate::algebra::{Algebra, Arithmetic};
use crate::proof::{Check, verdict};
use crate::random::Random;
use crate::remedy::Remedy;
use crate::spec::Spec;

/// One product of the chain: t ← t^(2^squarings) times t, or times a.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// How often t is squared first.
    pub squarings: usize,
    /// Whether the other factor is a.
    pub by_input: bool,
}

/// The chain of products from t = a to the square root of the inverse.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inverter {
    /// The products in order.
    pub links: Vec<Link>,
    /// How the chain was checked.
    pub check: Check,
}

impl Inverter {
    /// The request's algebra, if it is a normal basis over GF(2) and not too large.
    pub fn admit(spec: &Spec) -> Result<Algebra, Error> {
        let algebra = super::choose::within_limits(spec)?;
        if algebra.is_binary() && algebra.periods().is_some() {
            return Ok(algebra);
        }
        let degree = algebra.dimension() - usize::from(algebra.is_redundant());
        let normal = (algebra.is_binary() && algebra.is_field()).then(|| {
            let remedy = Remedy::reading("for the same field in a normal basis");
            remedy.set("basis", "gnb").set("m", degree).drop(&["n", "modulus"])
        });
        let cause = "`op = invert` needs a normal basis over GF(2)";
        Err(Error::request("op", cause).offer(normal).offer([struct_inverts()]))
    }

    /// The checked chain for a normal basis over GF(2).
    pub fn new(spec: &Spec) -> Result<Self, Error> {
        let algebra = Self::admit(spec)?;
        let (m, ring) = (algebra.dimension(), Arithmetic::Sliced);
        let mut links = Vec::new();
        for bit in (0..(m - 1).max(1).ilog2()).rev() {
            links.push(Link { squarings: (m - 1) >> (bit + 1), by_input: false });
            links
                .extend(((m - 1) >> bit & 1 == 1).then_some(Link { squarings: 1, by_input: true }));
        }

        let a = ring.sample(&mut Random::new(4), m);
        let squared = |x: &[u64], times: usize| -> Vec<u64> {
            (0..m).map(|k| x[(k + m - times % m) % m]).collect()
        };
        let link = |t: Vec<u64>, link: &Link| {
            algebra.product(ring, &squared(&t, link.squarings), if link.by_input { &a } else { &t })
        };
        let inverse = squared(&links.iter().fold(a.clone(), link), 1);
        // One has every coordinate set, and the lanes where a is zero must stay so.
        let one = vec![a.iter().fold(0, |any, x| any | x); m];
        Ok(Self {
            links,
            check: verdict(algebra.product(ring, &a, &inverse) == one, Check::Sampled(64))?,
        })
    }
}
