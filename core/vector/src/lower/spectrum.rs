//! The steps of a product modulo xⁿ + 1, each as a program of its own.
//!
//! Between them an element is its *spectrum*: its remainders modulo every factor, in the order that
//! the stages leave them. Each word is below q, and has the factor that a sum of products loses.

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::math::number::inverse_mod;

use super::job::Job;
use super::layout::{Digit, Sweep};
use super::misplaced;
use super::roots::Roots;
use super::schedule::Schedule;
use super::transform::{Transform, Way};
use super::words::{integer, leave, leave_sum};
use crate::build::{Array, Builder, Value};
use crate::plan::task::{Context, Move, Twist};
use crate::plan::{LARGEST_BLOCK, Plan};
use crate::program::interval::Interval;
use crate::program::{Address, Program};

/// The most products that share a reduction, and the most coordinates for which that is worth
/// more programs.
const TERMS: usize = 4;
const SUMMED: usize = 1 << 12;

pub(crate) struct Spectrum {
    /// From coordinates to a spectrum, and back.
    pub(crate) forward: Program,
    pub(crate) back: Program,
    /// From a spectrum to the remainders in the standards' order, and back.
    pub(crate) publish: Program,
    pub(crate) adopt: Program,
    /// c = a·b and c += a·b, if the blocks are small.
    pub(crate) products: Option<[Program; 2]>,
    /// c = Σ aᵢbᵢ with one reduction, for two terms and up, where those programs are short.
    pub(crate) sums: Vec<Program>,
}

/// Passes on registers, from their operands to an address.
type Passes<'a> = &'a dyn Fn(&mut Builder, &Transform, &[Array], &Address) -> Interval;

struct Steps<'a> {
    job: Job<'a>,
    moves: Vec<&'a Move>,
    schedule: Schedule,
    shortfall: u64,
}

impl Steps<'_> {
    /// A program from its passes on registers, which are given so many operands and where to write.
    /// If the request's words do not suit the lanes, passes on plain words stand around them.
    fn program(
        &self,
        schedule: Schedule,
        (operands, adds): (usize, bool),
        passes: Passes,
    ) -> Program {
        let Job { request, domain, size, .. } = &self.job;
        let (mut builder, c) =
            (Builder::new(self.job.target, request.word, *size), Address::start(2));
        let to = &mut builder;
        let roots =
            Roots::new(&domain.primes, Twist::Negacyclic, &Schedule::splits(&self.moves), true);
        let work = [(); 2].map(|()| to.scratch(domain.lane.word()));
        let transform = Transform::new(&self.job, schedule, roots, work);
        if adds {
            to.accumulate();
        }
        if request.is_direct(domain) {
            passes(to, &transform, &self.job.operands[..operands], &c);
            return builder.finish();
        }
        let (work, range) =
            (&transform.work, transform.staged(to, &transform.work[..operands], *size));
        let range = passes(to, &transform, &transform.working(range)[..operands], &work[0]);
        let i = to.each(*size, "Write the coordinates", &domain.on_words(domain.lane));
        let x = integer(to, &Array { at: work[0].along(i, 1), range }, domain);
        (if adds { leave_sum } else { leave })(to, request, &c.along(i, 1), x);
        to.close(i);
        builder.finish()
    }

    fn split(
        &self,
        to: &mut Builder,
        transform: &Transform,
        (group, outer): (usize, &[Sweep]),
        from: &[Array],
        into: &Address,
    ) -> Interval {
        if transform.schedule.is_last(group) {
            let finish = |to: &mut Builder, rows: &mut [Value], _: &[Address]| {
                let factor = to.factor(&|_| self.shortfall);
                for x in rows {
                    let scaled = to.times(*x, &factor);
                    *x = to.canonical(scaled);
                }
            };
            return transform.pass_with(to, (group, Way::Split), outer, from, (into, &finish));
        }
        let range = transform.pass(to, (group, Way::Split), outer, from, &transform.work[0]);
        let block = to.open(1);
        let sweeps = transform.schedule.inside(to, &self.job.domain, group, outer);
        let range =
            self.split(to, transform, (group + 1, &sweeps), &transform.working(range)[..1], into);
        to.close(block);
        range
    }

    fn join(
        &self,
        to: &mut Builder,
        transform: &Transform,
        (group, outer): (usize, &[Sweep]),
        from: &[Array],
        into: &Address,
    ) -> Interval {
        if transform.schedule.is_last(group) {
            return transform.pass(to, (group, Way::Join), outer, from, into);
        }
        let block = to.open(1);
        let sweeps = transform.schedule.inside(to, &self.job.domain, group, outer);
        let range = self.join(to, transform, (group + 1, &sweeps), from, &transform.work[0]);
        to.close(block);
        transform.pass(to, (group, Way::Join), outer, &transform.working(range)[..1], into)
    }

    /// The sum of so many products. Only one can be staged.
    fn product(&self, terms: usize, adds: bool) -> Program {
        let request = self.job.request;
        let finish = |to: &mut Builder, rows: &mut [Value], places: &[Address]| {
            for (x, at) in rows.iter_mut().zip(places) {
                *x = to.canonical(*x);
                if adds && request.is_direct(&self.job.domain) {
                    let before = to.load(&Array { at: at.clone(), range: request.results() });
                    *x = to.add_residues(*x, before);
                }
            }
        };
        self.program(
            self.schedule.clone().products_alone(terms),
            (2, adds),
            &|to, transform, from, into| {
                to.repeat_operands(terms);
                let pair =
                    |k: usize| from.iter().map(move |x| x.moved(x.at.plus(k * self.job.size)));
                transform.pass_with(
                    to,
                    (0, Way::Multiply),
                    &[],
                    &Vec::from_iter((0..terms).flat_map(pair)),
                    (into, &finish),
                )
            },
        )
    }

    /// The standards number the blocks with their bits reversed, so each digit of a place moves.
    fn reordered(&self, publish: bool) -> Program {
        let (Job { request, size, operands, .. }, last) = (&self.job, &self.schedule.last);
        let (mut to, own, mut from) = (
            Builder::new(self.job.target, request.word, *size),
            request.on_words(),
            operands[0].clone(),
        );
        if self.shortfall != 1 {
            let (i, at) = (to.each(*size, "Scale the words", &own), to.scratch(request.word));
            let factor =
                if publish { inverse_mod(self.shortfall, own.primes[0]) } else { self.shortfall };
            let (x, factor) = (to.load(&from.moved(from.at.along(i, 1))), to.factor(&|_| factor));
            let x = to.times(x, &factor);
            leave(&mut to, request, &at.along(i, 1), x);
            to.close(i);
            from.at = at;
        }
        let slots = last.slots.iter().map(|slot| (slot.radix, slot.stride, slot.digit));
        let lanes = last.lanes.iter().enumerate().rev().map(|(bit, &digit)| (2, 1 << bit, digit));
        let (all, mut into) = (to.open(1), Address::start(2));
        for (radix, private, digit) in slots.chain(lanes) {
            let public = match digit {
                Digit::Place(weight) => weight,
                Digit::Block(weight) => size / (2 * weight),
            };
            let (i, [read, written]) =
                (to.open(radix), if publish { [private, public] } else { [public, private] });
            (from.at, into) = (from.at.along(i, read), into.along(i, written));
        }
        to.pass("Move each word", &own);
        let x = to.load(&from);
        to.store(&into, x);
        to.close(all);
        to.finish()
    }
}

/// The programs that follow a plan for the whole transform.
pub(crate) fn spectrum(plan: &Plan) -> Result<Spectrum, Error> {
    let Context { request, target, .. } = &plan.context;
    let Move::Native(domain) = &plan.links[0].rewritten.action else { return Err(misplaced()) };
    let (q, shortfall) = (domain.primes[0], domain.shortfall(domain.primes[0]));
    let job = Job {
        request,
        target,
        domain: domain.clone(),
        operands: [0, 1].map(|k| Array { at: Address::start(k), range: request.operands() }),
        size: request.algebra.dimension(),
        scale: vec![inverse_mod(shortfall, q)],
        into: None,
        canonical: true,
        thrifty: false,
        apart: true,
    };
    let moves = Vec::from_iter(plan.links[1..].iter().map(|link| &link.rewritten.action));
    let steps = Steps {
        schedule: Schedule::new((target, domain), job.size, &moves)?,
        job,
        moves,
        shortfall,
    };
    let [forward, back] = [Steps::split, Steps::join].map(|way| {
        let passes = |to: &mut Builder, transform: &Transform, from: &[Array], into: &Address| {
            way(&steps, to, transform, (0, &[]), from, into)
        };
        steps.program(steps.schedule.clone().grouped(1, false, false), (1, false), &passes)
    });
    let small = steps.schedule.last.size <= LARGEST_BLOCK;
    let products = small.then(|| [false, true].map(|adds| steps.product(1, adds)));
    let short = steps.schedule.last.size <= TERMS
        && steps.job.size <= SUMMED
        && domain.lanes > 1
        && request.is_direct(domain);
    let sums = (2..=TERMS).filter(|_| short).map(|terms| steps.product(terms, false)).collect();
    Ok(Spectrum {
        forward,
        back,
        publish: steps.reordered(true),
        adopt: steps.reordered(false),
        products,
        sums,
    })
}
