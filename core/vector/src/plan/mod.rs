//! The search for a plan: a chain of rewrites from the request down to products of coefficients.

pub(super) mod complex;
mod extract;
mod rules;
pub(super) mod task;
mod whole;

pub(super) use extract::{Link, cheapest};
pub(super) use rules::{LARGEST_BLOCK, RULES};
pub(super) use whole::Plan;
