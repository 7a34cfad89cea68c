//! Writes and builds the program that is observed.
//!
//! Its text is the macro's, from the same calls. With the macro itself, a release build would
//! compile the compiler again and then run it unoptimised.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cyclotomic_mul_codegen::{Spec, rust};
use cyclotomic_mul_core::algebra::Coefficients;

use crate::cases::{EXPRESSIONS, Expression, FUNCTIONS, PRODUCTS, STRUCTS};

/// The top of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// Where the program for a target is written and built.
pub fn folder(target: Option<&str>) -> PathBuf {
    root().join("target/tmp/constant-time").join(target.unwrap_or("host"))
}

/// The standard output of a program that must succeed.
pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [printed, errors] = [output.stdout, output.stderr].map(|x| String::from_utf8(x).unwrap());
    let last = printed.lines().last().unwrap_or_default();
    assert!(output.status.success(), "{command:?}: {}\n{last}\n{errors}", output.status);
    printed
}

/// Builds the program for a target, or else for this machine. `cargo` is the command to do it with.
pub fn build(mut cargo: Command, target: Option<&str>) -> PathBuf {
    let folder = folder(target);
    fs::create_dir_all(folder.join("src")).unwrap();
    for (file, text) in [
        ("Cargo.toml", manifest()),
        ("src/main.rs", source(target.unwrap_or(std::env::consts::ARCH))),
    ] {
        // Cargo goes by the time of a file.
        if fs::read_to_string(folder.join(file)).ok().as_ref() != Some(&text) {
            fs::write(folder.join(file), text).unwrap();
        }
    }
    fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    cargo.args(["build", "--release", "--target-dir", "target"]).current_dir(&folder);
    succeed(cargo.args(target.map(|target| format!("--target={target}"))));
    folder.join("target").join(target.unwrap_or_default()).join("release/program")
}

/// The decoder sees each instruction once, so optimising it would cost more than it saves.
fn manifest() -> String {
    format!(
        "[package]\nname = \"program\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n\
         cyclotomic-mul = {{ path = {:?}, default-features = false }}\n\
         constant-time-subject.path = {:?}\n\
         [profile.release.package.iced-x86]\nopt-level = 0\n",
        root().join("runtime"),
        root().join("tests/constant-time/subject"),
    )
}

fn source(triple: &str) -> String {
    let structs = STRUCTS.iter().map(|(options, more)| of_struct(triple, options, Some(more)));
    let structs = structs.chain(PRODUCTS.iter().map(|options| of_struct(triple, options, None)));
    let functions =
        FUNCTIONS.iter().map(|(element, options)| of_function(triple, element, options));
    let (mut modules, mut list) = (String::new(), String::new());
    for (k, (name, items)) in
        structs.chain(functions).chain(EXPRESSIONS.iter().map(of_expression)).enumerate()
    {
        modules += &format!("mod case{k} {{ {items} }}\n");
        list += &format!("({name:?}, case{k}::check),\n");
    }
    format!("{modules}fn main() {{ constant_time_subject::main(&[\n{list}]) }}\n")
}

fn parsed<T: syn::parse::Parse>(text: &str) -> T {
    syn::parse_str(text).unwrap()
}

/// The largest coordinate.
fn top(coefficients: Coefficients) -> u64 {
    match coefficients {
        Coefficients::Prime(q) => q - 1,
        Coefficients::Bits(bits) => u64::MAX >> (64 - bits),
        _ => u64::MAX,
    }
}

fn of_struct(triple: &str, options: &str, more: Option<&str>) -> (String, String) {
    let (spec, runtime) = (Spec::parse(options).unwrap(), parsed("::cyclotomic_mul"));
    let item =
        rust::packed_for(Some(triple), &spec, &runtime, &parsed(""), &parsed(""), &parsed("F"))
            .unwrap();
    let kind = match spec.binary_by_default().coefficients().unwrap() {
        Coefficients::BINARY => "bits".to_owned(),
        other => format!("words({})", top(other)),
    };
    let check = match more {
        Some(more) => format!("constant_time_subject::check_struct!(F: {kind}; {more});"),
        None => "constant_time_subject::check_product!(F);".to_owned(),
    };
    (format!("struct {options}"), format!("{item} {check}"))
}

fn of_function(triple: &str, element: &str, options: &str) -> (String, String) {
    let (spec, runtime) = (Spec::parse(options).unwrap(), parsed("::cyclotomic_mul"));
    let (coefficients, names) = (spec.coefficients().unwrap(), [&parsed("a"), &parsed("b")]);
    let kind = rust::Element::new(&parsed(element), coefficients, Some(&runtime))
        .unwrap()
        .built_for(Some(triple));
    let rust::Shape { operands, size, returned, .. } = rust::Shape::of(&spec).unwrap();
    let body = rust::function(&spec, &kind, &names[..operands], None).unwrap().body;
    let array = format!("&[{element}; {size}]");
    let item = format!("fn f(a: {array}, b: {array}) -> [{element}; {returned}] {{ {body} }}");
    let (top, word) = match top(coefficients) {
        // Over GF(2), each bit is a product of its own.
        1 => (u64::MAX, "word".to_owned()),
        // A signed residue may be negative.
        top if element.starts_with('i') && coefficients.prime().is_some() => (
            2 * top,
            format!("(if word > {top} {{ u64::wrapping_sub({top}, word) }} else {{ word }})"),
        ),
        top => (top, "word".to_owned()),
    };
    let check = format!("constant_time_subject::check_function!(f, {top}, |word| {word} as _);");
    (format!("fn {options}"), format!("{item} {check}"))
}

fn of_expression(own: &Expression) -> (String, String) {
    let Expression { options, compute, operands, rule, draw, call } = own;
    let mut spec = Spec::parse(options).unwrap();
    spec.set("compute", compute).and_then(|()| spec.set("operands", operands)).unwrap();
    let items = rust::linked_function_file(&spec, Some("f"), None, "::cyclotomic_mul").unwrap();
    assert!(items.contains(rule), "no plan for {compute} has {rule}");
    let check = format!(
        "pub fn check(bench: &mut constant_time_subject::Bench) {{
            #[allow(unused_imports)]
            use std::array::from_fn;
            let draw = |source: &mut constant_time_subject::Source| {draw};
            constant_time_subject::operations!(bench, &draw, |(a, s)| \"product\" => {call},);
        }}"
    );
    (format!("fn {options} {compute}"), format!("\n{items}\n{check}"))
}
