//! `judge AARCH64 WASM32 WASM32_SIMD128` takes three builds of the guest, and runs the cases itself.

mod definition;
mod marks;
mod node;
mod qemu;
mod run;
mod tools;

use std::path::PathBuf;
use std::process::ExitCode;

use cross::Code::{self, Integers, Lanes, Narrow, Pmull};
use cross::cases;
use cyclotomic_mul_kernels::Kernel;

use crate::marks::Instruction;
use crate::node::Node;
use crate::qemu::Qemu;
use crate::run::Run;

fn here(kernel: usize) -> Vec<Run> {
    let mut text = String::new();
    cases().for_each(|case| case.run(kernel, &mut text));
    Run::all(&text)
}

fn label(line: &str) -> &str {
    line.split('|').next().unwrap()
}

/// The line with another first coordinate in its result.
fn spoilt(line: &str) -> String {
    let start = line.match_indices('|').nth(1).unwrap().0 + 1;
    let (first, rest) = line[start..].split_once(' ').unwrap_or_default();
    format!("{}{} {rest}", &line[..start], u8::from(first == "0"))
}

struct Judge {
    /// What this processor's portable kernel gave.
    expected: Vec<Run>,
    faults: usize,
}

impl Judge {
    fn fault(&mut self, case: &str, fault: String) {
        eprintln!("error: {case}: {fault}");
        self.faults += 1;
    }

    fn check_the_definition(&mut self) {
        let (mut claims, mut wrong) = (0, Vec::new());
        for (case, run) in cases().zip(&self.expected) {
            let verdicts = run.text.lines().skip(1).filter_map(|line| {
                definition::holds(case.algebra, line).map(|holds| (label(line), holds))
            });
            let verdicts = Vec::from_iter(verdicts);
            let control = run
                .text
                .lines()
                .skip(1)
                .find_map(|line| definition::holds(case.algebra, &spoilt(line)));
            assert_eq!(control, Some(false), "{} claims nothing that could fail", case.name);
            claims += verdicts.len();
            let faults = verdicts.iter().filter(|verdict| !verdict.1);
            wrong.extend(faults.map(|(label, _)| (case.name, format!("{label} is wrong"))));
        }
        println!("{} cases make {claims} claims, held against the definition", cases().count());
        wrong.into_iter().for_each(|(case, fault)| self.fault(case, fault));
    }

    /// The runs must name this kernel, have the expected values, and run just the code that it has.
    fn check(&mut self, machine: &str, kernel: &str, has: &[Code], runs: Vec<Run>) {
        assert_eq!(runs.len(), self.expected.len());
        for (k, (case, run)) in cases().zip(&runs).enumerate() {
            let lines = [kernel].into_iter().chain(self.expected[k].text.lines().skip(1));
            let [found, expected] = [Vec::from_iter(run.text.lines()), Vec::from_iter(lines)];
            let mut faults = Vec::new();
            if let Some(at) = (0..=expected.len()).find(|&at| found.get(at) != expected.get(at)) {
                faults.push(format!("{} differs", label(expected.get(at).unwrap_or(&"the end"))));
            }
            let missed = case.needs.iter().filter(|it| has.contains(it) && !run.ran.contains(it));
            faults.extend(missed.map(|code| format!("{code:?} did not run")));
            // These are the controls: a mark that took in portable code would show here.
            let suits = |code: &Code| (*code == Lanes) == (case.algebra.modulus != 2);
            let stray = run.ran.iter().filter(|code| !has.contains(code) || !suits(code));
            faults.extend(stray.map(|code| format!("{code:?} should not have run")));
            for fault in faults {
                self.fault(case.name, format!("{fault} on {machine}, {kernel}"));
            }
        }
        for code in has.iter().filter(|code| !runs.iter().any(|run| run.ran.contains(code))) {
            self.fault("every case", format!("{code:?} did not run on {machine}, {kernel}"));
        }
        let count = |code| runs.iter().filter(|run| run.ran.contains(code)).count();
        let seen = has.iter().map(|code| format!("; {code:?} ran in {}", count(code)));
        println!("{machine}, {kernel}: {} cases{}", runs.len(), String::from_iter(seen));
    }
}

fn main() -> ExitCode {
    let paths = Vec::from_iter(std::env::args_os().skip(1).map(PathBuf::from));
    let [aarch64, plain, simd128] = &paths[..] else { panic!("give three builds of the guest") };

    let mut judge = Judge { expected: here(0), faults: 0 };
    judge.check_the_definition();
    for (k, kernel) in Kernel::available().enumerate().skip(1) {
        judge.check(std::env::consts::ARCH, kernel.name(), &[], here(k));
    }

    // The lanes follow the build, not the kernel.
    let qemu = Qemu::new(aarch64);
    judge.check("aarch64", "portable", &[Integers, Lanes], qemu.each(0));
    judge.check("aarch64", "NEON", &[Integers, Narrow, Lanes], qemu.each(1));
    judge.check("aarch64", "NEON with PMULL", &[Pmull, Narrow, Lanes], qemu.each(2));

    let vectors = marks::instructions(plain, "simd128").iter().any(Instruction::is_vector);
    assert!(!vectors, "the plain module needs simd128");
    judge.check("wasm32", "portable", &[], Node::new(plain).each(0));
    let node = Node::new(simd128);
    judge.check("wasm32 with simd128", "portable", &[Lanes], node.each(0));
    judge.check("wasm32 with simd128", "simd128", &[Narrow, Lanes], node.each(1));

    if judge.faults == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
