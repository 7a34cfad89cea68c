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

pub(crate) struct Rule {
    pub(crate) name: &'static str,
    pub(super) rewrites: fn(Task, &Context) -> Option<Vec<Rewritten>>,
}

pub(crate) const RULES: &[Rule] = &[
    Rule { name: "definition", rewrites: small::definition },
    Rule { name: "columns", rewrites: small::columns },
    Rule { name: "side-by-side", rewrites: small::side_by_side },
    Rule { name: "limbs", rewrites: small::limbs },
    Rule { name: "embed", rewrites: modulus::embed },
    Rule { name: "barrett", rewrites: modulus::barrett },
    Rule { name: "sparse-modulus", rewrites: modulus::sparse },
    Rule { name: "tabled-modulus", rewrites: modulus::tabled },
    Rule { name: "own-ring", rewrites: modulus::own_ring },
    Rule { name: "pad", rewrites: modulus::pad },
    Rule { name: "as-toeplitz", rewrites: modulus::as_toeplitz },
    Rule { name: "native", rewrites: coefficients::native },
    Rule { name: "lift", rewrites: coefficients::lift },
    Rule { name: "complex", rewrites: complex::complex },
    Rule { name: "halves", rewrites: transform::halves },
    Rule { name: "thirds", rewrites: transform::thirds },
    Rule { name: "odd-factors", rewrites: transform::odd_factors },
    Rule { name: "blocks-across", rewrites: transform::across },
    Rule { name: "block-products", rewrites: transform::leaves },
    Rule { name: "blocks-transposed", rewrites: transform::transposed },
    Rule { name: "toom", rewrites: matrices::toom },
    Rule { name: "toeplitz-two-way", rewrites: matrices::two_way },
    Rule { name: "toeplitz-three-way", rewrites: matrices::three_way },
    Rule { name: "parts-across", rewrites: matrices::across },
    Rule { name: "matrix-products", rewrites: matrices::leaves },
    Rule { name: "paired-products", rewrites: matrices::pairs },
];
