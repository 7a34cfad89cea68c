//! A serial core: registers and a counter around its step.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::hardware::{Enable, Role, Serial};
use cyclotomic_mul_core::spec::Spec;

use super::bus::{Buses, Cell};
use super::design::Core;
use super::gates;
use super::ports::Ports;
use crate::describe;

/// The handshake, and the flag `last`. It is a register, to keep the count off the critical path.
fn control(clocks: usize) -> String {
    let bits = clocks.ilog2() + 1;
    let counter = match clocks {
        1 => "  wire last = 1'b1;\n".to_owned(),
        _ => format!(
            "  reg [{}:0] left;
  reg last;
  always @(posedge clk) begin
    left <= busy ? left - {bits}'d1 : {bits}'d{};
    last <= busy & (left == {bits}'d1);
  end
",
            bits - 1,
            clocks - 1
        ),
    };
    format!(
        "  reg busy, done;
  assign in_ready = ~rst & ~busy & (~done | out_ready);
  assign out_valid = done;
{counter}  always @(posedge clk) begin
    busy <= ~rst & (busy ? ~last : in_valid & in_ready);
    done <= ~rst & (busy ? last : done & ~out_ready);
  end
"
    )
}

/// The enables that the step reads, each as wide as a coordinate.
fn enables(serial: &Serial, buses: &mut Buses) -> Vec<Cell> {
    let read = |enable: Enable| {
        serial
            .step
            .gates()
            .iter()
            .any(|&gate| matches!(serial.role(gate), Role::Mask(mask, _) if mask == enable))
    };
    if read(Enable::First) || read(Enable::NotFirst) {
        buses.write("  reg first;\n  always @(posedge clk) first <= ~busy;\n");
    }
    let define = |enable: Enable| {
        let (name, value) = match enable {
            Enable::First => ("on_first", "first"),
            Enable::NotFirst => ("after_first", "~first"),
            Enable::NotLast => ("before_last", "~last"),
        };
        read(enable)
            .then(|| buses.define_one(name, format!("{{{}{{{value}}}}}", buses.word.width())))?
    };
    Enable::ALL.map(define).to_vec()
}

/// A top module, whose results are zero while `out_valid` is low.
pub(super) fn core(spec: &Spec, digit: usize, name: &str, ports: &Ports) -> Result<Core, Error> {
    with_result(spec, digit, name, ports, Buses::while_valid)
}

/// A module for use inside another. It saves a gate on each bit, and so shows its partial sums.
pub(super) fn inner(spec: &Spec, digit: usize, name: &str, ports: &Ports) -> Result<Core, Error> {
    with_result(spec, digit, name, ports, |_, sums| sums.to_vec())
}

fn with_result(
    spec: &Spec,
    digit: usize,
    name: &str,
    ports: &Ports,
    shown: fn(&mut Buses, &[Cell]) -> Vec<Cell>,
) -> Result<Core, Error> {
    let ((serial, check), algebra) = (Serial::new(spec, digit)?, spec.algebra()?);
    let mut buses = Buses::new(ports.word);
    buses.write(&control(serial.clocks));
    let (inputs, enables) = (ports.inputs(&mut buses), enables(&serial, &mut buses));
    buses.write("\n");
    let (operands, sums) =
        (buses.register("operands", serial.load.len()), buses.register("sums", serial.sums()));
    let state = [&operands[..], &sums, &enables].concat();
    let next = gates::write_step(&serial.step, state, "", &mut buses, |gate| serial.role(gate));
    let loaded: Vec<Cell> = serial.load.iter().map(|&input| inputs[input?]).collect();
    let (shifted, added) = next.split_at(operands.len());
    buses.update(&operands, &[("if (busy)", shifted), ("else", &loaded)]);
    buses.update(&sums, &[("if (busy)", added), ("else if (in_ready)", &vec![None; added.len()])]);
    let result = gates::write(&serial.finish, sums, "out_", &mut buses);
    let result = shown(&mut buses, &result);

    let formula = serial.derived.as_ref().map_or("Horner's rule on eq. 5".to_owned(), |derived| {
        let folded = if serial.on_cosets { ", folded on the periods" } else { "" };
        describe::equation(derived.term(), &algebra) + folded
    });
    let mut notes = vec![
        format!("Formula: {formula}, in {} steps.", serial.clocks),
        format!(
            "Each step: {}, depth {}.",
            describe::counts(serial.counts(), &algebra),
            serial.step.depth()
        ),
        format!("Registers: {} bits of data.", next.len() * ports.word.width()),
    ];
    if !serial.finish.gates().is_empty() {
        notes.push(format!(
            "On the way out: {}, depth {}.",
            describe::counts(serial.finish.counts(), &algebra),
            serial.finish.depth()
        ));
    }
    notes.push(format!("Check: its steps, unrolled, were {check}."));
    Ok(Core {
        modules: ports.finish(name, buses, &result),
        notes,
        timing: Some([serial.clocks + 1; 2]),
    })
}
