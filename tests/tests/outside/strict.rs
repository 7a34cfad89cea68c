//! The macro's output under the strictest settings, wherever an item may stand.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

use ::renamed::cyclotomic_mul;

/// The dependency under yet another name.
///
/// A documentation test gets its dependencies' names from a file of arguments:
///
/// ```
/// #[renamed::cyclotomic_mul(n = 64, basis = ring, bits = 11)]
/// fn vector(a: &[u16; 64], b: &[u16; 64]) -> [u16; 64];
/// #[renamed::cyclotomic_mul(preset = aes)]
/// struct Aes;
/// assert_eq!(vector(&[3; 64], &[5; 64]), [64 * 15; 64]);
/// assert_eq!(Aes::ONE * Aes::ONE, Aes::ONE);
/// ```
pub mod exports {
    pub use ::renamed as inner;
}

/// A packed field.
#[cyclotomic_mul(preset = k-233, crate = ::renamed)]
pub struct Packed;

/// A second in the same module.
#[cyclotomic_mul(basis = ONB-II, m = 5, modulus = "x^5+x^2+1", crate = crate::exports::inner)]
pub struct Converting;

/// A field of odd characteristic.
#[cyclotomic_mul(basis = onb2, m = 3, q = 5, crate = "::renamed")]
#[derive(Clone, Debug)]
pub struct Odd;

/// A ring with a transform.
#[cyclotomic_mul(basis = power, n = 128, q = 3329, crate = ::renamed)]
pub struct Splitting;

/// A ring whose operands have a share to prepare.
#[cyclotomic_mul(basis = ring, n = 127, bits = 11, crate = ::renamed)]
pub struct Shared;

/// Parameters named like temporaries.
#[cyclotomic_mul(n = 13, basis = ring, q = 2)]
pub fn sliced(t0: &[u64; 13], b: &[u64; 13]) -> [u64; 13];

/// Parameters named like the variables of loops.
#[cyclotomic_mul(n = 5, basis = ring, q = 2^31-1, style = loops, formula = add-subtract)]
pub fn loops(i: &[u32; 5], c: &[u32; 5]) -> [u32; 5];

/// A vector program, with the usual names exchanged.
#[cyclotomic_mul(n = 64, basis = ring, bits = 11, crate = ::renamed)]
pub fn vector(b: &[u16; 64], a: &[u16; 64]) -> [u16; 64];

/// Vector programs find the runtime under its new name, and may take their result first.
#[cyclotomic_mul(preset = ml-kem)]
pub fn lattice(product: &mut [i16; 256], lanes: &[i16; 256], set: &[i16; 256]);

/// A lift to doubles, whose passes on plain words need helpers.
#[cyclotomic_mul(n = 100, basis = ring, q = 18446744069414584321)]
pub fn lifted(a: &[u64; 100], b: &[u64; 100]) -> [u64; 100];

/// A generic function.
#[cyclotomic_mul(n = 3, basis = field)]
pub fn generic<T>(a: &[T; 3], b: &[T; 3]) -> [T; 3]
where
    T: ::core::clone::Clone
        + ::core::ops::Add<Output = T>
        + ::core::ops::Sub<Output = T>
        + ::core::ops::Mul<Output = T>;

macro_rules! ring {
    ($name:ident, $n:expr, $element:ty) => {
        /// From a macro.
        #[cyclotomic_mul(n = $n, basis = ring, q = 17)]
        pub fn $name(a: &[$element; $n], b: &[$element; $n]) -> [$element; $n];
    };
}

ring!(four, 4, u8);
ring!(five, 5, u16);

impl Packed {
    /// In an `impl` block.
    #[cyclotomic_mul(n = 2, basis = ring, bits = 4)]
    pub fn method(a: &[u8; 2], b: &[u8; 2]) -> [u8; 2];
}

/// In a function body.
#[must_use]
pub fn body() -> ([i32; 2], bool) {
    #[cyclotomic_mul(n = 2, basis = ring)]
    fn local(a: &[i32; 2], b: &[i32; 2]) -> [i32; 2] {}
    #[cyclotomic_mul(preset = aes, crate = ::renamed)]
    struct Local;
    (local(&[1, 2], &[3, 4]), Local::ONE * Local::ONE == Local::ONE)
}
