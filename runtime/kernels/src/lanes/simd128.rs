//! WebAssembly's simd128. A module cannot ask for it at run time, so the build must turn it on.

// These intrinsics are safe, but the macros serve other instruction sets too.
#![allow(unused_unsafe)]

use core::arch::wasm32::*;

use super::define::{arithmetic, both, instructions, methods, one_piece, rows};
use super::memory::{Word, read, write};
use super::operations::*;

instructions!("simd128", target_feature = "simd128", false, v128);

/// The even lanes of 16 bits of x, and the odd ones of y.
#[inline(always)]
fn blend(x: v128, y: v128) -> v128 {
    i16x8_shuffle::<0, 9, 2, 11, 4, 13, 6, 15>(x, y)
}

/// The even lanes of 16 bits of x and y in turn, or the odd ones. One shuffle would be slower on x86.
#[inline(always)]
fn interleaved(x: v128, y: v128, odd: bool) -> v128 {
    if odd { blend(u32x4_shr(x, 16), y) } else { blend(x, i32x4_shl(y, 16)) }
}

impl<L: Copy> Lanes for Register<L> {
    type Set = Set;

    one_piece!();

    methods! {
        swap<BYTES, HALF>(x, y: Self) -> Self = match (BYTES, HALF) {
            (2, _) => interleaved(x, y, HALF == 1),
            (_, 0) => i64x2_shuffle::<0, 2>(x, y),
            _ => i64x2_shuffle::<1, 3>(x, y),
        };
        zip<BYTES, HALF>(x, y: Self) -> Self = match (BYTES, HALF) {
            (2, 0) => i16x8_shuffle::<0, 8, 1, 9, 2, 10, 3, 11>(x, y),
            (2, _) => i16x8_shuffle::<4, 12, 5, 13, 6, 14, 7, 15>(x, y),
            (_, 0) => i32x4_shuffle::<0, 4, 1, 5>(x, y),
            _ => i32x4_shuffle::<2, 6, 3, 7>(x, y),
        };
        unzip<BYTES, HALF>(x, y: Self) -> Self =
            if HALF == 0 { i32x4_shuffle::<0, 2, 4, 6>(x, y) } else { i32x4_shuffle::<1, 3, 5, 7>(x, y) };
    }
}

/// What lanes of both sizes have alike.
macro_rules! integers {
    ($lane:ty: $splat:ident $add:ident $sub:ident $mul:ident $shift:ident $min:ident, $wide_sub:ident) => {
        arithmetic!($lane, |x, y| $splat(x), $add(x, y), $sub(x, y), $mul(x, y));

        impl Signed for Register<$lane> {
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn high(self, y: Self) -> Self {
                self.product(y).top()
            }

            methods! {
                down<BITS>(x) -> Self = $shift(x, BITS as u32);
                raise(x, y: Self) -> Self = $min(x, $add(x, y));
            }
        }

        impl Differences<Register<$lane>> for Pair<$lane> {
            methods! {
                minus(x, y: Self) -> Self = both!(|k| $wide_sub(x[k], y[k]));
            }
        }
    };
}

integers!(i16: i16x8_splat i16x8_add i16x8_sub i16x8_mul i16x8_shr u16x8_min, i32x4_sub);
integers!(i32: i32x4_splat i32x4_add i32x4_sub i32x4_mul i32x4_shr u32x4_min, i64x2_sub);

impl Rounding for Register<i16> {
    methods! {
        rounded(x, y: Self) -> Self = i16x8_q15mulr_sat(x, y);
    }
}

/// A pair has the even lanes, and then the odd ones. On x86 `extmul` would take three instructions.
impl Widening for Register<i16> {
    type Wide = Pair<i16>;

    methods! {
        product(x, y: Self) -> Pair<i16> =
            both!(|k| i32x4_dot_i16x8(x, v128_and(y, u32x4_splat(0xffff << (16 * k)))));
    }
}

impl Wide<Register<i16>> for Pair<i16> {
    methods! {
        plus(x, y: Self) -> Self = both!(|k| i32x4_add(x[k], y[k]));
        fold(x, y: Register<i16>) -> Self = both!(|k| i32x4_add(
            i32x4_dot_i16x8(u32x4_shr(x[k], 16), y),
            v128_and(x[k], i32x4_splat(0xffff)),
        ));
        bottom(x) -> Register<i16> = interleaved(x[0], x[1], false);
        top(x) -> Register<i16> = interleaved(x[0], x[1], true);
    }
}

/// A pair has the low half of the lanes, and then the high one.
impl Widening for Register<i32> {
    type Wide = Pair<i32>;

    methods! {
        product(x, y: Self) -> Pair<i32> = [i64x2_extmul_low_i32x4(x, y), i64x2_extmul_high_i32x4(x, y)];
    }
}

impl Wide<Register<i32>> for Pair<i32> {
    methods! {
        plus(x, y: Self) -> Self = both!(|k| i64x2_add(x[k], y[k]));
        fold(x, y: Register<i32>) -> Self = {
            let high = Self::of(x).top().product(Register::of(y)).0;
            both!(|k| i64x2_add(high[k], v128_and(x[k], i64x2_splat(0xffff_ffff))))
        };
        bottom(x) -> Register<i32> = i32x4_shuffle::<0, 2, 4, 6>(x[0], x[1]);
        top(x) -> Register<i32> = i32x4_shuffle::<1, 3, 5, 7>(x[0], x[1]);
    }
}
