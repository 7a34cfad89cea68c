//! The registers that vector programs compute in. Each instruction set has a file, with no algorithm.
//!
//! Files from `rust --packed` are stored, and they name these items: add to them, but change none.

// Each instruction set uses only a part of these, and some processors have none.
#[allow(unused)]
mod define;
#[allow(dead_code)]
mod memory;
pub mod operations;
mod views;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub mod avx512;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub mod neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub mod simd128;

pub use crate::enabled;
pub use memory::{Aligned, Word, forget, table, unspecified};
pub use views::{made, recast, recast_mut, unwrapped, unwrapped_mut};

/// The elements that are multiplied side by side, which is as many as any register has lanes.
pub const BATCH: usize = 32;
