//! Multiples of elements of one byte, by GFNI's linear map on each byte.

use core::arch::asm;
use core::arch::x86_64::*;

use super::kernels::Avx512;
use crate::binary::layout::Layout;

/// Row i has the products of bit i of a byte with each of its bits, from the highest.
pub(crate) const fn products_of_bits(layout: Layout, mirrored: bool) -> [[u8; 8]; 8] {
    let tail = if let [(_, word)] = *layout.tail { (word >> 56) as u8 } else { 0 };
    let (mut rows, mut k) = ([[0; 8]; 8], 0);
    while layout.size <= 8 && k < layout.size * layout.size {
        let (i, j, spare) = (k / layout.size, k % layout.size, 8 - layout.size);
        let (mut power, mut times) = (1u8 << spare, i + j);
        while times > 0 {
            (power, times) = ((power << 1) ^ ((power >> 7) * tail), times - 1);
        }
        match mirrored {
            true => rows[7 - i][j] = power.reverse_bits(),
            false => rows[i][7 - j] = power >> spare,
        }
        k += 1;
    }
    rows
}

impl Avx512 {
    /// cᵢ += k·aᵢ.
    #[inline(always)]
    pub(crate) fn add_multiple(self, products: &[[u8; 8]; 8], k: u8, c: &mut [u8], a: &[u8]) {
        // SAFETY: `self` exists only where the instructions do.
        unsafe { add_multiple(products, k, c, a) }
    }
}

#[target_feature(enable = "avx512f,avx512bw,gfni")]
fn add_multiple(products: &[[u8; 8]; 8], k: u8, c: &mut [u8], a: &[u8]) {
    // SAFETY: the rows are 64 bytes.
    let mut rows = unsafe { _mm512_loadu_si512(products.as_ptr().cast()) };
    // Or LLVM would make k the mask of that load.
    // SAFETY: it has no instruction.
    unsafe {
        asm!("/* {0} */", inout(zmm_reg) rows, options(pure, nomem, nostack, preserves_flags))
    };
    let rows = _mm512_maskz_mov_epi64(k, rows);
    let rows = _mm512_xor_si512(rows, _mm512_shuffle_i64x2::<0x4e>(rows, rows));
    let rows = _mm512_xor_si512(rows, _mm512_shuffle_i64x2::<0xb1>(rows, rows));
    let images = _mm512_xor_si512(rows, _mm512_shuffle_epi32::<0x4e>(rows));
    // The same instruction transposes its matrix.
    let matrix =
        _mm512_gf2p8affine_epi64_epi8::<0>(_mm512_set1_epi64(0x0102_0408_1020_4080), images);
    let step = |c: &mut [u8], a: &[u8]| {
        let mask = u64::MAX.unbounded_shr(64 - c.len().min(a.len()).min(64) as u32);
        // SAFETY: the mask covers only bytes that both slices have.
        unsafe {
            let [x, y] = [c.as_ptr(), a.as_ptr()];
            let (x, y) =
                (_mm512_maskz_loadu_epi8(mask, x.cast()), _mm512_maskz_loadu_epi8(mask, y.cast()));
            let sum = _mm512_xor_si512(x, _mm512_gf2p8affine_epi64_epi8::<0>(y, matrix));
            _mm512_mask_storeu_epi8(c.as_mut_ptr().cast(), mask, sum);
        }
    };
    // A store that straddles two lines of the cache takes twice as long.
    let (head, c) = c.split_at_mut(c.as_ptr().align_offset(64).min(c.len()));
    let ((rows, tail), (others, rest)) =
        (c.as_chunks_mut::<64>(), a[head.len()..].as_chunks::<64>());
    let ((fours, rows), (more, others)) = (rows.as_chunks_mut::<4>(), others.as_chunks::<4>());
    for (c, a) in fours.iter_mut().zip(more) {
        (0..4).for_each(|k| step(&mut c[k], &a[k]));
    }
    rows.iter_mut().zip(others).for_each(|(c, a)| step(c, a));
    for (c, a) in [(head, a), (tail, rest)] {
        if !c.is_empty() {
            step(c, a);
        }
    }
}
