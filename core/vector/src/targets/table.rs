//! Each instruction set. A row of prices is in the order of the fields of `Prices`.

use super::instructions::{avx2, avx512, neon, simd128};
use super::set::{Architecture, Highs, Row, Target};
use crate::program::lane::Lane;

/// From the throughput of AMD's Zen 3 and Zen 4, on 32 bytes.
const X86_16: Row = (Lane::I16, [0.28, 0.4, 1.25, 1.0, 0.6, 2.6, 0.4, 0.4]);
const X86_32: Row = (Lane::I32, [0.28, 0.4, 2.6, 1.6, 1.4, 3.4, 0.4, 0.4]);
const X86_52: Row = (Lane::I52, [0.25, 0.5, 1.9, 1.9, 1.3, 2.4, 0.4, 0.4]);
const X86_DOUBLES: Row = (Lane::F64, [0.3, 0.5, 2.6, 1.3, 3.5, 0.0, 0.4, 0.4]);
const X86_64: Row = (Lane::I64, [0.28, 1.8, 6.6, 3.4, 15.0, 0.0, 0.4, 0.4]);

const AVX512: Target = Target {
    name: "AVX-512",
    module: Some("avx512"),
    bytes: 64,
    registers: 32,
    pairs: true,
    lanes: &[X86_16, X86_32, X86_52, X86_DOUBLES, X86_64],
    scale: 1.1,
    instructions: avx512,
    ..AVX2
};

const AVX2: Target = Target {
    name: "AVX2",
    module: Some("avx2"),
    architecture: Some(Architecture::X86_64),
    bytes: 32,
    lanes: &[X86_16, X86_32, X86_DOUBLES, X86_64],
    ..PORTABLE
};

/// Priced by counting instructions: three simple ones to a cycle, or under two integer products.
const NEON: Target = Target {
    name: "NEON",
    module: Some("neon"),
    architecture: Some(Architecture::AArch64),
    bytes: 16,
    registers: 32,
    highs: Highs::Rounded(&[Lane::I16, Lane::I32]),
    instructions: neon,
    rates: ([1.7, 3.0, 3.0, 2.0, 1.5], 3.0),
    lanes: &[
        (Lane::I16, [0.35, 0.6, 1.8, 1.2, 1.2, 2.5, 0.35, 0.5]),
        (Lane::I32, [0.35, 0.6, 1.8, 1.2, 1.2, 2.5, 0.35, 0.5]),
        (Lane::F64, [0.35, 0.4, 2.3, 1.2, 2.7, 0.0, 0.35, 0.5]),
    ],
    ..PORTABLE
};

/// Priced as the x86 instructions that an engine needs. A product of 128 bits is a call.
const SIMD128: Target = Target {
    name: "simd128",
    module: Some("simd128"),
    architecture: Some(Architecture::Wasm32),
    bytes: 16,
    highs: Highs::Rounded(&[Lane::I16]),
    instructions: simd128,
    lanes: &[
        (Lane::I16, [0.3, 0.5, 2.2, 1.8, 1.2, 3.6, 0.5, 0.7]),
        (Lane::I32, [0.3, 0.5, 4.0, 2.0, 2.6, 4.0, 0.5, 0.7]),
    ],
    long_products: 4.0,
    ..PORTABLE
};

const PORTABLE: Target = Target {
    name: "portable",
    module: None,
    architecture: None,
    bytes: 0,
    registers: 16,
    pairs: false,
    highs: Highs::Exact,
    instructions: avx2,
    rates: ([2.0, 2.0, 4.0, 2.0, 1.0], 4.0),
    lanes: &[],
    scale: 1.0,
    long_products: 1.0,
};

/// Every target, from the most capable of each architecture. A processor runs the first that it can.
pub const TARGETS: &[Target] = &[AVX512, AVX2, NEON, SIMD128, PORTABLE];

impl Target {
    /// Plain words, which need no dependency.
    pub const PORTABLE: &'static Self = &PORTABLE;
}
