//! AArch64 under qemu, which lists a block of instructions when it first comes to run it.

use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use cross::Code;

use crate::marks::marks;
use crate::run::Run;
use crate::tools::output;

pub struct Qemu<'a> {
    /// It must be linked at fixed addresses.
    program: &'a Path,
    marks: HashMap<usize, Code>,
}

impl<'a> Qemu<'a> {
    pub fn new(program: &'a Path) -> Self {
        let marks =
            marks(program, "aes").into_iter().map(|(it, code)| (it.address, code)).collect();
        Self { program, marks }
    }

    /// A Cortex-A53 has nothing past the first ARMv8 and its cryptographic extension.
    fn run(&self, kernel: usize, case: usize) -> Run {
        let (mut qemu, log) = (Command::new("qemu-aarch64"), self.program.with_extension("log"));
        qemu.args(["-cpu", "cortex-a53", "-d", "in_asm", "-D"]).args([&log, self.program]);
        let mut run = Run::all(&output(qemu.args([kernel, case].map(|k| k.to_string())))).remove(0);
        let code = |line: &str| {
            let address = line.strip_prefix("0x")?.split_once(':')?.0;
            self.marks.get(&usize::from_str_radix(address, 16).ok()?).copied()
        };
        run.ran.extend(fs::read_to_string(log).unwrap().lines().filter_map(code));
        run
    }

    /// Each case in a process of its own, since qemu lists no block twice.
    pub fn each(&self, kernel: usize) -> Vec<Run> {
        (0..cross::cases().count()).map(|case| self.run(kernel, case)).collect()
    }
}
