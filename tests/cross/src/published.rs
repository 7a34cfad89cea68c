//! Values from standards, which also fix the order of bits and bytes.

use core::hint::black_box;

use cyclotomic_mul::constant;
use cyclotomic_mul::prelude::*;

use crate::case::{Algebra, Basis, Case, Code};
use crate::packed::{AES, Aes, GCM, Gcm, K233, POLYVAL, Polyval};
use crate::record::Record;

/// FIPS 197, section 4.2.
fn aes(record: &mut Record) {
    let (mut sum, k) = ([0x01, 0x00], constant!(Aes, "57"));
    Aes::add_multiple(Aes::view_mut(&mut sum), &k, Aes::view(black_box(&[0x83, 0x13])));
    assert_eq!(sum, [0x01 ^ 0xc1, 0xfe]);
    record.sum("FIPS 197", &constant!(Aes, "c1"), &[[&k, &constant!(Aes, "83")]]);
}

const KEY: &str = "66e94bd4ef8a2c3b884cfa59ca342b2e";

macro_rules! product {
    ($record:ident, $type:ident: $a:expr, $b:expr, $c:expr) => {{
        let [a, b, c] = [$a, $b, $c].map(|hex| $type::from_hex(hex).unwrap());
        assert_eq!(a * b, c);
        $record.sum("published", &c, &[[&a, &b]]);
    }};
}

/// Test case 2 of the GCM specification.
fn gcm(record: &mut Record) {
    product!(record, Gcm: KEY, "0388dace60b6a392f328c2b971b2fe78", "5e2ec746917062882c85b0685353deb7");
}

/// RFC 8452, section 7.
fn polyval(record: &mut Record) {
    product!(record, Polyval: KEY, "ff000000000000000000000000000000", "37856175e9dc9df26ebc6d6171aa0ae9");
}

/// The base point of FIPS 186-4 is on y² + xy = x³ + 1.
fn k233(record: &mut Record) {
    let x = constant!(K233, "0fde76d9dcd26e643ac26f1aa901aa129784b71fc0722b2d05614d650b3");
    let y = K233::from_hex("0643e317633155c9e0447ba8020a3c43177450ee036d633501434cac978").unwrap();
    assert_eq!(y.square() + x * y, x.square() * x + K233::ONE);
    record.sum("on the curve", &K233::ONE, &[[&y, &y], [&x, &y], [&x.square(), &x]]);
}

const fn case(
    name: &'static str,
    basis: Basis,
    needs: &'static [Code],
    work: fn(&mut Record),
) -> Case {
    Case { name, algebra: Algebra { basis, modulus: 2 }, needs, work }
}

pub const CASES: &[Case] = &[
    case("FIPS 197", AES, &[Code::Narrow], aes),
    case("GCM", GCM, &[Code::Pmull], gcm),
    case("RFC 8452", POLYVAL, &[Code::Pmull], polyval),
    case("FIPS 186", Basis::Normal(233, 2), &[Code::Pmull], k233),
];
