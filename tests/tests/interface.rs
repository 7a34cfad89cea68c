//! How the macro treats the item it is given, and the packed type's text forms.

#![deny(warnings, missing_docs)]

use std::ops::{Add, Mul};

use cyclotomic_mul::{HexError, cyclotomic_mul};

mod inner {
    /// The caller's own documentation.
    #[cyclotomic_mul::cyclotomic_mul(N = 3, Basis = "Ring", q = 0x11, formula = Add_Subtract,)]
    #[inline]
    pub(crate) fn named(product: &[u8; 3], mul: &[u8; 3]) -> [u8; 3] {}
}

/// GF(2⁵).
#[cyclotomic_mul(m = 5, basis = ONB_2)]
pub struct F5;

/// Derives written from habit are no conflict.
#[cyclotomic_mul(n = 5, basis = field)]
#[derive(Clone, Copy, Debug, PartialEq)]
struct Redundant;

#[test]
fn a_function_keeps_its_visibility_and_parameter_names() {
    assert_eq!(inner::named(&[1, 2, 3], &[4, 5, 6]), [31 % 17, 31 % 17, 28 % 17]);
}

#[test]
#[cfg(debug_assertions)]
#[should_panic = "a coordinate is not below 17"]
fn a_debug_build_catches_an_unreduced_residue() {
    inner::named(&[17, 0, 0], &[1, 0, 0]);
}

#[test]
fn each_bit_is_a_product_of_its_own() {
    #[cyclotomic_mul(n = 2, basis = ring, q = 2)]
    fn words(a: &[u16; 2], b: &[u16; 2]) -> [u16; 2];
    #[cyclotomic_mul(n = 2, basis = ring, q = 2, style = loops)]
    fn bools(a: &[bool; 2], b: &[bool; 2]) -> [bool; 2];
    let [a0, a1, b0, b1] = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];
    assert_eq!(words(&[a0, a1], &[b0, b1]), [a0 & b0 ^ a1 & b1, a0 & b1 ^ a1 & b0]);
    assert_eq!(bools(&[false, true], &[false, true]), [true, false]);
}

#[test]
fn a_formula_without_subtraction_needs_no_sub_bound() {
    #[cyclotomic_mul(n = 2, basis = ring, formula = symmetric)]
    fn mul<C: Copy + Add<Output = C> + Mul<Output = C>>(a: &[C; 2], b: &[C; 2]) -> [C; 2];
    assert_eq!(mul(&[1.5, 2.0], &[2.0, 4.0]), [11.0, 10.0]);
}

#[test]
fn a_type_of_the_callers_may_have_a_characteristic() {
    #[cyclotomic_mul(n = 3, basis = ring, q = 2, formula = add-subtract)]
    fn over_f5(a: &[F5; 3], b: &[F5; 3]) -> [F5; 3];
    let x = F5::from_hex("0b").unwrap();
    assert_eq!(
        over_f5(&[x, F5::ONE, F5::ZERO], &[x, F5::ONE, F5::ZERO]),
        [x * x, F5::ZERO, F5::ONE]
    );
}

#[test]
fn hex_is_read_as_people_write_it() {
    for text in ["1b", "0x1B", "0X001b", " 1 b\n", "1_b", "00:1b", "0:00:\n    1B\n"] {
        assert_eq!(format!("{:x}", F5::from_hex(text).unwrap()), "1b");
    }
    for text in ["1:b", "00::1b", ":1b", "1b:"] {
        assert!(matches!(F5::from_hex(text), Err(HexError::InvalidDigit { found: ':', .. })));
    }
    assert_eq!(F5::from_hex("0x"), Err(HexError::Empty));
    assert!(matches!(F5::from_hex("1g"), Err(HexError::InvalidDigit { found: 'g', .. })));
    assert_eq!(F5::from_hex("20").unwrap_err().to_string(), "the number does not fit in 5 bits");
}

#[test]
fn hex_is_written_in_full_and_honours_the_format() {
    let x = F5::from_hex("3").unwrap();
    assert_eq!(
        format!("{x:x}|{x:#x}|{x:4x}|{x:<4x}|{x:#06x}|{x:?}"),
        "03|0x03|  03|03  |0x0003|F5(0x03)"
    );
}

#[test]
fn a_field_compares_by_value() {
    assert_eq!(Redundant::from_hex("1f").unwrap(), Redundant::ZERO);
    assert_eq!(Redundant::from_hex("1e").unwrap(), Redundant::ONE);
    assert_ne!(Redundant::from_hex("0f").unwrap(), Redundant::ONE);
}

#[test]
fn the_assigning_operators_agree_with_the_plain_ones() {
    let [x, y] = ["0b", "15"].map(|hex| F5::from_hex(hex).unwrap());
    let mut z = x;
    z *= y;
    z += x;
    z -= -y;
    assert_eq!(z, x * y + x + y);
}

#[test]
fn a_signature_may_have_any_form_that_rust_allows() {
    trait Size<const N: usize> {}
    impl<const N: usize> Size<N> for u8 {}
    const N: usize = 2;

    #[cyclotomic_mul(n = 2, basis = ring)]
    #[allow(unused_mut, clippy::needless_lifetimes)]
    unsafe fn mul<'a>(
        mut a: &'a mut [u8; N],
        #[allow(unused)] b: &[u8; if N > 1 { N } else { 0 }],
    ) -> [u8; const { N }]
    where
        u8: Size<{ N }>,
    {
    }
    macro_rules! define {
        ($operand:ty, $result:ty, $body:block) => {
            #[cyclotomic_mul(n = 2, basis = ring)]
            fn passed(a: $operand, b: $operand) -> $result $body
        };
    }
    define!(&[u8; 2], [u8; 2], {});
    assert_eq!([unsafe { mul(&mut [1, 2], &[3, 4]) }, passed(&[1, 2], &[3, 4])], [[11, 10]; 2]);
}

#[test]
fn a_literal_with_a_suffix_keeps_its_digits() {
    #[cyclotomic_mul(basis = poly, modulus = 0x11b_u16, q = 2u8)]
    struct Aes;
    assert_eq!(Aes::from_hex("02").unwrap().pow([8]).to_bytes(), [0x1b]);
}

#[test]
fn an_expression_from_another_macro_keeps_its_meaning() {
    macro_rules! define {
        ($k:expr, $w:expr, $text:expr, $formula:expr, $curve:expr) => {
            #[cyclotomic_mul(basis = ring, n = 2 * $k, formula = $formula)]
            fn doubled(a: &[i8; 2 * $k], b: &[i8; $k * 2]) -> [i8; 8];
            #[cyclotomic_mul(basis = poly, modulus = x^2-$w)]
            fn complex(a: &[i8; 2], b: &[i8; 2]) -> [i8; 2];
            #[cyclotomic_mul(basis = poly, modulus = (x^$k - $text))]
            fn quartic(a: &[i8; 4], b: &[i8; 4]) -> [i8; 4];
            #[cyclotomic_mul(basis = poly, modulus = "x^2" $w)]
            fn split(a: &[i8; 2], b: &[i8; 2]) -> [i8; 2];
            #[cyclotomic_mul(basis = poly, modulus = [2 * $k, $k, 3, 1, 0], q = 6 - $k)]
            struct Listed;
            #[cyclotomic_mul(preset = $curve-poly)]
            struct Named;
        };
    }
    define!(3 + 1, -1, "x+2", add - subtract, k - 163);
    let top = [0, 0, 0, 0, 0, 0, 0, 1];
    assert_eq!(doubled(&top, &top), [0, 0, 0, 0, 0, 0, 1, 0]);
    assert_eq!([complex(&[0, 1], &[0, 1]), split(&[0, 1], &[0, 1])], [[-1, 0], [1, 0]]);
    assert_eq!(quartic(&[0, 0, 1, 0], &[0, 0, 1, 0]), [2, 1, 0, 0]);
    assert_eq!(Listed::from_hex("02").unwrap().pow([8]).to_bytes(), [0x1b]);
    assert_eq!(Named::from_hex("02").unwrap().pow([163]), Named::from_hex("c9").unwrap());
}

#[test]
fn a_bare_value_is_read_like_a_quoted_one() {
    #[cyclotomic_mul(basis = poly, modulus = u^2+3u+1, q = (1u32 << 4) + 1)]
    fn named(a: &[u8; 2], b: &[u8; 2]) -> [u8; 2];
    #[cyclotomic_mul(modulus = 8, 4, 3, 1, 0, basis = poly)]
    struct Listed;
    assert_eq!(named(&[0, 1], &[0, 1]), [16, 14]);
    assert_eq!(Listed::from_hex("02").unwrap().pow([8]).to_bytes(), [0x1b]);
}

#[test]
fn a_derive_of_a_given_trait_is_dropped_however_it_is_named() {
    use serde::{Deserialize, Serialize};

    #[cyclotomic_mul(preset = aes)]
    #[derive(Serialize, Deserialize, core::fmt::Debug, ::std::clone::Clone)]
    struct Imported;
    #[cyclotomic_mul(basis = ring, n = 2, q = 3)]
    #[cfg_attr(test, derive(serde::Serialize, ::serde::Deserialize, std::hash::Hash))]
    struct ByPath;
    assert_eq!(serde_json::to_string(&(Imported::ONE, ByPath::ONE)).unwrap(), r#"["01","0100"]"#);
}

#[test]
fn every_kind_of_function_may_take_its_result_first() {
    #[cyclotomic_mul(n = 3, basis = ring, q = 17, formula = symmetric)]
    fn circuit(c: &mut [u8; 3], a: &[u8; 3], b: &[u8; 3]);
    #[cyclotomic_mul(n = 3, basis = ring, op = square)]
    fn square(result: &mut [isize; 3], product: &[isize; 3]);
    #[cyclotomic_mul(basis = poly, modulus = "x^2+x+1", q = 2, op = embed)]
    fn embed(c: &mut [u8; 3], a: &[u8; 2]);
    // With a result of its own, a `&mut` is an operand.
    #[cyclotomic_mul(n = 3, basis = ring, bits = 4)]
    fn returns(a: &mut [i8; 3], b: &[i8; 3]) -> [i8; 3];

    let (mut c, mut squared) = ([9; 3], [9; 3]);
    circuit(&mut c, &[1, 2, 3], &[0, 16, 0]);
    assert_eq!(c, [14, 16, 15]);
    square(&mut squared, &[1, -2, 3]);
    assert_eq!(squared, [-11, 5, 10]);
    embed(&mut c, &[1, 0]);
    assert_eq!(c, [0, 1, 1]);
    assert_eq!(returns(&mut [1, 2, 3], &[0, 4, 0]), [-4, 4, -8]);
}

/// `builds/hygiene.rs` tries every name, on expansions as text.
#[test]
#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
fn the_callers_items_do_not_reach_the_expansion() {
    use ::cyclotomic_mul as local;
    const a: () = ();
    static v0: () = ();
    struct u64;

    #[cyclotomic_mul(basis = ring, n = 32, q = 3329, crate = local)]
    fn program(x: &[u16; 32], y: &[u16; 32]) -> [u16; 32];
    #[cyclotomic_mul(basis = ring, n = 2, q = 17, formula = direct)]
    fn circuit(x: &[u8; 2], y: &[u8; 2]) -> [u8; 2];
    #[cyclotomic_mul(basis = power, n = 64, q = 3329, crate = local)]
    struct R;
    assert_eq!(program(&[2; 32], &[3; 32]), [32 * 6; 32]);
    assert_eq!(circuit(&[1, 2], &[3, 4]), [11, 10]);
    assert_eq!(-R::ONE * -R::ONE, R::ONE);
}
