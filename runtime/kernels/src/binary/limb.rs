//! Two words in one register. Elements stay in these, since moving halves about is slow.

use core::ops::{BitAnd, BitXor, BitXorAssign};

/// 128 coefficients of a polynomial over GF(2).
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Limb(pub(crate) Register);

/// SSE2 or NEON where the target allows it, and plain words elsewhere.
macro_rules! either {
    (type $name:ident = $sse2:ident, $neon:ident, $plain:ty) => {
        either!(@ [type $name = core::arch::x86_64::$sse2;]
            [type $name = core::arch::aarch64::$neon;] [type $name = $plain;]);
    };
    ($sse2:expr, $neon:expr, $plain:expr) => {{
        either!(@
            // SAFETY: the target has SSE2.
            [let value = unsafe { use core::arch::x86_64::*; $sse2 };]
            // SAFETY: the target has NEON.
            [let value = unsafe { use core::arch::aarch64::*; $neon };]
            [let value = $plain;]);
        value
    }};
    (@ [$($sse2:tt)*] [$($neon:tt)*] [$($plain:tt)*]) => {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        $($sse2)*
        #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
        $($neon)*
        #[cfg(not(any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
        )))]
        $($plain)*
    };
}

either!(type Register = __m128i, uint64x2_t, [u64; 2]);

impl Limb {
    /// The zero polynomial.
    pub const ZERO: Self = Self::new([0, 0]);

    /// The limb with these words, low one first.
    #[inline(always)]
    pub const fn new(words: [u64; 2]) -> Self {
        // SAFETY: any two words are a limb.
        unsafe { core::mem::transmute(words) }
    }

    /// The words, low one first.
    #[inline(always)]
    pub const fn words(self) -> [u64; 2] {
        // SAFETY: a limb is two words.
        unsafe { core::mem::transmute(self) }
    }

    /// The high word of this limb, then the low word of the next.
    #[inline(always)]
    pub(crate) fn straddle(self, next: Self) -> Self {
        Self(either!(
            _mm_castpd_si128(_mm_shuffle_pd::<1>(
                _mm_castsi128_pd(self.0),
                _mm_castsi128_pd(next.0)
            )),
            vextq_u64::<1>(self.0, next.0),
            [self.0[1], next.0[0]]
        ))
    }
}

impl BitXor for Limb {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        Self(either!(
            _mm_xor_si128(self.0, other.0),
            veorq_u64(self.0, other.0),
            [self.0[0] ^ other.0[0], self.0[1] ^ other.0[1]]
        ))
    }
}

impl BitAnd for Limb {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(either!(
            _mm_and_si128(self.0, other.0),
            vandq_u64(self.0, other.0),
            [self.0[0] & other.0[0], self.0[1] & other.0[1]]
        ))
    }
}

impl BitXorAssign for Limb {
    #[inline(always)]
    fn bitxor_assign(&mut self, other: Self) {
        *self = *self ^ other;
    }
}

/// The words of some limbs.
#[inline(always)]
pub(crate) fn words(limbs: &[Limb]) -> &[u64] {
    // SAFETY: a limb is two words, and at least as aligned.
    unsafe { core::slice::from_raw_parts(limbs.as_ptr().cast(), 2 * limbs.len()) }
}

/// The same, to write to.
#[inline(always)]
pub(crate) fn words_mut(limbs: &mut [Limb]) -> &mut [u64] {
    // SAFETY: as above, and any two words are a limb.
    unsafe { core::slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), 2 * limbs.len()) }
}

/// The 64 bits from `start` on, with zeros outside the slice.
#[inline(always)]
fn window(limbs: &[Limb], start: isize) -> u64 {
    let word = |k: isize| {
        limbs.get(k.div_euclid(2) as usize).map_or(0, |limb| limb.words()[k.rem_euclid(2) as usize])
    };
    let (first, shift) = (start.div_euclid(64), start.rem_euclid(64));
    if shift == 0 { word(first) } else { word(first) >> shift | word(first + 1) << (64 - shift) }
}

/// to = from / x^shift, as far as `to` reaches. A negative shift multiplies.
#[inline(always)]
pub fn shift_down(to: &mut [Limb], from: &[Limb], shift: isize) {
    for (k, limb) in to.iter_mut().enumerate() {
        let start = 128 * k as isize + shift;
        *limb = Limb::new([window(from, start), window(from, start + 64)]);
    }
}
