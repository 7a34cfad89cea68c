//! What a request must be for a circuit to be searched for.

use crate::Error;
use crate::algebra::Algebra;
use crate::remedy::{Output, Remedy};
use crate::spec::{Op, Spec};

/// The most coordinates that a circuit may have.
pub const MAX_COORDINATES: usize = 2048;

/// The error for a circuit that is too large.
pub(crate) fn past_limit(spec: &Spec, what: &str, limit: usize) -> Error {
    let cause = format!("{what} are past the limit of {limit} for a circuit");
    // Without such an option, a function on machine words is no circuit.
    let program = spec.circuit_option().map(|option| Remedy::same().drop(&[option]));
    let embeds = matches!(spec.op(), Op::Embed | Op::Project);
    let packed = (!embeds)
        .then(|| Remedy::reading("for a struct, which is no circuit").using(Output::Struct));
    Error::request(spec.size_option(), cause).offer(program).offer(packed)
}

/// The request's algebra, if a circuit may have so many coordinates.
pub(crate) fn circuit_algebra(spec: &Spec) -> Result<Algebra, Error> {
    let algebra = spec.algebra()?;
    match algebra.dimension() {
        ..=MAX_COORDINATES => Ok(algebra),
        size => Err(past_limit(spec, &format!("{size} coordinates"), MAX_COORDINATES)),
    }
}

/// Refuses an `op` that is neither a product nor a square.
pub(crate) fn bilinear(op: Op) -> Result<(), Error> {
    match op {
        Op::Mul | Op::Square => Ok(()),
        Op::Invert => Err(Error::request("op", "`op = invert` is for clocked Verilog")
            .offer([Remedy::same().using(Output::Verilog), struct_inverts()])),
        Op::Embed | Op::Project => {
            Err(Error::request("op", "`embed` and `project` are for Rust functions")
                .offer([Remedy::same().using(Output::Function)]))
        }
    }
}

pub(crate) fn struct_inverts() -> Remedy {
    Remedy::reading("for a struct, whose methods invert").using(Output::Struct).drop(&["op"])
}
