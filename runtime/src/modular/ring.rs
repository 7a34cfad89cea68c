//! The operations of a ring, on an element with a word for each coordinate.

use core::hash::Hasher;

use cyclotomic_mul_kernels::on_vectors;
use subtle::{Choice, ConstantTimeEq};

use super::element::Words;
use super::prepared::Share;
use super::shape::WordShape;
use super::word::Word;
use crate::ring::{Ring, Wrapper};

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
