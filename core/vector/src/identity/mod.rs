//! The proof that a program computes its expression, for one whose ranges `check` has proved.
//!
//! It runs the program on *labels*, such as "coefficient j of a·b modulo xᵏ − r, times s". Each rule
//! on labels is an identity, and none knows the plan. The coordinates of each stage are then
//! recognised as a polynomial in the operands' elements, and the result's must be the expression's.

mod circle;
mod complex;
mod elements;
mod label;
mod lifted;
mod machine;
mod polynomial;
mod products;
mod rules;
mod sources;
mod steps;
mod sums;

pub(crate) use label::Failure;
pub(crate) use machine::prove;
