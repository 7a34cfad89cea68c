//! wasm32 under node. An instruction ran if a copy of the module with a trap in its place stops.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cross::Code;

use crate::marks::marks;
use crate::run::Run;
use crate::tools::output;

const UNREACHABLE: u8 = 0;
const NOP: u8 = 1;

pub struct Node<'a> {
    module: &'a Path,
    trapped: Vec<(Code, PathBuf)>,
}

fn run(module: &Path, kernel: usize) -> Vec<Run> {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/bin/judge/node.mjs");
    let numbers = [kernel, cross::cases().count()].map(|number| number.to_string());
    Run::all(&output(Command::new("node").args([&script, module]).args(numbers)))
}

impl<'a> Node<'a> {
    pub fn new(module: &'a Path) -> Self {
        let (marks, bytes) = (marks(module, "simd128"), fs::read(module).unwrap());
        // Addresses count from the file or from its code, by the version of LLVM.
        let fits = |base: &usize| {
            marks.iter().all(|(it, _)| bytes[base + it.address..].starts_with(&it.bytes))
        };
        let base = (0..).find(fits).unwrap();
        let trapped = |code: Code| {
            let (mut bytes, path) = (bytes.clone(), module.with_extension(format!("{code:?}")));
            for (instruction, _) in marks.iter().filter(|mark| mark.1 == code) {
                let place = &mut bytes[base + instruction.address..][..instruction.bytes.len()];
                place.fill(NOP);
                place[0] = UNREACHABLE;
            }
            fs::write(&path, bytes).unwrap();
            (code, path)
        };
        let codes = BTreeSet::from_iter(marks.iter().map(|mark| mark.1));
        Self { module, trapped: codes.into_iter().map(trapped).collect() }
    }

    pub fn each(&self, kernel: usize) -> Vec<Run> {
        let mut runs = run(self.module, kernel);
        for (code, module) in &self.trapped {
            for (whole, stopped) in runs.iter_mut().zip(run(module, kernel)) {
                whole.ran.extend((stopped.text == "trap").then_some(*code));
            }
        }
        runs
    }
}
