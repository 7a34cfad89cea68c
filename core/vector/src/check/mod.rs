//! The proof about a finished program, which knows nothing of the plan or of how it was lowered.
//!
//! It follows the loops with a fact for each word of memory: a range, and what the word is congruent
//! to. A value about which a rule can say nothing becomes *unknown*, as unwritten memory is. That is
//! no fault in itself, since a register may run past the end of its data. The program is refused if
//! anything unknown reaches the result.
//!
//! The range rules here are worked out in integers from the constants in the program. They share
//! nothing with the estimates in `build`, by which the reductions were placed.

mod arithmetic;
mod claim;
mod companions;
mod constants;
mod degree;
mod effect;
mod fault;
mod follow;
mod form;
mod lift;
mod memory;
mod pass;
mod primitives;
mod reals;
mod recipes;
mod register;
mod shape;
mod shuffles;
mod sums;

pub(crate) use claim::Claim;
pub use claim::Proved;
pub(crate) use degree::Degree;
pub(crate) use follow::prove;
