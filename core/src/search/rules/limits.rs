//! How far the rules look, so that the search stays quick.

use std::ops::Range;

use crate::circuit::Palette;
use crate::spec::Minimize;

/// Up to this size every task gets dense plans, and from every scheme. Past it they are dear to
/// build, so only a product in a ring gets one, from the scheme with the fewest products.
pub(super) const SMALL: usize = 32;

/// The prime q, if a rule with dense matrices can pay at this size. Those trade many additions
/// for a few products.
pub(super) fn dense_field(size: usize, palette: Palette) -> Option<u64> {
    let objective = palette.objective;
    let largest = match objective.minimize {
        Minimize::Mul if !palette.is_binary() => 128,
        _ if palette.objective.products_are_dear() => SMALL,
        Minimize::Cost | Minimize::Mul | Minimize::Depth => {
            8 + 4 * objective.effort.saturating_sub(1) as usize
        }
    };
    palette.coefficients.prime().filter(|_| size <= largest)
}

/// The same for a rule that factors the modulus of a ring, which over GF(2) is quick at any size.
pub(super) fn factored_field(size: usize, palette: Palette) -> Option<u64> {
    dense_field(size, palette)
        .or((palette.is_binary() && palette.objective.products_are_dear()).then_some(2))
}

/// The same for interpolating a whole ring. With an odd q most entries of a matrix take two gates.
pub(super) fn interpolated_field(size: usize, palette: Palette) -> Option<u64> {
    let wanted = palette.objective.minimize == Minimize::Mul && size <= 512;
    factored_field(size, palette).or(palette.coefficients.prime().filter(|_| wanted))
}

/// The block lengths to try for a split into `ways` blocks, of which the last may be short.
pub(super) fn block_lengths(size: usize, ways: usize, palette: Palette) -> Range<usize> {
    let even = size.div_ceil(ways);
    let spare = if size > 256 { 0 } else { 1 + palette.objective.effort.min(4) as usize / 2 };
    even..size.div_ceil(ways - 1).min(even + spare + 1)
}
