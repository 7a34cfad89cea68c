//! What the tests share. Nothing here uses the compiler.

pub mod circuit;
pub mod kernels;
pub mod reference;
pub mod tools;

use std::path::{Path, PathBuf};

use serde_json::Value;

/// The manual's Rust examples, run as documentation tests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/macro.md")]
#[doc = include_str!("../../docs/expressions.md")]
#[doc = include_str!("../../docs/structs.md")]
mod manual {}

/// The top of the checkout.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().to_owned()
}

/// A file in the folder of published values and independent tools, beside the checkout.
pub fn shared(path: &str) -> PathBuf {
    Path::new(env!("SHARED")).join(path)
}

/// A file of published values.
pub fn vectors(name: &str) -> Value {
    serde_json::from_slice(&std::fs::read(shared("vectors").join(name)).unwrap()).unwrap()
}

/// The `size` bits of a hexadecimal number, top bit first.
pub fn bits_of_hex(hex: &str, size: usize) -> Vec<u64> {
    let digits = hex.chars().map(|digit| u64::from(digit.to_digit(16).unwrap()));
    let bits: Vec<u64> = digits.flat_map(|digit| [3, 2, 1, 0].map(|k| digit >> k & 1)).collect();
    let padded = [vec![0; size], bits].concat();
    padded[padded.len() - size..].to_vec()
}

/// Bits, top bit first, as a hexadecimal number with its leading zeros.
pub fn hex_of_bits(bits: &[u64]) -> String {
    let digit = |bits: &[u64]| format!("{:x}", bits.iter().fold(0, |digit, bit| 2 * digit + bit));
    bits.rchunks(4).rev().map(digit).collect()
}

/// Fixes a page in `snapshots/FOLDER/NAME.snap`.
#[macro_export]
macro_rules! snapshot {
    ($folder:expr, $name:expr, $text:expr) => {
        insta::with_settings!({
            snapshot_path => $crate::root().join("snapshots").join($folder),
            prepend_module_to_snapshot => false,
            omit_expression => true,
        }, { insta::assert_snapshot!($name, $text) })
    };
}
