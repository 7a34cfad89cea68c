//! The stack that generated docs promise, against the frames of the compiled code.
//!
//! Frames are read from the assembly, so every instruction set counts, whatever this processor has.

use std::collections::HashMap;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::process::Command;

use cyclotomic_mul_tests::tools::succeed;

use crate::package::{Package, function, structure};

/// A thread's default stack.
const THREAD: usize = 2 << 20;

/// Each function's frame, and the symbols that it names.
struct Frames(HashMap<String, (usize, Vec<String>)>);

impl Frames {
    fn read(assembly: File) -> Self {
        let (mut all, mut current) = (HashMap::<_, (usize, Vec<String>)>::new(), None);
        let mut previous = String::new();
        for line in BufReader::new(assembly).lines().map(Result::unwrap) {
            if let Some(name) = line.strip_prefix("\t.type\t") {
                current = name.strip_suffix(",@function").map(str::to_owned);
            } else if let Some((alias, name)) =
                line.split_once(" = ").filter(|_| !line.starts_with('\t'))
            {
                all.insert(alias.to_owned(), (0, vec![name.to_owned()]));
            } else if let Some(name) = &current
                && !line.starts_with("\t.")
            {
                // The return address.
                let (frame, symbols) = all.entry(name.clone()).or_insert((8, Vec::new()));
                *frame += Self::pushed(&previous, &line);
                let words = line.split(['\t', ' ', '*', '@', '(']).skip(2);
                symbols.extend(words.filter(|word| word.starts_with('_')).map(str::to_owned));
                previous = line;
            }
        }
        Self(all)
    }

    /// How far an instruction moves the stack down. A large frame is probed down to `r11`.
    fn pushed(previous: &str, line: &str) -> usize {
        let constant = |instruction: &str, register: &str| {
            line.strip_prefix(instruction)?.strip_suffix(register)?.parse().ok()
        };
        let register = if previous == "\tmovq\t%rsp, %r11" { ", %r11" } else { ", %rsp" };
        let moved = constant("\tsubq\t$", register).or(constant("\tandq\t$-", ", %rsp"));
        moved.unwrap_or(if line.starts_with("\tpushq") { 8 } else { 0 })
    }

    /// The bytes of the deepest chain of calls from a function. A mention counts as a call.
    fn depth<'a>(&'a self, name: &'a str, known: &mut HashMap<&'a str, Option<usize>>) -> usize {
        let Some((frame, symbols)) = self.0.get(name) else { return 0 };
        if let Some(depth) = known.get(name) {
            return depth.unwrap_or_else(|| panic!("{name} calls itself"));
        }
        known.insert(name, None);
        let depth =
            frame + symbols.iter().map(|callee| self.depth(callee, known)).max().unwrap_or(0);
        known.insert(name, Some(depth));
        depth
    }
}

/// The bytes that docs give after a label, for a release build and for a debug build.
fn promised(item: &str, label: &str) -> [usize; 2] {
    let rest = item.split_once(&format!("- {label}: at most ")).unwrap().1;
    let mut numbers = rest.split(' ').filter_map(|word| word.parse::<usize>().ok());
    [(); 2].map(|()| 1024 * numbers.next().unwrap())
}

struct Case {
    options: String,
    statement: String,
    promised: [usize; 2],
}

#[derive(Default)]
struct Program {
    items: String,
    main: String,
    cases: Vec<Case>,
}

impl Program {
    /// Adds a function of a statement on `c`, `a` and `b`.
    fn case(&mut self, options: &str, ty: &str, statement: &str, promised: [usize; 2]) {
        let k = self.cases.len();
        self.items += &format!(
            "#[inline(never)] #[unsafe(no_mangle)]
            fn _case{k}(c: &mut {ty}, a: &{ty}, b: &{ty}) {{ type R = {ty}; {statement}; }}\n"
        );
        // The rest are too slow to run unoptimised.
        self.main += &match ["*c = a * b", "*c = R::dot", "*c = product", "product"]
            .iter()
            .any(|own| statement.starts_with(own))
        {
            true => format!("run(black_box(_case{k}), {});\n", promised[1]),
            false => format!("black_box(_case{k} as fn(_, _, _));\n"),
        };
        self.cases.push(Case {
            options: options.to_owned(),
            statement: statement.to_owned(),
            promised,
        });
    }

    fn function(&mut self, element: &str, size: usize, options: &str, returns: bool) -> [usize; 2] {
        let name = format!("product{}", self.cases.len());
        let item = function(&name, element, options, returns);
        let promised = promised(&item, "Stack");
        self.items += &item;
        // The caller's own copy of a result is not the function's to count.
        let (call, result) = match returns {
            true => {
                (format!("*c = {name}(a, b)"), size * element[1..].parse::<usize>().unwrap() / 8)
            }
            false => (format!("{name}(c, a, b)"), 0),
        };
        self.case(
            options,
            &format!("[{element}; {size}]"),
            &call,
            promised.map(|own| own + result),
        );
        promised
    }

    fn structure(&mut self, options: &str, more: &[&[&str]]) -> [usize; 2] {
        let name = format!("R{}", self.cases.len());
        let item = structure(&name, options);
        let methods = promised(&item, "Stack for any method");
        self.items += &item;
        self.case(options, &name, "*c = a * b", promised(&item, "Stack for `&a * &b`"));
        for statement in [METHODS, &more.concat()].concat() {
            self.case(options, &name, statement, methods);
        }
        methods
    }

    /// Compares every promise with the frames, and runs a debug build on threads of those sizes.
    fn check(self, name: &str, profiles: &[&str]) {
        let package =
            Package::new(name, &format!("{RUN}{}\nfn main() {{ {} }}", self.items, self.main));
        let mut wrong = Vec::new();
        for profile in profiles {
            let frames = Frames::read(File::open(package.assembly(profile)).unwrap());
            let mut known = HashMap::new();
            let roots = Vec::from_iter((0..self.cases.len()).map(|k| format!("_case{k}")));
            let depths = roots.iter().map(|root| frames.depth(root, &mut known));
            let measured = Vec::from_iter(depths.zip(&self.cases));
            // Cases with one promise stand together, and the deepest of them counts.
            for group in measured.chunk_by(|x, y| x.1.promised == y.1.promised) {
                let (depth, Case { options, statement, promised }) =
                    group.iter().max_by_key(|own| own.0).unwrap();
                let promised = promised[usize::from(*profile == "dev")];
                let line = format!(
                    "{profile}, {options}: `{statement}` takes {depth} bytes of {promised}"
                );
                println!("{line}");
                // A promise far above the truth is of no use, or else the frames were misread.
                wrong.extend(
                    (*depth > promised || promised > 4 * depth + (32 << 10)).then_some(line),
                );
            }
        }
        assert!(wrong.is_empty(), "{wrong:#?}");
        succeed(&mut Command::new(package.build("dev")));
    }
}

const RUN: &str = "
#![allow(unused)]
use std::hint::black_box;
use std::slice::{from_mut, from_ref};
use cyclotomic_mul::{prelude::*, subtle::ConditionallySelectable};

fn run<T: Send + Sync>(work: fn(&mut T, &T, &T), promised: usize) {
    // SAFETY: zeros are an element.
    let zeros = || unsafe { Box::from_raw(std::alloc::alloc_zeroed(std::alloc::Layout::new::<T>()).cast::<T>()) };
    let (mut c, a) = (zeros(), zeros());
    let thread = std::thread::Builder::new().stack_size(promised);
    std::thread::scope(|scope| thread.spawn_scoped(scope, || work(&mut c, &a, &a)).unwrap().join().unwrap());
}
";

/// Slices have a length that the compiler does not know.
const METHODS: &[&str] = &[
    "*c = R::dot(black_box(from_ref(a)), black_box(from_ref(b)))",
    "R::mul_slices(black_box(from_mut(c)), black_box(from_ref(a)), black_box(from_ref(b)))",
    "R::add_multiple(black_box(from_mut(c)), a, black_box(from_ref(b)))",
    "*c = -(*a * *b + *a - *b)",
    "*c = black_box(from_ref(a)).iter().product()",
    "*c = black_box(from_ref(a)).iter().sum()",
    "*c = a.pow(black_box(&[3][..]))",
    "black_box(&a.invert())",
    "*c = R::conditional_select(a, b, u8::from(a == b).into())",
    "std::hash::Hash::hash(a, &mut std::hash::DefaultHasher::new())",
    "black_box(&R::from_bytes(&a.to_bytes()))",
    "black_box(&R::from_le_bytes(&a.to_le_bytes()))",
    "black_box(&R::from_hex(black_box(\"1\")))",
    "black_box(&R::from_coordinates(&a.to_coordinates()))",
    "*c = R::from_signed(&a.scale(black_box(3)).to_signed())",
    "*c = black_box(&Prepared::new(a)) * b",
];

const POWERS: &[&str] = &["*c = a.shift(black_box(1))", "*c = a.automorphism(black_box(1))"];

const FIELD: &[&str] = &[
    "*c = a.frobenius(black_box(1))",
    "black_box(a.trace())",
    "black_box(&a.sqrt())",
    "*c = a / b",
    "*c = cyclotomic_mul::__private::ff::Field::sqrt_ratio(a, b).1",
];

const TRANSFORM: &[&str] = &[
    "*c = (Ntt::from(a) * Ntt::from(b)).into()",
    "let x = Ntt::from(a); black_box(&Ntt::dot(black_box(from_ref(&x)), black_box(from_ref(&x))))",
    "black_box(&Ntt::from(a).to_coordinates())",
];

#[test]
fn the_largest_ring_fits_a_thread() {
    let mut program = Program::default();
    let largest = program.function("u64", 131071, "basis=ring n=131071 bits=64", false);
    program.check("largest", &["release", "dev"]);
    assert!(largest[1] <= THREAD, "{largest:?}");
}

#[test]
fn a_function_keeps_within_its_documented_stack() {
    let mut program = Program::default();
    program.function("i16", 256, "preset=ml-kem", true);
    program.function("u16", 509, "basis=ring n=509 bits=11", false);
    program.function("u64", 20, "basis=ring n=20 q=18446744073709551557", true);
    program.function("u32", 5000, "basis=ring n=5000 bits=32", true);
    program.check("functions", &["release", "dev"]);
}

#[test]
fn a_struct_keeps_within_its_documented_stack() {
    let mut program = Program::default();
    program.structure("basis=power n=8192 q=1073479681", &[POWERS, TRANSFORM]);
    program.structure("basis=onb1 m=1018 q=2147483647 derive=Div,ff::Field", &[FIELD]);
    program.structure("preset=babybear-4 derive=Div,ff::Field", &[FIELD]);
    program.check("structs", &["release", "dev"]);
}

/// Its passes of 23 points are slow to optimise, and it is a debug build that they fill.
#[test]
fn a_struct_with_long_passes_fits_a_thread() {
    let mut program = Program::default();
    let long_passes = program.structure("basis=ring n=2576 q=1125899906752769", &[POWERS]);
    program.check("passes", &["dev"]);
    assert!(long_passes[1] <= THREAD, "{long_passes:?}");
}
