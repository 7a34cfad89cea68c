//! One generic function, on an arkworks field and on a Plonky3 field.
//!
//! Run it with `cargo run --manifest-path benches/Cargo.toml --example generic`.

use std::fmt::Debug;
use std::ops::{Add, Mul, Sub};

use ark_bn254::Fq;
use cyclotomic_mul::cyclotomic_mul;
use p3_baby_bear::BabyBear;
use p3_field::PrimeCharacteristicRing;

#[cyclotomic_mul(n = 3, basis = ring)]
fn convolve<T>(a: &[T; 3], b: &[T; 3]) -> [T; 3]
where
    T: Clone + Add<Output = T> + Sub<Output = T> + Mul<Output = T>;

/// (1 + 2β + 3β²)(4 + 5β + 6β²) = 31 + 31β + 28β², where β³ = 1.
fn check<T>(from: fn(u64) -> T)
where
    T: Clone + Debug + PartialEq + Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
{
    let product = convolve(&[1, 2, 3].map(from), &[4, 5, 6].map(from));
    assert_eq!(product, [31, 31, 28].map(from));
    println!("{product:?}");
}

fn main() {
    check(Fq::from);
    check(BabyBear::from_u64);
}
