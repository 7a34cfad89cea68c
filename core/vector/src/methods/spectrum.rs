//! The transform of xⁿ + 1, as FIPS 203 and FIPS 204 define it.

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::math::number::{mul_mod, pow_mod};
use cyclotomic_mul_base::verdict::{Check, verdict};

use super::routine::{Routine, proved, sums, unbroken, words};
use crate::check::{BILINEAR, Claim, LINEAR};
use crate::derive::{each, plans};
use crate::interpret::run;
use crate::lower::{Spectrum, spectrum};
use crate::plan::task::Task;
use crate::program::Program;
use crate::request::{Request, Ring};
use crate::targets::Target;
use crate::trials::Trial;

/// The most terms that are summed to check the remainders.
const TERMS: usize = 1 << 16;

/// Routines on spectra, whose order in memory depends on the target.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Transform {
    /// From coordinates to a spectrum.
    pub forward: Routine,
    /// From a spectrum to coordinates.
    pub back: Routine,
    /// From a spectrum to its remainders, in the standards' order.
    pub publish: Routine,
    /// From those to a spectrum.
    pub adopt: Routine,
    /// c = a·b and c += a·b, unless the blocks are too large.
    pub products: Option<[Routine; 2]>,
    /// c = Σ aᵢbᵢ for two terms, for three and so on, on the first targets.
    pub sums: Vec<Routine>,
    /// The coordinates of a block.
    pub block: usize,
    /// Whether a product by this road is about as quick as the struct's own.
    pub is_quick: bool,
}

/// Some words of the remainders of a, each with its place: block i is modulo xᵏ − ζ^(2·bitrev(i) + 1).
fn remainders(a: &[u64], q: u64, blocks: usize) -> Vec<(usize, i128)> {
    let (size, half) = (a.len() / blocks, blocks as u64);
    let roots = (2..q).map(|x| pow_mod(x, (q - 1) / (2 * half), q));
    let root = roots.into_iter().find(|&root| pow_mod(root, half, q) == q - 1).unwrap_or(1);
    let square = mul_mod(root, root, q);
    let least = std::iter::successors(Some(root), |&x| Some(mul_mod(x, square, q)))
        .take(blocks)
        .fold(q, u64::min);
    // A place for each bit, since a mistake would move bits, and then others.
    let places =
        (0..a.len().ilog2()).map(|bit| 1 << bit).chain((0..a.len()).map(|k| k * 40503 % a.len()));
    let word = |place: usize| {
        let reversed = ((place / size) as u64).reverse_bits().unbounded_shr(64 - blocks.ilog2());
        let r = u128::from(pow_mod(least, 2 * reversed + 1, q));
        let (mut sum, mut k) = (0, blocks);
        // A plain counter, because the macro runs this unoptimised.
        while k > 0 {
            k -= 1;
            sum = (sum * r + a[k * size + place % size] as u128) % q as u128;
        }
        (place, sum as i128)
    };
    places
        .take((TERMS / blocks).clamp(a.len().ilog2() as usize + 1, 2 * a.len()))
        .map(word)
        .collect()
}

fn agrees(
    request: &Request,
    steps: &Spectrum,
    trial: &Trial,
    remainders: &[(usize, i128)],
) -> bool {
    let step = |program: &Program, x: &[i128]| run(program, &[x, x]);
    let a = words(request, &trial.operands[0]);
    let x = step(&steps.forward, &a);
    let published = step(&steps.publish, &x);
    let ordered = remainders.iter().all(|&(place, word)| published[place] == word)
        && step(&steps.adopt, &published) == x;
    let Some([multiply, add]) = &steps.products else {
        return ordered && step(&steps.back, &x) == a;
    };
    let y = step(&steps.forward, &words(request, &trial.operands[1]));
    let product = run(multiply, &[&x, &y]);
    // The terms are x·y, y·y, x·y and so on.
    let (square, mut sum) = (
        if steps.sums.is_empty() { Vec::new() } else { run(multiply, &[&y, &y]) },
        product.clone(),
    );
    let summed = steps.sums.iter().zip(2..).all(|(program, terms): (&Program, usize)| {
        sum = sums(request, &sum, if terms % 2 == 0 { &square } else { &product });
        let first = Vec::from_iter((0..terms).map(|k| [&x[..], &y][k % 2])).concat();
        run(program, &[&first, &y.repeat(terms)]) == sum
    });
    ordered
        && summed
        && run(add, &[&x, &y, &x]) == sums(request, &product, &x)
        && step(&steps.back, &product) == words(request, &trial.product)
}

/// The transform, if the request has one. `cycles` are those of its product.
pub(super) fn derive(
    request: &Request,
    targets: &[&'static Target],
    cycles: f64,
    trials: &[Trial],
) -> Result<Option<Transform>, Error> {
    let (n, negacyclic) =
        (request.algebra.dimension(), request.divisor.as_ref().is_some_and(|f| f.tail == [(0, 1)]));
    let (Ring::Prime(q), true) =
        (request.ring, negacyclic && n.is_power_of_two() && request.ring.top().is_multiple_of(4))
    else {
        return Ok(None);
    };
    let (blocks, plans) = (
        1 << ((q - 1).trailing_zeros() - 1).min(n.ilog2()),
        plans(request, targets, Task::Spectrum)?,
    );
    // The steps are linear, so a few trials tell as much as many.
    let trials =
        Vec::from_iter(trials.iter().filter(|trial| trial.random).take((2048 / n).clamp(1, 4)));
    let expected =
        Vec::from_iter(trials.iter().map(|trial| remainders(&trial.operands[0], q, blocks)));
    let [linear, bilinear] = [LINEAR, BILINEAR].map(|degree| Claim::new(request, degree));
    let all = each(&plans, &|plan| {
        let steps = spectrum(plan)?;
        proved(&linear, [&steps.forward, &steps.back, &steps.publish, &steps.adopt])?;
        proved(&bilinear, steps.products.iter().flatten().chain(&steps.sums))?;
        let right = trials
            .iter()
            .zip(&expected)
            .all(|(trial, words)| agrees(request, &steps, trial, words));
        verdict(right, Check::Sampled(trials.len())).map(|_| steps)
    })?;
    let mut transform = Transform { block: n / blocks, ..Transform::default() };
    // A processor must never pass over its own target to one with another order in memory.
    let sums =
        |k: usize| unbroken(&plans, all.iter().map(|own| own.sums.get(k).cloned()).collect());
    transform.sums = (0..all[0].sums.len()).map(sums).collect();
    for (plan, steps) in plans.iter().zip(all) {
        let target = plan.context.target;
        transform.forward.push((target, steps.forward));
        transform.back.push((target, steps.back));
        transform.publish.push((target, steps.publish));
        transform.adopt.push((target, steps.adopt));
        for (k, program) in steps.products.into_iter().flatten().enumerate() {
            transform.products.get_or_insert_default()[k].push((target, program));
        }
    }
    transform.is_quick = transform.products.is_some() && n > 8 && plans[0].cycles() <= 1.3 * cycles;
    Ok(Some(transform))
}
