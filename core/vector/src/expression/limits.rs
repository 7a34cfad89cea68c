//! How large an expression may be. Within these limits it is derived in seconds.

/// The check keeps a degree for each operand.
pub(crate) const MAX_OPERANDS: usize = 16;

/// The operations that are written, and how deeply they are nested.
pub(super) const MAX_TERMS: usize = 128;
pub(super) const MAX_DEPTH: usize = 64;

/// The highest degree in any one operand.
pub(super) const MAX_DEGREE: u32 = 64;

/// The length of a vector, and each side of a matrix.
pub(super) const MAX_SIDE: usize = 256;

/// The coordinates of all the terms together, with those of each product within a `dot`.
pub(super) const MAX_WORK: usize = 1 << 21;

/// The bytes of a program's arrays. A thread has 2 MiB of stack by default.
pub(crate) const MAX_STACK: usize = 29 << 16;
