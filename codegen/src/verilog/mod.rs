//! Verilog-2005: combinational, serial, pipelined and transform cores, and their test benches.

mod blocks;
mod body;
mod bus;
mod design;
mod gates;
mod invert;
mod names;
mod options;
mod pipeline;
mod ports;
mod serial;
mod testbench;
mod text;
mod transform;
mod words;

use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::hardware::{Butterflies, Inverter, Serial, square_root};
use cyclotomic_mul_core::spec::{Op, Spec};
use cyclotomic_mul_core::{Error, compile};

use crate::describe::{self, comment};
use crate::remedies::{Given, Output, vetted};
use design::{Core, circuit_notes};
pub use options::Options;
use ports::Ports;
use words::Word;

/// The text of the generated files.
#[non_exhaustive]
pub struct Files {
    /// The top module and those that it uses.
    pub design: String,
    /// The test bench, if one was asked for.
    pub testbench: Option<String>,
}

/// The checked design for a request.
pub fn files(spec: &Spec, options: &Options) -> Result<Files, Error> {
    written(spec, options).map_err(|error| vetted(error, Output::Verilog, spec, options.given()))
}

/// The request over its coefficients, with its `bit_order` moved to the options, and its algebra.
fn resolved(spec: &Spec, options: &Options) -> Result<(Spec, Options, Algebra), Error> {
    let mut spec = spec.binary_by_default();
    let options = options.with_bit_order(spec.take_bit_order())?;
    let algebra = spec.algebra()?;
    options.validate(spec.op())?;
    Ok((spec, options, algebra))
}

/// The algebra, if a request with these flags passes the checks that come before a search.
pub(crate) fn admit(spec: &Spec, flags: &Given) -> Result<Algebra, Error> {
    let (spec, options, algebra) = &resolved(spec, &Options::of(flags))?;
    Word::new(algebra.coefficients())?;
    options.sqrt.then(|| square_root(algebra)).transpose()?;
    match (options.butterflies, options.digit) {
        (Some(units), _) => Butterflies::admit(spec, units),
        (None, digit) if spec.op() == Op::Invert => {
            Inverter::admit(spec).and(Serial::admit(spec, digit.unwrap_or(1)))
        }
        (None, Some(digit)) => Serial::admit(spec, digit),
        (None, None) => cyclotomic_mul_core::admit(spec),
    }
}

fn written(spec: &Spec, options: &Options) -> Result<Files, Error> {
    let (spec, options, algebra) = resolved(spec, options)?;
    let (spec, op) = (&spec, spec.op());
    let name = options.name.clone().unwrap_or_else(|| options.default_name(spec, &algebra));
    names::check(&name)?;
    let ports = Ports {
        size: algebra.dimension(),
        word: Word::new(algebra.coefficients())?,
        msb_first: options.msb_first.unwrap_or(algebra.is_binary() && algebra.periods().is_some()),
        operands: if op == Op::Mul { &["a", "b"] } else { &["a"] },
        root: options.sqrt.then(|| square_root(&algebra)).transpose()?,
        clocked: op == Op::Invert || options.digit.or(options.stages).is_some(),
    };
    let (streaming, bench) =
        options.butterflies.map(|units| transform::core(spec, units, &name)).transpose()?.unzip();
    let whole = || {
        Ok(match (options.digit, options.stages) {
            (digit, _) if op == Op::Invert => {
                invert::core(spec, digit.unwrap_or(1), &name, &ports)?
            }
            (Some(digit), _) => serial::core(spec, digit, &name, &ports)?,
            (_, Some(stages)) => pipeline::core(spec, stages, &name, &ports)?,
            _ => {
                let multiplier = compile(spec)?;
                let notes = [
                    circuit_notes(&multiplier, spec),
                    vec![format!("Check: {}.", multiplier.check())],
                ]
                .concat();
                Core { modules: blocks::modules(&multiplier, &name, &ports), notes, timing: None }
            }
        })
    };
    let core = streaming.map_or_else(whole, Ok::<_, Error>)?;
    let (layout, span) = match bench {
        Some(_) => {
            let (size, top) = (ports.size, algebra.coefficients().prime().unwrap_or(0));
            (
                format!(
                    "A product is {size} transfers in and {size} out, coordinate 0 first. Each must be below {top}."
                ),
                "the last transfer in to the first",
            )
        }
        None => (ports.layout(), "transfer in to transfer"),
    };

    let result = match op {
        Op::Mul => "a·b",
        Op::Square => "a²",
        Op::Invert => "1/a (or 0 if a is 0)",
        Op::Embed | Op::Project => return Err(Error::internal("an embedding has no core")),
    };
    let root = if options.sqrt { ", and d = √c," } else { "" };
    let mut header = vec![
        format!("c = {result}{root} in {algebra}."),
        format!("{} {layout}", describe::coordinates(&algebra)),
    ];
    header.extend(core.notes);
    header.push(match core.timing {
        Some([latency, interval]) => format!(
            "Latency: {latency} clocks from {span} out; \
             one result every {interval}."
        ),
        None => "Latency: 0 clocks; it is combinational.".to_owned(),
    });
    let command = describe::command("verilog", spec, &format!("{} --name {name}", options.flags()));
    let framed = |header: String, modules: &str| {
        let modules = text::waived(&["DECLFILENAME", "TIMESCALEMOD"], "", modules);
        format!("{header}\n// The file may have any name, and suits any timescale.\n{modules}")
    };
    let testbench = options.testbench.then(|| {
        let about = format!(
            "Tests {name} against values from the definition. On a mismatch it stops with $fatal, \
             so the simulator must have that one task of SystemVerilog. The rest is Verilog-2005."
        );
        let module =
            bench.unwrap_or_else(|| testbench::module(&name, &algebra, op, &ports, core.timing));
        // Verilator counts neither the top bits of an index nor a seed as used.
        let module = text::waived(&["UNUSED"], "", &module);
        framed(comment(&format!("{command} --testbench {name}_tb.v"), &[about]), &module)
    });
    Ok(Files {
        design: framed(comment(&command, &header), &names::unhidden(&core.modules, &name)),
        testbench,
    })
}
