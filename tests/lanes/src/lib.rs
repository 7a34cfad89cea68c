//! Runs each operation of each instruction set that the processor has, and writes down what it gave.
//!
//! A line is `set|lane|program|memory|result`. The program is in reverse Polish, on the names of the
//! methods, with `x`, `y`, `z` and `w` for the first four registers of the memory. The last two fields
//! are bytes in hexadecimal. The example `lanes-judge` runs the same programs in the interpreter.

#![no_std]
#![forbid(unsafe_code)]

mod operands;
mod recorder;
// No one architecture uses them all.
#[allow(dead_code)]
mod traits;

use core::fmt::Write;

#[allow(unused_macros)]
macro_rules! each {
    ($out:ident, $module:ident: $($lane:ty: $($tests:ident)+;)+) => {{
        use cyclotomic_mul_kernels::lanes::operations::Instructions;
        use cyclotomic_mul_kernels::lanes::$module::{Register, Set};
        if let Some(set) = Set::detect() {$(
            let mut own = recorder::Recorder::<Register<$lane>>::new(set, stringify!($module), $out);
            traits::arithmetic(&mut own);
            $(traits::$tests(&mut own);)+
        )+}
    }};
}

/// Writes all the lines.
#[allow(unused_variables)]
pub fn record(out: &mut dyn Write) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        each! { out, avx2:
            i16: signed widening short;
            i32: signed widening picking scaled;
            i64: signed long;
            f64: fused;
        }
        each! { out, avx512:
            i16: signed widening short paired;
            i32: signed widening picking scaled;
            i64: signed long multiplier52;
            f64: fused;
        }
    }
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    each! { out, neon:
        i16: signed widening rounding differences;
        i32: signed widening rounding differences;
        f64: fused;
    }
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    each! { out, simd128:
        i16: signed widening rounding differences;
        i32: signed widening differences;
    }
}
