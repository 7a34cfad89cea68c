//! A circuit, gate for gate.

use std::collections::BTreeMap;

use cyclotomic_mul_core::circuit::{Circuit, Gate, Wire};
use cyclotomic_mul_core::hardware::Role;

use super::bus::{Buses, Cell};
use super::words::Word;

/// A gate's wire and its operands.
type Numbered = (usize, [Wire; 2]);

/// Writes the gates, in wires whose names start with `prefix`, and returns the outputs.
pub(super) fn write(
    circuit: &Circuit,
    inputs: Vec<Cell>,
    prefix: &str,
    buses: &mut Buses,
) -> Vec<Cell> {
    write_step(circuit, inputs, prefix, buses, |_| Role::Compute)
}

/// The same for a circuit with enables among its inputs, each as wide as a coordinate.
pub(super) fn write_step(
    circuit: &Circuit,
    mut cells: Vec<Cell>,
    prefix: &str,
    buses: &mut Buses,
    role: impl Fn(Gate) -> Role,
) -> Vec<Cell> {
    if buses.word == Word::Bit {
        by_level(circuit, &mut cells, prefix, buses);
    } else {
        for (k, &gate) in circuit.gates().iter().enumerate() {
            let [x, y] = gate.operands().map(|wire| buses.expression(&[cells[wire.index()]]));
            let value = match role(gate) {
                Role::Compute => buses.word.apply(gate, &x, &y),
                Role::Mask(..) => format!("{x} & {y}"),
                Role::Select => format!("{x} | {y}"),
            };
            cells.push(buses.define_one(&format!("{prefix}t{k}"), value));
        }
    }
    circuit.outputs().iter().map(|wire| cells[(*wire)?.index()]).collect()
}

/// Over GF(2), each level is one vector of ANDs and one of XORs.
fn by_level(circuit: &Circuit, cells: &mut Vec<Cell>, prefix: &str, buses: &mut Buses) {
    let depths = circuit.depths();
    let mut levels: BTreeMap<(u32, bool), Vec<Numbered>> = BTreeMap::new();
    for (k, &gate) in circuit.gates().iter().enumerate() {
        let wire = circuit.inputs() + k;
        let product = match gate {
            Gate::Mul(..) => true,
            Gate::Add(..) | Gate::Sub(..) | Gate::Dbl(_) => false,
            Gate::Neg(_) | Gate::Scale(..) => unreachable!("GF(2) has no signs and no constants"),
        };
        levels.entry((depths[wire], product)).or_default().push((wire, gate.operands()));
    }
    cells.resize(depths.len(), None);
    for ((depth, product), gates) in levels {
        let place = |(wire, [x, y]): Numbered| {
            let (x, y) = (cells[x.index()], cells[y.index()]);
            (x.min(y), x.max(y), wire)
        };
        let mut gates: Vec<(Cell, Cell, usize)> = gates.into_iter().map(place).collect();
        // Along a diagonal both operands advance together, so both are slices.
        gates.sort_by_key(|&(x, y, _)| {
            x.zip(y)
                .map(|(x, y)| (x.vector, y.vector, y.index as isize - x.index as isize, x.index))
        });
        let (left, right): (Vec<_>, Vec<_>) = gates.iter().map(|&(x, y, _)| (x, y)).unzip();
        let (name, operator) = if product { ("and", "&") } else { ("xor", "^") };
        let defined = buses.define(&format!("{prefix}{name}{depth}"), &[&left, &right], operator);
        gates.iter().zip(defined).for_each(|(&(.., wire), cell)| cells[wire] = cell);
    }
}
