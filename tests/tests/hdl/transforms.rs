//! The transform cores, in each tool.

use std::fs;

use cyclotomic_mul_tests::tools::{run, shell};

use crate::yosys::{cells, yosys};
use crate::{design, failure, stated};

const ML_KEM: &str = "power --n 512 --q 3329";

/// Blocks of each degree, both moduli, both reductions, and the fewest rows.
const CORES: [&str; 9] = [
    "power --n 512 --q 3329 --butterflies 1",
    "power --n 512 --q 3329 --butterflies 16",
    "power --n 512 --q 8380417 --butterflies 4",
    "power --n 1024 --q 12289 --butterflies 2",
    "ring --n 8 --q 3 --butterflies 1",
    "power --n 64 --q 17 --butterflies 4",
    "ring --n 16 --q 4294967197 --butterflies 2",
    "power --n 32 --q 18446744069414584321 --butterflies 2",
    "power --n 16 --q 18446744073709551557 --butterflies 1",
];

#[test]
#[cfg_attr(not(has_iverilog), ignore = "needs Icarus Verilog")]
fn their_benches_pass_in_icarus() {
    for (options, mode) in CORES.into_iter().zip(["-g2005", "-g2012"].into_iter().cycle()) {
        let folder = design(options);
        assert_eq!(shell(folder.path(), &format!("iverilog {mode} -Wall bench.v design.v")), "");
        let (printed, latency) = (shell(folder.path(), "vvp a.out"), stated(&folder, "Latency: "));
        assert!(
            printed.contains(&format!("PASS: 3 cases, latency {latency}\n")),
            "{options}: {printed}"
        );
    }
}

#[test]
#[cfg_attr(not(has_iverilog), ignore = "needs Icarus Verilog")]
fn a_bench_fails_a_core_that_is_wrong_or_ignores_a_stall() {
    for (right, wrong, cause) in [
        ("left <= joins ? sub_mod", "left <= joins ? add_mod", "coordinate"),
        ("if (advance) word <=", "word <=", "coordinate"),
        ("offering <= ~rst & (", "offering <= (", "the handshake is unknown"),
    ] {
        assert!(failure(&design(CORES[5]), right, wrong).contains(cause), "{wrong}");
    }
}

/// Multiplies random operands, resets, and counts the words of the banks that are not zero. Then it
/// multiplies zeros, and counts again.
const WIPE: &str = "module own;
  reg clk = 0, rst = 1; reg [4:0] a = 0, b = 0; wire out_valid; integer n, k, left;
  core dut(.clk(clk), .rst(rst), .in_valid(1'b1), .in_ready(), .a(a), .b(b),
      .out_valid(out_valid), .out_ready(1'b1), .c());
  task tick; begin #1 clk = 1; #1 clk = 0; end endtask
  task count; begin
    left = 0;
    for (k = 0; k < 64; k = k + 1)
      left = left + (dut.banks[0].words[k] !== 0) + (dut.banks[1].words[k] !== 0);
    $display(\"%0d\", left);
  end endtask
  initial begin
    tick; rst = 0;
    while (!out_valid) begin a = 1 + {$random} % 16; b = 1 + {$random} % 16; tick; end
    rst = 1; {a, b} = 0; repeat (20) tick; rst = 0;
    count;
    while (!out_valid) tick;
    count;
  end
endmodule";

#[test]
#[cfg_attr(not(has_iverilog), ignore = "needs Icarus Verilog")]
fn a_reset_leaves_the_banks_and_a_product_of_zeros_wipes_them() {
    // Both have 32 coordinates, in blocks of degree 4 and 2.
    for algebra in ["power --n 64", "ring --n 32"] {
        let folder = design(&format!("{algebra} --q 17 --butterflies 1"));
        assert_eq!(stated(&folder, "2 banks of "), 64);
        fs::write(folder.path().join("own.v"), WIPE).unwrap();
        shell(folder.path(), "iverilog own.v design.v");
        let printed = shell(folder.path(), "vvp a.out");
        let left = Vec::from_iter(printed.lines().map(|line| line.parse::<usize>().unwrap()));
        assert!(left[0] > 100 && left[1] == 0, "{algebra}: {left:?}");
    }
}

#[test]
#[cfg_attr(not(has_verilator), ignore = "needs Verilator")]
fn they_and_their_benches_lint_clean() {
    for options in CORES {
        let line = "verilator --lint-only --timing -Wall bench.v design.v";
        assert_eq!(shell(design(options).path(), line), "", "{options}");
    }
}

#[test]
#[cfg_attr(not(has_verilator), ignore = "needs Verilator")]
fn a_core_may_be_named_like_a_signal_or_a_word_of_a_comment() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["banks", "row", "product", "verilator"] {
        let output = run(&format!("verilog --basis {} --name {name}", CORES[5]));
        fs::write(folder.path().join("design.v"), output.stdout).unwrap();
        assert_eq!(
            shell(
                folder.path(),
                &format!("verilator --lint-only -Wall --top-module {name} design.v")
            ),
            ""
        );
    }
}

/// The smallest kyber-polmul-hw has 1,077 LUTs, one DSP and four RAMB18, and takes 3,359 clocks.
#[test]
#[cfg_attr(not(has_yosys), ignore = "needs Yosys")]
fn one_butterfly_is_smaller_than_a_core_by_hand() {
    let folder = design(&format!("{ML_KEM} --butterflies 1"));
    let log = yosys(folder.path(), "read_verilog design.v; synth_xilinx -flatten -top core; stat");
    let count = |kind: &str| cells(&log, kind);
    assert_eq!([count("DSP"), count("RAM"), count("RAMB18")], [1, 3, 3]);
    let work = (count("LUT") + count("SRL") + count("INV")) * stated(&folder, "Latency: ");
    assert!((1..=7 * 1077 * 3359 / 10).contains(&work), "{work}");
}
