//! What a request resolves to, and what the outputs say of it.

use cyclotomic_mul_codegen::{Spec, json, rust, verilog};

/// Each kind of output for a request, without its line breaks and comment marks.
fn outputs(options: &str) -> [String; 4] {
    let spec = Spec::parse(options).unwrap();
    let design = verilog::files(&spec, &verilog::Options::default()).map(|files| files.design);
    [
        rust::packed_file(&spec, None, None),
        rust::function_file(&spec, None, None),
        json::file(&spec),
        design,
    ]
    .map(|text| {
        text.unwrap()
            .replace("//", "")
            .replace("/ ", "")
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    })
}

#[test]
fn every_output_says_when_its_modulus_is_reducible() {
    for output in outputs("basis=poly modulus=8,6,5,4 q=2") {
        assert!(
            output.contains("is reducible") && output.contains("taps, add the + 1"),
            "{output}"
        );
    }
    for output in outputs("basis=poly modulus=x^4+x^2+1 q=2") {
        assert!(output.contains("is reducible") && !output.contains("taps"), "{output}");
    }
    assert!(outputs("basis=poly modulus=8,6,5,4,0 q=2").iter().all(|it| !it.contains("reducible")));
    for (options, reducible) in [
        ("basis=poly modulus=x^256+1 q=3329", Some(true)),
        ("basis=poly modulus=x^761-1 q=4591", Some(true)),
        ("basis=poly modulus=x^4-11 q=15*2^27+1", Some(false)),
        ("basis=poly modulus=x^2-1", Some(true)),
        ("preset=ml-kem", Some(true)),
        ("preset=sntrup761", None),
    ] {
        assert_eq!(
            Spec::parse(options).unwrap().algebra().unwrap().is_reducible(),
            reducible,
            "{options}"
        );
    }
}

#[test]
fn a_degree_alone_takes_the_least_modulus_and_says_which() {
    // Those of AES, GCM and FIPS 186 were chosen by the same rule.
    for (m, modulus) in
        [(1, "x+1"), (8, "x^8+x^4+x^3+x+1"), (128, "x^128+x^7+x^2+x+1"), (409, "x^409+x^87+1")]
    {
        let source =
            rust::packed_file(&Spec::parse(&format!("basis=poly m={m}")).unwrap(), None, None);
        assert!(source.unwrap().contains(&format!("modulo {modulus} over GF(2)")), "{m}");
    }
    for options in ["m=8", "m=8 q=3", "m=2049 q=2"] {
        assert!(Spec::parse(&format!("basis=poly {options}")).unwrap().algebra().is_err());
    }
}

#[test]
fn a_power_basis_is_a_field_even_when_q_divides_n() {
    let is_field =
        |n| Spec::parse(&format!("basis=power n={n} q=2")).unwrap().algebra().unwrap().is_field();
    // Φ₆ = x² + x + 1, and Φ₁₂ is its square.
    assert_eq!([6, 12].map(is_field), [true, false]);
}

#[test]
fn writing_the_default_op_changes_only_the_command() {
    for options in ["basis=ring n=64 q=3329", "basis=ring n=64 bits=16", "basis=onb2 m=5 q=2"] {
        let [plain, explicit] = ["", "op=mul"].map(|op| {
            rust::function_file(&Spec::parse(&format!("{options} {op}")).unwrap(), None, None)
                .unwrap()
        });
        assert_eq!(plain, explicit.replace(" --op mul", ""));
    }
}
