//! The driver: search, lower, prove, and test against the definition.

use cyclotomic_mul_base::Error;

use super::check::Proved;
use super::choose::{Finalist, all_finalists, chosen, each};
use super::domain::Domain;
use super::expression::MAX_STACK;
use super::plan::Link;
use super::plan::complex::Complex;
use super::plan::task::{Context, Move};
use super::program::Program;
use super::request::Request;
use super::targets::Target;
use super::terms::{Equation, RULES};
use super::trials::Trials;
use super::verify::{Verdict, verify};

/// One line of a plan.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rewrite {
    /// What is to be done.
    pub task: String,
    /// The rule that does it.
    pub rule: &'static str,
    /// The lanes and the primes, where the rule chooses them.
    pub choice: Option<String>,
    /// The rough cycles, from here on, of one such task.
    pub cycles: f64,
}

/// A checked program. There is no way to make one that skips the check.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Derived {
    /// The instruction set.
    pub target: &'static Target,
    /// Where it came from.
    pub plan: Vec<Rewrite>,
    /// The rewrites of the expression's terms that it follows.
    pub terms: Vec<Equation>,
    /// The expression as it is computed.
    pub formula: String,
    /// An estimate for one call, from its instructions.
    pub cycles: f64,
    /// What a call does.
    pub program: Program,
    /// For each prepared operand, by number, what fills its shares. All have the same arrays.
    pub prepare: Vec<(usize, Program)>,
    /// What was proved of each pass.
    pub proved: Vec<Proved>,
    /// How it was compared with the definition.
    pub check: Verdict,
}

fn described(link: &Link) -> Rewrite {
    let choice = if let Move::Lift(domain, _) = &link.rewritten.action {
        let primes: Vec<String> = domain.primes.iter().map(u64::to_string).collect();
        Some(format!("{}, modulo {}", domain.lanes(), primes.join(", ")))
    } else if let Move::Complex(Complex { domain, length, limbs, bits }) = &link.rewritten.action {
        let cut = if *bits == 0 {
            String::new()
        } else {
            format!(", in {} and {} limbs of {bits} bits", limbs[0], limbs[1])
        };
        Some(format!("{}, modulo x^{}-i{cut}", domain.lanes(), length / 2))
    } else {
        link.rewritten.action.domain().map(Domain::lanes)
    };
    Rewrite { task: link.task.to_string(), rule: link.rule, choice, cycles: link.cycles }
}

/// A program that has passed the check.
pub(super) fn checked(
    Finalist { plan, steps, cycles }: &Finalist,
    trials: &Trials,
) -> Result<Derived, Error> {
    let Context { request, target, .. } = &plan.context;
    let stack = steps.prepare.iter().map(|own| own.1.stack()).fold(steps.call.stack(), usize::max);
    if stack > MAX_STACK && !request.expression.is_product() {
        let (needed, limit) = (stack.div_ceil(1024), MAX_STACK / 1024);
        let message = format!(
            "this expression needs {needed} KiB of stack, past the limit of {limit} KiB; compute it in parts"
        );
        return Err(Error::request("compute", message));
    }
    let (mut proved, check) = verify(request, &steps.joined(), trials, plan.resists())?;
    Ok(Derived {
        target,
        plan: plan.all_links().map(described).collect(),
        terms: plan.stages.steps.clone(),
        formula: plan.stages.formula.clone(),
        cycles: *cycles,
        proved: proved.split_off(proved.len() - steps.call.passes.len()),
        program: steps.call.clone(),
        prepare: steps.prepare.clone(),
        check,
    })
}

pub(super) fn all_checked(
    request: &Request,
    all: &[Finalist],
    trials: &Trials,
) -> Result<Vec<Derived>, Error> {
    if all.is_empty() {
        return Err(Error::internal("no plan was found"));
    }
    each(request, all, &|own| checked(own, trials))
}

/// A checked program for each of these targets that gains by one. The portable one always does.
pub fn derive(request: &Request, targets: &[&'static Target]) -> Result<Vec<Derived>, Error> {
    all_checked(request, &chosen(request, targets)?, &Trials::new(request))
}

/// All the programs that were weighed for one target, from the one that was chosen.
pub fn finalists(request: &Request, target: &'static Target) -> Result<Vec<Derived>, Error> {
    let all = all_finalists(request, &[target], &Vec::from_iter(RULES))?;
    all_checked(request, &Vec::from_iter(all.into_iter().flatten()), &Trials::new(request))
}
