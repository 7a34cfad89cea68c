//! Elements from `constant!`.

use cyclotomic_mul::{constant, cyclotomic_mul};

use crate::cases::*;
use crate::message;

#[test]
fn a_constant_is_what_from_hex_reads() {
    #[cyclotomic_mul(basis = gnb, m = 163, bit_order = lsb)]
    struct Long;
    #[cyclotomic_mul(basis = ring, n = 16, bit_order = msb, byte_order = little)]
    struct Turned;
    macro_rules! check {
        ($($name:ident $text:literal),*) => {$({
            const VALUE: $name = constant!($name, $text);
            assert_eq!(Ok(VALUE), $name::from_hex($text));
        })*};
    }
    check!(
        Aes "\u{a0}0x0_57", Normal "5a3", Redundant "4d", Turned "12:f4", Bit "1", Cubic "02 00 01",
        Long "5 679b353c aa46825f ea2d3713 ba450da0 c2a4541f", Cyclic "7 01234567 89abcdef 02468ace 13579bdf",
        Quartic "78000000 00000001 00000002 00000003", Quadratic "ffffffff00000000 0123456789abcdef", Ntru "07ff0001"
    );
}

/// What `constant!` evaluates, run here so that its messages can be read.
#[test]
fn a_bad_constant_names_its_fault() {
    #[cyclotomic_mul(basis = ring, n = 20, byte_order = little)]
    struct Little;
    for (found, cause) in [
        (message(|| Aes::__constant("0x")), "no hexadecimal digits"),
        (message(|| Aes::__constant("5g")), "not a hexadecimal digit"),
        (message(|| Aes::__constant("1:2")), "between whole bytes"),
        (message(|| Aes::__constant("11b")), "more bits than an element"),
        (message(|| Little::__constant("000010")), "more bits than an element"),
        (message(|| Little::__constant("01")), "two digits for each byte"),
        (message(|| Prime::__constant("fff1")), "a coordinate is too large"),
    ] {
        assert!(found.contains(cause), "{found}");
    }
}
