//! The constants of a plan's transform, for hardware to use.

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::spec::Spec;

use crate::choose::chain;
use crate::lower::{Roots, Schedule};
use crate::plan::task::{Task, Twist};
use crate::program::lane::{Form, Word};
use crate::request::{Request, Ring};
use crate::targets::Target;
use crate::trials::Trials;

/// xᴺ ± 1, split in halves as far as a prime allows. In a block's number, the first split is the top bit.
pub struct Splitting {
    /// The prime.
    pub q: u64,
    /// For each stage and block, the r that splits it into xᵏ − r and xᵏ + r, and 1/r.
    pub stages: Vec<Vec<[u64; 2]>>,
    /// For each last block, the r of its modulus xᵏ − r.
    pub blocks: Vec<u64>,
    /// Operands with their product, from the definition.
    pub trials: Vec<[Vec<u64>; 3]>,
}

/// The splitting, if the request's modulus is of that kind and N is a power of two.
pub fn splitting(spec: &Spec) -> Result<Option<Splitting>, Error> {
    let Some(request) = Request::new(spec, (Word { bits: 64, form: Form::Unsigned }, true))? else {
        return Ok(None);
    };
    let whole = request.algebra.dimension().is_power_of_two() && !request.algebra.is_redundant();
    let twist = request.divisor.as_ref().filter(|_| whole).and_then(Twist::of);
    let (Ring::Prime(q), Some(twist @ (Twist::Cyclic | Twist::Negacyclic))) = (request.ring, twist)
    else {
        return Ok(None);
    };
    let links = chain(&request, Target::PORTABLE, Task::Spectrum)?.unwrap_or_default();
    let moves = Vec::from_iter(links.iter().map(|link| &link.rewritten.action));
    let splits = Schedule::splits(&moves);
    let roots = Roots::new(&[q], twist, &splits, true);
    let level = |level: usize, ways: usize| {
        let exponent = |block: usize| {
            roots.twiddle(
                level,
                block.reverse_bits().unbounded_shr(usize::BITS - level as u32),
                ways,
            )
        };
        Vec::from_iter(
            (0..1 << level)
                .map(|block| [false, true].map(|inverse| roots.power(0, exponent(block), inverse))),
        )
    };
    let trials = Trials::new(&request).first.into_iter();
    let trials = trials.map(|own| [own.operands[0].clone(), own.operands[1].clone(), own.result]);
    Ok(Some(Splitting {
        q,
        stages: (0..splits.len()).map(|k| level(k, 2)).collect(),
        blocks: level(splits.len(), 1).into_iter().map(|[r, _]| r).collect(),
        trials: trials.collect(),
    }))
}
