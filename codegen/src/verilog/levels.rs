//! A circuit as one vector of ANDs and one of XORs for each level, gate for gate.

use std::collections::BTreeMap;

use cyclotomic_mul_core::circuit::{Circuit, Gate, Wire};

use super::bus::{Bit, Buses};

/// A gate's wire and its operands.
type Numbered = (usize, [Wire; 2]);

/// Writes the gates, in wires whose names start with `prefix`, and returns the outputs.
pub(super) fn write(
    circuit: &Circuit,
    inputs: Vec<Option<Bit>>,
    prefix: &str,
    buses: &mut Buses,
) -> Vec<Option<Bit>> {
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
    let mut bits = inputs;
    bits.resize(depths.len(), None);
    for ((depth, product), gates) in levels {
        let place = |(wire, [x, y]): Numbered| {
            let (x, y) = (bits[x.index()], bits[y.index()]);
            (x.min(y), x.max(y), wire)
        };
        let mut gates: Vec<(Option<Bit>, Option<Bit>, usize)> =
            gates.into_iter().map(place).collect();
        // Along a diagonal both operands advance together, so both are slices.
        gates.sort_by_key(|&(x, y, _)| {
            x.zip(y)
                .map(|(x, y)| (x.vector, y.vector, y.index as isize - x.index as isize, x.index))
        });
        let (left, right): (Vec<_>, Vec<_>) = gates.iter().map(|&(x, y, _)| (x, y)).unzip();
        let (name, operator) = if product { ("and", "&") } else { ("xor", "^") };
        let defined = buses.define(&format!("{prefix}{name}{depth}"), &[&left, &right], operator);
        gates.iter().zip(defined).for_each(|(&(.., wire), bit)| bits[wire] = Some(bit));
    }
    circuit.outputs().iter().map(|wire| bits[(*wire)?.index()]).collect()
}
