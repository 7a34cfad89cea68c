//! Structs over GF(2).

use cyclotomic_mul::cyclotomic_mul;
use cyclotomic_mul::subtle::CtOption;

use crate::case::Basis::{self, Normal, Poly};
use crate::case::{Case, cyclic};
use crate::parts::Field;
use crate::record::Record;
use crate::sample::{cases, sample};

macro_rules! structs {
    ($($name:ident($($option:tt)*);)*) => {$(
        #[cyclotomic_mul($($option)*)]
        pub struct $name;
        sample!(packed $name);
    )*};
}

structs! {
    Aes(preset = aes);
    FiveBits(basis = poly, modulus = "5,2,0");
    MirroredByte(basis = poly, modulus = "8,4,3,2,0", bit_order = msb);
    TwoBytes(basis = poly, modulus = "16,12,3,1,0");
    SmallNormal(basis = onb2, m = 11);
    Redundant(basis = field, n = 61);
    Gcm(preset = gcm);
    Polyval(preset = polyval);
    K233(preset = k-233);
    K163(preset = k-163-poly);
    K571(preset = k-571-poly);
    Even(basis = ring, n = 200);
    Karatsuba(basis = ring, n = 1019);
    Hqc(preset = hqc-128);
    // The square of n needs more than 32 bits.
    Huge(basis = ring, n = 70001);
}

macro_rules! fields {
    ($($name:ident)*) => {$(
        impl Field for $name {
            fn conjugate(&self, times: usize) -> Self {
                self.frobenius(times)
            }

            fn root(&self) -> CtOption<Self> {
                CtOption::new(self.sqrt(), 1.into())
            }

            fn note_trace(&self, record: &mut Record) {
                record.note("trace", &bool::from(self.trace()));
                let c = self.square() + self;
                let z = c.solve_quadratic().unwrap();
                record.sum("solve_quadratic", &c, &[[&z, &z], [&Self::ONE, &z]]);
            }
        }
    )*};
}

fields!(Aes Redundant K233 K163);

pub const AES: Basis = Poly(8, &[(4, 1), (3, 1), (1, 1), (0, 1)]);
pub const GCM: Basis = Poly(128, &[(7, 1), (2, 1), (1, 1), (0, 1)]);
pub const POLYVAL: Basis = Poly(128, &[(127, 1), (126, 1), (121, 1), (0, 1)]);

pub const CASES: &[Case] = cases! {
    Aes in AES, 2 => product[Pmull] slices<71>[Narrow] basics[] inverse[Pmull] field[] shifts[];
    FiveBits in Poly(5, &[(2, 1), (0, 1)]), 2 => product[Pmull] slices<71>[Narrow];
    MirroredByte in Poly(8, &[(4, 1), (3, 1), (2, 1), (0, 1)]), 2 => slices<71>[Narrow] basics[];
    TwoBytes in Poly(16, &[(12, 1), (3, 1), (1, 1), (0, 1)]), 2 => slices<39>[Narrow] basics[];
    SmallNormal in Normal(11, 2), 2 => product[Pmull] slices<39>[Narrow];
    Redundant in Basis::Field(61), 2 => product[Pmull] slices<5>[Pmull] basics[] inverse[] field[];
    Gcm in GCM, 2 => product[Pmull] slices<5>[Pmull] basics[] prepared[Pmull];
    Polyval in POLYVAL, 2 => product[Pmull] basics[];
    K233 in Normal(233, 2), 2 => product[Pmull] slices<5>[Pmull] basics[] inverse[Pmull] field[];
    K163 in Poly(163, &[(7, 1), (6, 1), (3, 1), (0, 1)]), 2 => product[Pmull] field[] shifts[];
    K571 in Poly(571, &[(10, 1), (5, 1), (2, 1), (0, 1)]), 2 => product[Pmull] slices<3>[Pmull];
    Even in cyclic(200), 2 => product[Pmull] inverse[] automorphisms<200>[];
    Karatsuba in cyclic(1019), 2 => product[Pmull] slices<3>[Pmull] basics[] inverse[] shifts[];
    Hqc in cyclic(17669), 2 => product[Pmull];
    Huge in cyclic(70001), 2 => automorphisms<70001>[];
};
