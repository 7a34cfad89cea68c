//! Which element a struct holds for its size, and when that is just its bytes.

use cyclotomic_mul_kernels::plain::{self, Plain};

use super::element::Binary;
use super::small::Small;

/// The bytes of a small element of this many coordinates, or 0 if it needs limbs.
pub const fn small_bytes(size: usize) -> usize {
    if size <= 16 { size.div_ceil(8) } else { 0 }
}

/// A number, as a type.
pub struct Count<const N: usize>;

/// The element of the algebra `S`, for a count of [`small_bytes`].
#[allow(missing_docs)]
pub trait Storage<S, const L: usize> {
    type Element;
}

impl<S, const L: usize> Storage<S, L> for Count<0> {
    type Element = Binary<S, L>;
}

impl<S> Storage<S, 1> for Count<1> {
    type Element = Small<S, 1>;
}

impl<S> Storage<S, 1> for Count<2> {
    type Element = Small<S, 2>;
}

/// A struct's alignment, and whether it has 8 or 16 coordinates. At those sizes any bytes are an
/// element, and are stored as they are. No Gaussian normal basis over GF(2) has such a size.
pub struct Bytes<const FILLED: bool, const ALIGNMENT: usize>;

/// Marks the one case in which a struct is [`Plain`].
pub trait Whole {}

impl Whole for Bytes<true, 1> {}

/// Slices of bytes as slices of elements, with no copy. It is for structs over GF(2) of 8 or 16
/// coordinates, whose bytes in memory are those of `to_bytes`. Any other size stops the build:
///
/// ```compile_fail,E0599
/// use cyclotomic_mul::{cyclotomic_mul, prelude::*};
///
/// #[cyclotomic_mul(basis = ring, n = 12)]
/// struct Twelve;
///
/// let elements = Twelve::view(&[0, 0]);
/// ```
pub trait ByteView: Plain {
    /// The elements that these bytes spell.
    ///
    /// # Panics
    /// If a byte is left over.
    #[must_use]
    #[track_caller]
    fn view(bytes: &[u8]) -> &[Self] {
        plain::elements(bytes)
    }

    /// The same, to write to.
    ///
    /// # Panics
    /// If a byte is left over.
    #[must_use]
    #[track_caller]
    fn view_mut(bytes: &mut [u8]) -> &mut [Self] {
        plain::elements_mut(bytes)
    }

    /// The bytes of each element in turn.
    #[must_use]
    fn view_bytes(elements: &[Self]) -> &[u8] {
        plain::bytes(elements)
    }
}
