//! What an element on words can do in a field.

use super::element::Words;
use super::residues::Residues;
use super::shape::WordShape;
use super::word::Word;
use crate::ring::{Field, Ring, conjugates};

impl<S: WordShape<N>, const N: usize> Words<S, N> {
    /// The q-th power, in a basis of powers.
    #[inline]
    fn conjugate(&self) -> Self {
        if S::FROBENIUS.is_empty() {
            return self.power_by(S::TOP + 1, Self::times);
        }
        // A binomial's table is diagonal, and the tests of its constants fold away.
        Self::each(|residues, k| {
            let term = |i: usize| match S::FROBENIUS[i][k].into() {
                0 => None,
                1 => Some(self.0[i]),
                entry => Some(residues.montgomery(self.0[i], residues.factor(Word::low(entry)))),
            };
            (0..N).filter_map(term).reduce(|x, y| residues.plus(x, y)).unwrap_or(Word::ZERO)
        })
    }

    /// The coefficient c of an element c·1. The coordinates of 1 in a normal basis are all −1.
    fn coefficient(&self) -> S::Word {
        if S::NORMAL { Self::ZERO.minus(self).0[0] } else { self.polynomial().0[0] }
    }

    /// The product of the other conjugates, over the norm.
    pub(super) fn divide_by_norm(&self) -> Self {
        let others = match Self::DEGREE - 1 {
            0 => Self::ONE,
            count => conjugates(self, count, Self::frobenius).frobenius(1),
        };
        others.scale(Residues::<S, N>::new().inverse(others.times(self).coefficient()))
    }
}

impl<S: WordShape<N>, const N: usize> Field for Words<S, N> {
    type Scalar = S::Word;

    fn inverse(&self) -> Self {
        self.unit_inverse()
    }

    #[inline]
    fn frobenius(&self, times: usize) -> Self {
        match times % Self::DEGREE {
            times if S::NORMAL => Self::each(|_, k| self.0[(k + N - times) % N]),
            times => (0..times).fold(*self, |x, _| x.conjugate()),
        }
    }

    fn trace(&self) -> S::Word {
        let all = core::iter::successors(Some(*self), |x| Some(x.frobenius(1)));
        all.take(Self::DEGREE).fold(Self::ZERO, |sum, x| sum.plus(&x)).coefficient()
    }
}
