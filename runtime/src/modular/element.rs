//! An element over an odd prime or a power of two, with a word for each coordinate.

use core::hash::Hasher;

use cyclotomic_mul_kernels::on_vectors;
use subtle::{Choice, ConstantTimeEq};

use super::prepared::Share;
use super::residues::Residues;
use super::shape::WordShape;
use super::word::Word;
use crate::ring::{Ring, Wrapper};

/// An element of the algebra `S`.
pub struct Words<S: WordShape<N>, const N: usize>(pub [S::Word; N], [S::Alignment; 0]);

impl<S: WordShape<N>, const N: usize> Clone for Words<S, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: WordShape<N>, const N: usize> Copy for Words<S, N> {}

impl<S: WordShape<N>, const N: usize> Words<S, N> {
    const WIDTH: usize = size_of::<S::Word>();
    /// The dimension over the coefficients.
    pub(super) const DEGREE: usize = N - S::REDUNDANT as usize;

    #[inline(always)]
    pub(super) const fn new(coordinates: [S::Word; N]) -> Self {
        Self(coordinates, [])
    }

    #[inline(always)]
    pub(super) fn each(coordinate: impl Fn(&Residues<S, N>, usize) -> S::Word) -> Self {
        let residues = Residues::new();
        on_vectors(move |k| coordinate(&residues, k), Self::new)
    }

    /// The one form of this value. In a redundant basis it starts with zero.
    pub(super) fn canonical(&self) -> Self {
        if S::REDUNDANT { self.minus(&Self::new([self.0[0]; N])) } else { *self }
    }

    /// The same value, with zero for the last coordinate of a redundant basis.
    pub(super) fn polynomial(&self) -> Self {
        if S::REDUNDANT { self.minus(&Self::new([self.0[N - 1]; N])) } else { *self }
    }

    /// The element, if every coordinate is in range.
    #[inline]
    pub fn checked(coordinates: [S::Word; N]) -> (Self, Choice) {
        let residues = Residues::<S, N>::new();
        let over = |any, &x| any | residues.below(Word::low(S::TOP), x);
        let any: u64 = coordinates.iter().fold(S::Word::ZERO, over).into();
        (Self::new(coordinates), any.ct_eq(&0))
    }

    /// The element times a coefficient, which may be any word.
    #[inline]
    pub fn scale(&self, k: S::Word) -> Self {
        let factor = Residues::<S, N>::new().factor(k);
        Self::each(move |residues, k| residues.montgomery(self.0[k], factor))
    }

    /// The coordinates nearest to zero.
    #[inline]
    pub fn to_signed(&self) -> [<S::Word as Word>::Signed; N] {
        let residues = Residues::<S, N>::new();
        on_vectors(move |k| residues.centred(self.0[k]).to_signed(), |array| array)
    }

    /// From any signed coordinates.
    #[inline]
    pub fn from_signed(coordinates: &[<S::Word as Word>::Signed; N]) -> Self {
        Self::each(move |residues, k| residues.of_signed(Word::from_signed(coordinates[k])))
    }

    /// For a positive exponent that is no secret.
    pub(super) fn power_by(&self, exponent: u64, times: impl Fn(&Self, &Self) -> Self) -> Self {
        (0..exponent.ilog2()).rev().fold(*self, |power, bit| {
            let square = times(&power, &power);
            if exponent >> bit & 1 == 1 { times(&square, self) } else { square }
        })
    }

    #[inline(always)]
    fn write_words(&self, bytes: &mut [u8], order: impl Fn(S::Word) -> S::Word) {
        bytes.chunks_exact_mut(Self::WIDTH).zip(&self.0).for_each(|(to, &x)| order(x).write(to));
    }

    #[inline(always)]
    fn read_words(bytes: &[u8], order: impl Fn(S::Word) -> S::Word) -> (Self, Choice) {
        let bytes = &bytes[..N * Self::WIDTH];
        let word = move |k: usize| order(Word::read(&bytes[k * Self::WIDTH..][..Self::WIDTH]));
        Self::checked(core::array::from_fn(word))
    }
}

impl<S: WordShape<N>, const N: usize> Ring for Words<S, N> {
    const ZERO: Self = Self::new([Word::ZERO; N]);
    const ONE: Self = Self::new(S::ONE);
    const BITS: usize = 8 * Self::WIDTH * N;
    type Share = Share<S, N>;
    const NO_SHARE: Share<S, N> = Share::ZERO;

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Self::each(move |residues, k| residues.plus(self.0[k], other.0[k]))
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        Self::each(move |residues, k| residues.minus(self.0[k], other.0[k]))
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self::new(S::product(&self.0, &other.0))
    }

    #[inline]
    fn share(&self) -> Share<S, N> {
        Share::new(self)
    }

    #[inline]
    fn times_share(&self, share: &Share<S, N>) -> Self {
        share.times(self)
    }

    #[inline]
    fn dot<T: Wrapper<Inner = Self>>(a: &[T], b: &[T]) -> Self {
        let (done, sum) = if S::QUICK { (0, Self::ZERO) } else { Self::dot_batches(a, b) };
        let pairs = a[done..].iter().zip(&b[done..]).map(|(a, b)| [T::inner(a), T::inner(b)]);
        if S::QUICK {
            return Self::dot_by_spectra(pairs);
        }
        pairs.fold(sum, |sum, [a, b]| sum.plus(&a.times(b)))
    }

    #[inline]
    fn mul_slices<T: Wrapper<Inner = Self>>(c: &mut [T], a: &[T], b: &[T]) {
        let done = Self::mul_batches(c, a, b);
        for (c, (a, b)) in c.iter_mut().zip(a.iter().zip(b)).skip(done) {
            *T::inner_mut(c) = T::inner(a).times(T::inner(b));
        }
    }

    #[inline]
    fn add_multiple<T: Wrapper<Inner = Self>>(c: &mut [T], k: &Self, a: &[T]) {
        let done = k.add_batches(c, a);
        if done == c.len() {
            return;
        }
        let share = k.share();
        for (c, a) in c.iter_mut().zip(a).skip(done) {
            *T::inner_mut(c) = T::inner(c).plus(&share.times(T::inner(a)));
        }
    }

    #[inline]
    fn square(&self) -> Self {
        self.times(self)
    }

    fn is_zero(&self) -> Choice {
        let any: u64 = self.canonical().0.iter().fold(S::Word::ZERO, |any, &x| any | x).into();
        any.ct_eq(&0)
    }

    #[inline]
    fn select(&self, other: &Self, choice: Choice) -> Self {
        let mask = S::Word::low(u64::from(choice.unwrap_u8()).wrapping_neg());
        on_vectors(move |k| self.0[k] ^ mask & (self.0[k] ^ other.0[k]), Self::new)
    }

    fn hash(&self, state: &mut impl Hasher) {
        self.canonical().0.into_iter().for_each(|x| state.write_u64(x.into()));
    }

    fn write(&self, bytes: &mut [u8]) {
        self.write_words(bytes, Word::swap_bytes);
    }

    fn read(bytes: &[u8]) -> (Self, Choice) {
        Self::read_words(bytes, Word::swap_bytes)
    }

    fn write_le(&self, bytes: &mut [u8]) {
        self.write_words(bytes, |x| x);
    }

    fn read_le(bytes: &mut [u8]) -> (Self, Choice) {
        Self::read_words(bytes, |x| x)
    }

    /// A fraction of 128 bits times the modulus, whose bias is under 2⁻⁶⁴.
    fn random<E>(mut word: impl FnMut() -> Result<u64, E>) -> Result<Self, E> {
        let (mut element, modulus) = (Self::ZERO, u128::from(S::TOP) + 1);
        for x in &mut element.0 {
            let low = (u128::from(word()?) * modulus) >> 64;
            *x = Word::low(((u128::from(word()?) * modulus + low) >> 64) as u64);
        }
        Ok(element)
    }

    fn invert(&self) -> (Self, Choice) {
        let inverse = self.unit_inverse();
        let one = || inverse.times(self).minus(&Self::ONE).is_zero();
        (inverse, if S::FIELD { !self.is_zero() } else { one() })
    }
}
