//! The circuit as JSON, format 1. `docs/command-line.md` describes it.

use cyclotomic_mul_core::circuit::{Gate, Wire};
use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_core::{Error, compile};

use crate::describe;
use crate::remedies::{Output, vetted};

/// The checked circuit for a request.
pub fn file(spec: &Spec) -> Result<String, Error> {
    text(spec).map_err(|error| vetted(error, Output::Json, spec, []))
}

fn text(spec: &Spec) -> Result<String, Error> {
    let multiplier = compile(spec)?;
    let (algebra, circuit) = (multiplier.algebra(), multiplier.circuit());
    let counts = circuit.counts();
    // A square leaves the numbers of b unused.
    let skipped = 2 * algebra.dimension() - circuit.inputs();
    let number =
        |wire: Wire| wire.index() + if wire.index() < circuit.inputs() { 0 } else { skipped };
    let ops: Vec<String> = circuit.gates().iter().map(|&gate| op(gate, number)).collect();
    let output = |wire: &Option<Wire>| wire.map_or("null".to_owned(), |x| number(x).to_string());
    let outputs: Vec<String> = circuit.outputs().iter().map(output).collect();
    // The strings are the compiler's own words, with nothing in them to escape.
    let mut fields = vec![
        ("format", "1".to_owned()),
        ("command", format!("\"{}\"", describe::command("json", spec, ""))),
        ("algebra", format!("\"{algebra}\"")),
        ("formula", format!("\"{}\"", describe::formula(&multiplier))),
        ("check", format!("\"{}\"", multiplier.check())),
        (
            "counts",
            format!(
                r#"{{"mul": {}, "add": {}, "dbl": {}, "scale": {}}}"#,
                counts.mul, counts.add, counts.dbl, counts.scale
            ),
        ),
        ("depth", circuit.depth().to_string()),
        ("inputs", algebra.dimension().to_string()),
        ("outputs", format!("[{}]", outputs.join(", "))),
        ("ops", format!("[\n    {}\n  ]", ops.join(",\n    "))),
    ];
    let note = describe::cautions(algebra).join(" ");
    if !note.is_empty() {
        fields.insert(3, ("note", format!("\"{note}\"")));
    }
    let fields = Vec::from_iter(fields.iter().map(|(key, value)| format!("  \"{key}\": {value}")));
    Ok(format!("{{\n{}\n}}\n", fields.join(",\n")))
}

fn op(gate: Gate, number: impl Fn(Wire) -> usize) -> String {
    let [x, y] = gate.operands().map(number);
    match gate {
        Gate::Mul(..) => format!(r#"["mul", {x}, {y}]"#),
        Gate::Add(..) => format!(r#"["add", {x}, {y}]"#),
        Gate::Sub(..) => format!(r#"["sub", {x}, {y}]"#),
        Gate::Neg(_) => format!(r#"["neg", {x}]"#),
        Gate::Dbl(_) => format!(r#"["dbl", {x}]"#),
        Gate::Scale(_, constant) => format!(r#"["scale", {x}, "{constant}"]"#),
    }
}
