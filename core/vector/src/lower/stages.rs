//! A whole program: each stage in turn, from the operands to the result.

use cyclotomic_mul_base::Error;

use super::cells::Cell;
use super::linear::Linear;
use super::misplaced::misplaced;
use super::spectra::Spectra;
use super::sums::{Scale, Sum};
use super::transform::{Return, Transform};
use super::whole::Whole;
use super::words::{integer, leave};
use crate::build::{Array, Builder};
use crate::plan::task::{Context, Move, Twist};
use crate::plan::{Link, Plan};
use crate::program::interval::Interval;
use crate::program::lane::{Form, Word};
use crate::program::{Address, Buffer, Program, Role};
use crate::request::Request;
use crate::stages::{Ending, Products, Stage, Work};

/// The ring's own transform, as some links of a plan have it.
fn own_transform<'a>(
    to: &Builder,
    request: &'a Request,
    links: &[Link],
) -> Result<Transform<'a>, Error> {
    let moves = Vec::from_iter(links.iter().map(|link| &link.rewritten.action));
    let (n, twist) = (request.algebra.dimension(), request.divisor.as_ref().and_then(Twist::of));
    let (Some((Move::Native(domain), moves)), Some(twist)) = (moves.split_first(), twist) else {
        return Err(misplaced());
    };
    Transform::new(to, (request, domain, n), (n, twist), (moves, request.expression.names_ntt()))
}

struct Lowering<'a> {
    plan: &'a Plan,
    request: &'a Request,
    transform: Option<Transform<'a>>,
    /// What each stage has given. Coordinates have no scale.
    values: Vec<Spectra>,
}

impl Lowering<'_> {
    fn transform(&self) -> Result<&Transform<'_>, Error> {
        self.transform.as_ref().ok_or_else(misplaced)
    }

    fn of(&self, stage: usize) -> (&Array, usize) {
        (&self.values[stage].array, self.plan.stages.all[stage].count)
    }

    /// What the spectra that a struct keeps are multiplied by: as much as a sum of products loses.
    fn kept_scale(&self) -> Result<Vec<u64>, Error> {
        let domain = &self.transform()?.domain;
        Ok(domain.primes.iter().map(|&p| domain.shortfall(p)).collect())
    }

    /// Has some passes on registers write one element's words, straight to `c` if the words suit the lanes.
    fn write(
        &self,
        to: &mut Builder,
        c: &Address,
        passes: &dyn Fn(&mut Builder, [&Address; 2]) -> Interval,
    ) -> Result<(), Error> {
        let Transform { request, domain, size, .. } = self.transform()?;
        let work = to.scratch(domain.lane.word());
        if request.is_direct(domain) {
            passes(to, [&work, c]);
            return Ok(());
        }
        let range = passes(to, [&work; 2]);
        let i = to.each(*size, "Write the coordinates", &domain.on_words(domain.lane));
        let x = integer(to, &Array { at: work.along(i, 1), range }, domain);
        leave(to, request, &c.along(i, 1), x);
        to.close(i);
        Ok(())
    }

    /// The spectra of a stage's coordinates, as small as the stages that take them need.
    fn forward(&self, to: &mut Builder, (stage, from): (usize, usize)) -> Result<Spectra, Error> {
        let (transform, mut limit) = (self.transform()?, i128::MAX);
        for own in &self.plan.stages.all {
            let Work::Spectra(products, _) = &own.work else { continue };
            let factor = products.factors.iter().position(|factor| factor.value == stage);
            limit = limit.min(factor.map_or(limit, |factor| transform.limit(to, products, factor)));
        }
        Ok(transform.forward(to, self.of(from), limit))
    }

    /// The spectrum of one element, as a struct keeps it.
    fn keep(&self, to: &mut Builder, from: usize, c: &Address) -> Result<(), Error> {
        let (transform, scale) = (self.transform()?, self.kept_scale()?);
        self.write(to, c, &|to, ends| {
            let finish = |to: &mut Builder, x| {
                let factor = to.factor(&|prime| scale[prime]);
                let scaled = to.times(x, &factor);
                to.canonical(scaled)
            };
            transform.forward_one(to, (self.of(from).0, ends), &finish).range
        })
    }

    fn factors(&self, stage: &Products) -> Vec<Spectra> {
        stage.factors.iter().map(|factor| self.values[factor.value].clone()).collect()
    }

    /// A sum of spectra that later stages take.
    fn spectra(&self, to: &mut Builder, stage: &Products) -> Result<Spectra, Error> {
        let (transform, factors) = (self.transform()?, self.factors(stage));
        let (at, cell) = (to.scratch(transform.domain.lane.word()), Cell::open(to, stage.grid));
        let sum = Sum::new(to, transform, (stage, &factors, &cell), Scale::Rather(&[1]));
        let range = sum.store(to, &cell.at(&at, transform.stride()), false);
        cell.close(to);
        Ok(Spectra { array: Array { at, range }, scale: sum.scale })
    }

    /// A sum of spectra that ends in words below the prime.
    fn ended(
        &self,
        to: &mut Builder,
        (stage, ending): (&Products, Ending),
        c: &Address,
    ) -> Result<(), Error> {
        let (transform, factors, cell) =
            (self.transform()?, self.factors(stage), Cell::open(to, stage.grid));
        let (kept, free) = (self.kept_scale()?, transform.over_blocks(&[1]));
        let scale = match ending {
            Ending::Spectrum => Scale::Exactly(&kept),
            Ending::Standard => Scale::Exactly(&[1]),
            Ending::Coordinates => Scale::Rather(&free),
        };
        let sum = Sum::new(to, transform, (stage, &factors, &cell), scale);
        self.write(to, &cell.at(c, transform.size), &|to, [work, into]| match ending {
            Ending::Spectrum => sum.store(to, into, true),
            Ending::Standard => sum.publish(to, into),
            Ending::Coordinates => {
                sum.back(to, work, &Return { scale: &[1], into, canonical: true })
            }
        })?;
        cell.close(to);
        Ok(())
    }

    fn stage(
        &self,
        to: &mut Builder,
        number: usize,
        result: Option<Address>,
    ) -> Result<Spectra, Error> {
        let (request, Stage { work, count, size, .. }) =
            (self.request, &self.plan.stages.all[number]);
        let (operands, plain) =
            (&request.expression.operands, |array| Spectra { array, scale: Vec::new() });
        let exact = Some(*size).filter(|&size| size < request.ring.half() && result.is_none());
        let small = Word { bits: request.word.bits.min(64), form: Form::Signed };
        let output = |to: &mut Builder| {
            let into =
                result.clone().unwrap_or_else(|| to.value(exact.map_or(request.word, |_| small)));
            Linear { request, into, exact }
        };
        let written =
            |to: &mut Builder, write: &dyn Fn(&mut Builder, &Linear) -> Result<(), Error>| {
                let own = output(to);
                write(to, &own).map(|()| plain(own.array()))
            };
        match work {
            &Work::Operand(k) => {
                Ok(plain(Array { at: Address::start(k), range: request.range(&operands[k]) }))
            }
            Work::Constant(coordinates) => written(to, &|to, own| {
                own.constant(to, coordinates);
                Ok(())
            }),
            Work::Sum(terms) => written(to, &|to, own| {
                let term =
                    |&(weight, x): &(i64, usize)| (weight, self.of(x).0.clone(), self.of(x).1);
                own.sum(to, *count, &Vec::from_iter(terms.iter().map(term)));
                Ok(())
            }),
            Work::Moved(rows, x) => written(to, &|to, own| {
                own.moved(to, *count, rows, self.of(*x).0);
                Ok(())
            }),
            Work::Products(stage) => written(to, &|to, own| {
                let factors = Vec::from_iter(self.factors(stage).into_iter().map(|own| own.array));
                Whole::new(request).products(to, self.plan, (stage, &factors), &own.into)
            }),
            &Work::Forward(x) if result.is_some() => {
                written(to, &|to, own| self.keep(to, x, &own.into))
            }
            &Work::Forward(x) => self.forward(to, (number, x)),
            &Work::Adopt(x) => Ok(self.transform()?.adopt(to, self.of(x))),
            &Work::Kept(x) => Ok(Spectra {
                array: self.transform()?.loadable(to, self.of(x)),
                scale: self.kept_scale()?,
            }),
            Work::Spectra(stage, Ending::Spectrum) if result.is_none() => self.spectra(to, stage),
            Work::Spectra(stage, ending) => {
                written(to, &|to, own| self.ended(to, (stage, *ending), &own.into))
            }
        }
    }
}

/// The program that follows a plan.
pub(crate) fn program(plan: &Plan) -> Result<Program, Error> {
    let (Context { request, target, .. }, stages) = (&plan.context, &plan.stages);
    let (expression, size) = (&request.expression, request.algebra.dimension());
    let operands = expression.operands.iter().map(|own| (Role::Operand, own.word, own.extent));
    let arrays = operands.chain([(Role::Result, request.word, expression.extent())]);
    let buffers =
        arrays.map(|(role, word, extent)| Buffer { role, word, length: extent.count() * size });
    let mut to = Builder::declared(target, buffers.collect());
    let links = plan.conversions.as_ref().unwrap_or(&plan.links);
    let transform =
        stages.have_spectra().then(|| own_transform(&to, request, links)).transpose()?;
    let mut own = Lowering { plan, request, transform, values: Vec::new() };
    for number in 0..stages.all.len() {
        let result =
            (number + 1 == stages.all.len()).then(|| Address::start(expression.operands.len()));
        let value = own.stage(&mut to, number, result)?;
        own.values.push(value);
    }
    Ok(to.finish())
}
