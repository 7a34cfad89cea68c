//! Whether a circuit is bilinear.

use crate::circuit::{Circuit, Gate};

/// The operands that a wire is linear in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    A,
    B,
    Both,
}

/// Each wire's side, if the circuit is linear, then products, then linear.
pub(super) fn sides(circuit: &Circuit) -> Option<Vec<Side>> {
    let mut sides = vec![Side::A; circuit.inputs / 2];
    sides.resize(circuit.inputs, Side::B);
    for gate in &circuit.gates {
        let [x, y] = gate.operands();
        sides.push(match (gate, sides[x.index()], sides[y.index()]) {
            (Gate::Mul(..), Side::A, Side::B) | (Gate::Mul(..), Side::B, Side::A) => Side::Both,
            (Gate::Mul(..), ..) => return None,
            (
                Gate::Add(..) | Gate::Sub(..) | Gate::Neg(_) | Gate::Dbl(_) | Gate::Scale(..),
                x,
                y,
            ) => (x == y).then_some(x)?,
        });
    }
    let bilinear = circuit.outputs.iter().flatten().all(|wire| sides[wire.index()] == Side::Both);
    bilinear.then_some(sides)
}
