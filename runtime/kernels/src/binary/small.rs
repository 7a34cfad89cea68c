//! Products over slices of elements of `N` bytes, one in each lane. The slices must be of one length.
//!
//! In a lane a polynomial is moved to the top, so that the lane's sign is its leading coefficient.

use core::marker::PhantomData;

use super::arrays::Access;
use super::narrow::{Narrow, Sweep};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::x86::products_of_bits;
use crate::kernel::Kernel;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::lanes::{unwrapped, unwrapped_mut};

/// How a small element's bytes differ from its fully reduced polynomial, lowest byte first.
pub trait Spelling {
    /// Whether the bits of each byte run the other way.
    const MIRRORED: bool;
    /// Whether two bytes have changed places.
    const SWAPPED: bool;
}

/// The bytes whose images under a linear map make its table for [`Narrow::look_up`].
const DIGITS: [u8; 32] = {
    let (mut digits, mut k) = ([0; 32], 0);
    while k < 16 {
        (digits[k], digits[16 + k]) = (k as u8, 16 * k as u8);
        k += 1;
    }
    digits
};

/// The arithmetic of the algebra `S` on slices of `T`.
struct Small<S, T, const N: usize>(PhantomData<(S, T)>);

impl<S: Access<T, [u8; N]> + Spelling, T, const N: usize> Small<S, T, N> {
    const SIZE: usize = S::LAYOUT.size;

    /// The lanes left over are zero.
    #[inline(always)]
    fn load<R: Narrow>(zero: R, group: &[T]) -> R {
        let mut bytes = [0; 32];
        for (lane, x) in bytes.as_chunks_mut().0.iter_mut().zip(group) {
            *lane = *S::get(x);
        }
        zero.load(bytes)
    }

    #[inline(always)]
    fn store(group: &mut [T], x: impl Narrow) {
        for (own, lane) in group.iter_mut().zip(x.bytes().as_chunks().0) {
            *S::get_mut(own) = *lane;
        }
    }

    /// From bytes to polynomials, or back.
    #[inline(always)]
    fn turned<R: Narrow>(mut x: R) -> R {
        for (wanted, bits, mask) in [
            (S::MIRRORED, 1, [0x55; 2]),
            (S::MIRRORED, 2, [0x33; 2]),
            (S::MIRRORED, 4, [0x0f; 2]),
            (S::SWAPPED, 8, [0xff, 0]),
        ] {
            if wanted {
                x = x.and(x.splat(mask)).up(bits).xor(x.down(bits).and(x.splat(mask)));
            }
        }
        x
    }

    #[inline(always)]
    fn enter<R: Narrow>(x: R) -> R {
        Self::turned(x).up(8 * N - Self::SIZE)
    }

    #[inline(always)]
    fn leave<R: Narrow>(x: R) -> R {
        Self::turned(x.down(8 * N - Self::SIZE))
    }

    #[inline(always)]
    fn times_x<R: Narrow>(a: R) -> R {
        let word = if let [(_, word)] = *S::LAYOUT.tail { word } else { 0 };
        let mut tail = [0; N];
        tail.copy_from_slice(&word.to_le_bytes()[8 - N..]);
        a.doubled::<N>().xor(a.signs::<N>().and(a.splat(tail)))
    }

    /// The polynomial low + high·x⁸ modulo f, for elements of one byte.
    #[inline(always)]
    fn reduced<R: Narrow>([low, high]: [R; 2]) -> R {
        let table = (0..8).fold(low.load(DIGITS), |table, _| Self::times_x(table));
        low.xor(high.look_up(table))
    }

    /// From bytes to bytes, by Horner's rule where the register has no product of its own.
    #[inline(always)]
    fn product<R: Narrow>(zero: R, a: R, b: R) -> R {
        if N == 1 && R::MULTIPLIES {
            return Self::leave(Self::reduced(Self::enter(a).carryless(Self::turned(b))));
        }
        let (a, mut b, mut c) = (Self::enter(a), Self::enter(b), zero);
        for _ in 0..Self::SIZE {
            c = Self::times_x(c).xor(b.signs::<N>().and(a));
            b = b.doubled::<N>();
        }
        Self::leave(c)
    }

    /// Adds a·b to the sums: its two bytes, or else a for each term of b, the highest first.
    #[inline(always)]
    fn add_terms<R: Narrow>(zero: R, sums: &mut [R; 16], a: &[T], b: &[T]) {
        let (a, b) = (Self::enter(Self::load(zero, a)), Self::load(zero, b));
        if N == 1 && R::MULTIPLIES {
            let [low, high] = a.carryless(Self::turned(b));
            (sums[0], sums[1]) = (sums[0].xor(low), sums[1].xor(high));
            return;
        }
        let mut b = Self::enter(b);
        for sum in &mut sums[..Self::SIZE] {
            *sum = sum.xor(b.signs::<N>().and(a));
            b = b.doubled::<N>();
        }
    }

    /// The polynomials that those sums stand for.
    #[inline(always)]
    fn total<R: Narrow>(zero: R, sums: &[R; 16]) -> R {
        if N == 1 && R::MULTIPLIES {
            return Self::reduced([sums[0], sums[1]]);
        }
        let mut lanes = zero;
        for &sum in &sums[..Self::SIZE] {
            lanes = Self::times_x(lanes).xor(sum);
        }
        lanes
    }

    /// What [`add_scaled`](Self::add_scaled) needs of k: a table, or k times each term, highest first.
    #[inline(always)]
    fn multiples<R: Narrow>(zero: R, k: [u8; N]) -> [R; 16] {
        if N == 1 && R::LOOKS_UP {
            let digits = zero.load(DIGITS).and(zero.splat([((1u32 << Self::SIZE) - 1) as u8]));
            return [Self::product(zero, zero.splat(k), digits); 16];
        }
        let mut multiples = [Self::enter(zero.splat(k)); 16];
        for term in (1..Self::SIZE).rev() {
            multiples[term - 1] = Self::times_x(multiples[term]);
        }
        multiples
    }

    #[inline(always)]
    fn add_scaled<R: Narrow>(zero: R, c: &mut [T], multiples: &[R; 16], a: &[T]) {
        let a = Self::load(zero, a);
        let product = if N == 1 && R::LOOKS_UP {
            a.look_up(multiples[0])
        } else {
            let (mut a, mut sum) = (Self::enter(a), zero);
            for &multiple in &multiples[..Self::SIZE] {
                sum = sum.xor(a.signs::<N>().and(multiple));
                a = a.doubled::<N>();
            }
            Self::leave(sum)
        };
        Self::store(c, Self::load(zero, c).xor(product));
    }
}

struct Dot<'a, S, T, const N: usize>(&'a [T], &'a [T], PhantomData<S>);

impl<S: Access<T, [u8; N]> + Spelling, T, const N: usize> Sweep for Dot<'_, S, T, N> {
    type Output = [u8; N];

    #[inline(always)]
    fn work(self, zero: impl Narrow) -> [u8; N] {
        let (a, b) = (self.0.chunks_exact(32 / N), self.1.chunks_exact(32 / N));
        let mut sums = [zero; 16];
        Small::<S, T, N>::add_terms(zero, &mut sums, a.remainder(), b.remainder());
        for (a, b) in a.zip(b) {
            Small::<S, T, N>::add_terms(zero, &mut sums, a, b);
        }
        let (lanes, mut total) = (Small::<S, T, N>::total(zero, &sums), [0; N]);
        for (k, byte) in Small::<S, T, N>::leave(lanes).bytes().into_iter().enumerate() {
            total[k % N] ^= byte;
        }
        total
    }
}

struct Products<'a, S, T, const N: usize>(&'a mut [T], &'a [T], &'a [T], PhantomData<S>);

impl<S: Access<T, [u8; N]> + Spelling, T, const N: usize> Products<'_, S, T, N> {
    #[inline(always)]
    fn group(zero: impl Narrow, c: &mut [T], a: &[T], b: &[T]) {
        let (a, b) = (Small::<S, T, N>::load(zero, a), Small::<S, T, N>::load(zero, b));
        Small::<S, T, N>::store(c, Small::<S, T, N>::product(zero, a, b));
    }
}

impl<S: Access<T, [u8; N]> + Spelling, T, const N: usize> Sweep for Products<'_, S, T, N> {
    type Output = ();

    #[inline(always)]
    fn work(self, zero: impl Narrow) {
        let (c, last) = self.0.split_at_mut(self.0.len() / (32 / N) * (32 / N));
        let (a, b) = (self.1.chunks_exact(32 / N), self.2.chunks_exact(32 / N));
        if !last.is_empty() {
            Self::group(zero, last, a.remainder(), b.remainder());
        }
        for ((c, a), b) in c.chunks_exact_mut(32 / N).zip(a).zip(b) {
            Self::group(zero, c, a, b);
        }
    }
}

struct Multiple<'a, S, T, const N: usize>(&'a mut [T], [u8; N], &'a [T], PhantomData<S>);

impl<S: Access<T, [u8; N]> + Spelling, T, const N: usize> Sweep for Multiple<'_, S, T, N> {
    type Output = ();

    #[inline(always)]
    fn work(self, zero: impl Narrow) {
        let (c, last) = self.0.split_at_mut(self.0.len() / (32 / N) * (32 / N));
        let (multiples, a) =
            (Small::<S, T, N>::multiples(zero, self.1), self.2.chunks_exact(32 / N));
        let rest = a.remainder();
        for (c, a) in c.chunks_exact_mut(32 / N).zip(a) {
            Small::<S, T, N>::add_scaled(zero, c, &multiples, a);
        }
        if !last.is_empty() {
            Small::<S, T, N>::add_scaled(zero, last, &multiples, rest);
        }
    }
}

impl Kernel {
    /// Σ aᵢbᵢ, reduced once.
    pub fn small_dot<S: Access<T, [u8; N]> + Spelling, T, const N: usize>(
        self,
        a: &[T],
        b: &[T],
    ) -> [u8; N] {
        self.sweep(Dot::<S, T, N>(a, b, PhantomData))
    }

    /// cᵢ = aᵢbᵢ.
    pub fn small_mul_slices<S: Access<T, [u8; N]> + Spelling, T, const N: usize>(
        self,
        c: &mut [T],
        a: &[T],
        b: &[T],
    ) {
        self.sweep(Products::<S, T, N>(c, a, b, PhantomData));
    }

    /// cᵢ += k·aᵢ.
    pub fn small_add_multiple<S: Access<T, [u8; N]> + Spelling, T, const N: usize>(
        self,
        c: &mut [T],
        k: [u8; N],
        a: &[T],
    ) {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let (1, Some(avx512)) = (N, self.avx512())
            && let (Some(c), Some(a)) = (unwrapped_mut(c, S::get_mut), unwrapped(a, S::get))
        {
            let products = const { &products_of_bits(S::LAYOUT, S::MIRRORED) };
            return avx512.add_multiple(products, k[0], c.as_flattened_mut(), a.as_flattened());
        }
        self.sweep(Multiple::<S, T, N>(c, k, a, PhantomData));
    }
}
