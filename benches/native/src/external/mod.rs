//! TFHE's external product: a prepared matrix times a vector of digits, modulo xᴺ + 1.
//!
//! Each digit polynomial goes forward once, and each row's sum comes back once.

mod fft;
#[cfg(target_arch = "x86_64")]
mod ntt;
