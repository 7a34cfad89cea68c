//! The driver: search, lower, prove, and test against the definition.

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::verdict::Check;

use super::check::{Proved, verify};
use super::domain::Domain;
use super::plan::task::{Context, Move, Task};
use super::plan::{Link, Plan};
use super::program::Program;
use super::request::Request;
use super::targets::Target;
use super::trials::Trial;
use super::{choose, lower};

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

/// One rewrite of a term.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Equation {
    /// The rule that gives it.
    pub rule: &'static str,
    /// The term before.
    pub left: String,
    /// The term after.
    pub right: String,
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
    } else {
        link.rewritten.action.domain().map(Domain::lanes)
    };
    Rewrite { task: link.task.to_string(), rule: link.rule, choice, cycles: link.cycles }
}

/// The plans of the plain product.
pub(super) fn plans(
    request: &Request,
    targets: &[&'static Target],
    root: Task,
) -> Result<Vec<Plan>, Error> {
    let contexts = Vec::from_iter(targets.iter().map(|target| Context::product(request, target)));
    let lower = |plan: &Plan| match root {
        Task::Batch => lower::batch(plan, false),
        Task::Whole
        | Task::Spectrum
        | Task::Product(_)
        | Task::Routed(..)
        | Task::Blocks(_)
        | Task::Matrices(_) => lower::program(plan, false),
    };
    choose::plans(&contexts, root, &lower)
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

/// A program that is proved bilinear, and has met the trials.
pub(super) fn checked(plan: &Plan, program: Program, trials: &[Trial]) -> Result<Derived, Error> {
    let Context { request, target, .. } = &plan.context;
    let (proved, check) = verify(request, &program, trials)?;
    let (prepare, terms, formula) = Default::default();
    Ok(Derived {
        target,
        plan: plan.links.iter().map(described).collect(),
        terms,
        formula,
        program,
        prepare,
        proved,
        check,
    })
}

/// A checked program for each of these targets that gains by one. The portable one always does.
pub fn derive(request: &Request, targets: &[&'static Target]) -> Result<Vec<Derived>, Error> {
    products(&plans(request, targets, Task::Whole)?, &request.trials())
}

pub(super) fn products(plans: &[Plan], trials: &[Trial]) -> Result<Vec<Derived>, Error> {
    if plans.is_empty() {
        return Err(Error::internal("no plan was found"));
    }
    each(plans, &|plan| checked(plan, lower::program(plan, false)?, trials))
}
