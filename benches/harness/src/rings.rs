//! The rings that most people multiply in, each with its best peer.

use crate::request::Coefficients::{Bits, Prime};
use crate::request::{Basis, Request};

pub struct Row {
    pub name: &'static str,
    pub request: Request,
    pub peer: &'static str,
    /// The peer's ways to multiply, of which the fastest counts.
    pub exports: &'static [&'static str],
    /// The least ratio that we aim for.
    pub target: f64,
    /// Whether ours is held to AVX2.
    pub avx2: bool,
    /// Whether the peer takes only −1, 0 and 1 in its second operand.
    pub ternary: bool,
}

type Peer = (&'static str, &'static [&'static str]);

const PRIME32: Peer = ("tfhe-ntt", &["tfhe_prime32"]);
const PRIME64: Peer = ("tfhe-ntt", &["tfhe_prime64"]);
const NATIVE32: Peer = ("tfhe-ntt", &["tfhe_native32_plan32", "tfhe_native32_plan52"]);
const NATIVE64: Peer = ("tfhe-ntt", &["tfhe_native64_plan32", "tfhe_native64_plan52"]);
const ML_KEM: Peer = ("PQClean", &["pqclean_ml_kem"]);
const ML_DSA: Peer = ("PQClean", &["pqclean_ml_dsa"]);
const SNTRUP: Peer = ("PQClean", &["pqclean_sntrup761"]);
const SABER: Peer = ("PQClean", &["pqclean_saber"]);
const NTRU: Peer = ("PQClean", &["pqclean_ntru"]);
const FLINT: Peer = ("FLINT", &["flint_trinomial"]);
const NTL: Peer = ("NTL", &["ntl_cyclic"]);

#[rustfmt::skip]
pub fn all() -> Vec<Row> {
    let row = |name, basis, coefficients, (peer, exports): Peer, target| {
        let request = Request::new(basis, coefficients);
        Row { name, request, peer, exports, target, avx2: false, ternary: false }
    };
    let held = |row: Row| Row { avx2: true, ..row };
    let ternary = |row: Row| Row { ternary: true, ..row };
    let negacyclic = |size: usize| Basis::Power(2 * size);
    vec![
        row("ML-KEM (256, 3329)", negacyclic(256), Prime(3329), ML_KEM, 1.4),
        row("ML-DSA (256, 8380417)", negacyclic(256), Prime(8380417), ML_DSA, 1.75),
        row("Falcon (512, 12289)", negacyclic(512), Prime(12289), PRIME32, 3.5),
        row("Falcon (1024, 12289)", negacyclic(1024), Prime(12289), PRIME32, 3.5),
        row("(1024, 1073479681)", negacyclic(1024), Prime(1073479681), PRIME32, 1.5),
        row("(2048, Goldilocks)", negacyclic(2048), Prime(0xffff_ffff_0000_0001), PRIME64, 1.5),
        row("(4096, 1125899904679937)", negacyclic(4096), Prime(1125899904679937), PRIME64, 1.4),
        row("(16384, 1152921504606584833)", negacyclic(16384), Prime(1152921504606584833), PRIME64, 1.2),
        row("(1024, 2^32)", negacyclic(1024), Bits(32), NATIVE32, 1.5),
        row("(2048, 2^64)", negacyclic(2048), Bits(64), NATIVE64, 1.25),
        ternary(row("sntrup761", Basis::trinomial(761), Prime(4591), SNTRUP, 1.0)),
        row("Saber", negacyclic(256), Bits(13), SABER, 1.25),
        row("NTRU 509", Basis::Ring(509), Bits(11), NTRU, 1.25),
        row("NTRU 677", Basis::Ring(677), Bits(11), NTRU, 1.25),
        row("NTRU 701", Basis::Ring(701), Bits(13), NTRU, 1.25),
        row("x⁷⁶⁸ − x³⁸⁴ + 1, q = 3457", Basis::Power(2304), Prime(3457), FLINT, 30.0),
        row("x⁷⁶¹ − 1, q = 2013265921", Basis::Ring(761), Prime(2013265921), NTL, 2.0),
        held(row("ML-KEM, held to AVX2", negacyclic(256), Prime(3329), ML_KEM, 0.9)),
        held(row("ML-DSA, held to AVX2", negacyclic(256), Prime(8380417), ML_DSA, 0.9)),
    ]
}
