//! NEON on AArch64. LLVM joins a product and the sum that follows it into one instruction.

// Each intrinsic names the types of its registers, and any bytes are one.
#![allow(clippy::missing_transmute_annotations, clippy::useless_transmute)]

use core::arch::aarch64::*;
use core::mem::transmute;

use super::define::{arithmetic, both, instructions, methods, one_piece, rows};
use super::memory::{Word, read, write};
use super::operations::*;

instructions!("neon", target_feature = "neon", false, uint8x16_t);

/// Any register as the one type that is kept. A function would slow every build.
macro_rules! bytes {
    ($x:expr) => {
        transmute::<_, uint8x16_t>($x)
    };
}

/// An intrinsic on registers, whose lanes it reads in its own way.
macro_rules! on {
    ($intrinsic:ident($($x:expr),*)) => { bytes!($intrinsic($(transmute($x)),*)) };
}

impl<L: Copy> Lanes for Register<L> {
    type Set = Set;

    one_piece!();

    methods! {
        swap<BYTES, HALF>(x, y: Self) -> Self = match (BYTES, HALF) {
            (2, 0) => on!(vtrn1q_s16(x, y)),
            (2, _) => on!(vtrn2q_s16(x, y)),
            (_, 0) => on!(vtrn1q_s64(x, y)),
            _ => on!(vtrn2q_s64(x, y)),
        };
        zip<BYTES, HALF>(x, y: Self) -> Self = match (BYTES, HALF) {
            (2, 0) => on!(vzip1q_s16(x, y)),
            (2, _) => on!(vzip2q_s16(x, y)),
            (_, 0) => on!(vzip1q_s32(x, y)),
            _ => on!(vzip2q_s32(x, y)),
        };
        unzip<BYTES, HALF>(x, y: Self) -> Self =
            if HALF == 0 { on!(vuzp1q_s32(x, y)) } else { on!(vuzp2q_s32(x, y)) };
    }
}

/// All that a lane of integers has. A pair has the low half of the lanes, and then the high one.
macro_rules! integers {
    (
        $lane:ty: $splat:ident $add:ident $sub:ident $mul:ident $rounded:ident $shift:ident $min:ident,
        $low:ident $product:ident $upper:ident $evens:ident $odds:ident,
        $wide_add:ident $wide_sub:ident $wide_splat:ident
    ) => {
        arithmetic!(
            $lane,
            |x, y| bytes!($splat(x)),
            on!($add(x, y)),
            on!($sub(x, y)),
            on!($mul(x, y))
        );

        impl Signed for Register<$lane> {
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn high(self, y: Self) -> Self {
                self.product(y).top()
            }

            methods! {
                down<BITS>(x) -> Self = on!($shift(x, $splat(-(BITS as $lane))));
                raise(x, y: Self) -> Self = on!($min(x, on!($add(x, y))));
            }
        }

        impl Rounding for Register<$lane> {
            methods! {
                rounded(x, y: Self) -> Self = on!($rounded(x, y));
            }
        }

        impl Widening for Register<$lane> {
            type Wide = Pair<$lane>;

            methods! {
                product(x, y: Self) -> Pair<$lane> =
                    [bytes!($product($low(transmute(x)), $low(transmute(y)))), on!($upper(x, y))];
            }
        }

        impl Wide<Register<$lane>> for Pair<$lane> {
            methods! {
                plus(x, y: Self) -> Self = both!(|k| on!($wide_add(x[k], y[k])));
                fold(x, y: Register<$lane>) -> Self = {
                    let high = Self::of(x).top().product(Register::of(y)).0;
                    let mask = bytes!($wide_splat((1 << <$lane>::BITS) - 1));
                    both!(|k| on!($wide_add(high[k], vandq_u8(x[k], mask))))
                };
                bottom(x) -> Register<$lane> = on!($evens(x[0], x[1]));
                top(x) -> Register<$lane> = on!($odds(x[0], x[1]));
            }
        }

        impl Differences<Register<$lane>> for Pair<$lane> {
            methods! {
                minus(x, y: Self) -> Self = both!(|k| on!($wide_sub(x[k], y[k])));
            }
        }
    };
}

integers! {
    i16: vdupq_n_s16 vaddq_s16 vsubq_s16 vmulq_s16 vqrdmulhq_s16 vshlq_s16 vminq_u16,
    vget_low_s16 vmull_s16 vmull_high_s16 vuzp1q_s16 vuzp2q_s16,
    vaddq_s32 vsubq_s32 vdupq_n_s32
}

integers! {
    i32: vdupq_n_s32 vaddq_s32 vsubq_s32 vmulq_s32 vqrdmulhq_s32 vshlq_s32 vminq_u32,
    vget_low_s32 vmull_s32 vmull_high_s32 vuzp1q_s32 vuzp2q_s32,
    vaddq_s64 vsubq_s64 vdupq_n_s64
}

arithmetic!(
    f64,
    |x, y| bytes!(vdupq_n_f64(x)),
    on!(vaddq_f64(x, y)),
    on!(vsubq_f64(x, y)),
    on!(vmulq_f64(x, y))
);

impl Fused for Register<f64> {
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load_integers<W: Word>(set: Set, words: &[W], at: usize) -> Self {
        // SAFETY: the set exists only where the instructions do.
        Self::of(unsafe { on!(vcvtq_f64_s64(Self::load(set, words, at).0)) })
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store_integers<W: Word>(self, words: &mut [W], at: usize) {
        // SAFETY: a register exists only where its instructions do.
        Self::of(unsafe { on!(vcvtnq_s64_f64(self.0)) }).store(words, at);
    }

    methods! {
        raise(x, y: Self) -> Self = on!(vaddq_f64(x, vandq_u8(on!(vcltzq_f64(x)), y)));
        mul_add(x, y: Self, z: Self) -> Self = on!(vfmaq_f64(z, x, y));
        mul_sub(x, y: Self, z: Self) -> Self = on!(vfmaq_f64(on!(vnegq_f64(z)), x, y));
        sub_mul(x, y: Self, z: Self) -> Self = on!(vfmsq_f64(z, x, y));
    }
}
