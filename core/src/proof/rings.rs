//! The rings in which a circuit is compared exactly with the definition.

use crate::algebra::{Algebra, Arithmetic, Coefficients};
use crate::circuit::{Circuit, Gate};
use crate::math::number::is_prime;

/// The most coordinates compared exactly over GF(2), and over anything else.
pub(super) const EXACT_BINARY: usize = 640;
pub(super) const EXACT_OTHER: usize = 96;

/// Rings in which agreement is agreement over the integers: the product of their sizes exceeds
/// every entry of the circuit's tensor and of the definition's.
fn integer_stand_ins(circuit: &Circuit, algebra: &Algebra) -> Option<Vec<Arithmetic>> {
    let mut bounds = vec![1f64; circuit.inputs];
    for gate in &circuit.gates {
        let [x, y] = gate.operands().map(|wire| bounds[wire.index()]);
        bounds.push(match *gate {
            Gate::Mul(..) => x * y,
            Gate::Scale(_, k) => x * k as f64,
            Gate::Neg(_) => x,
            Gate::Add(..) | Gate::Sub(..) | Gate::Dbl(_) => x + y,
        });
    }
    let (size, tail) = (algebra.dimension(), algebra.quotient().map_or(Vec::new(), |f| f.tail()));
    let mut entries = vec![algebra.order() as f64; 2 * size];
    for (top, &(k, c)) in
        (size..2 * size).rev().flat_map(|top| tail.iter().map(move |term| (top, term)))
    {
        entries[top - size + k] += entries[top] * (c as f64).abs();
    }
    let largest = bounds.into_iter().chain(entries).fold(1f64, f64::max);
    let primes = (0..u64::MAX).rev().filter(|&p| is_prime(p)).map(Arithmetic::Modulo);
    let needed = largest.is_finite().then(|| largest.log2() as usize / 60)?;
    Some(primes.take(needed).chain([Arithmetic::Wrapping]).collect())
}

/// The rings in which to compare exactly, unless the size forbids it.
pub(super) fn exact_rings(circuit: &Circuit, algebra: &Algebra) -> Option<Vec<Arithmetic>> {
    match algebra.coefficients() {
        Coefficients::BINARY => {
            (algebra.dimension() <= EXACT_BINARY).then(|| vec![Arithmetic::Sliced])
        }
        _ if algebra.dimension() > EXACT_OTHER => None,
        Coefficients::Prime(q) => Some(vec![Arithmetic::Modulo(q)]),
        Coefficients::Any | Coefficients::Bits(_) => integer_stand_ins(circuit, algebra),
    }
}
