//! The checks that come before an explanation's search.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::remedy::Remedy;
use cyclotomic_mul_core::spec::{Op, Spec};

use super::flow::MAX_ORDER;
use crate::rust::admit_function;

/// Refuses an algebra that has no data-flow tables.
pub(super) fn has_flow(algebra: &Algebra) -> Result<(), Error> {
    let n = algebra.order();
    if n % 2 == 1 && n <= MAX_ORDER {
        return Ok(());
    }
    let cause = format!("data-flow tables are for odd n up to {MAX_ORDER}, and here n = {n}");
    Err(Error::request("flow", cause).offer([Remedy::same().drop(&["--flow"])]))
}

/// The algebra, if it has a circuit or vector programs to explain.
pub(crate) fn admit(spec: &Spec, flow: bool) -> Result<Algebra, Error> {
    if flow {
        has_flow(&spec.algebra()?)?;
    }
    match spec.op() {
        Op::Mul | Op::Square => admit_function(spec, None),
        Op::Invert | Op::Embed | Op::Project => cyclotomic_mul_core::admit(spec),
    }
}
