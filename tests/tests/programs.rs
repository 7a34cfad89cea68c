//! Vector programs as they are built and run, on every instruction set that this processor has.

use std::fmt::Write as _;
use std::path::Path;

use cyclotomic_mul::cyclotomic_mul;
use cyclotomic_mul_codegen::{Spec, rust};
use cyclotomic_mul_kernels::Kernel;
use cyclotomic_mul_tests::reference::Reference;
use cyclotomic_mul_tests::tools::run_in_release;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

const PRIMES: [u128; 14] = [
    3,
    251,
    3329,
    4591,
    12289,
    40961,
    8380417,
    1073479681,
    2147483647,
    4294967291,
    1125899904679937,
    1152921504606584833,
    18446744069414584321,
    18446744073709551557,
];

/// Options, an element type, and the algebra.
type Case = (String, String, Reference);

fn case(
    (basis, top, extra): (u8, u32, usize),
    (modulus, signed, wider): (u128, bool, bool),
) -> Option<Case> {
    let (size, bits) = ((1 << top) + extra % (1 << top), (modulus - 1).ilog2() + 1);
    let coefficients =
        if modulus.is_power_of_two() { format!("bits={bits}") } else { format!("q={modulus}") };
    let poly = |degree: usize, tail: Vec<(usize, i64)>| {
        let terms: String = tail.iter().map(|(k, c)| format!("{c:+}*x^{k}")).collect();
        (format!("poly modulus=x^{degree}{terms}"), Reference::poly(degree, &tail, modulus))
    };
    let (options, reference) = match basis {
        0 => (format!("ring n={size}"), Reference::ring(size, modulus)),
        1 => (format!("field n={}", size + 1), Reference::field(size + 1, modulus)),
        2 => poly(1 << top, vec![(0, 1)]),
        3 => poly(3 << top, vec![(3 << (top - 1), -1), (0, 1)]),
        4 => poly(size + 1, vec![(1 + extra % size, -1), (0, -5)]),
        5 => poly(
            size,
            (0..size).map(|k| (k, 1 + (k * k + extra) as i64 * 7919 % 100_003)).collect(),
        ),
        _ if modulus.is_power_of_two() => return None,
        _ => {
            let options = |kind: usize| format!("gnb m={size} type={kind}");
            let exists = |&kind: &usize| {
                Spec::parse(&format!("basis={} {coefficients}", options(kind)))
                    .unwrap()
                    .algebra()
                    .is_ok()
            };
            (1..=4)
                .find(exists)
                .map(|kind| (options(kind), Reference::normal(size, kind, modulus)))?
        }
    };
    let needed = bits + u32::from(signed && !modulus.is_power_of_two());
    let width = (needed.next_power_of_two().max(8) << u32::from(wider)).min(128);
    Some((
        format!("basis={options} {coefficients}"),
        format!("{}{width}", if signed { 'i' } else { 'u' }),
        reference,
    ))
}

fn cases() -> Vec<Case> {
    let modulus =
        prop_oneof![2 => select(&PRIMES[..]), 1 => (1..=64u32).prop_map(|bits| 1u128 << bits)];
    let coin = || prop::bool::weighted(0.25);
    let draw = ((0..8u8, 1..=8u32, 0..1000usize), (modulus, coin(), coin()));
    let mut runner = TestRunner::deterministic();
    let draws = std::iter::repeat_with(|| draw.new_tree(&mut runner).unwrap().current());
    let mut cases =
        Vec::from_iter(draws.filter_map(|(algebra, word)| case(algebra, word)).take(40));
    // Each kind of register in a transform, and both kinds that Toeplitz parts are transposed in.
    let transforms = [
        3329,
        8380417,
        1073479681,
        77922135060481,
        1125899904679937,
        1152921504606584833,
        PRIMES[12],
    ]
    .map(|q| ((2, 9, 0), q));
    let chosen = transforms.into_iter().chain([
        ((0, 9, 189), 1 << 13),
        ((0, 9, 165), 1 << 11),
        ((0, 8, 100), 1 << 32),
    ]);
    cases.extend(chosen.filter_map(|(algebra, modulus)| case(algebra, (modulus, false, false))));
    cases
}

/// Pairs of operands: the largest residues, the largest centred ones, mixtures, and random ones.
fn pairs(reference: &Reference) -> Vec<[Vec<u64>; 2]> {
    let (top, half) = ((reference.modulus - 1) as u64, (reference.modulus / 2) as u64);
    let [.., x, y] = &reference.samples(5)[..] else { unreachable!() };
    let mixed = |x: &[u64]| {
        Vec::from_iter(x.iter().map(|x| [top, half, top - half + 1, 0][(x % 4) as usize].min(top)))
    };
    let level = |value: u64| vec![value; reference.size()];
    vec![
        [level(top), level(top)],
        [level(half), level(half)],
        [mixed(x), mixed(y)],
        [x.clone(), y.clone()],
    ]
}

/// What a signed word may be: a negative residue, or one with any bits above its own.
fn spelled(value: u64, k: usize, (_, element, reference): &Case) -> String {
    let negative = element.starts_with('i') && value > 0 && k.is_multiple_of(2);
    format!("{} ", i128::from(value) - if negative { reference.modulus as i128 } else { 0 })
}

const MAIN: &str = r#"
use cyclotomic_mul_kernels::Kernel;

fn run<T: Copy + std::fmt::Display, const N: usize>(
    lines: &mut dyn Iterator<Item = &str>,
    cast: fn(i128) -> T,
    product: fn(&mut [T; N], &[T; N], &[T; N]),
) {
    for line in lines.take(4) {
        let mut words = line.split_whitespace().map(|word| cast(word.parse().unwrap()));
        let [a, b] = [(); 2].map(|()| std::array::from_fn(|_| words.next().unwrap()));
        for kernel in Kernel::available() {
            kernel.impose();
            let mut c = b;
            product(&mut c, &a, &b);
            println!("{}", c.map(|x| x.to_string()).join(" "));
        }
    }
}
"#;

/// The text is the macro's.
#[test]
fn seeded_requests_agree_with_the_definition() {
    let (cases, folder) = (cases(), Path::new(env!("CARGO_TARGET_TMPDIR")).join("programs"));
    let (mut source, mut calls, mut input) = (
        format!("#![forbid(unsafe_code)]\n#![deny(warnings)]{MAIN}"),
        String::new(),
        String::new(),
    );
    for (k, case @ (options, element, reference)) in cases.iter().enumerate() {
        let (spec, runtime) =
            (Spec::parse(options).unwrap(), syn::parse_str("::cyclotomic_mul").unwrap());
        let kind = rust::Element::new(
            &syn::parse_str(element).unwrap(),
            spec.coefficients().unwrap(),
            Some(&runtime),
        );
        let kind = kind.unwrap().built_for(Some(std::env::consts::ARCH));
        let [a, b, c] = ["a", "b", "c"].map(|name| syn::parse_str(name).unwrap());
        let body = rust::function(&spec, &kind, &[&a, &b], Some(&c)).unwrap().body;
        let array = format!("[{element}; {}]", reference.size());
        writeln!(
            source,
            "mod m{k} {{ pub fn f(c: &mut {array}, a: &{array}, b: &{array}) {{ {body} }} }}"
        )
        .unwrap();
        writeln!(calls, "run(&mut lines, |x| x as {element}, m{k}::f);").unwrap();
        for pair in pairs(reference) {
            input.extend(pair.concat().into_iter().enumerate().map(|(k, x)| spelled(x, k, case)));
            input.push('\n');
        }
    }
    writeln!(source, "fn main() {{ let mut lines = include_str!(\"input\").lines(); {calls} }}")
        .unwrap();
    let printed = run_in_release(&folder, &source, &input);

    let mut lines = printed.lines();
    for (options, element, reference) in &cases {
        let modulus = reference.modulus as i128;
        let least = if element.starts_with('i') && reference.modulus.is_power_of_two() {
            -modulus / 2
        } else {
            0
        };
        for [a, b] in pairs(reference) {
            let expected = reference.canonical(&reference.mul(&a, &b));
            for kernel in Kernel::available() {
                let found = Vec::from_iter(
                    lines.next().unwrap().split(' ').map(|word| word.parse::<i128>().unwrap()),
                );
                let residues = Vec::from_iter(found.iter().map(|x| x.rem_euclid(modulus) as u64));
                let right = reference.canonical(&residues) == expected
                    && found.iter().all(|x| (least..least + modulus).contains(x));
                assert!(right, "{options:.200} on {element}, {}", kernel.name());
            }
        }
    }
    assert_eq!(lines.next(), None);
}

/// Tests run on threads with the default stack, and unoptimised.
#[test]
fn the_largest_ring_fits_a_threads_stack() {
    const N: usize = 131072;
    #[cyclotomic_mul(basis = power, n = 262144, bits = 64)]
    fn product(c: &mut [u64; N], a: &[u64; N], b: &[u64; N]);

    let dense = |seed: u64| Vec::from_iter((1..=N as u64).map(|k| (k * k).wrapping_mul(seed)));
    let (a, b, mut c) = (dense(0x9e37_79b9_7f4a_7c15), dense(0xbf58_476d_1ce4_e5b9), vec![0; N]);
    product((&mut c[..]).try_into().unwrap(), a[..].try_into().unwrap(), b[..].try_into().unwrap());
    for k in [0, 1, 54321, N - 1] {
        let term = |i: usize| {
            a[i].wrapping_mul(if i <= k { b[k - i] } else { b[N + k - i].wrapping_neg() })
        };
        assert_eq!(c[k], (0..N).map(term).fold(0, u64::wrapping_add), "{k}");
    }
}
