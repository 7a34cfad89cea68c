//! The base of a long product, with VPCLMULQDQ.

use core::arch::x86_64::*;

use super::kernels::{Avx512, Vpclmul};
use crate::binary::clmul::Vector;
use crate::binary::limb::Limb;

/// `$up` gives a vector moved up one word, filled from the vector below it.
macro_rules! vector {
    (
        $kernel:ident, $features:literal, $vector:ty, $zero:ident, $broadcast:ident, $xor:ident, $shuffle:ident,
        $clmul:ident, |$x:ident, $below:ident| $up:expr
    ) => {
        impl Vector<$kernel> for $vector {
            const BASE: usize = 3;

            #[inline(always)]
            fn zero(_: $kernel) -> Self {
                // SAFETY: the kernel exists only where the instruction does.
                unsafe { $zero() }
            }

            #[inline(always)]
            fn xor(self, _: $kernel, other: Self) -> Self {
                // SAFETY: as above.
                unsafe { $xor(self, other) }
            }

            #[inline(always)]
            fn within(limbs: &mut [Limb]) -> &mut [Self] {
                // SAFETY: any bytes are both limbs and a vector.
                unsafe { limbs.align_to_mut().1 }
            }

            #[inline(always)]
            fn limbs(vectors: &mut [Self]) -> &mut [Limb] {
                // SAFETY: as above. Limbs are the less aligned, so none is left out.
                unsafe { vectors.align_to_mut().1 }
            }

            #[inline(always)]
            fn base(_: $kernel, a: &[Self], b: &[Self], out: &mut [Self]) {
                /// Each limb position of a meets all of b, and Horner's rule moves the sums into place.
                #[cfg_attr(debug_assertions, target_feature(enable = $features))]
                #[cfg_attr(not(debug_assertions), inline(always))]
                unsafe fn product<const N: usize>(
                    a: &[$vector],
                    b: &[$vector],
                    out: &mut [$vector],
                ) {
                    const LIMBS: usize = size_of::<$vector>() / size_of::<Limb>();
                    // SAFETY: the caller has the instructions, and a vector is that many limbs.
                    unsafe {
                        let (a, b) = (&a[..N], &b[..N]);
                        let mut sum = [$zero(); 6];
                        for place in (0..LIMBS).rev() {
                            let mut thirds = [[$zero(); 6]; 3];
                            for i in 0..N {
                                let x = $broadcast(
                                    *core::ptr::from_ref(&a[i]).cast::<__m128i>().add(place),
                                );
                                let folded = $xor(x, $shuffle::<0x4e>(x));
                                for j in 0..N {
                                    let y = $xor(b[j], $shuffle::<0x4e>(b[j]));
                                    thirds[0][i + j] =
                                        $xor(thirds[0][i + j], $clmul::<0x00>(x, b[j]));
                                    thirds[1][i + j] =
                                        $xor(thirds[1][i + j], $clmul::<0x00>(folded, y));
                                    thirds[2][i + j] =
                                        $xor(thirds[2][i + j], $clmul::<0x11>(x, b[j]));
                                }
                            }
                            let [mut first, mut second] = [$zero(); 2];
                            for k in 0..2 * N {
                                let [low, middle, high] =
                                    [thirds[0][k], thirds[1][k], thirds[2][k]];
                                let ($x, $below) = ($xor(sum[k], high), first);
                                first = $x;
                                let ($x, $below) =
                                    ($xor($xor($up, middle), $xor(low, high)), second);
                                second = $x;
                                sum[k] = $xor($up, low);
                            }
                        }
                        out[..2 * N].copy_from_slice(&sum[..2 * N]);
                    }
                }
                // SAFETY: the kernel exists only where the instructions do.
                unsafe {
                    match a.len() {
                        1 => product::<1>(a, b, out),
                        2 => product::<2>(a, b, out),
                        _ => product::<3>(a, b, out),
                    }
                }
            }
        }
    };
}

vector!(
    Vpclmul,
    "avx2,vpclmulqdq",
    __m256i,
    _mm256_setzero_si256,
    _mm256_broadcastsi128_si256,
    _mm256_xor_si256,
    _mm256_shuffle_epi32,
    _mm256_clmulepi64_epi128,
    |x, below| _mm256_alignr_epi8::<8>(x, _mm256_permute2x128_si256::<0x03>(x, below))
);
vector!(
    Avx512,
    "avx512f,avx512bw,vpclmulqdq",
    __m512i,
    _mm512_setzero_si512,
    _mm512_broadcast_i32x4,
    _mm512_xor_si512,
    _mm512_shuffle_epi32,
    _mm512_clmulepi64_epi128,
    |x, below| _mm512_alignr_epi64::<7>(x, below)
);
