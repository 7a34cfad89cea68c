//! The whole check of a program: its ranges, its identity, and some trials.

use std::fmt;

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::verdict::{Check, verdict};

use crate::check::{self, Claim, Proved};
use crate::identity::{self, Failure};
use crate::program::recipe::Recipe;
use crate::program::{Op, Program};
use crate::request::Request;
use crate::trials::{Trials, agrees};

/// How it is known that a program computes its expression. Its ranges and constants are always proved.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Verdict {
    /// For all operands in their ranges.
    Proved,
    /// On so many random operands, and on the largest.
    Sampled {
        /// How many.
        trials: usize,
        /// If it is known: a wrong program would pass them with a chance of at most 2 to minus this.
        bits: Option<f64>,
    },
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::Sampled { trials, bits } = *self else {
            return f
                .write_str("proved equal to the definition for all operands, with no overflow");
        };
        write!(
            f,
            "ranges and degrees proved, and tested against the definition on {trials} seeded random operands"
        )?;
        match bits {
            Some(bits) if bits >= 1.0 => write!(
                f,
                ", which a wrong program passes with a chance of at most 2^-{}",
                bits.floor()
            ),
            Some(_) | None => f.write_str(", which bounds no chance of error"),
        }
    }
}

fn has(program: &Program, test: fn(&Recipe) -> bool) -> bool {
    let mut all = program.passes.iter().flat_map(|pass| &pass.statements);
    all.any(|own| matches!(&own.op, Op::Recipe(recipe) if test(recipe)))
}

/// What holds of each pass of a program that computes the request's expression, and how that is known.
/// If it `resists` a proof of its identity, trials may stand in for that.
pub(crate) fn verify(
    request: &Request,
    program: &Program,
    trials: &Trials,
    resists: bool,
) -> Result<(Vec<Proved>, Verdict), Error> {
    let claim = Claim::new(request);
    let proved = check::prove(program, &claim).map_err(Error::internal)?;
    let rounds = has(program, |recipe| matches!(recipe, Recipe::Nearest(_)));
    let identity = match resists && !rounds {
        true => Err(Failure::Differs),
        false => identity::prove(request, program, &claim),
    };
    // The recipes' own rules are taken on trust by both proofs, so even a proved program is run.
    verdict(agrees(request, program, &trials.first), Check::Exact)?;
    let Err(failure) = identity else { return Ok((proved, Verdict::Proved)) };
    // No trial comes near the worst error of doubles.
    if failure == Failure::Rounding {
        return Err(Error::internal(
            "the error of a complex transform is not proved to be under a half",
        ));
    }
    let (more, bits) = trials.more(request);
    // Where a proof was to be had, only trials that are as good may stand in.
    if !resists
        && failure == Failure::Differs
        && bits.is_none_or(|bits| bits < 64.0)
        && !trials.are_cheap(request)
    {
        return Err(Error::internal("the result is not proved equal to the definition"));
    }
    verdict(agrees(request, program, more), Check::Exact)?;
    // A wrong lift gives no polynomial modulo q, so nothing bounds its chance.
    let bits =
        bits.filter(|_| !rounds && !has(program, |recipe| matches!(recipe, Recipe::Residue(_))));
    Ok((proved, Verdict::Sampled { trials: trials.first.len() - 1 + more.len(), bits }))
}
