//! The Verilog, in the tools that designers use.

use std::fs;

use cyclotomic_mul_core::compile;
use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_tests::reference::Reference;
use cyclotomic_mul_tests::tools::shell;
use tempfile::TempDir;

fn cases() -> Vec<(String, Reference)> {
    let mut cases = vec![
        ("basis=onb2 m=233 formula=add-subtract".to_owned(), Reference::normal(233, 2, 2)),
        ("basis=onb2 m=233".to_owned(), Reference::normal(233, 2, 2)),
        ("basis=onb1 m=162 formula=symmetric".to_owned(), Reference::normal(162, 1, 2)),
        ("basis=onb1 m=162 max_depth=15".to_owned(), Reference::normal(162, 1, 2)),
        ("basis=ring n=97".to_owned(), Reference::ring(97, 2)),
        ("basis=onb2 m=35 effort=0 max_depth=9".to_owned(), Reference::normal(35, 2, 2)),
        ("basis=poly modulus=128,7,2,1,0".to_owned(), Reference::binary(&[128, 7, 2, 1, 0])),
        ("basis=gnb m=163".to_owned(), Reference::normal(163, 4, 2)),
        ("basis=ring n=233 formula=add-subtract".to_owned(), Reference::ring(233, 2)),
    ];
    for formula in ["auto", "direct", "symmetric", "add-subtract"] {
        cases.extend(
            [
                ("ring n=1", Reference::ring(1, 2)),
                ("ring n=8", Reference::ring(8, 2)),
                ("field n=2", Reference::field(2, 2)),
                ("field n=19", Reference::field(19, 2)),
                ("poly modulus=0x11b", Reference::binary(&[8, 4, 3, 1, 0])),
                ("power n=9", Reference::binary(&[6, 3, 0])),
                ("onb1 m=10", Reference::normal(10, 1, 2)),
                ("onb2 m=23", Reference::normal(23, 2, 2)),
                ("gnb m=12 type=3", Reference::normal(12, 3, 2)),
            ]
            .map(|(algebra, reference)| (format!("basis={algebra} formula={formula}"), reference)),
        );
    }
    cases
}

/// A folder with the module `core` in `design.v`.
fn design(options: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let text = cyclotomic_mul_codegen::verilog::file(&Spec::parse(options).unwrap(), Some("core"))
        .unwrap();
    fs::write(folder.path().join("design.v"), text).unwrap();
    folder
}

#[test]
#[cfg_attr(not(has_verilator), ignore = "needs Verilator")]
fn verilator_is_silent() {
    for (options, _) in cases() {
        assert_eq!(
            shell(design(&options).path(), "verilator --lint-only -Wall design.v"),
            "",
            "{options}"
        );
    }
}

#[test]
#[cfg_attr(not(has_iverilog), ignore = "needs Icarus Verilog")]
fn icarus_gives_right_products() {
    for (options, algebra) in cases() {
        let (folder, size, samples) = (design(&options), algebra.size(), algebra.samples(9));
        let pairs: Vec<(&Vec<u64>, &Vec<u64>)> =
            samples.iter().zip(&samples[1..]).chain([(&samples[2], &samples[2])]).collect();
        let step = |(a, b): &(&Vec<u64>, &Vec<u64>)| {
            format!(
                "a = {size}'h{}; b = {size}'h{}; #1 $display(\"%h\", c);\n",
                algebra.hex(a),
                algebra.hex(b)
            )
        };
        let (top, steps) = (size - 1, pairs.iter().map(step).collect::<String>());
        let bench = format!(
            "module bench; reg [{top}:0] a, b; wire [{top}:0] c; core dut(.a(a), .b(b), .c(c));
             initial begin\n{steps}end endmodule"
        );
        fs::write(folder.path().join("bench.v"), bench).unwrap();
        assert_eq!(shell(folder.path(), "iverilog -g2005 -Wall bench.v design.v"), "", "{options}");
        let printed = shell(folder.path(), "vvp a.out");
        let found: Vec<Vec<u64>> =
            printed.lines().map(|hex| algebra.canonical(&algebra.coordinates(hex))).collect();
        let expected: Vec<Vec<u64>> =
            pairs.iter().map(|(a, b)| algebra.canonical(&algebra.mul(a, b))).collect();
        assert_eq!(found, expected, "{options}");
    }
}

#[test]
#[cfg_attr(not(has_yosys), ignore = "needs Yosys")]
fn yosys_finds_the_gates_that_were_counted() {
    for (options, _) in cases().into_iter().filter(|(_, algebra)| algebra.size() < 100) {
        let folder = design(&options);
        let script = "read_verilog design.v; hierarchy -top core; proc; flatten; techmap; stat";
        fs::write(folder.path().join("count.ys"), script).unwrap();
        let log = shell(folder.path(), "yosys count.ys");
        let cells = |kind: &str| -> u64 {
            let line = log
                .lines()
                .rev()
                .find_map(|line| line.trim().strip_prefix(kind)?.trim().parse().ok());
            line.unwrap_or(0)
        };
        let counts =
            compile(&Spec::parse(&format!("{options} q=2")).unwrap()).unwrap().circuit().counts();
        assert_eq!((cells("$_AND_"), cells("$_XOR_")), (counts.mul, counts.add), "{options}");
    }
}
