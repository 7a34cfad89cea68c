//! The entry points of the vector kernels, for generated functions.

use core::mem::MaybeUninit;

use cyclotomic_mul_kernels::{Aligned, BATCHED_SCRATCH, Kernel, Splits, WRAPPING_SCRATCH};

/// a·b modulo xᴺ ± 1 and `Q`.
#[inline]
pub fn residues<const N: usize, const Q: u32, const NEGACYCLIC: bool>(
    a: &[u32; N],
    b: &[u32; N],
) -> [u32; N] {
    debug_assert!(a.iter().chain(b).all(|&x| x < Q), "a coordinate is not below {Q}");
    Kernel::detect().residues::<N, Q, NEGACYCLIC>(a, b)
}

macro_rules! wrapping {
    ($name:ident, $word:ty) => {
        /// a·b modulo xᴺ ± 1, with the words wrapping.
        #[inline(never)]
        pub fn $name<const N: usize, const PADDED: usize>(
            a: &[$word; N],
            b: &[$word; N],
            negacyclic: bool,
            ways: &[usize],
        ) -> [$word; N] {
            let (mut c, mut scratch) = ([0; N], Aligned([[0; PADDED]; WRAPPING_SCRATCH]));
            Kernel::detect().$name(
                Splits { negacyclic, ways, padded: PADDED },
                [a, b],
                &mut c,
                scratch.0.as_flattened_mut(),
            );
            c
        }
    };
}

wrapping!(wrapping16, u16);
wrapping!(wrapping32, u32);

/// a·b modulo xᴺ ± 1 and 2¹³, padded to `BATCHED`. Without AVX2 it is [`wrapping16`].
pub fn batched<
    const N: usize,
    const PADDED: usize,
    const BATCHED: usize,
    const NEGACYCLIC: bool,
>(
    a: &[u16; N],
    b: &[u16; N],
    ways: &[usize],
) -> [u16; N] {
    let kernel = Kernel::detect();
    if !kernel.batches() {
        return wrapping16::<N, PADDED>(a, b, NEGACYCLIC, ways);
    }
    let (mut c, mut scratch) =
        ([0; N], Aligned([[MaybeUninit::uninit(); BATCHED]; BATCHED_SCRATCH]));
    kernel.batched::<N, NEGACYCLIC>([a, b], &mut c, scratch.0.as_flattened_mut());
    c
}
