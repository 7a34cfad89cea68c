//! Values as people type them, and text that means nothing.

use cyclotomic_mul_codegen::Spec;
use cyclotomic_mul_tests::tools::cli;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[cyclotomic_mul::cyclotomic_mul(preset = aes)]
struct Aes;

fn read(name: &str, value: &str) -> Option<String> {
    let mut spec = Spec::default();
    spec.set(name, value).ok()?;
    spec.given().next().map(|(_, value)| value)
}

#[test]
fn each_spelling_is_the_clean_form() {
    for (name, clean, spellings) in [
        ("basis", "onb2", &["ONB-II", "onb_2", "ONB II", "Onb2"][..]),
        ("basis", "onb1", &["ONB-I"]),
        ("q", "2147483647", &["2^31-1", "2**31 - 1", "0x7fff_ffff", "2_147_483_647"]),
        ("q", "18446744069414584321", &["2^64-2^32+1"]),
        ("root", "0xab01", &["AB01", "0X00ab01", "ab\n 01", "00:ab:\n  01", "0xab01u16"]),
        (
            "modulus",
            "x^8+x^4+x^3+x+1",
            &[
                "X^8 + X^4 + X^3 + X + 1",
                "1+x+x^3+x^4+x^8",
                "x**8+x**4+x**3+x+1",
                "x⁸+x⁴+x³+x+1",
                "0x11B",
                "8,4,3,1,0",
            ],
        ),
    ] {
        for spelling in spellings {
            assert_eq!(read(name, spelling).as_deref(), Some(clean), "{spelling}");
        }
    }
    assert_eq!(Aes::from_hex(" 0x00 C\n1").unwrap().to_bytes(), [0xc1]);
    assert!(Aes::from_hex("1c1").is_err());
}

#[test]
fn the_values_of_flags_ignore_case() {
    for request in ["explain --format LaTeX", "explore --format SVG", "rust --element U8"] {
        let request = format!("{request} --basis ring --n 3");
        assert_eq!(cli(&request), cli(&request.to_lowercase()));
    }
}

/// The algebra of a `poly` with this modulus and these further options, or the refusal.
fn poly(modulus: &str, options: &str) -> String {
    let mut spec = Spec::parse(&format!("basis=poly {options}")).unwrap();
    match spec.set("modulus", modulus).and_then(|()| spec.algebra()) {
        Ok(algebra) => algebra.to_string(),
        Err(error) => format!("error: {error}"),
    }
}

#[test]
fn a_number_is_read_as_it_is_pasted() {
    for (clean, spellings) in [
        (
            "512",
            &["1<<9", "1 << 8 + 1", "2⁹", "2^{9}", "$2^9$", "2^3^2", "2usize.pow(9)", "1024/2"][..],
        ),
        (
            "512",
            &["0b10_0000_0000", "0o1000", "0512", "10'h200", "200₁₆", "２０４８>>2", "512_u32"],
        ),
        ("8", &["2*(3+1)", "2(3+1)", "2 × [5 − 1]", "-2^2+12"]),
        ("7", &["1 | 2 | 5", "0*2^200+7", "2^200-2^200+7", "u8::MAX - 248"]),
        ("1048576", &["1,048,576", "1 048 576", "1'048'576", r"1\,048\,576", "1{,}048{,}576"]),
        ("1048576", &["1\u{202f}048\u{202f}576", "1048576ULL", "0x10 0000", r"4 \cdot 2^{18}"]),
    ] {
        for spelling in spellings {
            assert_eq!(read("n", spelling).as_deref(), Some(clean), "{spelling}");
        }
    }
    for text in
        ["1 2", "1,5", "3.329", "1,000 000", "7/2", "1/0", "(1<<2)^3", "1<<2^3", "6/2(3)", "2^-1"]
    {
        assert_eq!(read("n", text), None, "{text}");
    }
}

#[test]
fn a_modulus_is_read_as_it_is_pasted() {
    for spelling in [
        "t^8+t^4+t^3+t+1",
        "$.1^8 + $.1^4 + $.1^3 + $.1 + 1",
        "z8^8 + z8^4 + z8^3 + z8 + 1",
        "𝑥⁸ + 𝑥⁴ + 𝑥³ + 𝑥 + 1",
        "m(x) = x^8 + x^4 + x^3 + x + 1.",
        "f := x^8 + x^4 + x^3 + x + 1;",
        r"$\alpha^{8} + \alpha^{4} + \alpha^{3} + \alpha + 1 = 0$",
        r"\Phi_{1}(X) = \left(X^{4+4} + X^4\right) + 1 \cdot X^3 + X + 1,",
        "x^8 + 0x^7 + (x + 1)(x^3 + 1)",
        "x^3(x^5 + x + 1) – (−x − 1)",
        "⟨β^8+β^4+β^3+β+1⟩",
        "-x^8-x^4-x^3-x-1",
        "283",
        "0b1_0001_1011",
        "0o433",
        "0x01 1b",
        "01:1b",
        "9'h11B",
        "100011011₂",
        "const POLY: u16 = 1 << 8 | 0x1b_u16;",
        "2^8+2^4+2^3+2+1",
        "[8, 4, 3, 1, 0]",
        "{0,1,3,4,8}",
        "vec![(4+4), 4, 3, 1, 0,]",
        "8 4 3 1 0",
    ] {
        assert_eq!(
            poly(spelling, "q=2"),
            "the polynomials modulo x^8+x^4+x^3+x+1 over GF(2)",
            "{spelling}"
        );
    }
    for (clean, spelling) in [
        ("x^8+x^7+x^2+x+1", "391"),
        ("x^163+x^7+x^6+x^3+1", "11692013098647223345629478661730264157247460344009"),
        ("x^163+x^7+x^6+x^3+1", "(1 << 163) | 0xc9"),
        ("x^12-3x-2", "-2 − 3*x + x¹²"),
        ("x^2+12289", "x^2 + 12,289"),
        ("x^2+3x+1", "u^2+3u+1"),
        ("x^3+x", "x^{2+1}+x"),
        ("x^2+3", "1x^2+3x^0"),
    ] {
        assert_eq!(read("modulus", spelling).as_deref(), Some(clean), "{spelling}");
    }
}

#[test]
fn a_leading_unit_is_divided_out() {
    for (modulus, options, monic) in [
        ("1 - x^2", "", "x^2-1 "),
        ("2x^2+1", "q=7", "x^2-3 "),
        ("3x^2+x+3", "bits=4", "x^2-5x+1 "),
        ("2x^2+1", "", "2 has no inverse"),
        ("2x^2+1", "bits=4", "2 has no inverse"),
        ("7x^2+x+1", "q=7", "7 has no inverse"),
    ] {
        assert!(poly(modulus, options).contains(monic), "{}", poly(modulus, options));
    }
}

#[test]
fn a_list_with_one_reading_is_taken() {
    for (modulus, options, reading) in [
        ("2,1,0", "q=11", "x^2+x+1"),
        ("0,1,2", "q=11", "x^2+x+1"),
        ("8,6,5,4", "q=2", "x^8+x^6+x^5+x^4"),
        ("[1 0 0 0 1]", "q=17", "x^4+1"),
        ("[-1, 0, 1]", "", "x^2-1"),
        ("[3 0 0 1]", "", "x^3+3"),
    ] {
        assert!(poly(modulus, options).contains(&format!("modulo {reading} over")), "{modulus}");
    }
}

/// The other refusals are in `cli/refusals.txt`, where their remedies are run.
#[test]
fn deep_brackets_are_past_the_limit() {
    let refusal = poly(&("(".repeat(100_000) + "x"), "q=2");
    assert!(refusal.starts_with("error") && refusal.contains("limit"), "{refusal:.200}");
}

/// Whatever is accepted reads back from its canonical form, which a shell takes unquoted.
/// An expression is free text, so a header quotes it.
fn accepted_text_is_canonical(text: &str) {
    for option in cyclotomic_mul_core::spec::OPTIONS.iter().filter(|it| it.name != "preset") {
        if let Some(clean) = read(option.name, text) {
            let quoted = ["compute", "operands"].contains(&option.name);
            assert!(
                quoted || clean.chars().all(|c| c.is_ascii_alphanumeric() || "^+-".contains(c))
            );
            assert_eq!(read(option.name, &clean), Some(clean), "{text:?}");
        }
    }
    if let Ok(element) = Aes::from_hex(text) {
        assert_eq!(Aes::from_hex(&format!("{element:x}")), Ok(element));
    }
    assert!(Spec::parse(text).err().is_none_or(|error| error.option().is_some()));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_is_read_or_refused(
        text in "[-+*/^|<()xX,_:$ 0-9a-f⁸²₂=]{0,12}|(x\\^|[-+*^,]|0x|9{19}|[0-9]|x){0,9}|\\PC{0,8}"
    ) {
        accepted_text_is_canonical(&text);
    }
}
