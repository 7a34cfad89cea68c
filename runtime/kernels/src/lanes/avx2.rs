//! AVX2, with FMA.

use core::arch::x86_64::*;

use super::define::{arithmetic, both, conversions, halves, instructions, methods, pinned, rows};
use super::memory::{Word, read, write};
use super::operations::*;
use crate::kernel::Kernel;

instructions!(
    "avx2,fma",
    all(target_feature = "avx2", target_feature = "fma"),
    Kernel::detect().has_avx2(),
    __m256i
);

pinned! {
    "avx2", ymm_reg, __m256i;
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
    ($intrinsic:ident, $($x:ident),*) => { _mm256_castpd_si256($intrinsic($(_mm256_castsi256_pd($x)),*)) };
}

/// All ones in each lane of 64 bits that is negative.
macro_rules! negative {
    ($x:expr) => {
        _mm256_cmpgt_epi64(_mm256_setzero_si256(), $x)
    };
}

/// Each odd lane of 32 bits, in the even lane too.
macro_rules! odd {
    ($x:expr) => {
        _mm256_shuffle_epi32::<0xf5>($x)
    };
}

/// In each 16 bytes, the even lanes of 16 bits and then the odd ones.
macro_rules! parted {
    ($x:expr) => {{
        let order = _mm_setr_epi8(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15);
        bytes($x, _mm256_broadcastsi128_si256(order))
    }};
}

impl<L: Copy> Lanes for Register<L> {
    type Set = Set;

    rows!();

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load_pieces<W: Word>(_: Set, words: &[W], at: usize, stride: usize) -> Self {
        // SAFETY: any bytes are a register, and the set exists only where the instructions do.
        Self::of(unsafe { _mm256_set_m128i(read(words, at + stride), read(words, at)) })
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store_pieces<W: Word>(self, words: &mut [W], at: usize, stride: usize) {
        // SAFETY: a register is only bytes, and exists only where the instructions do.
        unsafe {
            write(words, at, _mm256_castsi256_si128(self.0));
            write(words, at + stride, _mm256_extracti128_si256::<1>(self.0));
        }
    }

    methods! {
        swap<BYTES, HALF>(x, y: Self) -> Self = match (BYTES, HALF) {
            (2, 0) => _mm256_blend_epi16::<0xaa>(x, _mm256_slli_epi32::<16>(y)),
            (2, _) => _mm256_blend_epi16::<0xaa>(_mm256_srli_epi32::<16>(x), y),
            (8, 0) => _mm256_unpacklo_epi64(x, y),
            (8, _) => _mm256_unpackhi_epi64(x, y),
            (_, 0) => _mm256_permute2x128_si256::<0x20>(x, y),
            _ => _mm256_permute2x128_si256::<0x31>(x, y),
        };
        zip<BYTES, HALF>(x, y: Self) -> Self = match (BYTES, HALF) {
            (2, 0) => _mm256_unpacklo_epi16(x, y),
            (2, _) => _mm256_unpackhi_epi16(x, y),
            (_, 0) => _mm256_unpacklo_epi32(x, y),
            _ => _mm256_unpackhi_epi32(x, y),
        };
        unzip<BYTES, HALF>(x, y: Self) -> Self = if HALF == 0 { evens(x, y) } else { odds(x, y) };
    }
}

arithmetic!(
    i16,
    |x, y| _mm256_set1_epi16(x),
    plus16(x, y),
    _mm256_sub_epi16(x, y),
    _mm256_mullo_epi16(x, y)
);
arithmetic!(
    i32,
    |x, y| _mm256_set1_epi32(x),
    plus32(x, y),
    _mm256_sub_epi32(x, y),
    _mm256_mullo_epi32(x, y)
);
arithmetic!(i64, |x, y| _mm256_set1_epi64x(x), _mm256_add_epi64(x, y), _mm256_sub_epi64(x, y), {
    let crosses = _mm256_mullo_epi32(x, _mm256_shuffle_epi32::<0xb1>(y));
    let cross = _mm256_slli_epi64::<32>(_mm256_add_epi32(crosses, odd!(crosses)));
    _mm256_add_epi64(unsigned32(x, y), cross)
});
arithmetic!(
    f64,
    |x, y| _mm256_castpd_si256(_mm256_set1_pd(x)),
    doubles!(_mm256_add_pd, x, y),
    doubles!(_mm256_sub_pd, x, y),
    doubles!(_mm256_mul_pd, x, y)
);

impl Fused for Register<f64> {
    conversions!();

    methods! {
        raise(x, y: Self) -> Self = {
            let (x, y) = (_mm256_castsi256_pd(x), _mm256_castsi256_pd(y));
            _mm256_castpd_si256(_mm256_add_pd(x, _mm256_and_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(x, _mm256_setzero_pd()), y)))
        };
        mul_add(x, y: Self, z: Self) -> Self = doubles!(_mm256_fmadd_pd, x, y, z);
        mul_sub(x, y: Self, z: Self) -> Self = doubles!(_mm256_fmsub_pd, x, y, z);
        sub_mul(x, y: Self, z: Self) -> Self = doubles!(_mm256_fnmadd_pd, x, y, z);
    }
}

impl Signed for Register<i16> {
    methods! {
        high(x, y: Self) -> Self = high16(x, y);
        down<BITS>(x) -> Self = _mm256_sra_epi16(x, _mm_cvtsi32_si128(BITS as i32));
        raise(x, y: Self) -> Self = _mm256_min_epu16(x, _mm256_add_epi16(x, y));
    }
}

/// A pair has the first four lanes of each 16 bytes, and then the last four.
impl Widening for Register<i16> {
    type Wide = Pair<i16>;

    methods! {
        product(x, y: Self) -> Pair<i16> = {
            let [low, high] = [_mm256_mullo_epi16(x, y), high16(x, y)];
            [_mm256_unpacklo_epi16(low, high), _mm256_unpackhi_epi16(low, high)]
        };
    }
}

impl Short for Register<i16> {
    methods! {
        rounded(x, y: Self) -> Self = _mm256_mulhrs_epi16(x, y);
        products(x, y: Self, z: Self, w: Self) -> Pair<i16> = [
            _mm256_madd_epi16(_mm256_unpacklo_epi16(x, z), _mm256_unpacklo_epi16(y, w)),
            _mm256_madd_epi16(_mm256_unpackhi_epi16(x, z), _mm256_unpackhi_epi16(y, w)),
        ];
    }
}

impl Wide<Register<i16>> for Pair<i16> {
    methods! {
        plus(x, y: Self) -> Self = both!(|k| _mm256_add_epi32(x[k], y[k]));
        fold(x, y: Register<i16>) -> Self = both!(|k| _mm256_add_epi32(
            _mm256_madd_epi16(_mm256_srli_epi32::<16>(x[k]), y),
            _mm256_and_si256(x[k], _mm256_set1_epi32(0xffff)),
        ));
        bottom(x) -> Register<i16> = _mm256_unpacklo_epi64(parted!(x[0]), parted!(x[1]));
        top(x) -> Register<i16> = _mm256_unpackhi_epi64(parted!(x[0]), parted!(x[1]));
    }
}

impl Signed for Register<i32> {
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn high(self, y: Self) -> Self {
        self.product(y).top()
    }

    methods! {
        down<BITS>(x) -> Self = _mm256_sra_epi32(x, _mm_cvtsi32_si128(BITS as i32));
        raise(x, y: Self) -> Self = _mm256_min_epu32(x, _mm256_add_epi32(x, y));
    }
}

impl Picking for Register<i32> {
    halves!(_mm256_broadcastsi128_si256, _mm256_castsi256_si128);

    methods! {
        pick(x, y: Self) -> Self = _mm256_permutevar8x32_epi32(x, y);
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
        plus(x, y: Self) -> Self = both!(|k| _mm256_add_epi64(x[k], y[k]));
        fold(x, y: Register<i32>) -> Self = both!(|k| _mm256_add_epi64(
            product32(odd!(x[k]), y),
            _mm256_and_si256(x[k], _mm256_set1_epi64x(0xffff_ffff)),
        ));
        bottom(x) -> Register<i32> = _mm256_blend_epi32::<0xaa>(x[0], _mm256_shuffle_epi32::<0xa0>(x[1]));
        top(x) -> Register<i32> = _mm256_blend_epi32::<0xaa>(odd!(x[0]), x[1]);
    }
}

impl Scaled<Register<i32>> for Pair<i32> {
    methods! {
        minus(x, y: Self) -> Self = both!(|k| _mm256_sub_epi64(x[k], y[k]));
        scale(x, y: Register<i32>) -> Self = both!(|k| product32(x[k], y));
    }
}

impl Signed for Register<i64> {
    methods! {
        high(x, y: Self) -> Self = {
            let (top_x, top_y) = (odd!(x), odd!(y));
            let first = _mm256_add_epi64(unsigned32(top_x, y), _mm256_srli_epi64::<32>(unsigned32(x, y)));
            let second = _mm256_add_epi64(unsigned32(x, top_y), _mm256_and_si256(first, _mm256_set1_epi64x(0xffff_ffff)));
            let carries = _mm256_add_epi64(_mm256_srli_epi64::<32>(first), _mm256_srli_epi64::<32>(second));
            let signs = _mm256_add_epi64(_mm256_and_si256(negative!(x), y), _mm256_and_si256(negative!(y), x));
            _mm256_sub_epi64(_mm256_add_epi64(unsigned32(top_x, top_y), carries), signs)
        };
        down<BITS>(x) -> Self = {
            let sign = _mm256_set1_epi64x((1u64 << 63 >> BITS) as i64);
            _mm256_sub_epi64(_mm256_xor_si256(_mm256_srl_epi64(x, _mm_cvtsi32_si128(BITS as i32)), sign), sign)
        };
        raise(x, y: Self) -> Self = _mm256_add_epi64(x, _mm256_and_si256(negative!(x), y));
    }
}

impl Long for Register<i64> {
    methods! {
        rough(x, y: Self) -> Self = {
            let half = _mm256_set1_epi64x(1 << 31);
            let (top_x, top_y) = (odd!(_mm256_add_epi64(x, half)), odd!(_mm256_add_epi64(y, half)));
            let cross = _mm256_add_epi64(product32(top_x, y), product32(x, top_y));
            _mm256_add_epi64(product32(top_x, top_y), product32(odd!(cross), _mm256_set1_epi64x(1)))
        };
    }
}
