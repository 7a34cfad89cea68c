//! What a transform and a Toeplitz product are both asked to do.

use crate::build::{Array, Builder, Value};
use crate::domain::Domain;
use crate::program::Address;
use crate::request::Request;
use crate::targets::Target;

/// A product of two arrays of coordinates, in a domain.
pub(super) struct Job<'a> {
    pub(super) request: &'a Request,
    pub(super) target: &'static Target,
    pub(super) domain: Domain,
    pub(super) operands: [Array; 2],
    /// The length of each operand.
    pub(super) size: usize,
    /// For each prime, the factor to put on sums of products, which come out short.
    pub(super) scale: Vec<u64>,
    /// Where the result goes, unless it may stay where it is worked out.
    pub(super) into: Option<Address>,
    /// Whether it goes there as coordinates.
    pub(super) canonical: bool,
    /// Whether to save stack at some cost in time.
    pub(super) thrifty: bool,
    /// Whether b must keep to arrays of its own, so that its share of the work can be taken out.
    pub(super) apart: bool,
}

impl Job<'_> {
    /// A value of the result as it is to be stored.
    pub(super) fn finished(&self, to: &mut Builder, x: Value) -> Value {
        if self.canonical { to.canonical(x) } else { to.within(x, self.domain.largest() * 3 / 2) }
    }
}
