//! Short circuits for linear maps.
//!
//! Each method also runs on the transposed map: a circuit read backwards computes the transpose,
//! and its length differs only by the number of inputs less the number of outputs.

mod boyar_peralta;
mod forms;
pub(crate) mod matrix;
mod paar;
#[cfg(test)]
mod tests;
mod tighten;
mod timing;
mod walk;

pub(crate) use forms::Forms;
pub(crate) use tighten::{least_depth, tightened};
pub(crate) use timing::Timing;

use crate::algebra::Arithmetic;
use crate::circuit::{Circuit, Gate, Network, Palette, Value};
use crate::random::Random;

/// Reading a circuit's matrix takes inputs × gates steps. Past this, only the walk is used.
const MAX_MATRIX_STEPS: usize = 1 << 17;

/// The same for its rows, which the pairs of the transposed matrix grow with.
const MAX_MATRIX_ROWS: usize = 2048;

impl Forms {
    /// A circuit that shares common pairs. If `shallow`, it has the least depth that there is.
    pub(crate) fn circuit(&self, palette: Palette, shallow: bool) -> Circuit {
        let deadlines = shallow.then(|| vec![0; self.rows.len()]);
        self.timed(palette, &Timing { deadlines, ..Timing::free(self.inputs) })
    }

    /// The same, sharing only the pairs that leave each output in time.
    pub(crate) fn timed(&self, palette: Palette, timing: &Timing) -> Circuit {
        paar::circuit(self, palette, timing)
    }
}

/// The circuit for the transposed map.
pub(crate) fn transposed(circuit: &Circuit, palette: Palette) -> Circuit {
    let mut network = Network::new(circuit.outputs.len(), palette);
    let mut sums: Vec<Value> = vec![None; circuit.inputs + circuit.gates.len()];
    for (k, wire) in circuit.outputs.iter().enumerate() {
        if let Some(wire) = wire {
            sums[wire.index()] = network.add(sums[wire.index()], network.input(k));
        }
    }
    for (k, &gate) in circuit.gates.iter().enumerate().rev() {
        let (value, [x, y]) = (sums[circuit.inputs + k], gate.operands());
        let shares = match gate {
            Gate::Add(..) => [value, value],
            Gate::Sub(..) => [value, network.neg(value)],
            Gate::Neg(_) | Gate::Dbl(_) | Gate::Scale(..) => {
                [network.apply(gate, value, value), None]
            }
            Gate::Mul(..) => unreachable!("only a linear map is transposed"),
        };
        for (wire, share) in [x, y].into_iter().zip(shares) {
            sums[wire.index()] = network.add(sums[wire.index()], share);
        }
    }
    network.finish(&sums[..circuit.inputs])
}

/// The same circuit with each sum as shallow as its terms allow.
pub(crate) fn balanced(circuit: &Circuit, palette: Palette, arrivals: &[u32]) -> Circuit {
    let mut network = Network::new(circuit.inputs, palette);
    let outputs = network.replay(circuit, &network.inputs());
    network.finish_arriving(&outputs, arrivals.to_vec())
}

/// A circuit for the same map that costs no more and keeps the deadlines.
///
/// Over GF(2), `values` are the inputs at a random point of GF(2⁶⁴): any relation among them is
/// taken to hold always. `steps` is the budget, and the result depends on nothing else.
pub(crate) fn shrink(
    circuit: &Circuit,
    values: &[u64],
    timing: &Timing,
    palette: Palette,
    steps: u64,
) -> Circuit {
    let mut random = Random::new(circuit.gates.len() as u64);
    let cost = |circuit: &Circuit| palette.objective.cost(circuit.counts());
    let mut best = circuit.clone();
    let offer = |best: &mut Circuit, found: Circuit| {
        // Balancing also merges equal sums, which can make one late.
        let even = balanced(&found, palette, &timing.arrivals);
        let found = if timing.admits(&even) { even } else { found };
        if cost(&found) <= cost(best) && timing.admits(&found) {
            *best = found;
        }
    };
    if circuit.gates.len() < 2 {
        return best;
    }
    // With no `q`, entries are read modulo 2⁶⁴, and so must be sure to fit.
    let readable = palette.coefficients.prime().is_some() || circuit.depth() < 60;
    let small = circuit.inputs * circuit.gates.len() <= MAX_MATRIX_STEPS;
    if readable && small && circuit.outputs.len() <= MAX_MATRIX_ROWS {
        let forms = Forms::of(circuit, palette);
        let backwards = forms.transposed();
        offer(&mut best, transposed(&backwards.circuit(palette, false), palette));
        offer(&mut best, paar::circuit(&forms, palette, timing));
        if palette.is_binary() {
            if let Some(found) = boyar_peralta::circuit(&backwards, steps, &mut random) {
                offer(&mut best, transposed(&found, palette));
            }
            if let Some(found) = boyar_peralta::circuit(&forms, steps, &mut random) {
                offer(&mut best, found);
            }
        }
    }
    if palette.is_binary() {
        // A round long enough to settle, or two short ones if that is all the budget allows.
        let rounds = (steps / (2000 * best.gates.len() as u64 + 1)).clamp(1, 16);
        for _ in 0..rounds {
            let found = walk::circuit(&best, values, timing, steps / rounds / 2, &mut random);
            offer(&mut best, found);
            let found = if timing.deadlines.is_some() {
                walk::circuit(&best, values, timing, steps / rounds / 2, &mut random)
            } else {
                let backwards = transposed(&best, palette);
                let free = Arithmetic::Extension.sample(&mut random, backwards.inputs);
                let timing = Timing::free(backwards.inputs);
                transposed(
                    &walk::circuit(&backwards, &free, &timing, steps / rounds / 2, &mut random),
                    palette,
                )
            };
            offer(&mut best, found);
        }
    }
    best
}
