//! Arrays of words that are returned, kept or wrapped, as the arrays that programs work on.

use core::slice::{from_raw_parts, from_raw_parts_mut};

use super::memory::Word;

/// The array that some work fills. It is neither cleared first nor copied afterwards, which together
/// would take as long as a short transform.
#[inline(always)]
pub fn made<W: Word, const N: usize>(work: impl FnOnce(&mut [W; N])) -> [W; N] {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(debug_assertions)))]
    if size_of::<[W; N]>() > 64 {
        use core::mem::MaybeUninit;

        /// One call, so that LLVM can give it the place where the array is wanted.
        #[inline(never)]
        fn fill<W: Word, const N: usize>(
            space: &mut MaybeUninit<[W; N]>,
            work: impl FnOnce(&mut [W; N]),
        ) {
            work(super::memory::claim(space));
        }
        let mut space = MaybeUninit::uninit();
        fill(&mut space, work);
        // SAFETY: `fill` has made words of it.
        return unsafe { space.assume_init() };
    }
    let mut array = [W::default(); N];
    work(&mut array);
    array
}

/// The same memory as smaller words.
#[inline(always)]
pub fn recast<W: Word>(words: &[u128]) -> &[W] {
    // SAFETY: no word is larger or more aligned than these, and any bytes are words.
    unsafe { from_raw_parts(words.as_ptr().cast(), size_of_val(words) / size_of::<W>()) }
}

/// The same, to write to.
#[inline(always)]
pub fn recast_mut<W: Word>(words: &mut [u128]) -> &mut [W] {
    // SAFETY: as above.
    unsafe { from_raw_parts_mut(words.as_mut_ptr().cast(), size_of_val(words) / size_of::<W>()) }
}

/// Some structs as the arrays in them, unless they have more than that, such as padding.
#[inline(always)]
pub fn unwrapped<T, W: Word, const N: usize>(
    all: &[T],
    get: impl Fn(&T) -> &[W; N],
) -> Option<&[[W; N]]> {
    let same = |x: &T| core::ptr::addr_eq(x, get(x));
    // SAFETY: each struct lends all of its bytes as such an array.
    (fits::<T, [W; N]>() && all.iter().all(same))
        .then(|| unsafe { from_raw_parts(all.as_ptr().cast(), all.len()) })
}

/// The same, to write to.
#[inline(always)]
pub fn unwrapped_mut<T, W: Word, const N: usize>(
    all: &mut [T],
    get: impl Fn(&mut T) -> &mut [W; N],
) -> Option<&mut [[W; N]]> {
    let same = |x: &mut T| core::ptr::addr_eq(&raw const *x, get(x));
    // SAFETY: as above.
    (fits::<T, [W; N]>() && all.iter_mut().all(same))
        .then(|| unsafe { from_raw_parts_mut(all.as_mut_ptr().cast(), all.len()) })
}

const fn fits<T, U>() -> bool {
    size_of::<T>() == size_of::<U>() && align_of::<T>() >= align_of::<U>()
}
