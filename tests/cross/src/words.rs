//! Structs over an odd `q` or `bits`.

use cyclotomic_mul::cyclotomic_mul;
use cyclotomic_mul::prelude::SquareRoot;
use cyclotomic_mul::subtle::CtOption;

use crate::case::Basis::{self, Normal, Poly};
use crate::case::{Case, cyclic, negacyclic};
use crate::parts::Field;
use crate::record::Record;
use crate::sample::{cases, sample};

macro_rules! structs {
    ($($name:ident($($option:tt)*);)*) => {$(
        #[cyclotomic_mul($($option)*)]
        struct $name;
        sample!(words $name);
    )*};
}

structs! {
    Kem(preset = ml-kem);
    Dsa(preset = ml-dsa);
    Bytes(basis = power, n = 128, q = 193);
    Doubles(basis = power, n = 64, q = 1125899904679937);
    Long(basis = power, n = 32, q = 18446744069414584321);
    Lifted(basis = ring, n = 97, q = 4294967291);
    Toeplitz(basis = ring, n = 191, bits = 11);
    Quartic(preset = babybear-4);
    Quadratic(preset = goldilocks-2);
    Periods(basis = onb2, m = 6, q = 7);
    Roots(basis = field, n = 5, q = 3);
    Wide(basis = power, n = 8, bits = 64);
}

macro_rules! fields {
    ($($name:ident)*) => {$(
        impl Field for $name {
            fn conjugate(&self, times: usize) -> Self {
                self.frobenius(times)
            }

            fn root(&self) -> CtOption<Self> {
                self.sqrt()
            }

            fn note_trace(&self, record: &mut Record) {
                record.note("trace", &self.trace());
            }
        }
    )*};
}

fields!(Quartic Quadratic Periods Roots);

const GOLDILOCKS: u128 = (1 << 64) - (1 << 32) + 1;

/// A part needs no lanes where the search may rightly find plain words quicker.
pub const CASES: &[Case] = cases! {
    Kem in negacyclic(256), 3329 =>
        product[Lanes] slices<3>[Lanes] prepared[Lanes] transforms<_, 256>[Lanes] inverse[]
        basics[] scalars[] shifts[] automorphisms<512>[];
    Dsa in negacyclic(256), 8380417 => product[Lanes] transforms<_, 256>[Lanes] basics[];
    Bytes in negacyclic(64), 193 => product[Lanes] transforms<_, 64>[Lanes];
    Doubles in negacyclic(32), 1125899904679937 => product[Lanes] transforms<_, 32>[];
    Long in negacyclic(16), GOLDILOCKS => product[] transforms<_, 16>[] basics[] scalars[];
    Lifted in cyclic(97), 4294967291 => product[Lanes] prepared[Lanes] inverse[];
    Toeplitz in cyclic(191), 1 << 11 => product[Lanes] prepared[Lanes] inverse[] basics[] scalars[];
    Quartic in Poly(4, &[(0, -11)]), 2013265921 => product[] slices<71>[Lanes] inverse[] field[] shifts[];
    Quadratic in Poly(2, &[(0, -7)]), GOLDILOCKS => product[] slices<71>[] inverse[] field[];
    Periods in Normal(6, 2), 7 => product[] slices<71>[Lanes] basics[] inverse[] field[];
    Roots in Basis::Field(5), 3 => product[] basics[] field[] automorphisms<5>[];
    Wide in negacyclic(4), 1 << 64 => product[] slices<71>[] basics[] inverse[];
};
