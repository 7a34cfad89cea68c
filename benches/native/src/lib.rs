//! The peers in Rust, and those in C that come as crates.

mod extensions;
mod external;
mod plonky3;
#[cfg(feature = "pqclean")]
mod pqclean;
mod tfhe;
