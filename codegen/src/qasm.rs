//! A reversible multiplier as OpenQASM 2. `docs/command-line.md` describes it.

use std::fmt::Write;

use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_core::{Error, Step, reversible};

use crate::describe;
use crate::remedies::{Output, vetted};

/// The checked circuit for a request, which is over GF(2) whether or not it says so.
pub fn file(spec: &Spec) -> Result<String, Error> {
    text(spec).map_err(|error| vetted(error, Output::Qasm, spec, []))
}

fn text(spec: &Spec) -> Result<String, Error> {
    let spec = describe::on_bits(spec, "qasm")?;
    let circuit = reversible(&spec)?;
    let (multiplier, steps) = (circuit.multiplier(), circuit.steps());
    let (algebra, size) = (multiplier.algebra(), multiplier.algebra().dimension());
    let toffolis = steps.iter().filter(|step| matches!(step, Step::Toffoli(_))).count();
    let header = [
        format!("Takes (a, b, c) to (a, b, c + a·b) in {algebra}."),
        format!("{} Qubit i is coordinate i.", describe::coordinates(algebra)),
        format!("Formula: {}.", describe::formula(multiplier)),
        format!(
            "Circuit: {toffolis} Toffoli, {} CNOT, {} qubits.",
            steps.len() - toffolis,
            3 * size
        ),
        format!("Check: {}.", circuit.check()),
    ];
    let mut text = describe::comment(&describe::command("qasm", &spec, ""), &header);
    text += "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n";
    text += &format!("qreg a[{size}];\nqreg b[{size}];\nqreg c[{size}];\n");
    for &step in steps {
        let written = match step {
            Step::Cnot { register, control, target } => {
                let name = char::from(b'a' + register);
                writeln!(text, "cx {name}[{control}],{name}[{target}];")
            }
            Step::Toffoli([a, b, c]) => writeln!(text, "ccx a[{a}],b[{b}],c[{c}];"),
        };
        written.map_err(Error::internal)?;
    }
    Ok(text)
}
