//! A pipeline. All stages move together, and stop together while a result waits.

use cyclotomic_mul_core::circuit::Circuit;
use cyclotomic_mul_core::hardware::Pipeline;
use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_core::{Error, compile};

use super::bus::Buses;
use super::design::{Core, circuit_notes};
use super::ports::Ports;
use super::{blocks, gates};

pub(super) fn core(spec: &Spec, count: usize, name: &str, ports: &Ports) -> Result<Core, Error> {
    let multiplier = compile(spec)?;
    let Pipeline { stages, check, .. } = Pipeline::new(&multiplier, count)?;
    let (mut buses, last) = (Buses::new(ports.word), count - 1);
    let entering = last
        .checked_sub(1)
        .map_or("in_valid".to_owned(), |top| format!("{{valid[{top}:0], in_valid}}"));
    let arriving = last.checked_sub(1).map_or("in_valid".to_owned(), |top| format!("valid[{top}]"));
    buses.write(&format!(
        "  reg [{last}:0] valid;
  wire advance = ~out_valid | out_ready;
  assign in_ready = advance & ~rst;
  assign out_valid = valid[{last}];
  // Work in hand may be secret, so the last stage holds zero unless it holds a result.
  wire clear = rst | advance & ~{arriving};
  always @(posedge clk)
    if (rst) valid <= {count}'b0;
    else if (advance) valid <= {entering};
"
    ));
    let mut values = blocks::inputs(&multiplier, ports, &mut buses);
    for (k, stage) in (1..).zip(&stages) {
        buses.write(&format!("\n  // Stage {k}\n"));
        let next = gates::write(stage, values, &format!("s{k}_"), &mut buses);
        // In the order of their sources, the registers are fed by slices.
        let mut sources = next.clone();
        sources.sort_unstable();
        sources.dedup();
        sources.retain(Option::is_some);
        let register = buses.register(&format!("stage{k}"), sources.len());
        if k < count {
            buses.update(&register, &[("if (advance)", &sources)]);
        } else {
            let zeros = vec![None; sources.len()];
            buses.update(&register, &[("if (clear)", &zeros), ("else if (advance)", &sources)]);
        }
        values = next.iter().map(|cell| register[sources.binary_search(cell).ok()?]).collect();
    }

    let held = |stage: &Circuit| stage.outputs().iter().flatten().count();
    let flip_flops = stages.iter().map(held).sum::<usize>() * ports.word.width() + count;
    let deepest = stages.iter().map(|stage| stage.depth()).max().unwrap_or(0);
    let mut notes = circuit_notes(&multiplier, spec);
    notes.push(format!(
        "Pipeline: {count} stages of depth {deepest} at most, with {flip_flops} flip-flops."
    ));
    notes.push(format!("Check: its stages, joined, were {check}."));
    Ok(Core { modules: ports.finish(name, buses, &values), notes, timing: Some([count, 1]) })
}
