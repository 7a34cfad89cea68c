//! The driver: search, lower, prove, and test against the definition.

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::verdict::{Check, verdict};

use super::check::{BILINEAR, Claim, Proved, prove};
use super::domain::Domain;
use super::plan::task::{Context, Move, Task};
use super::plan::{Link, Plan, RULES, cheapest};
use super::program::Program;
use super::request::{Request, Ring};
use super::targets::Target;
use super::trials::Trial;
use super::{interpret, lower};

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
    /// What it does.
    pub program: Program,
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

/// Whether a program gives the products of some trials.
pub(super) fn agrees(request: &Request, program: &Program, trials: &[Trial]) -> bool {
    let word = |&x: &u64| match request.ring {
        Ring::Bits(_) if request.results().low < 0 => request.ring.centred(x).into(),
        Ring::Bits(_) | Ring::Prime(_) => i128::from(x & request.ring.mask()),
    };
    // An operand may have bits above its coordinate's, or be a negative residue.
    let operand = |(k, &x): (usize, &u64)| match request.ring {
        Ring::Prime(q) if request.operands().low < 0 && x > 0 && k % 2 == 0 => {
            i128::from(x) - i128::from(q)
        }
        Ring::Prime(_) | Ring::Bits(_) => request.word.wrapped(x.into()),
    };
    trials.iter().all(|Trial { operands, product, .. }| {
        let [a, b] = operands.each_ref().map(|x| Vec::from_iter(x.iter().enumerate().map(operand)));
        interpret::run(program, &[&a, &b]) == Vec::from_iter(product.iter().map(word))
    })
}

/// The plan for each target that some rules give, from the most capable. A processor can run the
/// programs of later targets too, so a plan that is no quicker than theirs is left out.
pub(super) fn plans(
    request: &Request,
    targets: &[&'static Target],
    root: Task,
) -> Result<Vec<Plan>, Error> {
    let mut plans: Vec<Plan> = Vec::new();
    for &target in targets.iter().rev() {
        let context = Context { request: request.clone(), target };
        let found = cheapest(context, root, Vec::from_iter(RULES))?;
        let Some(plan) = found else { continue };
        let later = plans.iter().find(|later| target.falls_to(later.context.target));
        // A narrow target has searched the portable plans too, at its own prices.
        let gains = match target.module {
            Some(_) if !target.is_wide() => plan.uses_registers(),
            _ => later.is_none_or(|later| plan.cycles() < later.cycles()),
        };
        if gains {
            plans.insert(0, plan);
        }
    }
    Ok(plans)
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
    let Context { request, target } = &plan.context;
    let proved = prove(&program, &Claim::new(request, BILINEAR)).map_err(Error::internal)?;
    let check = verdict(
        agrees(request, &program, trials),
        Check::Sampled(trials.iter().filter(|trial| trial.random).count()),
    )?;
    Ok(Derived { target, plan: plan.links.iter().map(described).collect(), program, proved, check })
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
