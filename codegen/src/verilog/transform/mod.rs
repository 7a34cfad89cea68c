//! A transform core: banks of memory and a ROM around some butterflies.

mod bench;
mod butterfly;
mod control;
mod signals;

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::hardware::{Butterflies, Reduction};
use cyclotomic_mul_core::spec::Spec;

use super::design::Core;
use super::ports::module;
use super::text::{list, statement};
use signals::{bits, delayed, unless_empty};

/// From this many words on, a bank or the ROM asks for block RAM.
const BLOCK_RAM: usize = 64;

fn style(kind: &str, words: usize) -> String {
    if words >= BLOCK_RAM { format!("(* {kind}_style = \"block\" *) ") } else { String::new() }
}

fn rom(core: &Butterflies, width: usize) -> String {
    let row = |(k, words): (usize, &Vec<u64>)| {
        let words = list("{", words.iter().rev().map(|word| format!("{width}'d{word}")), "}");
        statement(&format!("    roots[{k}] ="), &words)
    };
    format!(
        "  {}reg [{top}:0] roots [0:{}];
  initial begin
{}  end
  reg [{top}:0] root;
  always @(posedge clk) root <= roots[root_at];
",
        style("rom", core.constants.len()),
        core.constants.len() - 1,
        core.constants.iter().enumerate().map(row).collect::<String>(),
        top = core.units * width - 1,
    )
}

/// The banks, the butterflies and the wires between them.
fn datapath(core: &Butterflies, name: &str, width: usize) -> String {
    let (units, lane, address) = (core.units, bits(core.units), control::address_bits(core));
    let late = [
        ("write_at", 2 * address),
        ("writes", 2),
        ("write_swap", 1),
        ("splitting", u32::from(units > 1)),
        ("loading", lane.min(1)),
        ("lane", lane),
    ];
    let delays = [
        delayed("early", &[("joining", 1), ("summing", 1)], 2),
        delayed("late", &[("splitting", 1), ("summing", 1), ("starting", 1)], core.depth() - 2),
        delayed("last", &late, core.depth() - 1),
    ];
    // With one butterfly, the two orders of a row's words are the same.
    let choice = |flag: &str, near: String, far: String| {
        if units > 1 { format!("{flag} ? {near} : {far}") } else { far }
    };
    let operand = |k: usize| {
        choice("joining_now", format!("rows[2*k + {k}]"), format!("rows[UNITS*{k} + k]"))
    };
    format!(
        "  localparam UNITS = {units};
  reg [{top}:0] a_now, b_now;
  reg loading_now, swap_now;
{}  always @(posedge clk) begin
    {{a_now, b_now, loading_now}} <= {{a, b, loading}};
    if (advance) swap_now <= read_swap;
  end
{}
  wire [{top}:0] read [0:2*UNITS-1], rows [0:2*UNITS-1], results [0:2*UNITS-1], written [0:2*UNITS-1];
  genvar k;
  generate
    for (k = 0; k < 2*UNITS; k = k + 1) begin : banks
      localparam HALF = k / UNITS, OTHER = (k + UNITS) % (2*UNITS);
      {}reg [{top}:0] words [0:{}];
      reg [{top}:0] word;
      always @(posedge clk) begin
        if (writes_last[HALF]{})
          words[write_at_last[{address}*HALF +: {address}]] <= write_swap_last ? written[OTHER] : written[k];
        if (advance) word <= words[read_at[{address}*HALF +: {address}]];
      end
      assign read[k] = word;
      assign rows[k] = swap_now ? read[OTHER] : read[k];
      assign written[k] = {};
    end
    for (k = 0; k < UNITS; k = k + 1) begin : units
      {name}_butterfly butterfly (.clk(clk), .joins(joining_early), .multiplies(summing_early),
          .splits(splitting_late), .sums(summing_late), .starts(starting_late),
          .u(loading_now ? b_now : {}),
          .v(loading_now ? a_now : {}),
          .w(root[{width}*k +: {width}]), .x(results[k]), .y(results[UNITS + k]));
    end
  endgenerate
  // The banks are read in every pass, and what they hold may be secret.
  assign c = out_valid ? rows[{}] : {width}'d0;
",
        unless_empty(lane, format!("  reg joining_now;\n  reg [{}:0] lane_now;\n  always @(posedge clk) if (advance) {{joining_now, lane_now}} <= {{joining, lane}};\n", lane.saturating_sub(1))),
        delays.concat(),
        style("ram", 1 << address),
        (1usize << address) - 1,
        unless_empty(lane, format!(" & (~loading_last | {{{}'d0, lane_last}} == k % UNITS)", 32 - lane)),
        choice("splitting_last", "results[UNITS*(k % 2) + k/2]".to_owned(), "results[k]".to_owned()),
        operand(0),
        operand(1),
        if units > 1 { "{1'b1, lane_now}" } else { "1" },
        top = width - 1,
    )
}

/// The core, and its test bench.
pub(super) fn core(spec: &Spec, units: usize, name: &str) -> Result<(Core, String), Error> {
    let (core, check) = Butterflies::new(spec, units)?;
    let (width, size) = (core.q.ilog2() as usize + 1, units * core.rows * core.block);
    let body = [
        control::counters(&core),
        control::addresses(&core),
        rom(&core, width),
        datapath(&core, name, width),
    ]
    .join("\n");
    let ports = [
        ("input", 0, "clk"),
        ("input", 0, "rst"),
        ("input", 0, "in_valid"),
        ("output", 0, "in_ready"),
        ("input", width, "a"),
        ("input", width, "b"),
        ("output", 0, "out_valid"),
        ("input", 0, "out_ready"),
        ("output", width, "c"),
    ];
    let modules = format!(
        "{}\n{}",
        module(name, &ports, &body),
        butterfly::text(&core, &format!("{name}_butterfly"))
    );
    let (multipliers, reduction) = match core.reduction {
        Reduction::Shifts(_) => ("one multiplier", "shifts and sums"),
        Reduction::Products(_) => ("three multipliers", "two of those"),
    };
    let notes = vec![
        format!(
            "Transform: {} stages, to blocks of degree {}.",
            bits(units * core.rows),
            core.block
        ),
        format!(
            "Butterflies: {units}, each with {multipliers}, and Montgomery's reduction by {reduction}."
        ),
        format!(
            "Memory: {} banks of {} words, and a ROM of {} rows.",
            2 * units,
            2 * size / units,
            core.constants.len()
        ),
        format!("Check: its schedule, run clock by clock, was {check}."),
    ];
    let timing = [core.latency, core.latency + 2 * size - 2];
    Ok((Core { modules, notes, timing: Some(timing) }, bench::module(&core, name, timing)))
}
