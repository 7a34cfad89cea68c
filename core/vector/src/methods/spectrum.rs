//! The transform of xⁿ + 1, as FIPS 203 and FIPS 204 define it.

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::verdict::{Check, verdict};

use super::routine::{Routine, proved, sums, unbroken, words};
use crate::check::Claim;
use crate::choose::{each, shared};
use crate::expression::{Extent, Operand, names};
use crate::interpret::run;
use crate::lower;
use crate::plan::task::Task;
use crate::plan::{LARGEST_BLOCK, Plan};
use crate::program::{Program, Role};
use crate::request::Request;
use crate::targets::Target;
use crate::terms::Road;
use crate::trials::Trial;

/// The most products that share a reduction, and the most coordinates for which that is worth
/// more programs.
const TERMS: usize = 4;
const SUMMED: usize = 1 << 12;

/// How an operand or a result is given.
#[derive(Clone, Copy, PartialEq)]
enum Given {
    Coordinates,
    /// As the remainders, in the standards' order.
    Standard,
    /// As a spectrum, in the plan's order.
    Kept,
}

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

/// The programs of one plan.
struct Spectrum {
    forward: Program,
    back: Program,
    publish: Program,
    adopt: Program,
    products: Option<[Program; 2]>,
    sums: Vec<Program>,
}

/// The program of an expression on operands that are all alike, and what is claimed of it.
fn program(
    plan: &Plan,
    text: &str,
    extent: Extent,
    [from, into]: [Given; 2],
) -> Result<(Program, Claim), Error> {
    let request = plan.context.request.clone();
    let operand = |name: &&str| {
        let own = Operand::new(name, extent, (request.word, request.direct));
        Operand { ntt: from != Given::Coordinates, kept: from == Given::Kept, ..own }
    };
    let operands = names(text).iter().map(operand).collect();
    let mut request =
        request.computing(text, operands).map_err(|own| Error::internal(own.message))?;
    (request.expression.ntt, request.expression.kept) =
        (into != Given::Coordinates, into == Given::Kept);
    Ok((lower::program(&plan.computing(&request, Road::Own)?)?, Claim::new(&request)))
}

impl Spectrum {
    /// Each is proved.
    fn new(plan: &Plan, block: usize) -> Result<Self, Error> {
        use Given::{Coordinates, Kept, Standard};
        let request = &plan.context.request;
        let step = |text: &str, extent: Extent, ends: [Given; 2]| {
            let (program, claim) = program(plan, text, extent, ends)?;
            proved(&claim, [&program]).map(|()| program)
        };
        let linear = |ends: [Given; 2]| step("a", Extent::Element, ends);
        let products = || {
            // The third operand is the result itself.
            let mut adds = program(plan, "a * b + c", Extent::Element, [Kept; 2])?
                .0
                .renamed(&|k| k - usize::from(k > 2));
            adds.buffers.remove(3);
            adds.buffers[2].role = Role::Sum;
            proved(&Claim::new(request), [&adds])?;
            Ok::<_, Error>([step("a * b", Extent::Element, [Kept; 2])?, adds])
        };
        let direct = plan.links[0]
            .rewritten
            .action
            .domain()
            .is_some_and(|own| own.lanes > 1 && request.is_direct(own));
        let short = block <= TERMS && request.algebra.dimension() <= SUMMED && direct;
        let sums = (2..=TERMS)
            .filter(|_| short)
            .map(|terms| step("dot(a, b)", Extent::Vector(terms), [Kept; 2]));
        Ok(Self {
            forward: linear([Coordinates, Kept])?,
            back: linear([Kept, Coordinates])?,
            publish: linear([Kept, Standard])?,
            adopt: linear([Standard, Kept])?,
            products: (block <= LARGEST_BLOCK).then(products).transpose()?,
            sums: sums.collect::<Result<_, _>>()?,
        })
    }
}

/// `remainders` are those of the trial's first operand.
fn agrees(request: &Request, steps: &Spectrum, trial: &Trial, remainders: &[i128]) -> bool {
    let step = |program: &Program, x: &[i128]| run(program, &[x]);
    let a = words(request, &trial.operands[0]);
    let x = step(&steps.forward, &a);
    let published = step(&steps.publish, &x);
    let ordered = published == remainders && step(&steps.adopt, &published) == x;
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
        && step(&steps.back, &product) == words(request, &trial.result)
}

/// The transform, if the request has one. `cycles` are those of its product.
pub(super) fn derive(
    request: &Request,
    targets: &[&'static Target],
    cycles: f64,
    trials: &[Trial],
) -> Result<Option<Transform>, Error> {
    let Some(block) = request.ntt_block() else { return Ok(None) };
    let (n, plans) = (request.algebra.dimension(), shared(request, targets, Task::Spectrum)?);
    // The steps are linear, so a few trials tell as much as many.
    let trials =
        Vec::from_iter(trials.iter().filter(|trial| trial.random).take((2048 / n).clamp(1, 4)));
    let remainders =
        |trial: &&Trial| words(request, &request.definition().ntt(&trial.operands[0], false));
    let expected = Vec::from_iter(trials.iter().map(remainders));
    let all = each(request, &plans, &|plan| {
        let steps = Spectrum::new(plan, block)?;
        let right = trials
            .iter()
            .zip(&expected)
            .all(|(trial, words)| agrees(request, &steps, trial, words));
        verdict(right, Check::Sampled(trials.len())).map(|_| steps)
    })?;
    let mut transform = Transform { block, ..Transform::default() };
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
    transform.is_quick = transform.products.is_some() && n > 8 && plans[0].cycles <= 1.3 * cycles;
    Ok(Some(transform))
}
