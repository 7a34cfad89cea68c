//! The check of a square. A quadratic form is fixed by its values on the unit vectors and on their
//! sums in pairs, and a linear one by the first alone.

use super::rings::{EXACT_OTHER, exact_rings};
use crate::Error;
use crate::algebra::{Algebra, Arithmetic};
use crate::circuit::{Circuit, Gate};
use crate::spec::Op;
use cyclotomic_mul_base::verdict::{Check, sample, verdict};

/// The degree of the outputs, if every sum is of terms with one degree.
fn degree(circuit: &Circuit) -> Option<u32> {
    let mut degrees = vec![1; circuit.inputs];
    for gate in &circuit.gates {
        let [x, y] = gate.operands().map(|wire| degrees[wire.index()]);
        degrees.push(match gate {
            Gate::Mul(..) => (x + y).min(3),
            Gate::Add(..) | Gate::Sub(..) | Gate::Neg(_) | Gate::Dbl(_) | Gate::Scale(..) => {
                (x == y).then_some(x)?
            }
        });
    }
    let mut outputs = circuit.outputs.iter().flatten().map(|wire| degrees[wire.index()]);
    let first = outputs.next().unwrap_or(2);
    outputs.all(|degree| degree == first).then_some(first)
}

pub(super) fn check(circuit: &Circuit, algebra: &Algebra) -> Result<Check, Error> {
    let size = algebra.dimension();
    let shaped = circuit.inputs == size && circuit.outputs.len() == size;
    // Over GF(2), squaring is itself linear.
    let linear = match degree(circuit).filter(|_| shaped) {
        Some(1) if algebra.is_binary() => true,
        Some(2) => false,
        _ => return Err(Error::internal("the circuit is not a quadratic map on the algebra")),
    };
    let Some(rings) = exact_rings(circuit, algebra).filter(|_| linear || size <= EXACT_OTHER)
    else {
        return sample(algebra, Op::Square, |ring, a| circuit.evaluate(ring, a));
    };
    let agrees = |ring: Arithmetic, u: usize, v: usize| {
        let a: Vec<u64> =
            (0..size).map(|k| if k == u || k == v { ring.one() } else { 0 }).collect();
        algebra.equal(ring, &circuit.evaluate(ring, &a), &algebra.product(ring, &a, &a))
    };
    let points = || (0..size).flat_map(|u| (if linear { u } else { 0 }..=u).map(move |v| (u, v)));
    verdict(rings.into_iter().all(|ring| points().all(|(u, v)| agrees(ring, u, v))), Check::Exact)
}
