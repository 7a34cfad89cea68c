//! AArch64 in instructions that qemu executes, and wasm32 in time under node.

use std::collections::HashMap;
use std::fs;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use harness::turns::{duration, is_picked};
use harness::{root, scratch};

fn debian(program: &str) -> Command {
    let mut command = Command::new(root().join("scripts/debian-rust"));
    command.arg(program).current_dir(root().join("benches")).env_remove("CARGO_TARGET_DIR");
    command
}

/// Builds a program of `benches/cross`, and gives the folder that it is in.
fn build(program: &str, target: &str, flags: &str) -> PathBuf {
    let mut cargo = debian("cargo");
    cargo.args(["build", "--quiet", "--release", "--locked", "-p", "guest", "--bin", program]);
    assert!(cargo.args(["--target", target]).env("RUSTFLAGS", flags).status().unwrap().success());
    root().join("target/cross").join(target).join("release")
}

/// The instructions of a whole run, and what it printed. qemu lists a block's instructions when it
/// first meets the block, and its address each time that it runs.
fn run(name: &str, calls: &str) -> (i64, Vec<u8>) {
    let program = root().join("target/cross/aarch64-unknown-linux-gnu/release/counted");
    let mut qemu = debian("qemu-aarch64");
    qemu.args(["-d", "in_asm,exec,nochain"]).arg(program).args([name, calls]);
    let mut qemu = qemu.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut lengths, mut listed, mut total) = (HashMap::new(), 0, 0);
    for line in BufReader::new(qemu.stderr.take().unwrap()).lines().map(Result::unwrap) {
        if line.starts_with("0x") {
            listed += 1;
        } else if let Some(trace) = line.strip_prefix("Trace ") {
            let block = trace.split(' ').nth(1).unwrap();
            if listed > 0 {
                lengths.insert(block.to_owned(), std::mem::take(&mut listed));
            }
            total += lengths[block];
        }
    }
    let output = qemu.wait_with_output().unwrap();
    assert!(output.status.success(), "{name} failed");
    (total, output.stdout)
}

/// The instructions of one call, and a digest of its result. Both runs have an odd number of calls,
/// so that they end on the same value and all else cancels.
fn count(name: &str) -> (i64, Vec<u8>) {
    let ((once, digest), (thrice, same)) = (run(name, "1"), run(name, "3"));
    assert_eq!(digest, same, "{name}");
    ((thrice - once) / 2, digest)
}

fn instructions() {
    build("counted", "aarch64-unknown-linux-gnu", "");
    println!("| AArch64 instructions | Ours | Against | Its count | Ratio | Target |");
    println!("|---|---:|---|---:|---:|---:|");
    for (name, peer, target) in [
        ("k-233", "portable", "0.25"),
        ("hqc-128", "portable", "0.25"),
        ("gcm", "portable", ""),
        ("gcm dot", "portable", ""),
        ("aes dot", "portable", ""),
        ("aes mul_slices", "portable", ""),
        ("aes add_multiple", "portable", ""),
        ("ml-kem", "pqclean", "1.2"),
        ("ml-dsa", "pqclean", "1.2"),
    ] {
        if !is_picked(name) {
            continue;
        }
        let (ours, digest) = count(name);
        let checked = |suffix: &str| {
            let (theirs, same) = count(&format!("{name} {peer}{suffix}"));
            assert_eq!(digest, same, "{name}: {peer} has another result");
            theirs
        };
        // PQClean has sums of two products and of three. One product is a term fewer than two.
        let theirs = if name == "ml-kem" { 2 * checked(" 2") - checked(" 3") } else { checked("") };
        let ratio = ours as f64 / theirs as f64;
        println!("| {name} | {ours} | {peer} | {theirs} | {ratio:.3} | {target} |");
    }
}

fn times() {
    let modules = [("plain", ""), ("simd128", "-Ctarget-feature=+simd128")].map(|(name, flags)| {
        let built = build("timed", "wasm32-unknown-unknown", flags).join("timed.wasm");
        let kept = scratch("cross").join(name).with_extension("wasm");
        fs::copy(built, &kept).unwrap();
        kept
    });
    let mut node = Command::new("node");
    node.arg(root().join("benches/cross/race.mjs")).args(modules).stderr(Stdio::inherit());
    let printed = String::from_utf8(node.output().unwrap().stdout).unwrap();
    let numbers = Vec::from_iter(printed.split_whitespace().map(|x| x.parse::<f64>().unwrap()));
    let [digest, plain, same, simd] = numbers[..] else { panic!("node printed `{printed}`") };
    assert_eq!(digest, same, "the modules have different results");
    println!("\n| wasm32 under node | Without simd128 | With it | Speed-up | Target |");
    println!("|---|---:|---:|---:|---:|");
    println!("| ml-kem | {} | {} | {:.2} | 2 |", duration(plain), duration(simd), plain / simd);
}

fn main() {
    instructions();
    if is_picked("wasm32") {
        times();
    }
}
