//! What one use of the macro adds to a user's build, under Cargo's default profiles.

use std::fs;

use cyclotomic_mul_benches::{root, scratch, seconds};

fn function(options: &str, element: &str, size: usize) -> String {
    let array = format!("[{element}; {size}]");
    format!(
        "#[cyclotomic_mul({options})] #[inline(never)] pub fn mul(a: &{array}, b: &{array}) -> {array};"
    )
}

fn packed(options: &str) -> String {
    format!(
        "#[cyclotomic_mul({options})] pub struct F; #[inline(never)] pub fn mul(a: F, b: F) -> F {{ a * b }}"
    )
}

/// A cold debug build of a crate with one field, from us and from ark-ff's derive.
fn cold() {
    let ours = format!("cyclotomic-mul = {{ path = {:?} }}", root().join("runtime"));
    let ark = "#[derive(ark_ff::MontConfig)] #[modulus = \"18446744069414584321\"] #[generator = \"7\"] pub struct Config;";
    let crates = [
        (
            "cold-ours",
            ours.as_str(),
            format!("use cyclotomic_mul::cyclotomic_mul; {}", packed("m = 233, basis = onb2")),
        ),
        ("cold-ark", "ark-ff = \"0.5\"", ark.to_owned()),
    ];
    let folders = crates.map(|(name, dependency, source)| {
        let folder = user(name, dependency);
        fs::write(folder.join("lib.rs"), source).unwrap();
        seconds(&folder, "cargo fetch");
        folder
    });
    let mut best = [f64::MAX; 2];
    for _ in 0..3 {
        for (best, folder) in best.iter_mut().zip(&folders) {
            seconds(folder, "cargo clean");
            // Cargo keeps incremental state for a path, but not for a dependency from git or a registry.
            *best = best.min(seconds(folder, "env CARGO_INCREMENTAL=0 cargo build"));
        }
    }
    let [ours, ark] = best;
    println!(
        "\nA cold debug build takes {ours:.1} s, and one with ark-ff's derive {ark:.1} s: {:.2} of its time.",
        ours / ark
    );
}

/// The folder of a crate with one dependency.
fn user(name: &str, dependency: &str) -> std::path::PathBuf {
    let folder = scratch(name);
    let package =
        "[package]\nname = \"user\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n[workspace]";
    fs::write(folder.join("Cargo.toml"), format!("{package}\n[dependencies]\n{dependency}\n"))
        .unwrap();
    folder
}

fn main() {
    let cases = [
        (
            "ring 32, `Wrapping<u64>`",
            function("n = 32, basis = ring", "core::num::Wrapping<u64>", 32),
        ),
        ("ring 32, bit-sliced", function("n = 32, basis = ring, q = 2", "u64", 32)),
        ("ring 31, 31-bit prime", function("n = 31, basis = ring, q = 2013265921", "u32", 31)),
        (
            "ring 32, 64-bit prime",
            function("n = 32, basis = ring, q = 18446744069414584321", "u64", 32),
        ),
        ("onb2 131, bit-sliced", function("m = 131, basis = onb2, q = 2", "u64", 131)),
        ("onb2 233, packed", packed("m = 233, basis = onb2")),
        ("gnb 571, packed", packed("m = 571, basis = gnb")),
    ];
    let folder =
        user("builds", &format!("cyclotomic-mul = {{ path = {:?} }}", root().join("runtime")));
    let build = |item: &str| {
        ["", "--release"].map(|profile| {
            fs::write(
                folder.join("lib.rs"),
                format!("pub use cyclotomic_mul::cyclotomic_mul; {item}"),
            )
            .unwrap();
            // Without this, a second run would reuse the first one's incremental state.
            seconds(&folder, &format!("cargo clean -p user {profile}"));
            seconds(&folder, &format!("cargo build {profile}"))
        })
    };
    build("");
    let empty = build("");
    println!("| Seconds added to a build | Debug | Release |\n|---|---|---|");
    for (name, item) in cases {
        let [debug, release] = build(&item);
        println!("| {name} | {:.2} | {:.2} |", debug - empty[0], release - empty[1]);
    }
    cold();
}
