//! AVX-512.

use core::arch::x86_64::*;

use super::define::{arithmetic, both, conversions, halves, instructions, methods, pinned, rows};
use super::memory::{Word, read, write};
use super::operations::*;
use crate::kernel::Kernel;

instructions!(
    "avx2,fma,avx512f,avx512bw,avx512dq,avx512vl,avx512vnni,avx512ifma",
    all(
        target_feature = "avx512bw",
        target_feature = "avx512dq",
        target_feature = "avx512vl",
        target_feature = "avx512ifma",
        target_feature = "avx512vnni"
    ),
    Kernel::detect().has_avx512(),
    __m512i
);

pinned! {
    "avx512bw", zmm_reg, __m512i;
    plus16: "vpaddw", "";
    plus32: "vpaddd", "";
    high16: "vpmulhw", "";
    product32: "vpmuldq", "";
    unsigned32: "vpmuludq", "";
    bytes: "vpshufb", "";
    evens: "vshufps", ", 0x88";
    odds: "vshufps", ", 0xdd";
}

macro_rules! doubles {
    ($intrinsic:ident, $($x:ident),*) => { _mm512_castpd_si512($intrinsic($(_mm512_castsi512_pd($x)),*)) };
}

/// All ones in each lane of 64 bits that is negative.
macro_rules! negative {
    ($x:expr) => {
        _mm512_srai_epi64::<63>($x)
    };
}

/// Each odd lane of 32 bits, in the even lane too.
macro_rules! odd {
    ($x:expr) => {
        _mm512_shuffle_epi32::<0xf5>($x)
    };
}

/// In each 16 bytes, the even lanes of 16 bits and then the odd ones.
macro_rules! parted {
    ($x:expr) => {{
        let order = _mm_setr_epi8(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15);
        bytes($x, _mm512_broadcast_i32x4(order))
    }};
}

/// A pointer in assembly. On x32 the upper half of its register is undefined.
#[cfg(target_pointer_width = "32")]
macro_rules! pointer {
    () => {
        "{:e}"
    };
}

#[cfg(target_pointer_width = "64")]
macro_rules! pointer {
    () => {
        "{}"
    };
}

impl<L: Copy> Lanes for Register<L> {
    type Set = Set;

    rows!();

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load_pieces<W: Word>(_: Set, words: &[W], at: usize, stride: usize) -> Self {
        // SAFETY: any bytes are a register, and the set exists only where the instructions do.
        Self::of(unsafe {
            let first = _mm512_castsi128_si512(read(words, at));
            let two = _mm512_inserti32x4::<1>(first, read(words, at + stride));
            let three = _mm512_inserti32x4::<2>(two, read(words, at + 2 * stride));
            _mm512_inserti32x4::<3>(three, read(words, at + 3 * stride))
        })
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store_pieces<W: Word>(self, words: &mut [W], at: usize, stride: usize) {
        // SAFETY: a register is only bytes, and exists only where the instructions do.
        unsafe {
            write(words, at, _mm512_castsi512_si128(self.0));
            write(words, at + stride, _mm512_extracti32x4_epi32::<1>(self.0));
            write(words, at + 2 * stride, _mm512_extracti32x4_epi32::<2>(self.0));
            write(words, at + 3 * stride, _mm512_extracti32x4_epi32::<3>(self.0));
        }
    }

    methods! {
        swap<BYTES, HALF>(x, y: Self) -> Self = match (BYTES, HALF) {
            (2, 0) => _mm512_mask_blend_epi16(0xaaaa_aaaa, x, _mm512_slli_epi32::<16>(y)),
            (2, _) => _mm512_mask_blend_epi16(0xaaaa_aaaa, _mm512_srli_epi32::<16>(x), y),
            (8, 0) => _mm512_unpacklo_epi64(x, y),
            (8, _) => _mm512_unpackhi_epi64(x, y),
            (16, 0) => _mm512_permutex2var_epi64(x, _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13), y),
            (16, _) => _mm512_permutex2var_epi64(x, _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15), y),
            (_, 0) => _mm512_shuffle_i64x2::<0x44>(x, y),
            _ => _mm512_shuffle_i64x2::<0xee>(x, y),
        };
        zip<BYTES, HALF>(x, y: Self) -> Self = match (BYTES, HALF) {
            (2, 0) => _mm512_unpacklo_epi16(x, y),
            (2, _) => _mm512_unpackhi_epi16(x, y),
            (_, 0) => _mm512_unpacklo_epi32(x, y),
            _ => _mm512_unpackhi_epi32(x, y),
        };
        unzip<BYTES, HALF>(x, y: Self) -> Self = if HALF == 0 { evens(x, y) } else { odds(x, y) };
    }
}

arithmetic!(
    i16,
    |x, y| _mm512_set1_epi16(x),
    plus16(x, y),
    _mm512_sub_epi16(x, y),
    _mm512_mullo_epi16(x, y)
);
arithmetic!(
    i32,
    |x, y| _mm512_set1_epi32(x),
    plus32(x, y),
    _mm512_sub_epi32(x, y),
    _mm512_mullo_epi32(x, y)
);
arithmetic!(
    i64,
    |x, y| _mm512_set1_epi64(x),
    _mm512_add_epi64(x, y),
    _mm512_sub_epi64(x, y),
    _mm512_mullo_epi64(x, y)
);
arithmetic!(
    f64,
    |x, y| _mm512_castpd_si512(_mm512_set1_pd(x)),
    doubles!(_mm512_add_pd, x, y),
    doubles!(_mm512_sub_pd, x, y),
    doubles!(_mm512_mul_pd, x, y)
);

impl Fused for Register<f64> {
    conversions!();

    methods! {
        raise(x, y: Self) -> Self = {
            let (x, y) = (_mm512_castsi512_pd(x), _mm512_castsi512_pd(y));
            _mm512_castpd_si512(_mm512_mask_add_pd(x, _mm512_cmplt_pd_mask(x, _mm512_setzero_pd()), x, y))
        };
        mul_add(x, y: Self, z: Self) -> Self = doubles!(_mm512_fmadd_pd, x, y, z);
        mul_sub(x, y: Self, z: Self) -> Self = doubles!(_mm512_fmsub_pd, x, y, z);
        sub_mul(x, y: Self, z: Self) -> Self = doubles!(_mm512_fnmadd_pd, x, y, z);
    }
}

impl Signed for Register<i16> {
    methods! {
        high(x, y: Self) -> Self = high16(x, y);
        down<BITS>(x) -> Self = _mm512_sra_epi16(x, _mm_cvtsi32_si128(BITS as i32));
        raise(x, y: Self) -> Self = _mm512_min_epu16(x, _mm512_add_epi16(x, y));
    }
}

/// A pair has the first four lanes of each 16 bytes, and then the last four.
impl Widening for Register<i16> {
    type Wide = Pair<i16>;

    methods! {
        product(x, y: Self) -> Pair<i16> = {
            let [low, high] = [_mm512_mullo_epi16(x, y), high16(x, y)];
            [_mm512_unpacklo_epi16(low, high), _mm512_unpackhi_epi16(low, high)]
        };
    }
}

impl Short for Register<i16> {
    methods! {
        rounded(x, y: Self) -> Self = _mm512_mulhrs_epi16(x, y);
        products(x, y: Self, z: Self, w: Self) -> Pair<i16> = [
            _mm512_madd_epi16(_mm512_unpacklo_epi16(x, z), _mm512_unpacklo_epi16(y, w)),
            _mm512_madd_epi16(_mm512_unpackhi_epi16(x, z), _mm512_unpackhi_epi16(y, w)),
        ];
    }
}

impl Paired for Register<i16> {
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load_pair(_: Set, words: &[i16], at: usize) -> Self {
        // SAFETY: any bytes are an integer, and the set exists only where the instructions do.
        Self::of(unsafe { _mm512_set1_epi32(read(words, at)) })
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn dot_pair<const PAST: usize>(self, y: Self, words: &[i16], at: usize) -> Self {
        /// In assembly, or LLVM would make three instructions of it.
        #[inline]
        #[target_feature(enable = "avx512vnni")]
        unsafe fn dot<const PAST: usize>(mut x: __m512i, y: __m512i, words: *const i16) -> __m512i {
            // SAFETY: the feature is on, and the caller has the two words.
            unsafe {
                core::arch::asm!(
                    concat!("vpdpwssd {}, {}, dword ptr [", pointer!(), " + {}]{{1to16}}"),
                    inout(zmm_reg) x, in(zmm_reg) y, in(reg) words, const 2 * PAST,
                    options(pure, readonly, nostack, preserves_flags),
                );
            }
            x
        }
        // SAFETY: the slice has those words, and a register exists only where the instruction does.
        Self::of(unsafe { dot::<PAST>(self.0, y.0, words[at..][..PAST + 2].as_ptr()) })
    }

    methods! {
        dot(x, y: Self, z: Self) -> Self = plus32(x, _mm512_madd_epi16(y, z));
        slide<FIRST>(x, y: Self) -> Self = {
            let lanes = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
            _mm512_permutex2var_epi32(x, _mm512_add_epi32(lanes, _mm512_set1_epi32(FIRST as i32 / 2)), y)
        };
    }
}

impl Wide<Register<i16>> for Pair<i16> {
    methods! {
        plus(x, y: Self) -> Self = both!(|k| _mm512_add_epi32(x[k], y[k]));
        fold(x, y: Register<i16>) -> Self = both!(|k| _mm512_add_epi32(
            _mm512_madd_epi16(_mm512_srli_epi32::<16>(x[k]), y),
            _mm512_and_si512(x[k], _mm512_set1_epi32(0xffff)),
        ));
        bottom(x) -> Register<i16> = _mm512_unpacklo_epi64(parted!(x[0]), parted!(x[1]));
        top(x) -> Register<i16> = _mm512_unpackhi_epi64(parted!(x[0]), parted!(x[1]));
    }
}

impl Signed for Register<i32> {
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn high(self, y: Self) -> Self {
        self.product(y).top()
    }

    methods! {
        down<BITS>(x) -> Self = _mm512_sra_epi32(x, _mm_cvtsi32_si128(BITS as i32));
        raise(x, y: Self) -> Self = _mm512_min_epu32(x, _mm512_add_epi32(x, y));
    }
}

impl Picking for Register<i32> {
    halves!(_mm512_broadcast_i64x4, _mm512_castsi512_si256);

    methods! {
        pick(x, y: Self) -> Self = _mm512_permutexvar_epi32(y, x);
    }
}

/// A pair has the even lanes, and then the odd ones.
impl Widening for Register<i32> {
    type Wide = Pair<i32>;

    methods! {
        product(x, y: Self) -> Pair<i32> = [product32(x, y), product32(odd!(x), odd!(y))];
    }
}

impl Wide<Register<i32>> for Pair<i32> {
    methods! {
        plus(x, y: Self) -> Self = both!(|k| _mm512_add_epi64(x[k], y[k]));
        fold(x, y: Register<i32>) -> Self = both!(|k| _mm512_add_epi64(
            product32(odd!(x[k]), y),
            _mm512_and_si512(x[k], _mm512_set1_epi64(0xffff_ffff)),
        ));
        bottom(x) -> Register<i32> = _mm512_mask_blend_epi32(0xaaaa, x[0], _mm512_shuffle_epi32::<0xa0>(x[1]));
        top(x) -> Register<i32> = _mm512_mask_blend_epi32(0xaaaa, odd!(x[0]), x[1]);
    }
}

impl Scaled<Register<i32>> for Pair<i32> {
    methods! {
        minus(x, y: Self) -> Self = both!(|k| _mm512_sub_epi64(x[k], y[k]));
        scale(x, y: Register<i32>) -> Self = both!(|k| product32(x[k], y));
    }
}

impl Signed for Register<i64> {
    methods! {
        high(x, y: Self) -> Self = {
            let (top_x, top_y) = (odd!(x), odd!(y));
            let first = _mm512_add_epi64(unsigned32(top_x, y), _mm512_srli_epi64::<32>(unsigned32(x, y)));
            let second = _mm512_add_epi64(unsigned32(x, top_y), _mm512_and_si512(first, _mm512_set1_epi64(0xffff_ffff)));
            let carries = _mm512_add_epi64(_mm512_srli_epi64::<32>(first), _mm512_srli_epi64::<32>(second));
            let signs = _mm512_add_epi64(_mm512_and_si512(negative!(x), y), _mm512_and_si512(negative!(y), x));
            _mm512_sub_epi64(_mm512_add_epi64(unsigned32(top_x, top_y), carries), signs)
        };
        down<BITS>(x) -> Self = _mm512_sra_epi64(x, _mm_cvtsi32_si128(BITS as i32));
        raise(x, y: Self) -> Self = _mm512_min_epu64(x, _mm512_add_epi64(x, y));
    }
}

impl Long for Register<i64> {
    methods! {
        rough(x, y: Self) -> Self = {
            let half = _mm512_set1_epi64(1 << 31);
            let (top_x, top_y) = (odd!(_mm512_add_epi64(x, half)), odd!(_mm512_add_epi64(y, half)));
            let cross = _mm512_add_epi64(product32(top_x, y), product32(x, top_y));
            _mm512_add_epi64(product32(top_x, top_y), _mm512_srai_epi64::<32>(cross))
        };
    }
}

impl Multiplier52 for Register<i64> {
    methods! {
        add_low(x, y: Self, z: Self) -> Self = _mm512_madd52lo_epu64(x, y, z);
        add_high(x, y: Self, z: Self) -> Self = _mm512_madd52hi_epu64(x, y, z);
        and(x, y: Self) -> Self = _mm512_and_si512(x, y);
    }
}
