//! The product in two steps, where b's share of the work is worth keeping.

use cyclotomic_mul_base::Error;

use super::routine::{Routine, unbroken};
use crate::choose::{Finalist, each};
use crate::derive::checked;
use crate::lower;
use crate::plan::Plan;
use crate::prepare::{Steps, paying};
use crate::terms::Road;
use crate::trials::Trials;

/// The most coordinates. Past them the second check would slow the build too much.
const LARGEST: usize = 1 << 13;

/// The most bytes of a share, which a caller may well keep on the stack.
const BYTES: usize = 1 << 18;

/// A product in two steps. A processor that can run neither does the whole product.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Shares {
    /// From b to its share.
    pub prepare: Routine,
    /// From a and that share to c.
    pub finish: Routine,
    /// The bytes of the largest share.
    pub bytes: usize,
}

/// The two steps of the first plans, as far as they pay.
pub(super) fn derive(plans: &[Plan], trials: &Trials) -> Result<Option<Shares>, Error> {
    let mut request = plans[0].context.request.clone();
    if request.algebra.order() > LARGEST {
        return Ok(None);
    }
    request.expression.operands[1].prepared = true;
    let all = each(&request, plans, &|plan| {
        let plan = plan.computing(&request, Road::Other)?;
        let cut = paying(&lower::program(&plan)?, 1).filter(|[_, rest]| rest.share(1) <= BYTES);
        let Some([first, call]) = cut else { return Ok(None) };
        let steps = Steps { prepare: vec![(1, first)], call };
        checked(&Finalist::of(plan, steps), trials).map(Some)
    })?;
    let mut shares = Shares::default();
    for (target, derived) in unbroken(plans, all) {
        shares.bytes = shares.bytes.max(derived.program.share(1));
        shares.prepare.extend(derived.prepare.into_iter().map(|own| (target, own.1)));
        shares.finish.push((target, derived.program));
    }
    Ok(Some(shares).filter(|shares| shares.bytes > 0))
}
