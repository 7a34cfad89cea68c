//! Simulation, on benches of the tests' own.

use std::fs;

use cyclotomic_mul_tests::reference::Reference;
use cyclotomic_mul_tests::tools::shell;
use cyclotomic_mul_tests::{bits_of_hex, vectors};
use tempfile::TempDir;

use crate::cases::parallel;
use crate::{design, read, stated};

pub const MODES: [&str; 2] = ["-g2005", "-g2012"];

/// Runs a bench of the tests' own on operands in hexadecimal, and returns each c with its latency.
fn simulate(folder: &TempDir, bits: usize, pairs: &[[String; 2]]) -> Vec<(String, usize)> {
    let (top, clocked) = (bits - 1, read(folder, "design.v").contains("posedge"));
    let steps: String =
        pairs.iter().map(|[a, b]| format!("a = {bits}'h{a}; b = {bits}'h{b}; run;\n")).collect();
    let (ports, wait) = match clocked {
        true => (
            ", .clk(clk), .rst(rst), .in_valid(go), .in_ready(), .out_valid(done), .out_ready(1'b1)",
            "go = 1; tick; go = 0; for (n = 1; !done; n = n + 1) tick;",
        ),
        false => ("", "#1 n = 0;"),
    };
    let bench = format!(
        "module own; reg [{top}:0] a, b; wire [{top}:0] c; reg clk = 0, rst = 1, go = 0; wire done; integer n;
         core dut(.a(a), .b(b), .c(c){ports});
         task tick; begin #1 clk = 1; #1 clk = 0; end endtask
         task run; begin {wait} $display(\"%h %0d\", c, n); end endtask
         initial begin tick; rst = 0;\n{steps}end endmodule"
    );
    fs::write(folder.path().join("own.v"), bench).unwrap();
    assert_eq!(shell(folder.path(), "iverilog -g2005 -Wall own.v design.v"), "");
    let line =
        |line: &str| line.split_once(' ').map(|(c, n)| (c.to_owned(), n.parse().unwrap())).unwrap();
    shell(folder.path(), "vvp a.out").lines().map(line).collect()
}

#[test]
#[cfg_attr(not(has_iverilog), ignore = "needs Icarus Verilog")]
fn icarus_gives_right_products_after_the_stated_latency() {
    let clocked = [
        ("ring --n 31 --digit 1 --formula add-subtract", Reference::ring(31, 2)),
        ("onb1 --m 18 --digit 4", Reference::normal(18, 1, 2)),
        ("onb2 --m 53 --stages 5", Reference::normal(53, 2, 2)),
        ("poly --modulus 128,7,2,1,0 --digit 12", Reference::binary(&[128, 7, 2, 1, 0])),
    ];
    for (options, algebra) in parallel()
        .into_iter()
        .chain(clocked.map(|(options, algebra)| (options.to_owned(), algebra)))
    {
        let (folder, samples) = (design(&options), algebra.samples(8));
        let pairs: Vec<[&Vec<u64>; 2]> =
            samples.windows(2).map(|pair| [&pair[0], &pair[1]]).chain([[&samples[2]; 2]]).collect();
        let printed = simulate(
            &folder,
            algebra.size(),
            &pairs.iter().map(|pair| pair.map(|x| algebra.hex(x))).collect::<Vec<_>>(),
        );
        let found: Vec<_> = printed
            .iter()
            .map(|(hex, clocks)| (algebra.canonical(&algebra.coordinates(hex)), *clocks))
            .collect();
        let expected: Vec<_> = pairs
            .iter()
            .map(|[a, b]| (algebra.canonical(&algebra.mul(a, b)), stated(&folder, "Latency: ")))
            .collect();
        assert_eq!(found, expected, "{options}");
    }
}

#[test]
#[cfg_attr(not(has_iverilog), ignore = "needs Icarus Verilog")]
fn coordinates_lie_on_the_ports_as_documented() {
    let product = |options: &str, bits: usize, a: &str, b: &str| {
        simulate(&design(options), bits, &[[a.into(), b.into()]]).remove(0).0
    };
    // (1 + 2β + 3β²)·2β is 6 + 2β + 4β².
    assert_eq!(product("ring --n 3 --q 251", 24, "030201", "000200"), "040206");
    assert_eq!(
        product("ring --n 3 --bits 8 --digit 1 --bit-order msb", 24, "010203", "000200"),
        "060204"
    );
    // Certicom's example, 0100·1101 = 1100, and the same from the other end.
    assert_eq!(product("onb1 --m 4", 4, "4", "d"), "c");
    assert_eq!(product("onb1 --m 4 --bit-order lsb", 4, "2", "b"), "3");
}

#[test]
#[cfg_attr(not(has_iverilog), ignore = "needs Icarus Verilog")]
fn the_paper_s_algorithm_2_takes_half_of_n_clocks() {
    for over in ["--q 2", "--q 251"] {
        let folder = design(&format!("ring --n 31 {over} --digit 1 --formula add-subtract"));
        let bits = if over == "--q 2" { 31 } else { 248 };
        assert!(simulate(&folder, bits, &[["1".into(), "1".into()]])[0].1 <= 15 + 2);
    }
}

#[test]
#[cfg_attr(not(has_iverilog), ignore = "needs Icarus Verilog")]
fn zeros_after_a_reset_wipe_the_registers() {
    let inverter = "operand power rotating multiplier.operands multiplier.sums";
    for (options, registers, second) in [
        ("--digit 1", "operands sums", ", .b(a)"),
        ("--stages 3", "stage1 stage2 stage3", ", .b(a)"),
        ("--op invert", inverter, ""),
    ] {
        let folder = design(&format!("onb2 --m 11 {options}"));
        let held =
            Vec::from_iter(registers.split(' ').map(|name| format!("dut.{name}"))).join(", ");
        let bench = format!(
            "module own; reg [10:0] a = 11'h5a3; reg clk = 0, rst = 1, go = 1;
             core dut(.a(a){second}, .clk(clk), .rst(rst), .in_valid(go), .out_ready(1'b0));
             task ticks(input integer n); repeat (n) begin #1 clk = 1; #1 clk = 0; end endtask
             initial begin
               ticks(1); rst = 0; ticks(8);
               {{rst, go, a}} = {{2'b10, 11'd0}}; ticks(1); rst = 0; $write(|{{{held}}});
               ticks(3); $write(|{{{held}}});
             end endmodule"
        );
        fs::write(folder.path().join("own.v"), bench).unwrap();
        shell(folder.path(), "iverilog own.v design.v");
        assert_eq!(shell(folder.path(), "vvp a.out"), "10", "{options}");
    }
}

/// SystemVerilog sets a declaration's value before any process starts, so no change is ever seen.
#[test]
#[cfg_attr(not(has_iverilog), ignore = "needs Icarus Verilog")]
fn operands_that_never_change_give_the_result_in_both_languages() {
    let (small, large) = (Reference::normal(11, 2, 2), Reference::normal(163, 4, 2));
    let bytes = Reference::ring(80, 256);
    for (options, algebra, width, long) in [
        ("onb2 --m 11", &small, 1, false),
        ("onb2 --m 11 --op square", &small, 1, false),
        ("onb2 --m 11 --op invert", &small, 1, false),
        ("onb2 --m 11 --digit 2", &small, 1, false),
        ("onb2 --m 11 --stages 2", &small, 1, false),
        ("gnb --preset k-163", &large, 1, true),
        ("gnb --preset k-163 --stages 1", &large, 1, true),
        ("ring --n 80 --bits 8 --formula direct", &bytes, 8, true),
    ] {
        let (folder, bits) = (design(options), width * algebra.size());
        let text = read(&folder, "design.v");
        assert_eq!(text.contains("_all ="), long, "{options} is there for its form");
        let hex = |x: &[u64]| match width {
            1 => algebra.hex(x),
            _ => x.iter().rev().map(|byte| format!("{byte:02x}")).collect(),
        };
        let samples = algebra.samples(8);
        let (x, y) = (&samples[samples.len() - 1], &samples[samples.len() - 2]);
        // An inverse is checked by its product with the operand, whose one is all ones.
        let right = |c: &str| match options.rsplit(' ').next().unwrap() {
            "invert" => algebra.mul(x, &algebra.coordinates(c)) == vec![1; bits],
            "square" => c == hex(&algebra.mul(x, x)),
            _ => c == hex(&algebra.mul(x, y)),
        };
        let second = if options.contains("--op") { "" } else { ", .b(b)" };
        let (control, wait) = match text.contains("posedge") {
            true => (
                ", .clk(clk), .rst(rst), .in_valid(1'b1), .out_valid(done), .out_ready(1'b0)",
                "while (done !== 1 && $time < 9999) begin #1 clk = 1; #1 {clk, rst} = 0; end",
            ),
            false => ("", ""),
        };
        let (top, a, b) = (bits - 1, hex(x), hex(y));
        let bench = format!(
            "module own; reg [{top}:0] a = {bits}'h{a}, b = {bits}'h{b}; wire [{top}:0] c;
             reg clk = 0, rst = 1; wire done;
             core dut(.a(a){second}, .c(c){control});
             initial begin {wait} #1 $display(\"%h\", c); end endmodule"
        );
        fs::write(folder.path().join("own.v"), bench).unwrap();
        for mode in MODES {
            shell(folder.path(), &format!("iverilog {mode} own.v design.v"));
            let printed = shell(folder.path(), "vvp a.out");
            assert!(right(printed.trim()), "{options} {mode}: {printed}");
        }
    }
}

#[test]
#[cfg_attr(not(all(has_iverilog, has_shared)), ignore = "needs Icarus Verilog and ../shared")]
fn curve_equations_hold_through_the_simulated_cores() {
    let curves = vectors("curves.json");
    for (name, options) in [
        ("K-233", "onb2 --m 233 --digit 1"),
        ("K-233", "onb2 --m 233 --stages 4 --max-depth 36"),
        ("B-163", "gnb --m 163 --digit 7"),
    ] {
        let curve = curves.as_array().unwrap().iter().find(|curve| curve["name"] == name).unwrap();
        let (folder, m) = (design(options), curve["m"].as_u64().unwrap() as usize);
        let [a, b, x, y] =
            ["a", "b", "gx", "gy"].map(|key| curve[key].as_str().unwrap().to_owned());
        let products = |pairs: &[[&String; 2]]| -> Vec<String> {
            simulate(
                &folder,
                m,
                &pairs.iter().map(|pair| pair.map(String::clone)).collect::<Vec<_>>(),
            )
            .into_iter()
            .map(|(c, _)| c)
            .collect()
        };
        let mut terms = products(&[[&y, &y], [&x, &y], [&x, &x]]);
        let square = terms.pop().unwrap();
        terms.extend(products(&[[&square, &x], [&square, &a]]));
        let sum = |k: usize| terms.iter().fold(0, |sum, term| sum ^ bits_of_hex(term, m)[k]);
        assert_eq!((0..m).map(sum).collect::<Vec<_>>(), bits_of_hex(&b, m), "{name} in {options}");
    }
}
