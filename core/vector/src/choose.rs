//! The choice among plans: of the forms of an expression, and of the routes for its products.

use std::sync::Arc;

use cyclotomic_mul_base::Error;

use crate::plan::task::{Context, Route, Shape, Task, Twist};
use crate::plan::{LARGEST_BLOCK, Link, Plan, RULES, cheapest};
use crate::program::lane::Lane;
use crate::request::{Request, Ring};
use crate::stages::{Stages, Work, Workload};
use crate::targets::Target;
use crate::terms::{self, Road};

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

/// The cycles of the stages that are loops on plain words.
fn linear(request: &Request, target: &Target, stages: &Stages) -> f64 {
    let each = |work: &Work| match work {
        Work::Sum(terms) => 4 + 2 * terms.len(),
        Work::Constant(_) | Work::Moved(..) => 6,
        Work::Operand(_)
        | Work::Products(_)
        | Work::Forward(_)
        | Work::Adopt(_)
        | Work::Kept(_)
        | Work::Spectra(..) => 0,
    };
    let operations: usize = stages.all.iter().map(|stage| stage.count * each(&stage.work)).sum();
    (operations * request.algebra.dimension()) as f64
        * target.word_price(Lane::of_bits(request.word.bits))
}

/// The chain of rewrites for one product of two general operands, from some task on.
pub(crate) fn chain(
    request: &Request,
    target: &'static Target,
    root: Task,
) -> Result<Option<Vec<Link>>, Error> {
    cheapest(&Context::product(request, target), root, Vec::from_iter(RULES))
}

impl Search {
    fn plan(&self, request: &Request, target: &'static Target) -> Result<Option<Plan>, Error> {
        let Self { stages, root, workload, times, own } = self;
        let context = Context { request: request.clone(), target, workload: *workload };
        let rules =
            RULES.iter().filter(|rule| (rule.sums || !workload.summed) && !(*own && rule.lifts));
        let links = match *own || stages.products().next().is_some() {
            true => cheapest(&context, *root, rules.collect())?,
            false => Some(Vec::new()),
        };
        let converts = stages.have_spectra() && !own;
        let conversions = if converts { chain(request, target, Task::Spectrum)? } else { None };
        let Some(links) = links.filter(|_| conversions.is_some() == converts) else {
            return Ok(None);
        };
        let first = |links: &[Link]| links.first().map_or(0.0, |link| link.cycles);
        let cycles = *times as f64 * first(&links)
            + conversions.as_deref().map_or(0.0, first)
            + linear(request, target, stages);
        Ok(Some(Plan { context, stages: stages.clone(), links, conversions, cycles }))
    }
}

/// The plan for each target, from the most capable. A processor can run the programs of later
/// targets too, so a plan that is no quicker than theirs is left out.
fn gaining(
    targets: &[&'static Target],
    quickest: &dyn Fn(&'static Target) -> Result<Option<Plan>, Error>,
) -> Result<Vec<Plan>, Error> {
    let mut plans: Vec<Plan> = Vec::new();
    for &target in targets.iter().rev() {
        let Some(plan) = quickest(target)? else { continue };
        let later = plans.iter().find(|later| target.falls_to(later.context.target));
        // A narrow target has searched the portable plans too, at its own prices.
        let gains = match target.module {
            Some(_) if !target.is_wide() => plan.uses_registers(),
            Some(_) | None => later.is_none_or(|later| plan.cycles < later.cycles),
        };
        if gains {
            plans.insert(0, plan);
        }
    }
    Ok(plans)
}

/// The plans of a request's expression, with these rewrites of its terms.
pub(crate) fn plans_by(
    request: &Request,
    targets: &[&'static Target],
    rules: &[&'static terms::Rule],
) -> Result<Vec<Plan>, Error> {
    let searches = searches(request, rules)?;
    gaining(targets, &|target| {
        let plans: Result<Vec<_>, Error> =
            searches.iter().map(|search| search.plan(request, target)).collect();
        Ok(plans?.into_iter().flatten().min_by(|x, y| x.cycles.total_cmp(&y.cycles)))
    })
}

pub(crate) fn plans(request: &Request, targets: &[&'static Target]) -> Result<Vec<Plan>, Error> {
    plans_by(request, targets, &Vec::from_iter(terms::RULES))
}

/// Those of a task that a struct's methods share, which have no stages of their own.
pub(crate) fn shared(
    request: &Request,
    targets: &[&'static Target],
    root: Task,
) -> Result<Vec<Plan>, Error> {
    gaining(targets, &|target| {
        let (context, stages) = (Context::product(request, target), Arc::default());
        let plan = |links: Vec<Link>| Plan {
            context,
            stages,
            cycles: links[0].cycles,
            links,
            conversions: None,
        };
        Ok(chain(request, target, root)?.map(plan))
    })
}
