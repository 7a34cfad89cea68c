//! One function of a struct, and its proof.

use cyclotomic_mul_base::Error;

use crate::check::{Claim, prove};
use crate::plan::Plan;
use crate::program::Program;
use crate::request::Request;
use crate::targets::Target;

/// A program for each of some targets, from the most capable.
pub type Routine = Vec<(&'static Target, Program)>;

/// What each plan has, but for those that a processor would reach by passing over its own plan.
pub(super) fn unbroken<T>(plans: &[Plan], all: Vec<Option<T>>) -> Vec<(&'static Target, T)> {
    let (mut kept, mut without) = (Vec::new(), Vec::<&Target>::new());
    for (plan, own) in plans.iter().zip(all) {
        let target = plan.context.target;
        match own.filter(|_| !without.iter().any(|earlier| earlier.falls_to(target))) {
            Some(own) => kept.push((target, own)),
            None => without.push(target),
        }
    }
    kept
}

/// Proves a claim of each of some programs.
pub(super) fn proved<'a>(
    claim: &Claim,
    programs: impl IntoIterator<Item = &'a Program>,
) -> Result<(), Error> {
    for program in programs {
        prove(program, claim).map_err(Error::internal)?;
    }
    Ok(())
}

/// Some residues as a struct's words.
pub(super) fn words(request: &Request, residues: &[u64]) -> Vec<i128> {
    residues.iter().map(|&x| i128::from(x & request.ring.mask())).collect()
}

/// The sums of two lists of such words.
pub(super) fn sums(request: &Request, x: &[i128], y: &[i128]) -> Vec<i128> {
    x.iter().zip(y).map(|(x, y)| (x + y) % (i128::from(request.ring.top()) + 1)).collect()
}
