//! What differs between builds with and without debug assertions.
//!
//! Without them, inlining is forced. With them it is only a hint, since the build may be unoptimised:
//! it would be slow to compile every copy, and each copy's values would have their own place in the frame.

/// Some code that uses the instructions of `$proof`, as a function of its own that has them enabled.
///
/// An optimiser then has no need to inline the code around it, where each instruction would else be
/// a call. An unoptimised build frees its frame afterwards.
#[cfg(debug_assertions)]
#[doc(hidden)]
#[macro_export]
macro_rules! enabled {
    ($proof:expr, $body:tt) => {
        $proof.enabled(
            #[inline(always)]
            || $body,
        )
    };
}

/// The code as it stands, since it is inlined where the instructions are enabled.
#[cfg(not(debug_assertions))]
#[doc(hidden)]
#[macro_export]
macro_rules! enabled {
    ($proof:expr, $body:tt) => {
        $body
    };
}
