//! Seeded property tests of every form of the macro, against the definition and the ring laws.

use std::num::Wrapping;
use std::ops::{Add, Mul, Sub};

use cyclotomic_mul::cyclotomic_mul;
use cyclotomic_mul_tests::reference::Reference;
use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

const WORD: u128 = 1 << 64;

fn check_laws(algebra: &Reference, mul: impl Fn(&[u64], &[u64]) -> Vec<u64>) {
    let top = (algebra.modulus - 1) as u64;
    let laws = |a: &[u64], b: &[u64], c: &[u64]| {
        let same = |x: Vec<u64>, y: Vec<u64>, law: &str| {
            assert!(x.iter().all(|&x| x <= top), "{law}: a coordinate is not reduced");
            assert_eq!(algebra.canonical(&x), algebra.canonical(&y), "{law}");
        };
        same(mul(a, b), algebra.mul(a, b), "the definition");
        same(mul(a, b), mul(b, a), "commutativity");
        same(mul(&mul(a, b), c), mul(a, &mul(b, c)), "associativity");
        same(mul(a, &algebra.add(b, c)), algebra.add(&mul(a, b), &mul(a, c)), "distributivity");
        same(mul(a, &algebra.one()), a.to_vec(), "the identity");
    };
    let largest = vec![top; algebra.size()];
    laws(&largest, &largest, &largest);
    let element = prop::collection::vec(
        prop_oneof![6 => 0..=top, 1 => Just(top), 1 => Just(0)],
        algebra.size(),
    );
    let config = Config { cases: 12, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let triples = [element.clone(), element.clone(), element];
    let outcome = runner.run(&triples, |[a, b, c]| {
        laws(&a, &b, &c);
        Ok(())
    });
    outcome.unwrap();
}

/// Tests of functions on arrays of a machine integer.
macro_rules! integers {
    ($($name:ident: [$word:ty; $size:literal], ($($option:tt)*), $algebra:expr;)*) => {$(
        #[test]
        fn $name() {
            #[cyclotomic_mul($($option)*)]
            fn mul(a: &[$word; $size], b: &[$word; $size]) -> [$word; $size];
            check_laws(&$algebra, |a, b| {
                let [a, b] = [a, b].map(|x| std::array::from_fn(|k| x[k] as $word));
                mul(&a, &b).map(|x| x as u64).to_vec()
            });
        }
    )*};
}

/// Tests of generic functions, on wrapping words and on integers that are not `Copy`.
macro_rules! generic {
    ($($name:ident: $size:literal, ($($option:tt)*), $algebra:expr;)*) => {$(
        #[test]
        fn $name() {
            #[cyclotomic_mul($($option)*)]
            fn mul<T>(a: &[T; $size], b: &[T; $size]) -> [T; $size]
            where
                T: Clone + Add<Output = T> + Sub<Output = T> + Mul<Output = T>;
            let algebra = $algebra;
            check_laws(&algebra, |a, b| {
                let [a, b] = [a, b].map(|x| std::array::from_fn(|k| Wrapping(x[k])));
                mul(&a, &b).map(|x| x.0).to_vec()
            });
            let samples = algebra.samples(5);
            let [a, b] = [3, 4].map(|s| std::array::from_fn(|k| BigInt::from(samples[s][k])));
            let low = mul(&a, &b).map(|x| u64::try_from(x & BigInt::from(u64::MAX)).unwrap());
            assert_eq!(algebra.canonical(&low), algebra.canonical(&algebra.mul(&samples[3], &samples[4])));
        }
    )*};
}

macro_rules! packed {
    ($($name:ident: ($($option:tt)*), $algebra:expr;)*) => {$(
        #[test]
        fn $name() {
            #[cyclotomic_mul($($option)*)]
            struct F;
            let algebra = $algebra;
            let element = |x: &[u64]| F::from_hex(&algebra.hex(x)).unwrap();
            check_laws(&algebra, |a, b| algebra.coordinates(&format!("{:x}", element(a) * element(b))));
            let samples = algebra.samples(5);
            let (a, b) = (element(&samples[3]), element(&samples[4]));
            assert_eq!([F::ZERO, F::ONE], [element(&samples[0]), element(&samples[1])]);
            assert_eq!([a + b, a - b], [element(&algebra.add(&samples[3], &samples[4])); 2]);
            assert_eq!(a.square(), element(&algebra.mul(&samples[3], &samples[3])));
            assert_eq!(format!("{a:x}"), algebra.hex(&samples[3]));
            assert_ne!(a + F::ONE, a);
        }
    )*};
}

/// Each form of the macro on the rings of one size.
macro_rules! sizes {
    ($($module:ident: $n:literal,)*) => {$(
        mod $module {
            use super::*;
            generic!(any_ring: $n, (n = $n, basis = ring), Reference::ring($n, WORD););
            integers! {
                sliced: [u8; $n], (n = $n, basis = ring, q = 2), Reference::ring($n, 2);
                residues: [u64; $n], (n = $n, basis = ring, q = 18446744073709551557),
                    Reference::ring($n, WORD - 59);
            }
            packed!(packed: (n = $n, basis = ring), Reference::ring($n, 2););
        }
    )*};
}

sizes!(n1: 1, n2: 2, n3: 3, n63: 63, n64: 64, n65: 65, n128: 128,);

/// Adds a formula and a style to each of some tests.
macro_rules! styled {
    (
        $tests:ident, $formula:literal $style:literal,
        $($name:ident: $shape:tt, ($($option:tt)*), $algebra:expr;)*
    ) => {
        $tests! { $($name: $shape, ($($option)*, formula = $formula, style = $style), $algebra;)* }
    };
}

/// Each basis, as one formula in one style.
macro_rules! bases {
    ($($module:ident: $formula:literal $style:literal,)*) => {$(
        mod $module {
            use super::*;
            styled! {
                generic, $formula $style,
                ring_1: 1, (n = 1, basis = ring), Reference::ring(1, WORD);
                ring_7: 7, (n = 7, basis = ring), Reference::ring(7, WORD);
                ring_14: 14, (n = 14, basis = ring), Reference::ring(14, WORD);
                field_2: 2, (n = 2, basis = field), Reference::field(2, WORD);
                field_9: 9, (n = 9, basis = field), Reference::field(9, WORD);
                onb1_1: 1, (m = 1, basis = onb1), Reference::paper_order(1, 1, WORD);
                onb1_6: 6, (m = 6, basis = onb1), Reference::paper_order(6, 1, WORD);
                power_1: 1, (n = 1, basis = power), Reference::poly(1, &[(0, -1)], WORD);
                power_16: 8, (n = 16, basis = power), Reference::poly(8, &[(0, 1)], WORD);
                power_9: 6, (n = 9, basis = power), Reference::poly(6, &[(0, 1), (3, 1)], WORD);
                poly_5: 5, (modulus = x^5 - 7x^4 + 2, basis = poly), Reference::poly(5, &[(0, 2), (4, -7)], WORD);
                truncated: 3, (modulus = "x^3", basis = poly), Reference::poly(3, &[], WORD);
                onb2_1: 1, (m = 1, basis = onb2), Reference::paper_order(1, 2, WORD);
                onb2_8: 8, (m = 8, basis = onb2), Reference::paper_order(8, 2, WORD);
            }
            styled! {
                integers, $formula $style,
                field_2_binary: [u8; 2], (n = 2, basis = field, q = 2), Reference::field(2, 2);
                onb1_10_binary: [u16; 10], (m = 10, basis = onb1, q = 2), Reference::normal(10, 1, 2);
                onb2_23_binary: [u128; 23], (n = 47, basis = onb2, q = 2), Reference::normal(23, 2, 2);
                gnb_7_binary: [u32; 7], (m = 7, basis = gnb, q = 2), Reference::normal(7, 4, 2);
                gnb_4_mod_7: [u8; 4], (m = 4, type = 3, basis = gnb, q = 7), Reference::normal(4, 3, 7);
                aes: [u8; 8], (modulus = 0x11b, basis = poly, q = 2), Reference::binary(&[8, 4, 3, 1, 0]);
                quartic: [u32; 4], (modulus = "x^4-11", basis = poly, q = 2013265921),
                    Reference::poly(4, &[(0, -11)], 2013265921);
                onb1_1_mod_5: [u32; 1], (m = 1, basis = onb1, q = 5), Reference::normal(1, 1, 5);
                onb2_5_mod_3: [u32; 5], (m = 5, basis = onb2, q = 3), Reference::normal(5, 2, 3);
            }
        }
    )*};
}

bases! {
    direct: "direct" "straight-line",
    direct_loops: "direct" "loops",
    symmetric: "symmetric" "straight-line",
    symmetric_loops: "symmetric" "loops",
    add_subtract: "add-subtract" "straight-line",
    add_subtract_loops: "add-subtract" "loops",
    auto: "auto" "auto",
}

// The largest prime of each type leaves no spare bit.
integers! {
    full_u8: [u8; 9], (n = 9, basis = ring, q = 251), Reference::ring(9, 251);
    full_u16: [u16; 9], (n = 9, basis = ring, q = 65521), Reference::ring(9, 65521);
    full_u32: [u32; 9], (n = 9, basis = ring, q = 4294967291), Reference::ring(9, 4294967291);
    just_past_u32: [u64; 6], (n = 6, basis = field, q = 4294967311), Reference::field(6, 4294967311);
    small_prime_in_u64: [u64; 6], (n = 6, basis = ring, q = 3), Reference::ring(6, 3);
    prime_in_u128: [u128; 5], (n = 5, basis = ring, q = 18446744073709551557), Reference::ring(5, WORD - 59);
    prime_in_usize: [usize; 5], (n = 5, basis = ring, q = 5), Reference::ring(5, 5);
    eleven_bits: [u16; 13], (n = 13, basis = ring, bits = 11), Reference::ring(13, 2048);
    all_bits: [u32; 4], (m = 4, basis = onb1, bits = 32), Reference::paper_order(4, 1, 1 << 32);
    signed: [i64; 5], (n = 5, basis = ring), Reference::ring(5, WORD);
    fewest_products: [u32; 12], (n = 12, basis = ring, q = 2147483647, minimize = mul), Reference::ring(12, 2147483647);
    negacyclic: [u16; 128], (n = 256, basis = power, q = 3329), Reference::poly(128, &[(0, 1)], 3329);
    shallow: [u64; 53], (m = 53, basis = onb2, q = 2, max_depth = 10), Reference::normal(53, 2, 2);
    sliced_131: [u64; 131], (m = 131, basis = onb2, q = 2), Reference::normal(131, 2, 2);
    unwieldy: [u8; 283], (m = 283, basis = gnb, q = 2), Reference::normal(283, 6, 2);
    long_straight_line: [u64; 65], (m = 65, basis = onb2, q = 2, formula = add-subtract, style = straight-line),
        Reference::normal(65, 2, 2);
}

packed! {
    packed_field_2: (n = 2, basis = field), Reference::field(2, 2);
    packed_field_64: (n = 64, basis = field), Reference::field(64, 2);
    packed_field_67: (n = 67, basis = field), Reference::field(67, 2);
    packed_least_ring: (m = 8, basis = ring), Reference::ring(17, 2);
    packed_ring_1000: (n = 1000, basis = ring), Reference::ring(1000, 2);
    packed_aes: (modulus = 0x11b, basis = poly), Reference::binary(&[8, 4, 3, 1, 0]);
    packed_ghash: (modulus = "x^128+x^7+x^2+x+1", basis = poly), Reference::binary(&[128, 7, 2, 1, 0]);
    packed_power_243: (n = 243, basis = power), Reference::binary(&[162, 81, 0]);
    packed_onb1_2: (m = 2, basis = onb1), Reference::normal(2, 1, 2);
    packed_onb1_162: (m = 162, basis = onb1), Reference::normal(162, 1, 2);
    packed_onb2_1: (m = 1, basis = onb2), Reference::normal(1, 2, 2);
    packed_onb2_3: (m = 3, basis = onb2), Reference::normal(3, 2, 2);
    packed_onb2_65: (m = 65, basis = onb2), Reference::normal(65, 2, 2);
    packed_onb2_233: (m = 233, basis = onb2), Reference::normal(233, 2, 2);
    packed_gnb_63: (m = 63, basis = gnb), Reference::normal(63, 6, 2);
    packed_gnb_52_type_3: (m = 52, basis = gnb, type = 3), Reference::normal(52, 3, 2);
}

/// Tests of `op = square`, in both styles.
macro_rules! squares {
    ($($name:ident: [$word:ty; $size:literal], ($($option:tt)*), $algebra:expr;)*) => {$(
        #[test]
        fn $name() {
            #[cyclotomic_mul(op = square, $($option)*)]
            fn straight(a: &[$word; $size]) -> [$word; $size];
            #[cyclotomic_mul(op = square, style = loops, $($option)*)]
            fn looped(a: &[$word; $size]) -> [$word; $size];
            let algebra = $algebra;
            for (a, square) in algebra.samples(12).iter().flat_map(|a| [straight, looped].map(|square| (a, square))) {
                let found = square(&std::array::from_fn(|k| a[k] as $word)).map(|x| x as u64);
                assert_eq!(algebra.canonical(&found), algebra.canonical(&algebra.mul(a, a)));
            }
        }
    )*};
}

squares! {
    square_ring_1: [u64; 1], (n = 1, basis = ring), Reference::ring(1, WORD);
    square_ring_40: [u64; 40], (n = 40, basis = ring), Reference::ring(40, WORD);
    square_ring_8_binary: [u8; 8], (n = 8, basis = ring, q = 2), Reference::ring(8, 2);
    square_field_7: [u32; 7], (n = 7, basis = field, q = 4294967291), Reference::field(7, 4294967291);
    square_onb1_6: [u8; 6], (m = 6, basis = onb1, q = 3), Reference::normal(6, 1, 3);
    square_onb2_8: [u64; 8], (m = 8, basis = onb2), Reference::paper_order(8, 2, WORD);
    square_gnb_163: [u64; 163], (m = 163, basis = gnb, q = 2), Reference::normal(163, 4, 2);
    square_aes: [u8; 8], (modulus = 0x11b, basis = poly, q = 2), Reference::binary(&[8, 4, 3, 1, 0]);
}
