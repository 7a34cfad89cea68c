//! No branch or address in a release build for AArch64 depends on an operand.
//!
//! Run it from the top of the checkout: `cargo run --example constant-time-aarch64`.

use std::process::Command;

use constant_time::{Report, build, folder, root, succeed};

const TARGET: Option<&str> = Some("aarch64-unknown-linux-gnu");

fn with_debian_rust(program: &str) -> Command {
    let mut command = Command::new(root().join("scripts/debian-rust"));
    command.arg(program);
    command
}

fn main() {
    let program = build(with_debian_rust(env!("CARGO")), TARGET);
    let plugin = folder(TARGET).join("plugin.so");
    let source = root().join("tests/constant-time/aarch64/plugin.rs");
    let flags = ["--edition=2024", "--crate-type=cdylib", "-O", "-o"];
    succeed(Command::new("rustc").args(flags).arg(&plugin).arg(source));
    let run = |part: &str| {
        // Otherwise the C library's `memcpy` would use SVE and its `memset` would use `dc zva`,
        // whose accesses a plugin does not see.
        let mut qemu = with_debian_rust("qemu-aarch64");
        qemu.args(["-cpu", "max,sve=off", "-E", "GLIBC_TUNABLES=glibc.cpu.name=kunpeng920"]);
        qemu.arg("-plugin").args([&plugin, &program]);
        Report::of(qemu.args(["qemu", part]))
    };

    let controls = run("controls");
    controls.assert_caught("secret branch", "branch");
    controls.assert_caught("secret index", "address");

    let report = run("all");
    print!("{}", report.summary());
    report.assert_clean();
    assert_eq!(report.kernels(), ["portable", "NEON", "NEON with PMULL"]);
    let neon = ["pmull on 8 bits", "sqrdmulh on 16 bits", "sqrdmulh on 32 bits"];
    assert_eq!(report.families("NEON"), neon.into());
    assert!(report.families("NEON with PMULL").contains("pmull on 64 bits"));
}
