//! Netlists through a prover and two readers that share no code with the compiler.

use std::fs;
use std::path::Path;
use std::process::Command;

use cyclotomic_mul_tests::reference::Reference;
use cyclotomic_mul_tests::tools::{cli, python, succeed};
use cyclotomic_mul_tests::{bits_of_hex, root, shared, snapshot};
use serde_json::{Value, json};

/// Between them: one coordinate, a zero output, each kind of basis, and each way to a circuit.
const REQUESTS: [&str; 10] = [
    "ring --n 1",
    "ring --n 21 --minimize mul",
    "field --n 7 --minimize mul",
    "onb1 --m 10 --formula add-subtract",
    "onb2 --m 5 --minimize mul",
    "onb2 --m 23 --max-depth 8",
    "gnb --m 19 --type 10",
    "onb2 --m 35 --minimize mul",
    "power --n 9 --effort 2",
    "poly --modulus x^8+x^4+x^3+x+1 --max-depth 6",
];

/// A file, and its gates of each kind as the prover counts them.
fn proved(command: &str, extension: &str, request: &str) -> (String, Value) {
    let (folder, text) =
        (tempfile::tempdir().unwrap(), cli(&format!("{command} --basis {request}")));
    let path = folder.path().join("circuit").with_extension(extension);
    fs::write(&path, &text).unwrap();
    let mut prover = python();
    prover.arg(shared("tools/prove_netlist.py")).arg(path);
    let counts = succeed(prover.arg("--basis").args(request.split(' ')));
    (text, serde_json::from_str(&counts).unwrap())
}

fn stated(request: &str) -> Value {
    let circuit = cli(&format!("json --q 2 --basis {request}"));
    serde_json::from_str::<Value>(&circuit).unwrap()["counts"].take()
}

/// The Toffoli and CNOT gates that a header states.
fn header(qasm: &str) -> [u64; 2] {
    let line = qasm.lines().find_map(|line| line.strip_prefix("// Circuit: ")).unwrap();
    [0, 2].map(|k| line.split(' ').nth(k).unwrap().parse().unwrap())
}

#[test]
#[cfg_attr(not(has_shared), ignore = "needs ../shared")]
fn bristol_and_qasm_are_proved_from_their_text() {
    for request in REQUESTS {
        let stated = stated(request);
        let (bristol, gates) = proved("bristol", "txt", request);
        let zeros = bristol.matches("2 1 0 0 ").count() as u64;
        let sums = gates["XOR"].as_u64().unwrap_or(0) - zeros;
        assert_eq!([&gates["AND"], &json!(sums)], [&stated["mul"], &stated["add"]], "{request}");
        let (qasm, gates) = proved("qasm", "qasm", request);
        assert_eq!(["ccx", "cx"].map(|kind| gates[kind].as_u64().unwrap_or(0)), header(&qasm));
        assert_eq!(gates["ccx"], stated["mul"], "{request}");
    }
}

#[test]
#[cfg_attr(not(all(has_shared, has_yosys)), ignore = "needs ../shared and Yosys")]
fn verilog_is_proved_from_its_text() {
    for request in REQUESTS {
        assert_eq!(proved("verilog", "v", request).1["AND"], stated(request)["mul"], "{request}");
    }
}

/// The value of a Python expression, in which `text` is that of the file.
fn read(module: &str, expression: &str, file: &Path) -> Value {
    let program = format!(
        "import json, sys, {module}; text = open(sys.argv[1]).read(); print(json.dumps({expression}))"
    );
    let output =
        succeed(Command::new(root().join("scripts/python")).args(["-c", &program]).arg(file));
    serde_json::from_str(output.lines().next().unwrap()).unwrap()
}

#[test]
#[cfg(unix)]
fn bfcl_evaluates_bristol_and_pyzx_loads_qasm() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("circuit");
    let evaluated = |request: &str, operands: &[&Vec<u64>]| {
        fs::write(&file, cli(&format!("bristol {request}"))).unwrap();
        read("bfcl", &format!("bfcl.circuit(text).evaluate({operands:?})"), &file)[0].take()
    };
    // The example of FIPS 197, section 4.2.
    let [a, b, c] = ["57", "83", "c1"].map(|hex| bits_of_hex(hex, 8).into_iter().rev().collect());
    assert_eq!(evaluated("--preset aes --minimize mul", &[&a, &b]), json!(c));
    // In a normal basis every coordinate of a square is a copy.
    let (field, a) = (Reference::normal(11, 2, 2), bits_of_hex("5a7", 11));
    assert_eq!(evaluated("--basis onb2 --m 11 --op square", &[&a]), json!(field.mul(&a, &a)));

    let qasm = cli("qasm --basis onb2 --m 11 --minimize mul");
    fs::write(&file, &qasm).unwrap();
    let loaded = "[(c := pyzx.Circuit.from_qasm(text)).qubits, [gate.name for gate in c.gates]]";
    let loaded = read("pyzx", loaded, &file);
    let count =
        |name| loaded[1].as_array().unwrap().iter().filter(|&gate| gate == name).count() as u64;
    assert_eq!((&loaded[0], ["Tof", "CNOT"].map(count)), (&json!(33), header(&qasm)));
}

/// Garn and Kan are quoted with 1,776 Toffoli gates and 325,206 CNOTs.
#[test]
fn the_reversible_circuit_of_degree_283_is_within_the_quoted_counts() {
    let [toffolis, cnots] = header(&cli("qasm --preset k-283-poly --minimize mul"));
    assert!(toffolis <= 1667 && cnots < 325_206, "{toffolis} and {cnots}");
}

#[test]
fn samples_of_both_formats() {
    let request = "--basis poly --modulus x^2+x+1 --minimize mul";
    snapshot!("cli", "bristol", cli(&format!("bristol {request}")));
    let qasm = cli(&format!("qasm {request}"));
    let command = qasm.lines().next().unwrap().strip_prefix("// Generated by: cyclotomic-mul ");
    assert_eq!(cli(command.unwrap()), qasm);
    snapshot!("cli", "qasm", qasm);
}
