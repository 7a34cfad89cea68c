//! Operations that leak on purpose. An observer that passes one of them proves nothing.

use std::hint::black_box;

use crate::{Bench, operations};

static TABLE: [u8; 256] = [0; 256];

/// A call, which the compiler cannot turn into a selection.
#[inline(never)]
fn taken(value: u8) {
    black_box(value);
}

pub(crate) fn check(bench: &mut Bench) {
    operations!(bench, &|source| source.word(255) as u8, |secret|
        "secret branch" => if *secret & 1 == 1 { taken(*secret) },
        "secret index" => { black_box(&TABLE)[usize::from(*secret)] },
    );
    #[cfg(target_arch = "x86_64")]
    x86::check(bench);
}

/// Accesses that start at a fixed address, and whose extent is the secret.
#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::asm;

    use super::{Bench, TABLE, operations};

    pub(super) fn check(bench: &mut Bench) {
        operations!(bench, &|source| source.word(255) as u8, |secret|
            "secret length" => copy(*secret),
        );
        if is_x86_feature_detected!("avx512f") {
            operations!(bench, &|source| source.word(255) as u8, |secret|
                // SAFETY: the processor has the instructions.
                "secret mask" => unsafe { load(*secret) },
            );
        }
    }

    fn copy(length: u8) {
        let mut copy = [0u8; 256];
        // SAFETY: both arrays are longer than any length.
        unsafe {
            asm!("rep movsb", inout("rcx") usize::from(length) => _,
                inout("rsi") &TABLE => _, inout("rdi") &mut copy => _);
        }
    }

    #[target_feature(enable = "avx512f")]
    fn load(mask: u8) {
        // SAFETY: the table is longer than a register.
        unsafe {
            asm!("vmovdqu64 {} {{{}}}, [{}]", out(zmm_reg) _, in(kreg) u16::from(mask), in(reg) &TABLE);
        }
    }
}
