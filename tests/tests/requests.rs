//! What a request resolves to, and what the outputs say of it.

use cyclotomic_mul::cyclotomic_mul;
use cyclotomic_mul_codegen::{Spec, bristol, json, rust, verilog};
use cyclotomic_mul_tests::reference::Reference;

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

#[test]
fn crcs_combine_in_the_reflected_reading_of_their_polynomial() {
    #[cyclotomic_mul(basis = poly, m = 32, modulus = 0x104c11db7, bit_order = msb)]
    struct Crc;

    let asked = Spec::parse("basis=poly m=32 modulus=0xEDB88320").unwrap();
    let refusal = rust::packed_file(&asked, None, None).unwrap_err().to_string();
    assert!(refusal.contains("use `modulus = 0x104c11db7` with `bit_order = msb`;"), "{refusal}");

    let crc = |text: &str| {
        let step = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0xedb8_8320);
        let crc = !text.bytes().fold(!0, |crc, byte| (0..8).fold(crc ^ u32::from(byte), step));
        Crc::from_hex(&format!("{crc:x}")).unwrap()
    };
    let x = Crc::from_coordinates(&std::array::from_fn(|k| k == 1));
    // The check value of CRC-32 is that of "123456789".
    assert_eq!(format!("{:x}", crc("1234") * x.pow([8 * 5]) + crc("56789")), "cbf43926");
}

#[test]
fn with_bits_a_large_coefficient_is_the_residue_nearest_zero() {
    for (modulus, bits, constant) in [
        ("x^2+4294967295", 32, -1),
        ("x^2+2^64-1", 64, -1),
        ("x^2+2^100-3", 100, -3),
        ("x^2+2^31", 32, -(1 << 31)),
        ("x^2-2^40+5", 8, 5),
        ("x^2+200", 8, 200),
        ("x^2-1", 1, -1),
        ("x^2+1", 1, 1),
    ] {
        let spec = Spec::parse(&format!("basis=poly modulus={modulus} bits={bits}")).unwrap();
        assert_eq!(
            spec.algebra().unwrap().quotient().unwrap().tail(),
            [(0, constant)],
            "{modulus}"
        );
    }
    for output in outputs("basis=poly modulus=x^2+4294967295 bits=32") {
        assert!(output.contains("modulo x^2-1 over Z/2^32"), "{output}");
    }
}

#[test]
fn with_bits_a_coefficient_may_fill_a_word() {
    #[cyclotomic_mul(basis = poly, modulus = "x^3+(2^63-1)x-2^62-12345", bits = 64)]
    fn program(a: &[u64; 3], b: &[u64; 3]) -> [u64; 3];
    #[cyclotomic_mul(basis = poly, modulus = "x^3+(2^63-1)x-2^62-12345", bits = 64, effort = 0)]
    fn circuit(a: &[u64; 3], b: &[u64; 3]) -> [u64; 3];

    let algebra = Reference::poly(3, &[(0, -(1 << 62) - 12345), (1, i64::MAX)], 1 << 64);
    for pair in algebra.samples(8).windows(2) {
        let [a, b] = [0, 1].map(|k| pair[k][..].try_into().unwrap());
        assert_eq!(
            [program(a, b), circuit(a, b)].map(Vec::from),
            [(); 2].map(|()| algebra.mul(a, b))
        );
    }
}

#[test]
fn a_build_script_is_offered_only_remedies_that_work() {
    let spec = |options: &str| Spec::parse(options).unwrap();
    assert_eq!(
        bristol::file(&spec("preset=aes op=invert")).unwrap_err().to_string(),
        "`op = invert` is for clocked Verilog; for a struct, whose methods invert, use a unit \
         struct, and drop `op`"
    );
    let mut options = verilog::Options::default();
    options.butterflies = Some(4);
    let refusal = |preset: &str| verilog::files(&spec(preset), &options).err().unwrap().to_string();
    assert!(refusal("preset=k-233").contains("--digit"));
    assert!(!refusal("preset=hqc-128").contains("--digit"));
}
