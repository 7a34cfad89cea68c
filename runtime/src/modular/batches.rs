//! Slices of small elements on words, with one element in each lane.
//!
//! Each function does whole batches for as long as there is a program, and says how far it came.

use cyclotomic_mul_kernels::lanes::{BATCH, unwrapped, unwrapped_mut};

use super::element::Words;
use super::shape::WordShape;
use crate::ring::{Ring, Wrapper};

impl<S: WordShape<N>, const N: usize> Words<S, N> {
    #[inline(always)]
    fn batches<T: Wrapper<Inner = Self>>(all: &[T]) -> &[[[S::Word; N]; BATCH]] {
        unwrapped(all, |x| &T::inner(x).0).unwrap_or_default().as_chunks().0
    }

    #[inline(always)]
    fn batches_mut<T: Wrapper<Inner = Self>>(all: &mut [T]) -> &mut [[[S::Word; N]; BATCH]] {
        unwrapped_mut(all, |x| &mut T::inner_mut(x).0).unwrap_or_default().as_chunks_mut().0
    }

    #[inline]
    pub(super) fn dot_batches<T: Wrapper<Inner = Self>>(a: &[T], b: &[T]) -> (usize, Self) {
        if !S::BATCHES || a.len() < BATCH {
            return (0, Self::ZERO);
        }
        let mut sums = [Self::ZERO.0; BATCH];
        let pairs = Self::batches(a).iter().zip(Self::batches(b));
        let done = pairs.take_while(|(a, b)| S::add_batch(&mut sums, a, b)).count();
        (BATCH * done, sums.into_iter().fold(Self::ZERO, |sum, x| sum.plus(&Self::new(x))))
    }

    #[inline]
    pub(super) fn mul_batches<T: Wrapper<Inner = Self>>(c: &mut [T], a: &[T], b: &[T]) -> usize {
        let all =
            Self::batches_mut(c).iter_mut().zip(Self::batches(a).iter().zip(Self::batches(b)));
        BATCH * all.map(|(c, (a, b))| S::multiply_batch(c, a, b)).take_while(|&ran| ran).count()
    }

    #[inline]
    pub(super) fn add_batches<T: Wrapper<Inner = Self>>(&self, c: &mut [T], a: &[T]) -> usize {
        if !S::BATCHES || a.len() < BATCH {
            return 0;
        }
        let (copies, all) =
            ([self.0; BATCH], Self::batches_mut(c).iter_mut().zip(Self::batches(a)));
        BATCH * all.map(|(c, a)| S::add_batch(c, a, &copies)).take_while(|&ran| ran).count()
    }
}
