//! The circuit in Bristol Fashion. `docs/command-line.md` describes it.

use cyclotomic_mul_core::circuit::Gate;
use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_core::{Error, compile};

use crate::describe;
use crate::remedies::{Output, vetted};

/// The checked circuit for a request, which is over GF(2) whether or not it says so.
pub fn file(spec: &Spec) -> Result<String, Error> {
    text(spec).map_err(|error| vetted(error, Output::Bristol, spec, []))
}

fn text(spec: &Spec) -> Result<String, Error> {
    let multiplier = compile(&describe::on_bits(spec, "bristol")?)?;
    let circuit = multiplier.circuit();
    let (inputs, size) = (circuit.inputs(), circuit.outputs().len());

    // The outputs are the last wires. A gate writes one of them itself, and any other is a copy.
    let (mut output_of, mut copies) = (vec![None; inputs + circuit.gates().len()], Vec::new());
    for (k, &wire) in circuit.outputs().iter().enumerate() {
        match wire.map(|wire| wire.index()) {
            Some(wire) if wire >= inputs && output_of[wire].is_none() => output_of[wire] = Some(k),
            source => copies.push((source, k)),
        }
    }
    // Not every reader knows EQW, so a copy is a sum with zero.
    let needs_zero = copies.iter().any(|(source, _)| source.is_some());
    let gates = circuit.gates().len() + usize::from(needs_zero) + copies.len();
    let (first, mut inner) = (inputs + gates - size, 0..);
    let number = |output: &Option<usize>| output.map(|k| first + k).or_else(|| inner.next());
    let numbers: Vec<usize> = output_of.iter().filter_map(number).collect();

    let operands = format!(" {size}").repeat(inputs / size);
    let mut text = format!("{gates} {}\n{}{operands}\n1 {size}\n\n", inputs + gates, inputs / size);
    for (&gate, own) in circuit.gates().iter().zip(&numbers[inputs..]) {
        let name = match gate {
            Gate::Mul(..) => "AND",
            Gate::Add(..) => "XOR",
            Gate::Sub(..) | Gate::Neg(_) | Gate::Dbl(_) | Gate::Scale(..) => {
                return Err(Error::internal("a gate over GF(2) is neither AND nor XOR"));
            }
        };
        let [x, y] = gate.operands().map(|wire| numbers[wire.index()]);
        text += &format!("2 1 {x} {y} {own} {name}\n");
    }
    let zero = first - 1;
    if needs_zero {
        text += &format!("2 1 0 0 {zero} XOR\n");
    }
    for (source, k) in copies {
        let [x, y] = source.map_or([0, 0], |wire| [numbers[wire], zero]);
        text += &format!("2 1 {x} {y} {} XOR\n", first + k);
    }
    Ok(text)
}
