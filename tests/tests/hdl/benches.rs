//! The test benches that come with the cores, in Icarus Verilog.

use std::fs;
use std::process::Command;

use cyclotomic_mul_tests::tools::{cli, shell};

use crate::cases::{LARGEST_SERIAL, WIDE, matrix};
use crate::icarus::MODES;
use crate::{design, failure, read, stated};

#[test]
#[cfg_attr(not(has_iverilog), ignore = "needs Icarus Verilog")]
fn every_test_bench_passes() {
    for options in matrix().into_iter().chain(WIDE.map(str::to_owned)) {
        let folder = design(&options);
        let latency = stated(&folder, "Latency: ");
        let ending = if latency == 0 { "cases".to_owned() } else { format!("latency {latency}") };
        for mode in MODES {
            let compile = format!("iverilog {mode} -Wall bench.v design.v");
            assert_eq!(shell(folder.path(), &compile), "", "{options}");
            let printed = shell(folder.path(), "vvp a.out");
            assert!(
                printed.starts_with("PASS") && printed.trim_end().ends_with(&ending),
                "{options} {mode}: {printed}"
            );
        }
    }
}

#[test]
#[cfg_attr(not(has_iverilog), ignore = "needs Icarus Verilog")]
fn a_test_bench_names_the_wrong_coordinate_and_says_what_it_needs() {
    for (options, coordinate) in [("ring --n 5", 1), ("onb2 --m 5", 3), ("field --n 5", 1)] {
        let folder = design(options);
        assert!(read(&folder, "bench.v").replace("\n// ", " ").contains("task of SystemVerilog"));
        let printed = failure(&folder, "assign c =", "assign c = 5'd2 ^");
        assert!(printed.contains(&format!("case 0: coordinate {coordinate} of c is")), "{printed}");
    }
}

#[test]
#[cfg_attr(not(has_iverilog), ignore = "needs Icarus Verilog")]
fn a_test_bench_fails_on_an_altered_core() {
    for (options, from, to) in [
        ("onb2 --m 11", " ^ ", " | "),
        ("field --n 7 --formula symmetric", " ^ ", " | "),
        ("onb2 --m 11 --digit 2", " ^ ", " | "),
        ("onb2 --m 11 --stages 3", " ^ ", " | "),
        ("onb2 --m 11 --op invert", " ^ ", " | "),
        ("field --n 5 --q 7 --digit 1", "= add_mod(", "= sub_mod("),
        ("ring --n 5 --digit 1", "done & ~out_ready", "1'b0"),
        ("ring --n 5 --digit 1", "done <= ~rst & ", "done <= "),
        ("ring --n 5 --stages 2", "~out_valid | out_ready", "1'b1"),
    ] {
        let folder = design(options);
        let text = read(&folder, "design.v");
        let (header, module) = text.split_at(text.find("module core").unwrap());
        // An XOR is a vector of gates, so only its lowest becomes an OR.
        let altered = match module.split_once(from).unwrap() {
            (before, after) if to == " | " => {
                let ((start, left), (right, rest)) =
                    (before.rsplit_once('=').unwrap(), after.split_once(';').unwrap());
                format!("{start}= {left} ^ {right} | ({left} & {right} & 1'b1);{rest}")
            }
            (before, after) => format!("{before}{to}{after}"),
        };
        fs::write(folder.path().join("design.v"), format!("{header}{altered}")).unwrap();
        shell(folder.path(), "iverilog -g2005 bench.v design.v");
        let output = Command::new("vvp").arg("a.out").current_dir(&folder).output().unwrap();
        assert!(
            !output.status.success() && output.stdout.starts_with(b"FATAL"),
            "{options}: {from}"
        );
    }
}

#[test]
#[cfg_attr(not(has_iverilog), ignore = "needs Icarus Verilog")]
fn a_test_bench_fails_on_a_core_that_shows_its_work() {
    let (shown, unmasked) = ("result = ~out_valid ?", "result = 1'b0 ?");
    for (options, right, wrong, port) in [
        ("onb2 --m 11 --digit 2", shown, unmasked, "c"),
        ("ring --n 5 --q 7 --digit 1", shown, unmasked, "c"),
        ("onb2 --m 11 --op invert", shown, unmasked, "c"),
        ("onb2 --m 11 --digit 2 --sqrt", "assign d =", "assign d = ~out_valid ? 1 :", "d"),
        ("onb2 --m 11 --stages 3", "clear = rst | advance & ~valid[1]", "clear = rst", "c"),
        ("onb2 --m 11 --stages 1", "clear = rst | ", "clear = ", "c"),
        ("power --n 64 --q 17 --butterflies 4", "c = out_valid ?", "c = 1'b1 ?", "c"),
    ] {
        let printed = failure(&design(options), right, wrong);
        let cause = format!("{port} is not zero while out_valid is low");
        assert!(printed.contains(&cause), "{options}: {printed}");
    }
}

#[test]
#[cfg_attr(not(has_iverilog), ignore = "needs Icarus Verilog")]
fn files_with_their_default_names_compile_together() {
    let folder = design(LARGEST_SERIAL);
    let requests = [
        "",
        "--digit 1",
        "--digit 2",
        "--stages 2",
        "--op invert",
        "--op square",
        "--q 3",
        "--q 3 --digit 1",
        "--bits 4",
        "--formula direct",
        "--sqrt",
        "--bit-order lsb",
    ];
    let file = |(k, options): (usize, &&str)| {
        fs::write(
            folder.path().join(format!("{k}.v")),
            cli(&format!("verilog --basis onb2 --m 26 {options}")),
        )
        .unwrap();
        format!(" {k}.v")
    };
    let files: String = requests.iter().enumerate().map(file).collect();
    assert_eq!(shell(folder.path(), &format!("iverilog -g2005 -Wall design.v bench.v{files}")), "");
}
