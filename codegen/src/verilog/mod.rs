//! Verilog-2005: combinational, serial and pipelined cores, and their test benches.

mod blocks;
mod bus;
mod gates;
mod invert;
mod names;
mod pipeline;
mod ports;
mod serial;
mod testbench;
mod words;

use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::hardware::square_root;
use cyclotomic_mul_core::spec::{Op, Spec};
use cyclotomic_mul_core::{Error, Multiplier, compile};

use crate::describe;
use ports::Ports;
use words::Word;

const MAX_STAGES: usize = 1024;

/// The choices that only hardware has.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The top module's name.
    pub name: Option<String>,
    /// A serial core with this many steps in each clock.
    pub digit: Option<usize>,
    /// A pipeline with this many stages.
    pub stages: Option<usize>,
    /// Whether coordinate 0 is at the top of a port. By default it is for a binary normal basis.
    pub msb_first: Option<bool>,
    /// Adds the port `d`, the square root of `c`.
    pub sqrt: bool,
    /// Asks for a test bench.
    pub testbench: bool,
}

/// The text of the generated files.
#[non_exhaustive]
pub struct Files {
    /// The top module and those that it uses.
    pub design: String,
    /// The test bench, if one was asked for.
    pub testbench: Option<String>,
}

/// The modules of one architecture, and what the header says of them.
struct Core {
    modules: String,
    notes: Vec<String>,
    /// Clock edges from taking the operands to offering the result, and between two results.
    timing: Option<[usize; 2]>,
}

impl Options {
    fn validate(&self, op: Op) -> Result<(), Error> {
        let (option, message) = match (self.digit, self.stages) {
            (Some(_), Some(_)) => (
                "stages",
                "a core is serial or pipelined; keep one of `--digit` and `--stages`".to_owned(),
            ),
            (Some(0), _) => {
                ("digit", "a clock takes at least one step; use `--digit 1` or more".to_owned())
            }
            (Some(_), _) if op == Op::Square => {
                ("digit", "a square needs no serial core; drop `--digit`".to_owned())
            }
            (_, Some(_)) if op == Op::Invert => {
                ("stages", "an inverter is built on a serial core; use `--digit`".to_owned())
            }
            (_, Some(0)) => (
                "stages",
                "a pipeline has at least one stage; for none, drop `--stages`".to_owned(),
            ),
            (_, Some(stages)) if stages > MAX_STAGES => {
                ("stages", format!("{stages} stages are past the limit; use at most {MAX_STAGES}"))
            }
            _ => return Ok(()),
        };
        Err(Error::request(option, message))
    }

    /// The flags that ask for these options.
    fn flags(&self) -> String {
        let digit = self.digit.map(|digit| format!(" --digit {digit}"));
        let stages = self.stages.map(|stages| format!(" --stages {stages}"));
        let order =
            self.msb_first.map(|msb| format!(" --bit-order {}", if msb { "msb" } else { "lsb" }));
        [digit, stages, order, self.sqrt.then(|| " --sqrt".to_owned())]
            .into_iter()
            .flatten()
            .collect()
    }

    /// A name that differs for any two requests, so that their files compile together. What a
    /// word cannot say shortly goes into a hash.
    fn default_name(&self, spec: &Spec, algebra: &Algebra) -> String {
        let mut name = describe::default_name(algebra, spec.op());
        let mut rest = Self { digit: None, stages: None, ..self.clone() }.flags();
        for (option, value) in spec.given() {
            match option {
                "basis" | "m" | "type" | "op" => {}
                "n" if algebra.quotient().is_none() => {}
                "q" if value == "2" => {}
                "q" | "bits" => name += &format!("_{option}{value}"),
                _ => rest += &format!(" {option} {value}"),
            }
        }
        name.extend(self.digit.map(|digit| format!("_d{digit}")));
        name.extend(self.stages.map(|stages| format!("_s{stages}")));
        // FNV-1a.
        let hash = rest
            .bytes()
            .fold(0x811c_9dc5u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
        if rest.is_empty() { name } else { format!("{name}_{:06x}", hash >> 8) }
    }
}

fn circuit_notes(multiplier: &Multiplier, spec: &Spec) -> Vec<String> {
    let mut notes = vec![
        format!("Formula: {}.", describe::formula(multiplier)),
        format!("Circuit: {}.", describe::size(multiplier)),
    ];
    let luts = |inputs: usize| {
        format!(
            "Estimate: {} look-up tables with {inputs} inputs.",
            multiplier.circuit().luts(inputs)
        )
    };
    notes.extend(spec.lut_inputs().map(luts));
    notes
}

fn comment(command: &str, paragraphs: &[String]) -> String {
    let lines = paragraphs.iter().flat_map(|paragraph| describe::wrap(paragraph));
    format!(
        "// Generated by: {command}\n//\n{}",
        lines.map(|line| format!("// {line}\n")).collect::<String>()
    )
}

/// The checked design for a request.
pub fn files(spec: &Spec, options: &Options) -> Result<Files, Error> {
    let spec = &spec.binary_by_default();
    let (algebra, op) = (spec.algebra()?, spec.op());
    options.validate(op)?;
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
    let core = match (options.digit, options.stages) {
        (digit, _) if op == Op::Invert => invert::core(spec, digit.unwrap_or(1), &name, &ports)?,
        (Some(digit), _) => serial::core(spec, digit, &name, &ports)?,
        (_, Some(stages)) => pipeline::core(spec, stages, &name, &ports)?,
        _ => {
            let multiplier = compile(spec)?;
            let notes =
                [circuit_notes(&multiplier, spec), vec![format!("Check: {}.", multiplier.check())]]
                    .concat();
            Core { modules: blocks::modules(&multiplier, &name, &ports), notes, timing: None }
        }
    };

    let result = match op {
        Op::Mul => "a·b",
        Op::Square => "a²",
        _ => "1/a (or 0 if a is 0)",
    };
    let root = if options.sqrt { ", and d = √c," } else { "" };
    let mut header = vec![
        format!("c = {result}{root} in {algebra}."),
        format!("{} {}", describe::coordinates(&algebra), ports.layout()),
    ];
    header.extend(core.notes);
    header.push(match core.timing {
        Some([latency, interval]) => format!(
            "Latency: {latency} clocks from transfer in to transfer out; \
             one result every {interval}."
        ),
        None => "Latency: 0 clocks; it is combinational.".to_owned(),
    });
    let command = describe::command("verilog", spec, &format!("{} --name {name}", options.flags()));
    let framed = |header: String, modules: &str| {
        format!(
            "{header}\n// The file may have any name.\n/* verilator lint_off DECLFILENAME */\n{modules}/* verilator lint_on DECLFILENAME */\n"
        )
    };
    let testbench = options.testbench.then(|| {
        let about = format!(
            "Tests {name} against values from the definition. On a mismatch it stops with $fatal."
        );
        let module = testbench::module(&name, &algebra, op, &ports, core.timing);
        framed(comment(&format!("{command} --testbench {name}_tb.v"), &[about]), &module)
    });
    Ok(Files { design: framed(comment(&command, &header), &core.modules), testbench })
}
