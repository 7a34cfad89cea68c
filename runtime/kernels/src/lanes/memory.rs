//! The arrays that registers are loaded from.

use core::mem::MaybeUninit;

/// An array that starts on a cache line, so that no register of it lies across two.
#[repr(C, align(64))]
pub struct Aligned<T>(pub T);

mod sealed {
    pub trait Sealed {}
}

/// A number type. Any bytes are a value of it.
pub trait Word: Copy + Default + sealed::Sealed {}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl sealed::Sealed for $word {}
        impl Word for $word {}
    )*};
}

words!(i8, u8, i16, u16, i32, u32, i64, u64, i128, u128, isize, usize, f64);

/// The words that some little-endian bytes spell. A string of bytes builds far faster than an array.
pub const fn table<W: Word, const N: usize, const BYTES: usize>(
    bytes: &[u8; BYTES],
) -> Aligned<[W; N]> {
    assert!(BYTES == N * size_of::<W>());
    let (mut bytes, mut k) = (*bytes, 0);
    while cfg!(target_endian = "big") && k < BYTES {
        let other = k ^ (size_of::<W>() - 1);
        if k < other {
            (bytes[k], bytes[other]) = (bytes[other], bytes[k]);
        }
        k += 1;
    }
    // SAFETY: the sizes agree, and any bytes are words.
    Aligned(unsafe { (&raw const bytes).cast::<[W; N]>().read_unaligned() })
}

/// A value at any address. With debug assertions, `read_unaligned` would check each copy for overlap.
#[repr(C, packed)]
struct Unaligned<R: Copy>(R);

/// The `R` that starts at a word.
///
/// # Safety
/// Any bytes must be an `R`, whose size is a whole number of words.
#[inline(always)]
pub(super) unsafe fn read<R: Copy, W: Word>(words: &[W], at: usize) -> R {
    let words = &words[at..at + size_of::<R>() / size_of::<W>()];
    // SAFETY: the slice is cut to the size of an `R`.
    unsafe { (*words.as_ptr().cast::<Unaligned<R>>()).0 }
}

/// Writes an `R` from a word on.
///
/// # Safety
/// An `R` must have no padding, and its size must be a whole number of words.
#[inline(always)]
pub(super) unsafe fn write<R: Copy, W: Word>(words: &mut [W], at: usize, value: R) {
    let words = &mut words[at..at + size_of::<R>() / size_of::<W>()];
    // SAFETY: the slice is cut to the size of an `R`, and any bytes are words.
    unsafe { (*words.as_mut_ptr().cast::<Unaligned<R>>()).0 = value }
}

/// Makes any words at all of some space. Clearing it would take up to a fifth of a product's time.
#[inline(always)]
// The pointer is named only in a comment, so the width of its register is no matter.
#[allow(asm_sub_register)]
pub(super) fn claim<W: Word, const N: usize>(space: &mut MaybeUninit<[W; N]>) -> &mut [W; N] {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    // SAFETY: the assembly stands for code that writes some words, namely those that are there, and
    // the compiler must assume that it has.
    unsafe {
        core::arch::asm!("/* {} */", in(reg) space.as_mut_ptr(), options(nostack, preserves_flags));
    }
    // WebAssembly has no stable `asm!`, and Miri runs none.
    #[cfg(any(not(any(target_arch = "x86_64", target_arch = "aarch64")), miri))]
    // SAFETY: the space is that of one array.
    unsafe {
        space.as_mut_ptr().write_bytes(0, 1);
    }
    // SAFETY: it has been written, and any bytes are words.
    unsafe { space.assume_init_mut() }
}

/// Scratch space, with any words at all in it.
#[inline(always)]
pub fn unspecified<W: Word, const N: usize>(
    space: &mut MaybeUninit<Aligned<[W; N]>>,
) -> &mut [W; N] {
    // SAFETY: `Aligned` starts with its array.
    claim(unsafe { &mut *space.as_mut_ptr().cast() })
}

/// Has the compiler load scratch space again from here on. It costs no instruction.
#[inline(always)]
pub fn forget() {
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::SeqCst);
}
