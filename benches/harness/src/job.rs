//! The one form of call into a library of products, ours or a peer's.

use std::hint::black_box;
use std::ops::Mul;
use std::sync::atomic::{Ordering, compiler_fence};
use std::time::Instant;

/// Coordinates go in and out as 64-bit words. A contender changes them to its own type, and makes
/// its tables, before the clock starts. `native/job.h` has the same layout.
#[repr(C)]
pub struct Job {
    pub size: usize,
    /// The modulus of the coefficients, where 0 is 2⁶⁴.
    pub q: u64,
    /// The products to time, after one that is not timed.
    pub calls: usize,
    /// Whether ours is held to AVX2.
    pub avx2: bool,
    a: *const u64,
    b: *const u64,
    c: *mut u64,
}

/// Does a job and gives its nanoseconds, or [`UNAVAILABLE`].
pub type Export = extern "C" fn(&mut Job) -> f64;

/// Has an export do a job on operands of one length. Gives a result of that length, and the time.
pub fn run(
    export: Export,
    [a, b]: &[Vec<u64>; 2],
    q: u64,
    calls: usize,
    avx2: bool,
) -> (Vec<u64>, f64) {
    assert_eq!(a.len(), b.len());
    let (size, a, b, mut c) = (a.len(), a.as_ptr(), b.as_ptr(), vec![0; a.len()]);
    let time = export(&mut Job { size, q, calls, avx2, a, b, c: c.as_mut_ptr() });
    (c, time)
}

/// The answer of a contender that this processor cannot run.
pub const UNAVAILABLE: f64 = -1.0;

/// A machine integer.
pub trait Word: Copy + Default {
    /// The low bits.
    fn cut(x: u64) -> Self;
    fn wide(self) -> i128;
}

macro_rules! words {
    ($($word:ty)*) => {$(
        impl Word for $word {
            #[inline(always)]
            fn cut(x: u64) -> Self {
                x as Self
            }

            #[inline(always)]
            fn wide(self) -> i128 {
                self.into()
            }
        }
    )*};
}

words!(u8 u16 u32 u64 i8 i16 i32 i64);

/// Zeros that start on a cache line, so that no contender's time depends on the allocator.
pub fn aligned<W: Word>(store: &mut Vec<W>, length: usize) -> &mut [W] {
    *store = vec![W::default(); length + 64];
    let start = store.as_ptr().align_offset(64);
    &mut store[start..][..length]
}

impl Job {
    /// Times `product(c, a, b)` on arrays padded to `length`. The result is not reduced here, so
    /// a signed one comes out as its two's complement.
    #[inline(always)]
    pub fn time<W: Word>(
        &mut self,
        length: usize,
        mut product: impl FnMut(&mut [W], &[W], &[W]),
    ) -> f64 {
        let mut stores = [Vec::new(), Vec::new(), Vec::new()];
        let [c, a, b] = stores.each_mut().map(|store| aligned::<W>(store, length));
        for (words, given) in [&mut *a, &mut *b].into_iter().zip(self.operands()) {
            words.iter_mut().zip(given).for_each(|(word, &x)| *word = W::cut(x));
        }
        let time = self.clock(|| product(black_box(&mut *c), black_box(a), black_box(b)));
        // SAFETY: only `run` makes a job, from three arrays of `size` words that outlive it.
        let result = unsafe { std::slice::from_raw_parts_mut(self.c, self.size) };
        result.iter_mut().zip(c).for_each(|(x, word)| *x = word.wide() as u64);
        time
    }

    /// The same for a function on arrays.
    #[inline(always)]
    pub fn time_arrays<W: Word, const N: usize>(
        &mut self,
        product: impl Fn(&mut [W; N], &[W; N], &[W; N]),
    ) -> f64 {
        self.time(N, |c, a, b| {
            product(c.try_into().unwrap(), a.try_into().unwrap(), b.try_into().unwrap())
        })
    }

    /// The operands, for a contender that keeps them in types of its own.
    pub fn operands(&self) -> [&[u64]; 2] {
        // SAFETY: as above.
        [self.a, self.b].map(|given| unsafe { std::slice::from_raw_parts(given, self.size) })
    }

    /// Times some work on such operands. `words` gives the first words of its result.
    #[inline(always)]
    pub fn time_on<A, C>(
        &mut self,
        (operands, mut result): (A, C),
        work: impl Fn(&mut C, &A),
        words: impl Fn(&C) -> Vec<u64>,
    ) -> f64 {
        let time = self.clock(|| work(black_box(&mut result), black_box(&operands)));
        self.answer(words(&result));
        time
    }

    /// Gives the first words of the result.
    pub fn answer(&mut self, words: impl IntoIterator<Item = u64>) {
        // SAFETY: as above.
        let all = unsafe { std::slice::from_raw_parts_mut(self.c, self.size) };
        all.iter_mut().zip(words).for_each(|(x, word)| *x = word);
    }

    /// Times the products of a slice's elements, one by one or each on the last one's result.
    #[inline(always)]
    pub fn time_singly<T: Copy + Mul<Output = T>, const N: usize>(
        &mut self,
        chained: bool,
        element: impl Fn(&[u64; N]) -> T,
        words: impl Fn(&T) -> [u64; N],
    ) -> f64 {
        let operands =
            self.operands().map(|x| Vec::from_iter(x.as_chunks().0.iter().map(&element)));
        let work = |c: &mut Vec<T>, [a, b]: &[Vec<T>; 2]| match chained {
            true => c[0] = b.iter().fold(a[0], |x, &y| x * y),
            // Or the loop would be vectorised.
            false => c.iter_mut().zip(a.iter().zip(b)).for_each(|(c, (&a, &b))| {
                *c = a * b;
                compiler_fence(Ordering::SeqCst);
            }),
        };
        let result = operands[0].clone();
        self.time_on((operands, result), work, |c| c.iter().flat_map(&words).collect())
    }

    /// The nanoseconds of the calls, after one that is not timed.
    #[inline(always)]
    pub fn clock(&self, mut call: impl FnMut()) -> f64 {
        let mut time = 0.0;
        for calls in [1, self.calls] {
            let start = Instant::now();
            (0..calls).for_each(|_| call());
            time = start.elapsed().as_secs_f64() * 1e9;
        }
        time
    }

    /// Brings a peer's signed result below q.
    pub fn canonical(&mut self) {
        // SAFETY: as above.
        for x in unsafe { std::slice::from_raw_parts_mut(self.c, self.size) } {
            *x = i128::from(*x as i64).rem_euclid(self.q.into()) as u64;
        }
    }
}
