//! Registers that hold the same limb of several elements, so that one formula serves them all.

use core::ops::{BitAnd, BitXor, BitXorAssign};

use super::clmul::{Clmul, Job};
use super::limb::Limb;

/// A limb in each lane.
pub(crate) trait Lanes:
    Copy + BitAnd<Output = Self> + BitXor<Output = Self> + BitXorAssign
{
    const COUNT: usize;

    /// In each lane, the high word of this limb and then the low word of the next.
    fn straddle(self, next: Self) -> Self;
    fn lane(self, k: usize) -> Limb;
}

/// A carry-less multiplier that works in each lane alike.
pub(crate) trait Across: Copy {
    type Lanes: Lanes;

    fn gather(self, lane: impl Fn(usize) -> Limb) -> Self::Lanes;

    /// The product of word `i` of x and word `j` of y.
    fn product(self, x: Self::Lanes, i: usize, y: Self::Lanes, j: usize) -> Self::Lanes;

    /// What the macro of this name calls.
    #[cfg(debug_assertions)]
    fn enabled<R>(self, work: impl FnOnce() -> R) -> R;

    /// The mask of each lane's low word.
    #[inline(always)]
    fn low_mask(self) -> Self::Lanes {
        self.word(u64::MAX)
    }

    /// The limb with this low word, in every lane.
    #[inline(always)]
    fn word(self, word: u64) -> Self::Lanes {
        self.gather(|_| Limb::new([word, 0]))
    }
}

/// Work on slices that is compiled once for each multiplier. `work` and all it calls must be inlined.
pub(crate) trait Batch {
    type Output;

    fn work<A: Across>(self, across: A) -> Self::Output;
}

impl Lanes for Limb {
    const COUNT: usize = 1;

    #[inline(always)]
    fn straddle(self, next: Self) -> Self {
        Limb::straddle(self, next)
    }

    #[inline(always)]
    fn lane(self, _: usize) -> Limb {
        self
    }
}

impl<K: Clmul> Across for K {
    type Lanes = Limb;

    #[inline(always)]
    fn gather(self, lane: impl Fn(usize) -> Limb) -> Limb {
        lane(0)
    }

    #[inline(always)]
    fn product(self, x: Limb, i: usize, y: Limb, j: usize) -> Limb {
        self.clmul(x, i, y, j)
    }

    #[cfg(debug_assertions)]
    #[inline(always)]
    fn enabled<R>(self, work: impl FnOnce() -> R) -> R {
        struct Call<F>(F);

        impl<R, F: FnOnce() -> R> Job for Call<F> {
            type Output = R;

            #[inline(always)]
            fn work(self, _: impl Clmul) -> R {
                self.0()
            }
        }
        self.run(Call(work))
    }

    #[inline(always)]
    fn low_mask(self) -> Limb {
        self.hidden(self.word(u64::MAX))
    }
}

/// A batch with one element at a time.
pub(crate) struct Singly<B>(pub(crate) B);

impl<B: Batch> Job for Singly<B> {
    type Output = B::Output;

    #[inline(always)]
    fn work(self, clmul: impl Clmul) -> B::Output {
        self.0.work(clmul)
    }
}
