//! Sums of products over the integers, through complex doubles.

use cyclotomic_mul_base::Error;

use super::misplaced;
use crate::build::{Array, Builder};
use crate::plan::Link;
use crate::plan::complex::Complex;
use crate::program::Address;
use crate::request::Request;
use crate::stages::Products;

/// Writes a stage's coordinates from `c` on. `links` starts at the lift's own.
pub(super) fn products(
    _to: &mut Builder,
    _request: &Request,
    (_complex, _links): (&Complex, &[Link]),
    (_stage, _factors): (&Products, &[Array]),
    _c: &Address,
) -> Result<(), Error> {
    Err(misplaced())
}
