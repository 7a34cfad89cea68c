//! The search for a plan: a chain of rewrites from the request down to products of coefficients.

pub(super) mod complex;
mod extract;
mod rules;
pub(super) mod task;

pub(super) use extract::{Link, Plan, cheapest};
pub(super) use rules::{LARGEST_BLOCK, RULES};
