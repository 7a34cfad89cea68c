//! Products side by side.

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::verdict::{Check, verdict};
use cyclotomic_mul_kernels::lanes::BATCH;

use super::routine::{Routine, proved, sums, words};
use crate::check::Claim;
use crate::choose::shared;
use crate::interpret::run;
use crate::lower::batch;
use crate::plan::task::{Move, Task};
use crate::request::Request;
use crate::targets::Target;
use crate::trials::Trial;

/// The two routines, if any target has lanes for them. Each lane is tested on one of the trials.
pub(super) fn derive(
    request: &Request,
    targets: &[&'static Target],
    trials: &[Trial],
) -> Result<Option<[Routine; 2]>, Error> {
    let mut routines = [Vec::new(), Vec::new()];
    for plan in shared(request, targets, Task::Batch)? {
        let side = |side: &dyn Fn(&Trial) -> &[u64]| {
            Vec::from_iter(
                trials.iter().cycle().take(BATCH).flat_map(|trial| words(request, side(trial))),
            )
        };
        let [a, b, c] =
            [side(&|x| &x.operands[0]), side(&|x| &x.operands[1]), side(&|x| &x.result)];
        let limbs = matches!(plan.links[0].rewritten.action, Move::Limbs(_));
        for (routine, adds) in routines.iter_mut().zip([false, true]) {
            let program = batch(&plan, adds)?;
            proved(&Claim { limbs, ..Claim::new(request) }, [&program])?;
            let expected = if adds { sums(request, &c, &a) } else { c.clone() };
            verdict(run(&program, &[&a, &b, &a]) == expected, Check::Sampled(trials.len()))?;
            routine.push((plan.context.target, program));
        }
    }
    Ok(Some(routines).filter(|routines| !routines[0].is_empty()))
}
