//! The driver: search, lower, prove, and test against the definition.

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::verdict::Check;

use super::check::{Proved, verify};
use super::choose::plans;
use super::domain::Domain;
use super::expression::MAX_STACK;
use super::lower;
use super::plan::complex::Complex;
use super::plan::task::{Context, Move};
use super::plan::{Link, Plan};
use super::prepare::Steps;
use super::program::Program;
use super::request::Request;
use super::targets::Target;
use super::terms::Equation;
use super::trials::Trial;

/// From this order on, the targets are derived side by side.
const SLOW: usize = 4096;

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
    /// The estimated cycles, from here on, of one such task.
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
    /// What a call does.
    pub program: Program,
    /// For each prepared operand, by number, what fills its shares. All have the same arrays.
    pub prepare: Vec<(usize, Program)>,
    /// What was proved of each pass.
    pub proved: Vec<Proved>,
    /// How it was compared with the definition.
    pub check: Check,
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

/// What some work makes of each plan. For a large request they are taken side by side.
pub(super) fn each<T: Send>(
    plans: &[Plan],
    work: &(dyn Fn(&Plan) -> Result<T, Error> + Sync),
) -> Result<Vec<T>, Error> {
    if plans.iter().all(|plan| plan.context.request.algebra.order() < SLOW) {
        return plans.iter().map(work).collect();
    }
    std::thread::scope(|scope| {
        let threads = Vec::from_iter(plans.iter().map(|plan| scope.spawn(|| work(plan))));
        let result = |thread: std::thread::ScopedJoinHandle<_>| {
            thread.join().unwrap_or_else(|_| Err(Error::internal("a derivation panicked")))
        };
        threads.into_iter().map(result).collect()
    })
}

/// A plan's program, with the shares of its prepared operands taken out.
pub(super) fn lowered(plan: &Plan) -> Result<Steps, Error> {
    let expression = &plan.context.request.expression;
    let prepared = (0..expression.operands.len()).filter(|&k| expression.operands[k].prepared);
    let steps = Steps::new(lower::program(plan)?, prepared);
    let stack = steps.prepare.iter().map(|own| own.1.stack()).fold(steps.call.stack(), usize::max);
    if stack > MAX_STACK && !expression.is_product() {
        let (needed, limit) = (stack.div_ceil(1024), MAX_STACK / 1024);
        let message = format!(
            "this expression needs {needed} KiB of stack, past the limit of {limit} KiB; compute it in parts"
        );
        return Err(Error::request("compute", message));
    }
    Ok(steps)
}

/// A program that has passed the check.
pub(super) fn checked(plan: &Plan, steps: Steps, trials: &[Trial]) -> Result<Derived, Error> {
    let Context { request, target, .. } = &plan.context;
    let (mut proved, check) = verify(request, &steps.joined(), trials)?;
    Ok(Derived {
        target,
        plan: plan.all_links().map(described).collect(),
        terms: plan.stages.steps.clone(),
        formula: plan.stages.formula.clone(),
        proved: proved.split_off(proved.len() - steps.call.passes.len()),
        program: steps.call,
        prepare: steps.prepare,
        check,
    })
}

/// A checked program for each of these targets that gains by one. The portable one always does.
pub fn derive(request: &Request, targets: &[&'static Target]) -> Result<Vec<Derived>, Error> {
    programs(&plans(request, targets)?, &request.trials())
}

pub(super) fn programs(plans: &[Plan], trials: &[Trial]) -> Result<Vec<Derived>, Error> {
    if plans.is_empty() {
        return Err(Error::internal("no plan was found"));
    }
    each(plans, &|plan| checked(plan, lowered(plan)?, trials))
}
