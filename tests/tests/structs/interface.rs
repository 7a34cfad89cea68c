//! Bytes, unequal lengths, and what a user adds to a struct.

use cyclotomic_mul::cyclotomic_mul;
use cyclotomic_mul::prelude::*;

use crate::cases::{Aes, Cubic, Normal, Prime};
use crate::message;

#[test]
fn little_endian_bytes_are_checked_and_ignore_the_byte_order() {
    #[cyclotomic_mul(basis = ring, n = 12, byte_order = little)]
    struct Little;
    assert_eq!(Little::ONE.to_le_bytes(), [1, 0]);
    assert_eq!(Little::from_le_bytes(&[1, 0]).unwrap(), Little::ONE);
    assert!(bool::from(Little::from_le_bytes(&[0, 0x10]).is_none()));
    assert!(bool::from(Normal::from_le_bytes(&[0, 8]).is_none()));
    assert!(bool::from(Prime::from_le_bytes(&65520u16.to_le_bytes()).is_some()));
    assert!(bool::from(Prime::from_le_bytes(&65521u16.to_le_bytes()).is_none()));
}

#[test]
fn unequal_lengths_panic() {
    const TWO: [Aes; 2] = [Aes::ONE; 2];
    let found = [
        message(|| Aes::dot(&TWO, &[])),
        message(|| Aes::mul_slices(&mut [Aes::ONE; 2], &TWO, &[])),
        message(|| Aes::mul_slices(&mut [], &TWO, &TWO)),
        message(|| Aes::add_multiple(&mut [], &Aes::ONE, &TWO)),
    ];
    let expected = [
        "`dot` needs equal lengths, but `a` has 2 and `b` has 0",
        "`mul_slices` needs equal lengths, but `a` has 2 and `b` has 0",
        "`mul_slices` needs equal lengths, but `c` has 0 and `a` has 2",
        "`add_multiple` needs equal lengths, but `c` has 0 and `a` has 2",
    ];
    assert_eq!(found, expected);
}

impl Cubic {
    fn dot(&self) -> &'static str {
        "the user's"
    }
}

impl std::fmt::Display for Cubic {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.dot())
    }
}

#[test]
fn a_users_own_items_come_first() {
    assert_eq!(Cubic::ONE.to_string(), "the user's");
}

#[test]
fn a_struct_with_padding_takes_its_elements_one_by_one() {
    #[cyclotomic_mul(preset = koalabear-4)]
    #[repr(align(32))]
    struct Padded;
    let a = Vec::from_iter((0..40).map(|k| Padded::from_coordinates(&[k, 1, 0, 0]).unwrap()));
    // Σ (k + x)² = Σ k² + 2x·Σ k + 40x².
    assert_eq!(Padded::dot(&a, &a).to_coordinates(), [20540, 1560, 40, 0]);
}
