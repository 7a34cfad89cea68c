//! Slices of bytes as slices of small elements, and back.

use core::slice::{from_raw_parts, from_raw_parts_mut};

/// A type that is nothing but bytes.
///
/// # Safety
/// It must have an alignment of 1, a size above 0 and no padding, and any bytes must be a value of it.
#[diagnostic::on_unimplemented(
    message = "bytes cannot be seen as elements of `{Self}`; use `from_bytes`",
    label = "this needs 8 or 16 coordinates over GF(2), and no `repr(align)`"
)]
pub unsafe trait Plain: Copy {}

#[track_caller]
fn count<T: Plain>(bytes: usize) -> usize {
    let size = size_of::<T>();
    assert!(bytes.is_multiple_of(size), "{bytes} bytes are no whole number of elements of {size}");
    bytes / size
}

/// The elements that some bytes hold. It panics if a byte is left over.
#[track_caller]
pub fn elements<T: Plain>(bytes: &[u8]) -> &[T] {
    // SAFETY: it is the same memory, and any bytes at any address are a `T`.
    unsafe { from_raw_parts(bytes.as_ptr().cast(), count::<T>(bytes.len())) }
}

/// The same, to write to.
#[track_caller]
pub fn elements_mut<T: Plain>(bytes: &mut [u8]) -> &mut [T] {
    // SAFETY: as above, and a `T` has no padding to leave behind.
    unsafe { from_raw_parts_mut(bytes.as_mut_ptr().cast(), count::<T>(bytes.len())) }
}

/// The bytes of some elements.
pub fn bytes<T: Plain>(elements: &[T]) -> &[u8] {
    // SAFETY: it is the same memory, and has no padding.
    unsafe { from_raw_parts(elements.as_ptr().cast(), size_of_val(elements)) }
}
