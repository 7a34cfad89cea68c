//! The choice among plans.

use cyclotomic_mul_base::Error;

use crate::plan::task::{Context, Task};
use crate::plan::{Plan, RULES, cheapest};
use crate::program::Program;

/// The program that would run, for a plan.
pub(crate) type Lower<'a> = &'a (dyn Fn(&Plan) -> Result<Program, Error> + Sync);

/// The quickest plan for one target, if it has any.
pub(crate) fn quickest(context: Context, root: Task, _: Lower) -> Result<Option<Plan>, Error> {
    cheapest(context, root, Vec::from_iter(RULES))
}

/// The plan for each target, from the most capable. A processor can run the programs of later
/// targets too, so a plan that is no quicker than theirs is left out.
pub(crate) fn plans(contexts: &[Context], root: Task, lower: Lower) -> Result<Vec<Plan>, Error> {
    let mut plans: Vec<Plan> = Vec::new();
    for context in contexts.iter().rev() {
        let Some(plan) = quickest(context.clone(), root, lower)? else { continue };
        let target = context.target;
        let later = plans.iter().find(|later| target.falls_to(later.context.target));
        // A narrow target has searched the portable plans too, at its own prices.
        let gains = match target.module {
            Some(_) if !target.is_wide() => plan.uses_registers(),
            Some(_) | None => later.is_none_or(|later| plan.cycles() < later.cycles()),
        };
        if gains {
            plans.insert(0, plan);
        }
    }
    Ok(plans)
}
