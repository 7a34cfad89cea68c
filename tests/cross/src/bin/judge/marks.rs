//! The instructions of a program that come from each piece of the kernels.
//!
//! LLVM turns portable code into the same instructions, so an opcode tells nothing. The debug
//! information says through which files each one was inlined.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use cross::Code;

use crate::tools::output;

pub struct Instruction {
    pub address: usize,
    pub bytes: Vec<u8>,
    text: String,
}

impl Instruction {
    /// From a line of `llvm-objdump`.
    fn parse(line: &str) -> Option<Self> {
        let (address, rest) = line.trim_start().split_once(": ")?;
        let (bytes, text) = rest.split_once('\t')?;
        let bytes = bytes.split_whitespace().filter_map(|byte| u8::from_str_radix(byte, 16).ok());
        let address = usize::from_str_radix(address, 16).ok()?;
        Some(Self { address, bytes: bytes.collect(), text: text.to_owned() })
    }

    /// Whether it computes on vectors. Loads, stores and constants do not count.
    pub fn is_vector(&self) -> bool {
        let (name, operands) = self.text.split_once('\t').unwrap_or((&self.text, ""));
        let moves = ["ld", "st", "mov", "dup"].iter().any(|start| name.starts_with(start))
            || [".load", ".store", ".const", ".splat"].iter().any(|part| name.contains(part));
        let wasm = ["v128.", "x16.", "x8.", "x4.", "x2."].iter().any(|part| name.contains(part));
        !moves && (wasm || operands.starts_with('v'))
    }

    fn code(&self, frames: &str) -> Option<Code> {
        let through = |file: &str| frames.contains(&format!("kernels/src/{file}.rs:"));
        if !self.is_vector() {
            through("binary/portable").then_some(Code::Integers)
        } else if through("lanes/neon") || through("lanes/simd128") {
            Some(Code::Lanes)
        } else if through("binary/halves") {
            Some(Code::Narrow)
        } else {
            (through("binary/aarch64") && self.text.starts_with("pmull")).then_some(Code::Pmull)
        }
    }
}

/// The disassembler knows only the instructions of the base set and of this feature.
pub fn instructions(program: &Path, feature: &str) -> Vec<Instruction> {
    let listing = output(
        Command::new("llvm-objdump")
            .args(["--disassemble", &format!("--mattr=+{feature}")])
            .arg(program),
    );
    listing.lines().filter_map(Instruction::parse).collect()
}

pub fn marks(program: &Path, feature: &str) -> Vec<(Instruction, Code)> {
    let (mut instructions, list) =
        (instructions(program, feature), program.with_extension("addresses"));
    instructions.retain(|it| it.is_vector() || it.text.starts_with("umulh"));
    let addresses = instructions.iter().map(|instruction| format!("{:#x}\n", instruction.address));
    fs::write(&list, String::from_iter(addresses)).unwrap();
    let mut symbolizer = Command::new("llvm-symbolizer");
    symbolizer.args(["--inlines", "--functions=none", "--obj"]).arg(program);
    let printed = output(symbolizer.stdin(File::open(list).unwrap()));
    let frames = Vec::from_iter(printed.split_terminator("\n\n"));
    assert_eq!(frames.len(), instructions.len());
    let pairs = instructions.into_iter().zip(frames);
    pairs.filter_map(|(it, frames)| it.code(frames).map(|code| (it, code))).collect()
}
