//! What version 0.1.0 wrote and read. The files in `stored/` came from it, and never change.
//! `words.rs` and `methods.rs` are the first form of a struct on words, with and without methods.
//! `narrow.rs` also names the lanes of NEON and simd128. `scoped.rs` is the same struct with its
//! programs in modules, through `with_lanes!` and `lanes::enabled!`.

use cyclotomic_mul::cyclotomic_mul;
use cyclotomic_mul_codegen::{Spec, json};
use cyclotomic_mul_tests::circuit::evaluate;
use serde_json::Value;

include!("stored/aes.rs");
include!("stored/methods.rs");
include!("stored/narrow.rs");
include!("stored/normal.rs");
include!("stored/scoped.rs");
include!("stored/words.rs");

fn bytes(hex: &str) -> Vec<u8> {
    (0..hex.len()).step_by(2).map(|k| u8::from_str_radix(&hex[k..k + 2], 16).unwrap()).collect()
}

/// Each row has a type, and an element as hexadecimal, bytes, JSON, CBOR and postcard. A type's rows
/// are two elements with known coordinates, and their product.
#[test]
fn stored_elements_keep_their_value_and_their_forms() {
    macro_rules! check {
        ($name:ident($($options:tt)*), $element:expr) => {{
            #[cyclotomic_mul($($options)*)]
            struct $name;
            let [a, b]: [$name; 2] = [3usize, 5].map($element);
            let rows = include_str!("stored/elements.txt").lines();
            let rows: Vec<_> = rows.filter_map(|row| row.strip_prefix(stringify!($name))).collect();
            assert_eq!(rows.len(), 3);
            for (x, row) in [a, b, a * b].into_iter().zip(rows) {
                let [hex, raw, text, cbor, compact] = Vec::from_iter(row.split_whitespace())[..] else {
                    panic!("{row}")
                };
                let read = [
                    $name::from_hex(hex).unwrap(),
                    $name::from_bytes(&bytes(raw).try_into().unwrap()).unwrap(),
                    serde_json::from_str(text).unwrap(),
                    ciborium::from_reader(&bytes(cbor)[..]).unwrap(),
                    postcard::from_bytes(&bytes(compact)).unwrap(),
                ];
                assert_eq!(read, [x; 5]);
                let (x, mut written) = (read[0], Vec::new());
                ciborium::into_writer(&x, &mut written).unwrap();
                assert_eq!([format!("{x:x}"), serde_json::to_string(&x).unwrap()], [hex, text]);
                assert_eq!([x.to_bytes().to_vec(), written], [raw, cbor].map(bytes));
                assert_eq!(postcard::to_slice(&x, &mut [0; 99]).unwrap(), bytes(compact));
            }
        }};
    }
    fn bits<const N: usize>(k: usize) -> [bool; N] {
        std::array::from_fn(|i| i * i % 7 < k)
    }
    check!(Normal(basis = onb2, m = 11), |k| Normal::from_coordinates(&bits(k)));
    check!(Poly(basis = poly, modulus = "131,8,3,2,0"), |k| Poly::from_coordinates(&bits(k)));
    check!(Redundant(basis = field, n = 13), |k| Redundant::from_coordinates(&bits(k)));
    check!(Residues(basis = power, n = 8, q = 3329), |k| {
        Residues::from_coordinates(&std::array::from_fn(|i| (i * 200 * k + k) as u16)).unwrap()
    });
    check!(Wrapping(basis = ring, n = 3, bits = 20), |k| {
        Wrapping::from_coordinates(&std::array::from_fn(|i| (i * 70001 * k + k) as u32)).unwrap()
    });
}

#[test]
fn stored_packed_files_build_and_multiply() {
    // The example in FIPS 197.
    assert_eq!(
        Aes::from_hex("57").unwrap() * Aes::from_hex("83").unwrap(),
        Aes::from_hex("c1").unwrap()
    );
    let x = Normal::from_poly(&[0b10]).unwrap();
    assert_eq!(x.pow([5]).to_poly(), [0b101]);
    // In a normal basis 1 has every bit, and a square turns them.
    assert_eq!(
        [Normal::ONE, Normal::from_hex("10").unwrap().square()].map(|x| x.to_bytes()),
        [[31], [8]]
    );
}

#[test]
fn a_reader_of_the_stored_circuit_reads_a_new_one() {
    let stored: Value = serde_json::from_str(include_str!("stored/circuit.json")).unwrap();
    let spec = Spec::parse("basis=power n=8 q=17 minimize=mul").unwrap();
    let new: Value = serde_json::from_str(&json::file(&spec).unwrap()).unwrap();
    for (key, value) in stored.as_object().unwrap() {
        assert_eq!(std::mem::discriminant(value), std::mem::discriminant(&new[key]), "{key}");
    }
    for key in ["format", "command", "algebra", "inputs"] {
        assert_eq!(stored[key], new[key]);
    }
    for circuit in [stored, new] {
        // Modulo x⁴ + 1 over the integers, the product is −56 − 36x + 2x² + 60x³.
        assert_eq!(evaluate(&circuit, &[1, 2, 3, 4, 5, 6, 7, 8], 17), [12, 15, 2, 9]);
    }
}

/// Each row has options, and after `=>` the algebra that they gave.
#[test]
fn stored_requests_give_the_same_algebra() {
    for row in include_str!("stored/requests.txt").lines() {
        let ((options, algebra), mut spec) = (row.split_once(" => ").unwrap(), Spec::default());
        for (name, value) in options.split(" ; ").map(|option| option.split_once('=').unwrap()) {
            spec.set(name, value).unwrap();
        }
        assert_eq!(spec.algebra().unwrap().to_string(), algebra, "{options}");
    }
}

#[test]
fn a_stored_struct_on_words_still_multiplies() {
    let algebra = cyclotomic_mul_tests::reference::Reference::poly(64, &[(0, 1)], 3329);
    let element =
        |x: &[u64]| Words::from_coordinates(&std::array::from_fn(|k| x[k] as u16)).unwrap();
    let [.., a, b] = &algebra.samples(5)[..] else { unreachable!() };
    assert_eq!(element(a) * element(b), element(&algebra.mul(a, b)));
}

#[test]
fn a_stored_struct_for_every_architecture_still_multiplies() {
    let algebra = cyclotomic_mul_tests::reference::Reference::ring(16, 3329);
    let element =
        |x: &[u64]| Narrow::from_coordinates(&std::array::from_fn(|k| x[k] as u16)).unwrap();
    let [.., a, b] = &algebra.samples(5)[..] else { unreachable!() };
    assert_eq!(element(a) * element(b), element(&algebra.mul(a, b)));
}

#[test]
fn a_stored_struct_with_modules_still_multiplies() {
    let algebra = cyclotomic_mul_tests::reference::Reference::ring(16, 3329);
    let element =
        |x: &[u64]| Scoped::from_coordinates(&std::array::from_fn(|k| x[k] as u16)).unwrap();
    let [.., a, b] = &algebra.samples(5)[..] else { unreachable!() };
    assert_eq!(element(a) * element(b), element(&algebra.mul(a, b)));
}

#[test]
fn a_stored_struct_keeps_its_transform_and_its_slices() {
    use cyclotomic_mul::prelude::*;

    // 33 is the least number of order 8 modulo 97.
    let x = Methods::ONE.shift(1);
    assert_eq!(Ntt::from(x).to_coordinates(), [33, 64, 47, 50]);
    assert_eq!(Methods::from(Ntt::from(x) * Ntt::from(x)).to_coordinates(), [0, 0, 1, 0]);
    assert_eq!(Methods::dot(&[x; 40], &[x; 40]).to_coordinates(), [0, 0, 40, 0]);
}
