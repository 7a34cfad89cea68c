//! What one use of the macro adds to a user's build, under Cargo's default profiles.

use std::fs;

use harness::turns::is_picked;
use harness::{ours, seconds, user};

fn function(options: &str, element: &str, size: usize) -> String {
    let array = format!("[{element}; {size}]");
    format!(
        "#[cyclotomic_mul({options})] #[inline(never)] pub fn mul(a: &{array}, b: &{array}) -> {array};"
    )
}

/// `dot(a, s)` for a prepared matrix, and a vector of small coordinates in a type of their own.
fn rows(
    options: &str,
    [word, small]: [&str; 2],
    [rows, columns, size, within]: [usize; 4],
) -> String {
    let (a, s) = (
        format!("[[[{word}; {size}]; {columns}]; {rows}]"),
        format!("[[{small}; {size}]; {columns}]"),
    );
    format!(
        "#[cyclotomic_mul({options})] #[inline(never)] \
         pub fn rows(#[prepared(A)] a: &{a}, #[within({within})] s: &{s}) -> [[{word}; {size}]; {rows}] {{ dot(a, s) }}"
    )
}

fn packed(options: &str) -> String {
    format!(
        "#[cyclotomic_mul({options})] pub struct F; #[inline(never)] pub fn mul(a: F, b: F) -> F {{ a * b }}"
    )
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
        ("ring 701, 13 bits", function("n = 701, basis = ring, bits = 13", "u16", 701)),
        ("`ml-kem`", function("preset = ml-kem", "u16", 256)),
        ("`falcon-1024`", function("preset = falcon-1024", "u16", 1024)),
        ("`sntrup761`", function("preset = sntrup761", "u16", 761)),
        ("x¹⁰²⁴ + 1, 32 bits", function("n = 2048, basis = power, bits = 32", "u32", 1024)),
        (
            "ring 65536, 31-bit prime",
            function("n = 65536, basis = ring, q = 2013265921", "u32", 65536),
        ),
        ("x⁶⁵⁵³⁶ + 1, 64 bits", function("n = 131072, basis = power, bits = 64", "u64", 65536)),
        (
            "ring 65535, Goldilocks",
            function("n = 65535, basis = ring, q = 2^64-2^32+1", "u64", 65535),
        ),
        (
            "`ml-dsa`, a prepared 6 × 5",
            rows("preset = ml-dsa", ["u32", "i32"], [6, 5, 256, 1 << 19]),
        ),
        ("`saber`, a prepared 3 × 3", rows("preset = saber", ["u16", "i8"], [3, 3, 256, 4])),
        (
            "x¹⁰²⁴ + 1, 32 bits, a prepared 2 × 6",
            rows("n = 2048, basis = power, bits = 32", ["u32", "i8"], [2, 6, 1024, 64]),
        ),
        (
            "x²⁰⁴⁸ + 1, 64 bits, a prepared 2 × 2",
            rows("n = 4096, basis = power, bits = 64", ["u64", "i32"], [2, 2, 2048, 1 << 22]),
        ),
        ("`ml-kem`, a struct", packed("preset = ml-kem")),
        ("`falcon-1024`, a struct", packed("preset = falcon-1024")),
        ("`sntrup761`, a struct", packed("preset = sntrup761")),
        ("x⁶⁵⁵³⁶ + 1, 31-bit prime, a struct", packed("n = 131072, basis = power, q = 2013265921")),
        ("onb2 233, packed", packed("m = 233, basis = onb2")),
        ("gnb 571, packed", packed("m = 571, basis = gnb")),
    ];
    let folder = user("builds", &ours());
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
    for (name, item) in cases.into_iter().filter(|(name, _)| is_picked(name)) {
        let [debug, release] = build(&item);
        println!("| {name} | {:.2} | {:.2} |", debug - empty[0], release - empty[1]);
    }
}
