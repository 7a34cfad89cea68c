//! What a transform and a Toeplitz product are both asked to do.

use crate::build::Array;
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
    /// Whether b must keep to arrays of its own, for a range or a share of its own.
    pub(super) apart: bool,
}
