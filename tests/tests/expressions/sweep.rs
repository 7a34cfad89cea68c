//! Seeded expressions as they are built and run, on every instruction set that this processor has.

use std::fmt::Write as _;
use std::path::Path;

use cyclotomic_mul_base::random::Random;
use cyclotomic_mul_codegen::{Spec, rust};
use cyclotomic_mul_kernels::Kernel;
use cyclotomic_mul_tests::reference::Reference;
use cyclotomic_mul_tests::tools::run_in_release;

use crate::drawn::{Drawer, Operand, Value, count};

const EXPRESSIONS: usize = 45;

/// All at the low end, all at the high end, each at either, and anywhere between.
const ROUNDS: usize = 4;

const MAIN: &str = r#"#![forbid(unsafe_code)]
#![deny(warnings)]
use cyclotomic_mul_kernels::Kernel;

trait Read { fn read(words: &mut dyn Iterator<Item = i128>) -> Self; }
impl<T: Read, const N: usize> Read for [T; N] {
    fn read(words: &mut dyn Iterator<Item = i128>) -> Self { std::array::from_fn(|_| T::read(words)) }
}
macro_rules! integers { ($($word:ty)*) => {$(
    impl Read for $word {
        fn read(words: &mut dyn Iterator<Item = i128>) -> Self { words.next().unwrap().try_into().unwrap() }
    }
)*} }
integers!(u8 i8 u16 i16 u32 i32 u64);
"#;

/// The options of each kind of algebra, and its definition.
fn algebras() -> Vec<(String, Reference)> {
    let negacyclic = |size: usize, q: u128| {
        (format!("basis=power n={}", 2 * size), Reference::poly(size, &[(0, 1)], q))
    };
    let poly = |text: &str, size, tail: &[_], q| {
        (format!("basis=poly modulus={text}"), Reference::poly(size, tail, q))
    };
    vec![
        negacyclic(256, 3329),
        negacyclic(128, 8380417),
        negacyclic(256, 1 << 32),
        negacyclic(128, 1 << 64),
        negacyclic(64, 1125899904679937),
        negacyclic(64, 1152921504606584833),
        negacyclic(256, 1 << 13),
        ("basis=ring n=101".into(), Reference::ring(101, 1 << 11)),
        ("basis=ring n=96".into(), Reference::ring(96, 3)),
        ("basis=field n=37".into(), Reference::field(37, 1000003)),
        ("basis=gnb m=30 type=2".into(), Reference::normal(30, 2, 7)),
        poly("x^191-x-1", 191, &[(1, -1), (0, -1)], 4591),
        poly("x^96-x^48+1", 96, &[(48, -1), (0, 1)], 3457),
        poly("x^4-11", 4, &[(0, -11)], 2013265921),
        negacyclic(32, 18446744069414584321),
    ]
}

fn coordinate(random: &mut Random, round: usize, [low, high]: [i128; 2]) -> i128 {
    match round {
        0 => low,
        1 => high,
        2 => [low, high][random.below(2) as usize],
        _ => low + i128::from(random.word()) % (high - low + 1),
    }
}

fn listed(k: usize, Operand { shape, marks, .. }: &Operand) -> String {
    let lengths = shape.iter().filter(|&&side| side > 0).map(|side| format!("[{side}]"));
    format!("x{k}{} {marks}", String::from_iter(lengths))
}

/// Reads each round's operands, and prints the result on each instruction set.
fn calls(module: usize, operands: &[Operand]) -> String {
    let reads = (0..operands.len()).map(|k| format!("let x{k} = Read::read(words);"));
    let argument = |(k, own): (usize, &Operand)| match own.marks.contains("prepared") {
        true => format!("&m{module}::FX{k}::new(&x{k}),"),
        false => format!("&x{k},"),
    };
    let (reads, arguments) =
        (String::from_iter(reads), String::from_iter(operands.iter().enumerate().map(argument)));
    format!(
        "for _ in 0..{ROUNDS} {{ {reads} for kernel in Kernel::available() {{ \
         kernel.impose(); println!(\"{{:?}}\", m{module}::f({arguments})); }} }}"
    )
}

#[test]
fn seeded_expressions_agree_with_the_definition() {
    let (algebras, mut random) = (algebras(), Random::new(20));
    let (mut source, mut main, mut input) = (MAIN.to_owned(), String::new(), String::new());
    let mut expected = Vec::new();
    for (k, (basis, ring)) in algebras.iter().cycle().take(EXPRESSIONS).enumerate() {
        let (modulus, size) = (ring.modulus, ring.size());
        let mut drawer = Drawer {
            random: &mut random,
            modulus,
            operands: Vec::new(),
            shifts: (!basis.contains("gnb")).then_some(size),
            conjugates: basis.contains("power") || basis.contains("ring"),
        };
        let shape = [[0, 0], [0, 0], [0, 2], [2, 3]][drawer.below(4)];
        let term = drawer.term(shape, 1 + k / algebras.len());
        let operands = drawer.operands;
        let list = Vec::from_iter(operands.iter().enumerate().map(|(k, own)| listed(k, own)));
        let coefficients = match modulus.is_power_of_two() {
            true => format!("bits={}", modulus.ilog2()),
            false => format!("q={modulus}"),
        };
        let mut spec = Spec::parse(&format!("{basis} {coefficients}")).unwrap();
        spec.set("compute", &term.text()).unwrap();
        spec.set("operands", &list.join(", ")).unwrap();
        let options = format!("{} in {basis} {coefficients}, with {list:?}", term.text());
        let file = rust::linked_function_file(&spec, Some("f"), None, "::cyclotomic_mul");
        writeln!(source, "mod m{k} {{\n{}}}", file.expect(&options)).unwrap();
        main += &calls(k, &operands);
        for round in 0..ROUNDS {
            let mut value = |own: &Operand| {
                let mut next = |_| {
                    let x = coordinate(&mut random, round, own.ends);
                    write!(input, "{x} ").unwrap();
                    x.rem_euclid(modulus as i128) as u64
                };
                Value::from_iter((0..count(own.shape)).map(|_| (0..size).map(&mut next).collect()))
            };
            let values = Vec::from_iter(operands.iter().map(&mut value));
            expected.push((options.clone(), ring, term.value(ring, &values)));
        }
    }
    let words = "include_str!(\"input\").split_whitespace().map(|word| word.parse().unwrap())";
    writeln!(source, "fn main() {{ let words = &mut {words}; {main} }}").unwrap();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("expressions");
    let printed = run_in_release(&folder, &source, &input);

    let mut lines = printed.lines();
    for (options, ring, value) in expected {
        for kernel in Kernel::available() {
            let words =
                lines.next().unwrap().split(['[', ']', ',', ' ']).filter(|word| !word.is_empty());
            let found = Vec::from_iter(words.map(|word| word.parse::<u64>().unwrap()));
            let elements = found.chunks(ring.size()).map(|x| ring.canonical(x));
            let right = elements.eq(value.iter().map(|x| ring.canonical(x)))
                && found.iter().all(|&x| u128::from(x) < ring.modulus);
            assert!(right, "{options} on {}", kernel.name());
        }
    }
    assert_eq!(lines.next(), None);
}
