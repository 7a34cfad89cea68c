//! The Verilog, in the tools that designers use.

mod benches;
mod cases;
mod icarus;
mod transforms;
mod verilator;
mod yosys;

use std::fs;
use std::process::Command;

use cyclotomic_mul_tests::tools::{cli, shell};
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

/// What the bench prints as it fails a design in which some words are replaced.
fn failure(folder: &TempDir, right: &str, wrong: &str) -> String {
    let text = read(folder, "design.v");
    assert!(text.contains(right), "{right}");
    fs::write(folder.path().join("design.v"), text.replace(right, wrong)).unwrap();
    shell(folder.path(), "iverilog bench.v design.v");
    let output = Command::new("vvp").arg("a.out").current_dir(folder).output().unwrap();
    assert!(!output.status.success(), "{wrong}");
    String::from_utf8(output.stdout).unwrap()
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
