//! The structs, each with a test of its arithmetic.

use cyclotomic_mul::cyclotomic_mul;
use cyclotomic_mul::prelude::*;
use cyclotomic_mul_tests::reference::Reference;

use crate::arithmetic::{coefficients, inverses, prepared, slices, sums};
use crate::{Case, on_each_program};

macro_rules! cases {
    ($kind:ident: $($name:ident, $module:ident: ($($option:tt)*), $algebra:expr;)*) => {$(
        #[cyclotomic_mul($($option)*)]
        pub struct $name;

        impl Case for $name {
            fn algebra() -> Reference {
                $algebra
            }

            fn new(coordinates: &[u64]) -> Self {
                cases!(@new $kind, coordinates)
            }

            fn coordinates(&self) -> Vec<u64> {
                self.to_coordinates().map(u64::from).to_vec()
            }
        }

        #[test]
        fn $module() {
            on_each_program(|| {
                sums::<$name>();
                cases!(@more $kind, $name);
                slices::<$name>();
                prepared::<$name>();
                inverses::<$name>();
            });
            for a in $name::samples(6) {
                assert_eq!(a.to_le_bytes().to_vec(), cases!(@bytes $kind, $name, a));
                assert_eq!($name::from_le_bytes(&a.to_le_bytes()).unwrap(), a);
            }
        }
    )*};
    (@more packed, $name:ident) => {};
    (@more words, $name:ident) => { coefficients::<$name, _, _>() };
    (@new packed, $x:ident) => { Self::from_coordinates(&std::array::from_fn(|k| $x[k] == 1)) };
    (@new words, $x:ident) => { Self::from_coordinates(&std::array::from_fn(|k| $x[k] as _)).unwrap() };
    (@bytes packed, $name:ident, $a:ident) => { $a.to_bytes().into_iter().rev().collect::<Vec<_>>() };
    (@bytes words, $name:ident, $a:ident) => { $a.to_coordinates().map(|x| x.to_le_bytes()).concat() };
}

const GOLDILOCKS: u128 = (1 << 64) - (1 << 32) + 1;

cases! {
    packed:
    Aes, aes: (preset = aes, derive = "Display, UpperHex, FromStr, Div, ff::Field"), Reference::binary(&[8, 4, 3, 1, 0]);
    Normal, normal: (basis = onb2, m = 11), Reference::normal(11, 2, 2);
    Bit, bit: (basis = ring, n = 1), Reference::ring(1, 2);
    Cyclic, cyclic: (basis = ring, n = 131), Reference::ring(131, 2);
    Even, even: (basis = ring, n = 64), Reference::ring(64, 2);
    Redundant, redundant: (basis = field, n = 7), Reference::field(7, 2);
    Power, power: (basis = power, n = 15), Reference::binary(&[8, 7, 5, 4, 3, 1, 0]);
    LongPower, long_power: (basis = power, n = 81), Reference::binary(&[54, 27, 0]);
    Reducible, reducible: (basis = poly, modulus = "x^9+x^4+x"), Reference::binary(&[9, 4, 1]);
}

cases! {
    words:
    Quartic, quartic: (preset = babybear-4, derive = [std::ops::Div, ff::Field, display]), Reference::poly(4, &[(0, -11)], 2013265921);
    Octic, octic: (basis = poly, modulus = "x^8-3", q = 2130706433), Reference::poly(8, &[(0, -3)], 2130706433);
    Doubles, doubles: (basis = poly, modulus = "x^2-x-5", q = 1125899904679937), Reference::poly(2, &[(0, -5), (1, -1)], 1125899904679937);
    Lifted, lifted: (basis = ring, n = 97, q = 4294967291), Reference::ring(97, 4294967291);
    Toeplitz, toeplitz: (basis = ring, n = 191, bits = 11), Reference::ring(191, 2048);
    Quadratic, quadratic: (preset = goldilocks-2), Reference::poly(2, &[(0, -7)], GOLDILOCKS);
    Cubic, cubic: (basis = poly, modulus = "x^3-x-1", q = 3), Reference::poly(3, &[(0, -1), (1, -1)], 3);
    Prime, prime: (basis = ring, n = 1, q = 65521), Reference::ring(1, 65521);
    OddNormal, odd_normal: (basis = onb2, m = 6, q = 7), Reference::normal(6, 2, 7);
    OddField, odd_field: (basis = field, n = 5, q = 3, derive = ff::Field), Reference::field(5, 3);
    OddRedundant, odd_redundant: (basis = field, n = 7, q = 11), Reference::field(7, 11);
    OddCyclic, odd_cyclic: (basis = ring, n = 6, q = 251), Reference::ring(6, 251);
    Negacyclic, negacyclic: (basis = power, n = 16, q = 17), Reference::poly(8, &[(0, 1)], 17);
    Kem, kem: (preset = ml-kem), Reference::poly(256, &[(0, 1)], 3329);
    Trinomial, trinomial: (basis = power, n = 9, q = 19), Reference::poly(6, &[(0, 1), (3, 1)], 19);
    Truncated, truncated: (basis = poly, modulus = "x^3", q = 5), Reference::poly(3, &[], 5);
    Ntru, ntru: (basis = ring, n = 11, bits = 11), Reference::ring(11, 2048);
    Wide, wide: (basis = power, n = 8, bits = 64), Reference::poly(4, &[(0, 1)], 1 << 64);
    WrappingField, wrapping_field: (basis = field, n = 7, bits = 8), Reference::field(7, 256);
    WrappingNormal, wrapping_normal: (basis = onb1, m = 6, bits = 5), Reference::paper_order(6, 1, 32);
}
