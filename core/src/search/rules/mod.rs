//! The decompositions. To add one, write its function in a file here and list it below.
//!
//! Policy: a rule gives no plan unless the coefficients allow it. With no `q` that means only
//! +, − and ×. Every part must be smaller than its task, or the same size and of a kind that
//! comes earlier in `Task`. The tests check each plan, and take each rule away in turn.

mod change_basis;
mod crt;
mod karatsuba;
mod nest;
mod optimal;
mod places;
mod reduce;
mod schoolbook;
mod toeplitz;
mod toom;

use std::ops::Range;

use super::plan::Plan;
use super::task::Task;
use crate::circuit::Palette;
use crate::spec::Minimize;

pub(super) struct Rule {
    pub(super) name: &'static str,
    pub(super) plans: fn(&Task, Palette) -> Option<Vec<Plan>>,
}

pub(super) const RULES: &[Rule] = &[
    Rule { name: "schoolbook", plans: schoolbook::whole },
    Rule { name: "one-more-term", plans: schoolbook::one_more_term },
    Rule { name: "karatsuba", plans: karatsuba::one_level },
    Rule { name: "karatsuba-levels", plans: karatsuba::several_levels },
    Rule { name: "karatsuba-three-way", plans: karatsuba::three_way },
    Rule { name: "toom-binary", plans: toom::binary },
    Rule { name: "toom", plans: nest::toom },
    Rule { name: "toeplitz-two-way", plans: toeplitz::two_way },
    Rule { name: "toeplitz-three-way", plans: toeplitz::three_way },
    Rule { name: "multiply-and-reduce", plans: reduce::after_product },
    Rule { name: "modulus-as-toeplitz", plans: reduce::as_toeplitz },
    Rule { name: "drop-redundancy", plans: reduce::redundant },
    Rule { name: "onb1-fold", plans: optimal::fold },
    Rule { name: "onb2-powers-of-y", plans: optimal::powers_of_y },
    Rule { name: "onb-as-toeplitz", plans: optimal::as_toeplitz },
    Rule { name: "embed-in-ring", plans: optimal::embed },
    Rule { name: "powers-of-theta", plans: change_basis::powers_of_theta },
    Rule { name: "sparse-modulus", plans: change_basis::sparse_modulus },
    Rule { name: "crt", plans: crt::all_factors },
    Rule { name: "crt-halves", plans: crt::halves },
    Rule { name: "agarwal-cooley", plans: nest::agarwal_cooley },
    Rule { name: "interpolate", plans: places::interpolate },
    Rule { name: "subfield-tower", plans: places::tower },
];

/// The prime q, if a rule with dense matrices can pay at this size. Those trade many additions
/// for a few products.
fn dense_field(size: usize, palette: Palette) -> Option<u64> {
    let objective = palette.objective;
    let largest = match objective.mul_cost {
        _ if objective.minimize == Minimize::Mul => 128,
        8.. => 32,
        _ => 8 + 4 * objective.effort.saturating_sub(1) as usize,
    };
    palette.coefficients.prime().filter(|_| size <= largest)
}

/// The block lengths to try for a split into `ways` blocks, of which the last may be short.
fn block_lengths(size: usize, ways: usize, palette: Palette) -> Range<usize> {
    let even = size.div_ceil(ways);
    let spare = if size > 256 { 0 } else { 1 + palette.objective.effort.min(4) as usize / 2 };
    even..size.div_ceil(ways - 1).min(even + spare + 1)
}
