//! The Verilog, in the tools that designers use.

mod benches;
mod cases;
mod icarus;
mod transforms;
mod verilator;
mod yosys;

use std::fs;

use cyclotomic_mul_tests::tools::cli;
use tempfile::TempDir;

/// A folder with the module `core` in `design.v`, and its bench in `bench.v`.
fn design(options: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().display();
    cli(&format!(
        "verilog --basis {options} --name core -o {path}/design.v --testbench {path}/bench.v"
    ));
    folder
}

fn read(folder: &TempDir, file: &str) -> String {
    fs::read_to_string(folder.path().join(file)).unwrap()
}

/// The number after some words of the header.
fn stated(folder: &TempDir, words: &str) -> usize {
    let header = read(folder, "design.v").replace("\n// ", " ");
    header
        .split(words)
        .nth(1)
        .unwrap()
        .split(|c: char| !c.is_ascii_digit())
        .next()
        .unwrap()
        .parse()
        .unwrap()
}
