//! Carry-less products, for elements over GF(2).

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[allow(unsafe_code)]
mod aarch64;
mod across;
mod arrays;
mod batches;
mod change_basis;
mod clmul;
#[allow(unsafe_code)]
mod dispatch;
mod division_steps;
#[cfg(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128")
))]
mod halves;
mod karatsuba_toom;
mod layout;
#[allow(unsafe_code)]
mod limb;
mod narrow;
mod permute;
#[allow(unsafe_code)]
pub mod plain;
mod portable;
mod short;
mod slices;
mod small;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[allow(unsafe_code)]
mod wasm32;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod x86;

pub use arrays::{Access, Shape};
pub use layout::{Layout, SCRATCH};
pub use limb::{Limb, shift_down};
pub use small::Spelling;
