//! A self-checking bench, whose expected values come from the definition.

use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::hardware::{Example, examples};
use cyclotomic_mul_core::spec::Op;

use super::ports::{CONTROL, Ports};
use super::text::statement;
use super::words::Word;

/// A slow core gets fewer cases, so that a run takes about this many clocks.
const CLOCKS: usize = 4000;

/// A port's value, in literals short enough for any tool.
fn literal(coordinates: &[u64], ports: &Ports) -> Vec<String> {
    let bits = |x: u64| (0..ports.word.width()).map(move |k| x >> k & 1);
    let bits: Vec<u64> = ports.ordered(coordinates.to_vec()).into_iter().flat_map(bits).collect();
    let digit =
        |bits: &[u64]| format!("{:x}", bits.iter().rev().fold(0, |digit, bit| 2 * digit + bit));
    let piece = |bits: &[u64]| {
        format!("{}'h{}", bits.len(), bits.chunks(4).rev().map(digit).collect::<String>())
    };
    format!("{{{}}}", bits.chunks(256).rev().map(piece).collect::<Vec<_>>().join(", "))
        .split(' ')
        .map(str::to_owned)
        .collect()
}

/// The task `compare`, which names the first wrong coordinate: Verilator prints no more than 8,192
/// bits. In a redundant basis, coordinates may all differ by one constant.
fn comparison(algebra: &Algebra, ports: &Ports) -> String {
    let (top, width, size) = (ports.bits() - 1, ports.word.width(), ports.size);
    let place = if ports.msb_first { format!("({} - i)", size - 1) } else { "i".to_owned() };
    let (declarations, shift) = if algebra.is_redundant() {
        let modulus = if let Word::Residue(q) = ports.word { u128::from(q) } else { 1 << width };
        let (wide, wider) = (width + 1, width + 2);
        (
            format!("    reg [{wide}:0] shifted;\n"),
            format!(
                "      shifted = ({wider}'d{modulus} + {{2'b0, wanted}} + {{2'b0, x[0 +: {width}]}} - {{2'b0, y[0 +: {width}]}})
          % {wider}'d{modulus};
      wanted = shifted[0 +: {width}];
      if (^shifted === 1'bx) $fatal(1, \"case %0d: %s is unknown\", k, port);
"
            ),
        )
    } else {
        Default::default()
    };
    format!(
        "  task compare(input integer k, input [7:0] port, input [{top}:0] x, input [{top}:0] y);
    integer i;
    reg [{}:0] found, wanted;
{declarations}    if (x !== y) for (i = 0; i < {size}; i = i + 1) begin
      found = x[{width}*{place} +: {width}];
      wanted = y[{width}*{place} +: {width}];
{shift}      if (found !== wanted)
        $fatal(1, \"case %0d: coordinate %0d of %s is %h, not %h\", k, i, port, found, wanted);
    end
  endtask
",
        width - 1
    )
}

pub(super) fn module(
    name: &str,
    algebra: &Algebra,
    op: Op,
    ports: &Ports,
    timing: Option<[usize; 2]>,
) -> String {
    let count = timing.map_or(64, |[_, interval]| (CLOCKS / interval).clamp(6, 64));
    let (top, last, mut values) = (ports.bits() - 1, count - 1, String::new());
    for (k, Example { a, b, c, .. }) in examples(algebra, op, count).iter().enumerate() {
        let root = ports.root.as_ref().map(|root| root.iter().map(|&i| c[i]).collect::<Vec<u64>>());
        let given = ports
            .operands
            .iter()
            .copied()
            .zip([a, b])
            .chain([("c", c)])
            .chain(root.as_ref().map(|d| ("d", d)));
        values.extend(given.map(|(port, value)| {
            statement(&format!("    {port}_of[{k}] ="), &literal(value, ports))
        }));
    }
    let list = |names: &mut dyn Iterator<Item = &str>,
                form: &dyn Fn(&str) -> String,
                joint: &str| names.map(form).collect::<Vec<_>>().join(joint);
    let operands = |form: &dyn Fn(&str) -> String, joint: &str| {
        list(&mut ports.operands.iter().copied(), form, joint)
    };
    let data = || ports.operands.iter().copied().chain(ports.results());
    let control = CONTROL.into_iter().filter(|_| ports.clocked);
    let connections =
        list(&mut data().chain(control), &|port| format!(".{port}({port})"), ",\n      ");
    let comparisons = list(
        &mut ports.results(),
        &|port| format!("compare(k, \"{port}\", {port}, {port}_of[k]);"),
        " ",
    );
    let stimulus = match timing {
        None => COMBINATIONAL.to_owned(),
        Some([latency, interval]) => {
            let zero = |port: &str| {
                format!(
                    "    if (|{port} !== 1'b0) $fatal(1, \"{port} is not zero while out_valid is low\");\n"
                )
            };
            format!(
                "  task expect_zero; begin\n{}  end endtask\n\n  \
                 localparam LATENCY = {latency}, INTERVAL = {interval};\n{CLOCKED}",
                list(&mut ports.results(), &zero, "")
            )
        }
    };
    format!(
        "module {name}_tb;
  localparam CASES = {count};
  reg [{top}:0] {};
  wire [{top}:0] {};
  reg [{top}:0] {};
{}
  task load_cases; begin
{values}  end endtask

  task offer(input integer k); begin {} end endtask
  task withdraw; begin {} end endtask
  task expect_result(input integer k); begin {comparisons} end endtask

{stimulus}
  {name} core ({connections});
endmodule
",
        operands(&|port| port.to_owned(), ", "),
        list(&mut ports.results(), &|port| port.to_owned(), ", "),
        list(&mut data(), &|port| format!("{port}_of [0:{last}]"), ", "),
        comparison(algebra, ports),
        operands(&|port| format!("{port} = {port}_of[k];"), " "),
        operands(&|port| format!("{port} = {}'bx;", top + 1), " "),
    )
}

const COMBINATIONAL: &str = r#"  integer n;
  initial begin
    load_cases;
    withdraw;
    for (n = 0; n < CASES; n = n + 1) begin
      #1 offer(n);
      #1 expect_result(n);
    end
    $display("PASS: %0d cases", CASES);
    $finish;
  end
"#;

const CLOCKED: &str = r#"  reg clk = 1'b0, rst = 1'b1, in_valid = 1'b0, out_ready = 1'b0, waited = 1'b0;
  wire in_ready, out_valid;
  integer sent = 0, received = 0, now = 0, sent_at = 0, received_at = 0, seed = 1, n;

  // One clock. Inputs are set by the caller, and transfers are seen just before the edge.
  task tick; begin
    if (in_valid) offer(sent % CASES); else withdraw;
    #1;
    if (out_valid === 1'b0) expect_zero;
    if (rst) begin
      if (in_ready === 1'b1) $fatal(1, "ready during a reset");
      received = sent;
      waited = 1'b0;
    end else begin
      if (^{in_ready, out_valid} === 1'bx) $fatal(1, "the handshake is unknown");
      if (waited && !out_valid) $fatal(1, "a result was withdrawn");
      if (out_valid && received == sent) $fatal(1, "a result that nobody asked for");
      if (out_valid) expect_result(received % CASES);
      waited = out_valid && !out_ready;
      if (out_valid && out_ready) begin received = received + 1; received_at = now; end
      if (in_valid && in_ready) begin sent = sent + 1; sent_at = now; end
    end
    if (now > 40 * (CASES * INTERVAL + LATENCY) + 1000) $fatal(1, "the core is stuck");
    clk = 1'b1;
    #1 clk = 1'b0;
    now = now + 1;
  end endtask

  // Sends some cases and takes their results, each side pausing this many times in four.
  task stream(input integer cases, input integer pauses);
    integer goal, before_tick;
    begin
      goal = sent + cases;
      while (received < goal) begin
        if (!in_valid) in_valid = sent < goal && ($random(seed) & 3) >= pauses;
        out_ready = ($random(seed) & 3) >= pauses;
        before_tick = sent;
        tick;
        if (sent != before_tick) in_valid = 1'b0;
      end
    end
  endtask

  initial begin
    load_cases;
    tick;
    rst = 1'b0;
    stream(1, 0);
    if (received_at - sent_at != LATENCY) $fatal(1, "the latency is %0d", received_at - sent_at);

    n = now;
    stream(3, 0);
    if (received_at - n != LATENCY + 2 * INTERVAL) $fatal(1, "three took %0d", received_at - n);

    // A reset at the start, middle and end of a product drops it, and nothing else.
    for (n = 0; n < 3; n = n + 1) begin
      {in_valid, out_ready} = 2'b10;
      tick;
      in_valid = 1'b0;
      repeat (n * LATENCY / 2) tick;
      {rst, in_valid} = 2'b11;
      tick;
      {rst, in_valid} = 2'b00;
      repeat (n == 1 ? LATENCY + 1 : 0) tick;
      stream(1, 0);
    end

    stream(CASES / 2, 1);
    stream(CASES - CASES / 2, 3);
    repeat (3) tick;
    $display("PASS: %0d cases, latency %0d", CASES, LATENCY);
    $finish;
  end
"#;
