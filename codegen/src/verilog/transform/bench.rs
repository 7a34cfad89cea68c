//! A self-checking bench for a core that takes one coordinate in each transfer.

use cyclotomic_mul_core::hardware::Butterflies;

/// The last cases, among which is the one with the largest centred operands.
const CASES: usize = 3;

pub(super) fn module(core: &Butterflies, name: &str, [latency, interval]: [usize; 2]) -> String {
    let (cases, width) =
        (&core.examples[core.examples.len().saturating_sub(CASES)..], core.q.ilog2() + 1);
    let words = cases.iter().flat_map(|own| own.a.iter().zip(&own.b).zip(&own.c));
    let line = |(k, ((a, b), c))| {
        format!("    cases[{k}] = {{{width}'d{a}, {width}'d{b}, {width}'d{c}}};\n")
    };
    format!(
        "module {name}_tb;
  localparam N = {}, WIDTH = {width}, CASES = {}, LATENCY = {latency}, INTERVAL = {interval};
  reg [3*WIDTH-1:0] cases [0:CASES*N-1];
  task load_cases; begin
{}  end endtask

{STIMULUS}
  {name} core (.clk(clk), .rst(rst), .in_valid(in_valid), .in_ready(in_ready), .a(a), .b(b),
      .out_valid(out_valid), .out_ready(out_ready), .c(c));
endmodule
",
        cases[0].a.len(),
        cases.len(),
        words.enumerate().map(line).collect::<String>(),
    )
}

const STIMULUS: &str = r#"  reg clk = 1'b0, rst = 1'b1, in_valid = 1'b0, out_ready = 1'b0, waited = 1'b0;
  reg [WIDTH-1:0] a, b;
  wire [WIDTH-1:0] c;
  wire in_ready, out_valid;
  integer sent = 0, received = 0, now = 0, sent_at = 0, seed = 1, n;

  // One clock, in which a new coordinate is offered if `offers`. Transfers are seen just before the edge.
  task tick(input offers, input takes);
    reg taken;
    begin
      in_valid = in_valid | offers;
      out_ready = takes;
      {a, b} = in_valid ? cases[sent % (CASES*N)][WIDTH +: 2*WIDTH] : {2*WIDTH{1'bx}};
      #1 taken = rst | in_valid & in_ready;
      if (out_valid === 1'b0 && c !== {WIDTH{1'b0}}) $fatal(1, "c is not zero while out_valid is low");
      if (rst) begin
        if (in_ready === 1'b1) $fatal(1, "ready during a reset");
        sent = (sent + N - 1) / N * N;
        received = sent;
        waited = 1'b0;
      end else begin
        if (^{in_ready, out_valid} === 1'bx) $fatal(1, "the handshake is unknown");
        if (waited && !out_valid) $fatal(1, "a result was withdrawn");
        if (out_valid && received >= sent / N * N) $fatal(1, "a result that nobody asked for");
        if (out_valid && c !== cases[received % (CASES*N)][0 +: WIDTH])
          $fatal(1, "case %0d: coordinate %0d of c is %0d, not %0d", received / N % CASES,
              received % N, c, cases[received % (CASES*N)][0 +: WIDTH]);
        if (out_valid && !waited && received % N == 0 && now - sent_at != LATENCY)
          $fatal(1, "the latency is %0d", now - sent_at);
        waited = out_valid && !out_ready;
        if (out_valid && out_ready) received = received + 1;
        if (taken) begin sent = sent + 1; sent_at = now; end
      end
      if (now > 60 * INTERVAL) $fatal(1, "the core is stuck");
      clk = 1'b1;
      #1 clk = 1'b0;
      if (taken) in_valid = 1'b0;
      now = now + 1;
    end
  endtask

  // Sends some cases and takes their results, each side pausing this many times in four.
  task stream(input integer count, input integer pauses);
    integer goal;
    begin
      goal = sent + count * N;
      while (received < goal)
        tick(sent < goal && ($random(seed) & 3) >= pauses, ($random(seed) & 3) >= pauses);
    end
  endtask

  initial begin
    load_cases;
    tick(1'b0, 1'b0);
    rst = 1'b0;
    n = now;
    stream(2, 0);
    if (now - n != 2 * INTERVAL + 1) $fatal(1, "two took %0d", now - n);

    // A reset while a product goes in, is worked out or comes out drops it, and nothing else.
    for (n = 0; n < 3; n = n + 1) begin
      repeat (n == 0 ? N / 2 : n == 1 ? N + LATENCY / 2 : INTERVAL - N / 2) tick(1'b1, 1'b1);
      rst = 1'b1;
      tick(1'b1, 1'b0);
      rst = 1'b0;
      stream(1, n);
    end

    stream(2, 3);
    repeat (3) tick(1'b0, 1'b1);
    $display("PASS: %0d cases, latency %0d", CASES, LATENCY);
    $finish;
  end
"#;
