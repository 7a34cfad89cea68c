//! The choice among plans: of the forms of an expression, and of the routes for its products.

use std::sync::Arc;

use cyclotomic_mul_base::Error;

use crate::plan::task::{Context, Route, Shape, Task, Twist};
use crate::plan::{LARGEST_BLOCK, Link, Plan, RULES, cheapest};
use crate::prepare::Steps;
use crate::request::{Request, Ring};
use crate::stages::{Stages, Workload};
use crate::targets::Target;
use crate::terms::{self, Road};
use crate::{lower, price};

/// From this order on, the targets are derived side by side.
const SLOW: usize = 512;

/// The most plans that are lowered, and how much dearer than the cheapest they may roughly be.
const FINALISTS: usize = 5;
const ROUGH: f64 = 1.45;

/// Lowering takes time, so the finalists together have only about so many coordinates.
const LOWERED: usize = 1 << 16;

/// A wider instruction set must be estimated at under this share of a narrower one's time.
const GAIN: f64 = 0.95;

/// A plan, its program, and the estimated cycles of a call.
pub(crate) struct Finalist {
    pub(crate) plan: Plan,
    pub(crate) steps: Steps,
    pub(crate) cycles: f64,
}

impl Finalist {
    pub(crate) fn new(plan: Plan) -> Result<Self, Error> {
        let operands = &plan.context.request.expression.operands;
        let steps = Steps::new(
            lower::program(&plan)?,
            (0..operands.len()).filter(|&k| operands[k].prepared),
        );
        Ok(Self::of(plan, steps))
    }

    pub(crate) fn of(plan: Plan, steps: Steps) -> Self {
        Self { cycles: price::cycles(&steps.call, plan.context.target), plan, steps }
    }
}

/// One way to search: a form of the expression, and the task that its products are.
struct Search {
    stages: Arc<Stages>,
    root: Task,
    workload: Workload,
    /// How many times that task is done.
    times: usize,
    /// Whether the route must be the ring's own transform.
    own: bool,
}

fn searches(request: &Request, rules: &[&'static terms::Rule]) -> Result<Vec<Search>, Error> {
    let (n, expression) = (request.algebra.dimension(), &request.expression);
    let stages = |road: Road| Stages::new(request, road, rules).map(Arc::new);
    let own = |root: Task, stages: Arc<Stages>| Search {
        root,
        workload: Workload::of(&stages, true),
        stages,
        times: 1,
        own: true,
    };
    if expression.names_ntt() && request.ntt_block().is_some_and(|block| block <= LARGEST_BLOCK) {
        return Ok(vec![own(Task::Spectrum, stages(Road::Own)?)]);
    }
    let other = stages(Road::Other)?;
    let workload = Workload::of(&other, false);
    let whole = |workload, times| Search {
        stages: other.clone(),
        root: Task::Whole,
        workload,
        times,
        own: false,
    };
    let mut all = vec![whole(workload.one_by_one(), workload.products)];
    if other.products().any(|own| !own.is_elementwise()) {
        all.push(whole(workload, 1));
    }
    let twist = request.divisor.as_ref().and_then(Twist::of);
    let splits = matches!(request.ring, Ring::Prime(_)) && !expression.names_ntt();
    if let Some(twist) = twist.filter(|_| splits && other.all.len() > 3) {
        let root = Task::Routed(Shape::Own(n), Route::Transform(n, twist));
        all.extend(
            Some(stages(Road::Own)?)
                .filter(|own| own.have_spectra())
                .map(|stages| own(root, stages)),
        );
    }
    Ok(all)
}

/// The chain of rewrites for one product of two general operands, from some task on.
pub(crate) fn chain(
    request: &Request,
    target: &'static Target,
    root: Task,
) -> Result<Option<Vec<Link>>, Error> {
    Ok(cheapest(&Context::product(request, target), root, Vec::from_iter(RULES))?
        .into_iter()
        .next())
}

impl Search {
    fn plans(&self, request: &Request, target: &'static Target) -> Result<Vec<Plan>, Error> {
        let Self { stages, root, workload, times, own } = self;
        let context = Context { request: request.clone(), target, workload: *workload };
        let rules =
            RULES.iter().filter(|rule| (rule.sums || !workload.summed) && !(*own && rule.lifts));
        let chains = match *own || stages.products().next().is_some() {
            true => cheapest(&context, *root, rules.collect())?,
            false => vec![Vec::new()],
        };
        let converts = stages.have_spectra() && !own;
        let conversions = if converts { chain(request, target, Task::Spectrum)? } else { None };
        let plan = |links: Vec<Link>| {
            let cycles = (*times).max(1) as f64 * links.first().map_or(0.0, |link| link.cycles);
            Plan {
                context: context.clone(),
                stages: stages.clone(),
                links,
                conversions: conversions.clone(),
                cycles,
            }
        };
        Ok(chains.into_iter().filter(|_| conversions.is_some() == converts).map(plan).collect())
    }
}

/// What some work makes of each item. For a large request they are taken side by side.
pub(crate) fn each<I: Sync, T: Send>(
    request: &Request,
    items: &[I],
    work: &(dyn Fn(&I) -> Result<T, Error> + Sync),
) -> Result<Vec<T>, Error> {
    if request.work() < 3 * SLOW {
        return items.iter().map(work).collect();
    }
    std::thread::scope(|scope| {
        let threads = Vec::from_iter(items.iter().map(|item| scope.spawn(|| work(item))));
        let result = |thread: std::thread::ScopedJoinHandle<_>| {
            thread.join().unwrap_or_else(|_| Err(Error::internal("a derivation panicked")))
        };
        threads.into_iter().map(result).collect()
    })
}

/// The plans that the rough prices leave in the running on one target, from the quickest once lowered.
fn finalists(
    request: &Request,
    target: &'static Target,
    searches: &[Search],
) -> Result<Vec<Finalist>, Error> {
    let mut plans = Vec::new();
    for search in searches {
        plans.extend(search.plans(request, target)?);
    }
    plans.sort_by(|x, y| x.cycles.total_cmp(&y.cycles));
    let most = plans.first().map_or(0.0, |own| ROUGH * own.cycles);
    plans.retain(|own| own.cycles <= most);
    // The rough prices compare like with like best, so each kind of plan has a place before any has two.
    let mut kinds = Vec::new();
    let mut turns = Vec::from_iter(plans.into_iter().map(|plan| {
        let kind = (Arc::as_ptr(&plan.stages), plan.context.workload.summed, plan.kind());
        kinds.push(kind.clone());
        (kinds.iter().filter(|own| **own == kind).count(), plan)
    }));
    turns.sort_by_key(|own| own.0);
    turns.truncate((LOWERED / request.algebra.order()).clamp(1, FINALISTS));
    let mut all =
        turns.into_iter().map(|own| Finalist::new(own.1)).collect::<Result<Vec<_>, _>>()?;
    all.sort_by(|x, y| x.cycles.total_cmp(&y.cycles));
    Ok(all)
}

/// The finalists of a request's expression on each target, with these rewrites of its terms.
pub(crate) fn all_finalists(
    request: &Request,
    targets: &[&'static Target],
    rules: &[&'static terms::Rule],
) -> Result<Vec<Vec<Finalist>>, Error> {
    let searches = searches(request, rules)?;
    each(request, targets, &|target| finalists(request, target, &searches))
}

/// Of one choice for each target from the most capable, those that gain. A processor can run the
/// programs of later targets too, so a plan that is no quicker than theirs is left out.
fn gaining<T>(all: Vec<T>, priced: fn(&T) -> (&Plan, f64)) -> Vec<T> {
    let mut kept: Vec<T> = Vec::new();
    for own in all.into_iter().rev() {
        let (plan, cycles) = priced(&own);
        let target = plan.context.target;
        let later = kept.iter().map(priced).find(|later| target.falls_to(later.0.context.target));
        // A narrow target has searched the portable plans too, at its own prices.
        let gains = match target.module {
            Some(_) if !target.is_wide() => plan.uses_registers(),
            Some(_) | None => later.is_none_or(|later| cycles < GAIN * later.1),
        };
        if gains {
            kept.insert(0, own);
        }
    }
    kept
}

/// The quickest finalist for each target that gains by one.
pub(crate) fn chosen(
    request: &Request,
    targets: &[&'static Target],
) -> Result<Vec<Finalist>, Error> {
    let all = all_finalists(request, targets, &Vec::from_iter(terms::RULES))?;
    Ok(gaining(all.into_iter().filter_map(|own| own.into_iter().next()).collect(), |own| {
        (&own.plan, own.cycles)
    }))
}

/// The plans of a task that a struct's methods share, which have no stages of their own.
pub(crate) fn shared(
    request: &Request,
    targets: &[&'static Target],
    root: Task,
) -> Result<Vec<Plan>, Error> {
    let mut plans = Vec::new();
    for target in targets {
        let (context, stages) = (Context::product(request, target), Arc::default());
        let plan = |links: Vec<Link>| Plan {
            context,
            stages,
            cycles: links[0].cycles,
            links,
            conversions: None,
        };
        plans.extend(chain(request, target, root)?.map(plan));
    }
    Ok(gaining(plans, |plan| (plan, plan.cycles)))
}
