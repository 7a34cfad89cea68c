//! Synthesis, and proofs of equivalence.

use std::fs;
use std::path::Path;

use cyclotomic_mul_tests::reference::Reference;
use cyclotomic_mul_tests::tools::shell;

use crate::cases::{LARGEST_SERIAL, matrix, parallel};
use crate::{design, stated};

pub fn yosys(folder: &Path, script: &str) -> String {
    fs::write(folder.join("script.ys"), script).unwrap();
    shell(folder, "yosys script.ys")
}

/// How many cells of kinds that start so the last `stat` shows.
pub fn cells(log: &str, kind: &str) -> usize {
    let lines = log
        .rsplit("Number of cells:")
        .next()
        .unwrap()
        .lines()
        .map(str::trim)
        .filter(|line| line.starts_with(kind));
    lines.map(|line| line.split_whitespace().last().unwrap().parse::<usize>().unwrap()).sum()
}

#[test]
#[cfg_attr(not(has_yosys), ignore = "needs Yosys")]
fn yosys_finds_the_gates_that_were_counted() {
    for (options, _) in parallel().into_iter().filter(|(_, algebra)| algebra.size() < 100) {
        let folder = design(&options);
        let log = yosys(
            folder.path(),
            "read_verilog design.v; hierarchy -top core; proc; flatten; techmap; stat",
        );
        assert_eq!(
            [cells(&log, "$_AND_"), cells(&log, "$_XOR_")],
            [stated(&folder, "Circuit: "), stated(&folder, " AND, ")],
            "{options}"
        );
    }
}

#[test]
#[cfg_attr(not(has_yosys), ignore = "needs Yosys")]
fn yosys_synthesises_every_core_with_no_latch() {
    for options in matrix() {
        let folder = design(&options);
        let log = yosys(
            folder.path(),
            "read_verilog design.v; synth -flatten -noabc -top core; check -assert; stat",
        );
        assert!(!log.contains("Warning") && cells(&log, "$_DLATCH") == 0, "{options}");
        assert_eq!(
            cells(&log, "$_DFF") + cells(&log, "$_SDFF") > 0,
            stated(&folder, "Latency: ") > 0,
            "{options}"
        );
    }
    let log = yosys(
        design(LARGEST_SERIAL).path(),
        "read_verilog design.v; hierarchy -top core; proc; check -assert; stat",
    );
    assert!(cells(&log, "$dff") > 0 && cells(&log, "$dlatch") == 0);
}

/// A SAT solver is slow on sums of XORs, so ABC first collapses the comparison through a BDD.
const PROOF: &str = "read_verilog design.v direct.v; proc
    miter -equiv -flatten -make_assert core direct both
    hierarchy -top both; techmap; abc -script +collapse;strash;map
    sat -prove-asserts both";

#[test]
#[cfg_attr(not(has_yosys), ignore = "needs Yosys")]
fn yosys_proves_small_cores_equal_to_the_direct_product() {
    for (options, algebra) in [
        ("ring --n 6", Reference::ring(6, 2)),
        ("ring --n 7 --minimize mul", Reference::ring(7, 2)),
        ("onb1 --m 4 --formula add-subtract", Reference::normal(4, 1, 2)),
        ("onb2 --m 6 --minimize mul", Reference::normal(6, 2, 2)),
        ("gnb --m 7", Reference::normal(7, 4, 2)),
        ("poly --modulus 0x11b", Reference::binary(&[8, 4, 3, 1, 0])),
    ] {
        let (folder, size) = (design(options), algebra.size());
        let unit = |bit: usize| algebra.coordinates(&format!("{:x}", 1 << bit));
        let term = |k: usize| {
            let (i, j) = (k / size, k % size);
            format!(
                "(a[{i}] & b[{j}] ? {size}'h{} : {size}'h0)",
                algebra.hex(&algebra.mul(&unit(i), &unit(j)))
            )
        };
        let (top, terms) = (size - 1, (0..size * size).map(term).collect::<Vec<_>>().join(" ^\n"));
        // The second is wrong for one pair of operands, so its proof must fail.
        for (fault, verdict) in
            [("1'b0", "no model found: SUCCESS!"), ("(a == 5 && b == 9)", "model found: FAIL!")]
        {
            let direct = format!(
                "module direct(input [{top}:0] a, input [{top}:0] b, output [{top}:0] c);
                 assign c = {fault} ^ {terms}; endmodule"
            );
            fs::write(folder.path().join("direct.v"), direct).unwrap();
            assert!(yosys(folder.path(), PROOF).contains(verdict), "{options}");
        }
    }
}

#[test]
#[cfg_attr(not(has_yosys), ignore = "needs Yosys")]
fn the_lut_targets_keep_their_budgets() {
    for (inputs, budget) in [(4, 7500), (6, 6200)] {
        let folder = design(&format!("onb2 --m 131 --target lut{inputs}"));
        let script = format!(
            "read_verilog design.v; hierarchy -auto-top; proc; flatten; techmap; abc -lut {inputs}; stat"
        );
        let luts = cells(&yosys(folder.path(), &script), "$lut");
        assert!((1..=budget).contains(&luts), "{luts} tables with {inputs} inputs");
    }
}
