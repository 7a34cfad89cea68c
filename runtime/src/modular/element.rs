//! An element over an odd prime or a power of two, with a word for each coordinate.

use cyclotomic_mul_kernels::on_vectors;
use subtle::{Choice, ConstantTimeEq};

use super::residues::Residues;
use super::shape::WordShape;
use super::word::Word;
use crate::ring::Ring;

/// An element of the algebra `S`.
pub struct Words<S: WordShape<N>, const N: usize>(pub [S::Word; N], [S::Alignment; 0]);

impl<S: WordShape<N>, const N: usize> Clone for Words<S, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: WordShape<N>, const N: usize> Copy for Words<S, N> {}

impl<S: WordShape<N>, const N: usize> Words<S, N> {
    pub(super) const WIDTH: usize = size_of::<S::Word>();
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
    pub(super) fn write_words(&self, bytes: &mut [u8], order: impl Fn(S::Word) -> S::Word) {
        bytes.chunks_exact_mut(Self::WIDTH).zip(&self.0).for_each(|(to, &x)| order(x).write(to));
    }

    #[inline(always)]
    pub(super) fn read_words(bytes: &[u8], order: impl Fn(S::Word) -> S::Word) -> (Self, Choice) {
        let bytes = &bytes[..N * Self::WIDTH];
        let word = move |k: usize| order(Word::read(&bytes[k * Self::WIDTH..][..Self::WIDTH]));
        Self::checked(core::array::from_fn(word))
    }
}
