//! The rewrites. To add one, write its function in a file here, list it below, and lower its move.
//!
//! Policy: a rule offers only what can be lowered with no overflow, and prices what it adds in
//! cycles. Its part must come later in `Task`, or be smaller. The tests take each rule away in turn.

mod coefficients;
mod complex;
mod matrices;
mod modulus;
mod small;
mod transform;

pub(crate) use transform::LARGEST_BLOCK;

use super::task::{Context, Rewritten, Task};

type Rewrites = fn(Task, &Context) -> Option<Vec<Rewritten>>;

pub(crate) struct Rule {
    pub(crate) name: &'static str,
    pub(super) rewrites: Rewrites,
    /// Whether its move can sum products before it goes back.
    pub(crate) sums: bool,
    /// Whether it leaves the request's own coefficients.
    pub(crate) lifts: bool,
}

impl Rule {
    const fn new(name: &'static str, rewrites: Rewrites) -> Self {
        Self { name, rewrites, sums: true, lifts: false }
    }

    const fn alone(self) -> Self {
        Self { sums: false, ..self }
    }

    const fn lifting(self) -> Self {
        Self { lifts: true, ..self }
    }
}

pub(crate) const RULES: &[Rule] = &[
    Rule::new("definition", small::definition).alone(),
    Rule::new("columns", small::columns).alone(),
    Rule::new("side-by-side", small::side_by_side).alone(),
    Rule::new("limbs", small::limbs).alone(),
    Rule::new("embed", modulus::embed),
    Rule::new("barrett", modulus::barrett).alone(),
    Rule::new("sparse-modulus", modulus::sparse),
    Rule::new("tabled-modulus", modulus::tabled),
    Rule::new("own-ring", modulus::own_ring),
    Rule::new("pad", modulus::pad),
    Rule::new("as-toeplitz", modulus::as_toeplitz).alone(),
    Rule::new("native", coefficients::native),
    Rule::new("lift", coefficients::lift).lifting(),
    Rule::new("complex", complex::complex).lifting(),
    Rule::new("halves", transform::halves),
    Rule::new("thirds", transform::thirds),
    Rule::new("odd-factors", transform::odd_factors),
    Rule::new("blocks-across", transform::across),
    Rule::new("block-products", transform::leaves),
    Rule::new("blocks-transposed", transform::transposed),
    Rule::new("toom", matrices::toom),
    Rule::new("toeplitz-two-way", matrices::two_way),
    Rule::new("toeplitz-three-way", matrices::three_way),
    Rule::new("parts-across", matrices::across),
    Rule::new("matrix-products", matrices::leaves),
    Rule::new("paired-products", matrices::pairs),
];
