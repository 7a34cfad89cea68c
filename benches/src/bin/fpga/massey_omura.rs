//! The textbook multiplier for a type-II optimal normal basis, with the same ports as ours.

/// The top coordinate of the product of `a` and `b`, whose coordinate 0 is the top bit.
///
/// θ^(2ⁱ)·θ^(2ʲ) holds θ exactly when 2ⁱ ± 2ʲ = ±1 modulo 2m + 1.
fn form(m: usize) -> String {
    let n = 2 * m + 1;
    let powers: Vec<usize> = std::iter::successors(Some(1), |x| Some(2 * x % n)).take(m).collect();
    let row = |i: usize| {
        let holds = |&j: &usize| {
            [powers[j], n - powers[j]].iter().any(|x| [1, n - 1].contains(&((powers[i] + x) % n)))
        };
        let terms: Vec<String> =
            (0..m).filter(holds).map(|j| format!("y[{}]", m - 1 - j)).collect();
        format!("x[{}] & ({})", m - 1 - i, terms.join(" ^ "))
    };
    let (top, rows) = (m - 1, (0..m).map(row).collect::<Vec<_>>().join(",\n"));
    format!("function form(input [{top}:0] x, input [{top}:0] y); form = ^{{{rows}}}; endfunction")
}

fn module(m: usize, body: &str) -> String {
    let (top, form) = (m - 1, form(m));
    format!(
        "module core(input clk, rst, in_valid, out_ready, output in_ready, output reg out_valid,
             input [{top}:0] a, b, output [{top}:0] c);
         reg [{top}:0] r;\n{form}\n{body}\nendmodule\n"
    )
}

/// One copy of the form. The operands rotate, and the product is shifted in a bit at a time.
pub fn serial(m: usize) -> String {
    let (top, next, count) = (m - 1, m - 2, m.ilog2());
    let body = format!(
        "reg [{top}:0] p, q; reg [{count}:0] left; reg busy, last;
         assign in_ready = ~rst & ~busy & (~out_valid | out_ready);
         assign c = out_valid ? r : 0;
         always @(posedge clk) begin
           p <= busy ? {{p[{next}:0], p[{top}]}} : a;
           q <= busy ? {{q[{next}:0], q[{top}]}} : b;
           if (busy) r <= {{r[{next}:0], form(p, q)}};
           left <= busy ? left - 1'b1 : {top};
           last <= busy & (left == 1);
           busy <= ~rst & (busy ? ~last : in_valid & in_ready);
           out_valid <= ~rst & (busy ? last : out_valid & ~out_ready);
         end"
    );
    module(m, &body)
}

/// A copy of the form for each coordinate, and a register after them.
pub fn parallel(m: usize) -> String {
    let top = m - 1;
    let body = format!(
        "wire advance = ~out_valid | out_ready; integer k;
         assign in_ready = advance & ~rst;
         assign c = r;
         always @(posedge clk) begin
           out_valid <= ~rst & (advance ? in_valid : out_valid);
           if (rst | advance & ~in_valid) r <= 0;
           else if (advance) for (k = 0; k < {m}; k = k + 1)
             r[{top} - k] <= form(a << k | a >> {m} - k, b << k | b >> {m} - k);
         end"
    );
    module(m, &body)
}
