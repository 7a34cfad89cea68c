//! No branch or address in a release build for x86-64 depends on an operand.

#![cfg(all(target_arch = "x86_64", target_os = "linux"))]

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use constant_time::{Report, build};
use cyclotomic_mul_kernels::Kernel;

static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| build(Command::new(env!("CARGO")), None));

/// How many of the kernels valgrind can run.
const UNDER_VALGRIND: usize = 3;

/// For each kernel, how many instructions of an operation are stepped, and what must be among them.
/// The time goes to those that valgrind cannot run.
const STEPPED: [(&str, u64, &[&str]); 5] = [
    ("portable", 2_000, &[]),
    ("PCLMULQDQ", 2_000, &["PCLMULQDQ"]),
    ("AVX2", 2_000, &["PCLMULQDQ", "FMA"]),
    ("VPCLMULQDQ on AVX2", 30_000, &["VPCLMULQDQ"]),
    (
        "AVX-512 with VPCLMULQDQ and GFNI",
        300_000,
        &["IFMA on zmm", "VNNI on zmm", "VPCLMULQDQ on zmm", "GFNI on zmm"],
    ),
];

fn program(arguments: &[&str]) -> Report {
    Report::of(Command::new(&*PROGRAM).args(arguments))
}

#[test]
#[cfg_attr(not(has_valgrind), ignore = "needs valgrind")]
fn valgrind_sees_no_use_of_an_operand_in_a_branch_or_address() {
    let valgrind = |options: &[&str], part: &str| {
        Report::of(Command::new("valgrind").args(options).arg(&*PROGRAM).args(["valgrind", part]))
    };
    let controls = valgrind(&["-q"], "controls");
    for control in ["secret branch", "secret index", "secret length"] {
        controls.assert_caught(control, "leak");
    }

    let report = valgrind(&["-q", "--error-exitcode=9"], "all");
    report.assert_clean();
    let expected = Vec::from_iter(Kernel::available().take(UNDER_VALGRIND).map(Kernel::name));
    assert!(report.kernels().starts_with(&expected), "{:?}", report.kernels());
}

#[test]
fn the_processor_meets_the_same_addresses_whatever_the_operands() {
    for kernel in Kernel::available().map(Kernel::name) {
        let (_, limit, families) = STEPPED.iter().find(|row| row.0 == kernel).expect(kernel);
        let report = program(&["step", &limit.to_string(), kernel]);
        print!("{}", report.summary());
        report.assert_clean();
        let seen = report.families(kernel);
        assert!(families.iter().all(|family| seen.contains(family)), "{kernel}: {seen:?}");
    }
}

#[test]
fn products_that_valgrind_cannot_run_are_stepped_to_their_end() {
    for kernel in Kernel::available().skip(UNDER_VALGRIND).map(Kernel::name) {
        let report = program(&["step", &u64::MAX.to_string(), &format!("{kernel}/product")]);
        report.assert_clean();
    }
}

#[test]
fn the_stepper_catches_each_control() {
    let controls = program(&["step", "1000", "controls"]);
    controls.assert_caught("secret branch", "branch");
    controls.assert_caught("secret index", "address");
    controls.assert_caught("secret length", "length");
    if is_x86_feature_detected!("avx512f") {
        controls.assert_caught("secret mask", "mask");
    }
}

#[test]
fn breakpoints_give_the_trace_that_the_trap_flag_gives() {
    program(&["audit", "120", Kernel::detect().name()]).assert_clean();
}
