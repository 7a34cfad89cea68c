//! A job's words as the nested arrays of an expression, and back.

use crate::job::{Job, Word};

/// A word, or an array of such at any depth.
pub trait Nested: Sized {
    fn read(words: &mut impl Iterator<Item = u64>) -> Self;
    fn words(&self) -> impl Iterator<Item = u64>;
}

impl<W: Word> Nested for W {
    fn read(words: &mut impl Iterator<Item = u64>) -> Self {
        W::cut(words.next().expect("the job has too few words"))
    }

    fn words(&self) -> impl Iterator<Item = u64> {
        std::iter::once(self.wide() as u64)
    }
}

impl<T: Nested, const N: usize> Nested for [T; N] {
    fn read(words: &mut impl Iterator<Item = u64>) -> Self {
        std::array::from_fn(|_| T::read(words))
    }

    fn words(&self) -> impl Iterator<Item = u64> {
        self.iter().flat_map(T::words)
    }
}

/// A value that starts on a cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Aligned<T>(pub T);

pub fn zeros<T: Nested>() -> Box<Aligned<T>> {
    Box::new(Aligned(T::read(&mut std::iter::repeat(0))))
}

impl Job {
    /// An expression's first operand, which is in `a`.
    pub fn first<T: Nested>(&self) -> Box<Aligned<T>> {
        Box::new(Aligned(T::read(&mut self.operands()[0].iter().copied())))
    }

    /// Another. They follow one another in `b`, and this one has so many words before it.
    pub fn later<T: Nested>(&self, start: usize) -> Box<Aligned<T>> {
        Box::new(Aligned(T::read(&mut self.operands()[1][start..].iter().copied())))
    }
}
