//! Lanes of one or two bytes, on simd128. WebAssembly has no carry-less product.

use core::arch::wasm32::*;
use core::mem::transmute;

use super::halves::Half;

/// A simd128 register.
pub(crate) type Register = v128;

impl Half for Register {
    #[inline(always)]
    fn load(bytes: [u8; 16]) -> Self {
        // SAFETY: any 16 bytes are a register.
        unsafe { transmute(bytes) }
    }

    #[inline(always)]
    fn bytes(self) -> [u8; 16] {
        // SAFETY: a register is 16 bytes.
        unsafe { transmute(self) }
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        v128_xor(self, other)
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        v128_and(self, other)
    }

    #[inline(always)]
    fn up(self, bits: usize) -> Self {
        u64x2_shl(self, bits as u32)
    }

    #[inline(always)]
    fn down(self, bits: usize) -> Self {
        u64x2_shr(self, bits as u32)
    }

    #[inline(always)]
    fn doubled<const N: usize>(self) -> Self {
        if N == 1 { u8x16_add(self, self) } else { u16x8_add(self, self) }
    }

    #[inline(always)]
    fn signs<const N: usize>(self) -> Self {
        if N == 1 { i8x16_lt(self, i8x16_splat(0)) } else { i16x8_shr(self, 15) }
    }

    #[inline(always)]
    fn high_digits(self) -> Self {
        u8x16_shr(self, 4)
    }

    #[inline(always)]
    fn pick(self, table: Self) -> Self {
        u8x16_swizzle(table, self)
    }
}
