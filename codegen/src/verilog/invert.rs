//! An inverter: Itoh and Tsujii's chain around a serial core, squaring once in each clock.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::hardware::{Inverter, Link};
use cyclotomic_mul_core::spec::{Op, Spec};

use super::bus::{Buses, Cell};
use super::design::Core;
use super::ports::Ports;
use super::{pipeline, serial};

/// In a normal basis, coordinate i of the square is coordinate i − 1.
fn squared(x: &[Cell]) -> Vec<Cell> {
    [&x[x.len() - 1..], &x[..x.len() - 1]].concat()
}

pub(super) fn core(spec: &Spec, digit: usize, name: &str, ports: &Ports) -> Result<Core, Error> {
    let Inverter { links, check, .. } = Inverter::new(spec)?;
    let chain = format!("Chain: Itoh-Tsujii, with {} products; {check}.", links.len());
    if links.is_empty() {
        // In GF(2) and GF(4) the inverse is the square.
        let square = spec.with_op(Op::Square);
        let mut core = pipeline::core(&square, 1, name, ports)?;
        core.notes.insert(0, chain);
        return Ok(core);
    }
    let inner = Ports { operands: &["a", "b"], msb_first: false, root: None, ..ports.clone() };
    let multiplier = serial::inner(spec, digit, &format!("{name}_core"), &inner)?;

    let mut buses = Buses::new(ports.word);
    let a = ports.inputs(&mut buses);
    let (rotating, power) = (buses.port("rotating", ports.size), buses.port("power", ports.size));
    let (top, count, last) = (ports.size - 1, links.len(), links.len() - 1);
    let (link_bits, turn_bits) = (count.ilog2() + 1, ports.size.ilog2() + 1);
    let row = |(k, link): (usize, &Link)| {
        let label = if k == last { "default".to_owned() } else { format!("{link_bits}'d{k}") };
        format!(
            "      {label}: link_at = {{1'b{}, {turn_bits}'d{}}};\n",
            u8::from(link.by_input),
            link.squarings
        )
    };
    let table: String = links.iter().enumerate().map(row).collect();
    buses.write(&format!("  wire [{top}:0] given, next_rotation, product;\n"));
    buses.write(&format!("  reg [{top}:0] operand, power, rotating;\n"));
    buses.assign("given", &a);
    buses.assign("next_rotation", &squared(&rotating));
    buses.write(&format!(
        "
  // Each link squares the power some times, and multiplies that by the power or by the operand.
  reg [{link_top}:0] link;
  reg [{turn_top}:0] turns;
  reg busy, waiting, done;
  function [{turn_bits}:0] link_at(input [{link_top}:0] index);
    case (index)
{table}    endcase
  endfunction
  wire by_input;
  wire [{turn_top}:0] squarings;
  assign {{by_input, squarings}} = link_at(link);

  wire core_ready, core_done;
  wire start = busy & ~waiting & (turns == squarings);
  {name}_core multiplier (.clk(clk), .rst(rst), .in_valid(start), .in_ready(core_ready), .a(rotating),
      .b(by_input ? operand : power), .out_valid(core_done), .out_ready(1'b1), .c(product));

  assign in_ready = ~rst & ~busy & (~done | out_ready);
  assign out_valid = done;
  wire finished = core_done & (link == {link_bits}'d{last});
  always @(posedge clk) begin
    busy <= ~rst & (busy ? ~finished : in_valid & in_ready);
    done <= ~rst & (busy ? finished : done & ~out_ready);
    waiting <= busy & ~core_done & (waiting | (start & core_ready));
    if (in_ready) begin
      {{operand, power, rotating}} <= {{3{{given}}}};
      link <= {link_bits}'d0;
      turns <= {turn_bits}'d0;
    end else if (core_done) begin
      {{power, rotating}} <= {{2{{product}}}};
      link <= link + {link_bits}'d1;
      turns <= {turn_bits}'d0;
    end else if (turns != squarings) begin
      rotating <= next_rotation;
      turns <= turns + {turn_bits}'d1;
    end
  end
",
        link_top = link_bits - 1,
        turn_top = turn_bits - 1
    ));
    let [product, _] = multiplier.timing.unwrap_or_default();
    let latency = 1 + links.iter().map(|link| link.squarings + 1 + product).sum::<usize>();
    let result = buses.while_valid(&squared(&power));
    let modules = format!(
        "{}\n// The multiplier, with coordinate i as bit i.\n{}",
        ports.finish(name, buses, &result),
        multiplier.modules
    );
    Ok(Core {
        modules,
        notes: [vec![chain], multiplier.notes].concat(),
        timing: Some([latency; 2]),
    })
}
