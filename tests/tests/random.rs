//! Seeded random requests through every back end, against the definition.

use std::fmt::Write;
use std::fs;

use cyclotomic_mul_tests::circuit::evaluate;
use cyclotomic_mul_tests::reference::Reference;
use cyclotomic_mul_tests::tools::{cli, run, shell};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

/// Options with an algebra that exists, and that algebra.
fn requests() -> Vec<(String, Reference)> {
    let algebra = (0..4, 1..=14usize, 1..=4usize, select(&[2u128, 2, 3, 5, 16, 17, 251][..]));
    let method = select(
        &[
            "",
            "--minimize mul",
            "--minimize depth",
            "--effort 0",
            "--formula direct",
            "--formula symmetric",
            "--formula add-subtract",
        ][..],
    );
    let mut runner = TestRunner::deterministic();
    let draws =
        std::iter::repeat_with(|| (&algebra, &method).new_tree(&mut runner).unwrap().current());
    let valid = draws.filter_map(|((basis, size, kind, q), method)| {
        let coefficients = if q == 16 { "--bits 4".to_owned() } else { format!("--q {q}") };
        let (options, reference) = match basis {
            0 => (format!("ring --n {size}"), Reference::ring(size, q)),
            1 => (format!("field --n {}", size + 1), Reference::field(size + 1, q)),
            2 if kind < size => (
                format!("poly --modulus x^{size}-x^{kind}+1"),
                Reference::poly(size, &[(kind, -1), (0, 1)], q),
            ),
            _ => {
                let options = format!("gnb --m {size} --type {kind}");
                let exists = q != 16
                    && run(&format!("json --effort 0 --basis {options} --q {q}")).status.success();
                (options, exists.then(|| Reference::normal(size, kind, q))?)
            }
        };
        Some((format!("--basis {options} {coefficients} {method}"), reference))
    });
    valid.take(48).collect()
}

/// Two operands and their product.
fn case(reference: &Reference) -> [Vec<u64>; 3] {
    let [.., a, b] = &reference.samples(5)[..] else { unreachable!() };
    [a.clone(), b.clone(), reference.canonical(&reference.mul(a, b))]
}

#[test]
fn as_json() {
    for (options, reference) in requests() {
        let circuit: serde_json::Value =
            serde_json::from_str(&cli(&format!("json {options}"))).unwrap();
        let ([a, b, product], q) = (case(&reference), reference.modulus as i64);
        let c = evaluate(&circuit, &[a, b].concat(), q);
        assert_eq!(reference.canonical(&c), product, "{options}");
    }
}

#[test]
fn as_rust() {
    let (folder, requests) = (tempfile::tempdir().unwrap(), requests());
    let (mut source, mut main) = (String::new(), String::new());
    for (k, (options, reference)) in requests.iter().enumerate() {
        let style =
            if options.contains("formula") && k % 2 == 0 { "loops" } else { "straight-line" };
        source += &cli(&format!("rust {options} --name f{k} --element u8 --style {style}"));
        let [a, b, _] = case(reference);
        writeln!(main, "println!(\"{{:?}}\", f{k}(&{a:?}, &{b:?}));").unwrap();
    }
    fs::write(folder.path().join("main.rs"), format!("{source}\nfn main() {{ {main} }}")).unwrap();
    shell(folder.path(), "rustc --edition 2024 -D warnings main.rs");
    let printed = shell(folder.path(), &format!("{}/main", folder.path().display()));
    assert_eq!(printed.lines().count(), requests.len());
    for (line, (options, reference)) in printed.lines().zip(&requests) {
        let c: Vec<u64> = serde_json::from_str(line).unwrap();
        assert_eq!(reference.canonical(&c), case(reference)[2], "{options}");
    }
}

#[test]
#[cfg_attr(not(has_iverilog), ignore = "needs Icarus Verilog")]
fn as_verilog() {
    let folder = tempfile::tempdir().unwrap();
    for (options, reference) in requests() {
        let width = (reference.modulus - 1).ilog2() as usize + 1;
        let port = |x: &[u64]| x.iter().rev().map(|x| format!("{x:0width$b}")).collect::<String>();
        let ([a, b, product], bits) = (case(&reference), width * reference.size());
        let design = cli(&format!("verilog {options} --name core --bit-order lsb"));
        let bench = format!(
            "module own; wire [{bits}-1:0] c; core dut(.a({bits}'b{}), .b({bits}'b{}), .c(c));
             initial #1 $display(\"%b\", c); endmodule",
            port(&a),
            port(&b)
        );
        fs::write(folder.path().join("own.v"), design + &bench).unwrap();
        shell(folder.path(), "iverilog -g2005 own.v");
        let printed = shell(folder.path(), "vvp a.out");
        let coordinate = |k: usize| u64::from_str_radix(&printed[k * width..][..width], 2).unwrap();
        let c: Vec<u64> = (0..reference.size()).rev().map(coordinate).collect();
        assert_eq!(reference.canonical(&c), product, "{options}");
    }
}
