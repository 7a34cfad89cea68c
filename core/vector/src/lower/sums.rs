//! A sum of spectra and of their products. Its pass also starts the way back.

use cyclotomic_mul_base::math::number::{inverse_mod, mul_mod, residue};

use super::blocks::{Batches, Blocks, products};
use super::cells::Cell;
use super::schedule::Schedule;
use super::spectra::{Spectra, UNROLLED};
use super::transform::{Return, Rows, Transform};
use super::words::{clear, finished};
use crate::build::{Array, Builder, Value};
use crate::program::Address;
use crate::program::interval::Interval;
use crate::stages::{Products, Side};

/// The most products of words for each row that a pass can have, and still hold twice the rows.
const SHORT: usize = 8;

/// Some products with one factor on them all, or with one side only, a spectrum with its factor.
#[derive(Clone)]
struct Part {
    /// The first element of each side, and the words to the next.
    sides: Vec<(Array, usize)>,
    terms: usize,
    /// For each prime.
    factor: Vec<u64>,
    /// Whether work on the last side is free.
    fixed: bool,
}

impl Part {
    /// So many of its terms, from one on.
    fn terms(&self, first: usize, terms: usize) -> Self {
        let side = |(x, step): &(Array, usize)| (x.moved(x.at.plus(first * step)), *step);
        Self { sides: self.sides.iter().map(side).collect(), terms, ..self.clone() }
    }
}

/// One element's sum.
pub(super) struct Sum<'a> {
    transform: &'a Transform<'a>,
    parts: Vec<Part>,
    /// For each prime, the factor that its words come out with.
    pub(super) scale: Vec<u64>,
}

/// The factor that a sum is to have.
pub(super) enum Scale<'a> {
    Exactly(&'a [u64]),
    /// This one if it is free, and else whichever saves a product.
    Rather(&'a [u64]),
}

/// Where each row of a pass is, in an array.
type Places<'a> = &'a dyn Fn(&Address) -> Vec<Address>;

/// The rows of a sum of some parts.
fn summed(to: &mut Builder, parts: &[Part], blocks: &Blocks, places: Places) -> Vec<Value> {
    let (mut together, mut apart) = (Vec::new(), Vec::new());
    let primes = to.domain.primes.clone();
    for part in parts {
        let factor = to.factor(&|prime| part.factor[prime]);
        let times = |to: &mut Builder, rows: Vec<Value>| {
            Vec::from_iter(rows.into_iter().map(|x| to.times(x, &factor)))
        };
        let load = |to: &mut Builder, side: usize, term: usize| {
            let (x, step) = &part.sides[side];
            Vec::from_iter(
                places(&x.at.plus(term * step)).into_iter().map(|at| to.load(&x.moved(at))),
            )
        };
        if part.sides.len() == 1 {
            let rows = load(to, 0, 0);
            apart.push(times(to, rows));
            continue;
        }
        let pairs =
            Vec::from_iter((0..part.terms).map(|term| [0, 1].map(|side| load(to, side, term))));
        let is_sign = part.factor.iter().zip(&primes).all(|(&k, &p)| k == 1 || k == p - 1);
        if !(part.fixed || is_sign) {
            let rows = products(to, blocks, &pairs);
            apart.push(times(to, rows));
            continue;
        }
        for [x, y] in pairs {
            let y = times(to, y).into_iter().map(|y| if part.fixed { to.within(y, 0) } else { y });
            together.push([x, y.collect()]);
        }
    }
    apart.extend((!together.is_empty()).then(|| products(to, blocks, &together)));
    let add = |sum: Vec<Value>, rows: Vec<Value>| {
        sum.into_iter().zip(rows).map(|(x, y)| to.add(x, y)).collect()
    };
    let sum = apart.into_iter().rev().reduce(add);
    sum.unwrap_or_else(|| vec![to.constant(0); places(&Address::start(0)).len()])
}

impl<'a> Sum<'a> {
    /// That of the cell in hand. A long one is begun here, by passes of its own.
    pub(super) fn new(
        to: &mut Builder,
        transform: &'a Transform,
        (stage, factors, cell): (&Products, &[Spectra], &Cell),
        scale: Scale,
    ) -> Self {
        let (domain, stride) = (&transform.domain, transform.stride());
        let series = stage.series.iter().map(|own| (own.weight, &own.sides[..], own.terms));
        let addends =
            stage.addends.iter().map(|(weight, side)| (*weight, std::slice::from_ref(side), 0));
        // At first each has the factor that would undo its own.
        let part = |(weight, sides, terms): (i64, &[Side], usize)| {
            let factor = |(k, &p): (usize, &u64)| {
                let own = sides
                    .iter()
                    .fold(1, |all, side| mul_mod(all, factors[side.factor].scale[k], p));
                let lost = if sides.len() == 2 { domain.shortfall(p) } else { 1 };
                mul_mod(mul_mod(residue(weight.into(), p), lost, p), inverse_mod(own, p), p)
            };
            let fixed = sides.last().is_some_and(|side| stage.factors[side.factor].fixed);
            let sides = sides.iter().map(|side| {
                (cell.side(&factors[side.factor].array, side, stride), side.term * stride)
            });
            Part {
                sides: sides.collect(),
                terms,
                factor: domain.primes.iter().enumerate().map(factor).collect(),
                fixed,
            }
        };
        let mut parts = Vec::from_iter(series.chain(addends).map(part));
        let scale = match (scale, parts.iter().find(|part| !part.fixed)) {
            (Scale::Exactly(scale), _) | (Scale::Rather(scale), None) => scale.to_vec(),
            (Scale::Rather(_), Some(first)) => {
                first.factor.iter().zip(&domain.primes).map(|(&k, &p)| inverse_mod(k, p)).collect()
            }
        };
        for (k, &p) in domain.primes.iter().enumerate() {
            parts.iter_mut().for_each(|part| part.factor[k] = mul_mod(part.factor[k], scale[k], p));
        }
        let mut own = Self { transform, parts, scale };
        own.shorten(to);
        own
    }

    fn terms(&self) -> usize {
        self.parts.iter().map(|part| part.terms).sum()
    }

    /// Sums all but a few products in an array, which then stands in for them.
    fn shorten(&mut self, to: &mut Builder) {
        let (domain, most) = (
            &self.transform.domain,
            UNROLLED.div_ceil(self.transform.schedule.last.size.div_ceil(4)),
        );
        if self.terms() <= most {
            return;
        }
        let range = Interval::within(domain.largest() * 3 / 2);
        let array = Array { at: to.scratch(domain.lane.word()), range };
        clear(to, &array.at, self.transform.stride(), domain.lane);
        let total = Part {
            sides: vec![(array.clone(), 0)],
            terms: 0,
            factor: vec![1; self.scale.len()],
            fixed: false,
        };
        let (mut room, mut rest) = (most, vec![total.clone()]);
        for part in std::mem::take(&mut self.parts) {
            let kept = if part.terms % most <= room { part.terms % most } else { 0 };
            let (turns, odd) = (part.terms / most, part.terms % most - kept);
            for (first, terms, turns) in [(0, most, turns), (turns * most, odd, odd.min(1))]
                .into_iter()
                .filter(|own| own.2 > 0)
            {
                let (mut own, turn) = (part.terms(first, terms), to.open(turns));
                own.sides.iter_mut().for_each(|(x, step)| x.at = x.at.along(turn, *step * terms));
                let sum = Self {
                    transform: self.transform,
                    parts: vec![own, total.clone()],
                    scale: Vec::new(),
                };
                sum.store(to, &array.at, false);
                to.close(turn);
            }
            rest.extend((kept > 0 || part.terms == 0).then(|| part.terms(part.terms - kept, kept)));
            room -= kept;
        }
        self.parts = rest;
    }

    fn title(&self) -> String {
        match (self.terms(), self.transform.schedule.last.size) {
            (0, size) => format!("Take blocks of {size}"),
            (1, size) => format!("Multiply blocks of {size}"),
            (terms, size) => format!("Sum {terms} products of blocks of {size}"),
        }
    }

    fn rows(&self, to: &mut Builder, rows: &Rows) -> Vec<Value> {
        let last = &self.transform.schedule.last;
        let blocks = if self.terms() > 0 { rows.tile.blocks(to, last) } else { Vec::new() };
        summed(to, &self.parts, &blocks, &|at| rows.places(at))
    }

    /// Its spectrum, at an address.
    pub(super) fn store(&self, to: &mut Builder, into: &Address, canonical: bool) -> Interval {
        let finish = |to: &mut Builder, values: Vec<Value>, places: Vec<Address>| {
            let values = Vec::from_iter(values.into_iter().map(|x| finished(to, x, canonical)));
            values
                .into_iter()
                .zip(places)
                .fold(Interval::ZERO, |range, (x, at)| range.union(to.store(&at, x)))
        };
        if self.transform.schedule.last.along() > 1 {
            let batches = Batches::open(to, self.transform);
            let (blocks, places) =
                (batches.pass(to, &self.title()), |at: &Address| batches.rows(&batches.at(at)));
            let values = summed(to, &self.parts, &blocks, &places);
            let range = finish(to, values, places(into));
            batches.close(to);
            return range;
        }
        let schedule = self.transform.schedule.clone().products_alone(self.terms());
        self.transform.pass(to, (&schedule, 0, &[]), &self.title(), &|to, rows| {
            let values = self.rows(to, rows);
            finish(to, values, rows.places(into))
        })
    }

    fn grouped(&self, schedule: Schedule) -> Schedule {
        let long = self.terms() * schedule.last.size > SHORT;
        schedule.grouped(1 + usize::from(long), self.terms() > 0, false)
    }

    /// Its coefficients times a factor for each prime, by way of `work`.
    pub(super) fn back(&self, to: &mut Builder, work: &Address, back: &Return) -> Interval {
        let (transform, primes) = (self.transform, &self.transform.domain.primes);
        let scale = (0..primes.len())
            .map(|k| mul_mod(back.scale[k], inverse_mod(self.scale[k], primes[k]), primes[k]));
        let scale = transform.over_blocks(&Vec::from_iter(scale));
        let (back, schedule) =
            (&Return { scale: &scale, ..*back }, &self.grouped(transform.schedule.clone()));
        transform.outwards(to, (schedule, 0, &[]), &|to, (group, outer), inner| {
            let (place, [whole, part]) = ((schedule, group, outer), schedule.sizes(group));
            if let Some(range) = inner {
                return transform.join(to, place, &Array { at: work.clone(), range }, back);
            } else if schedule.last.along() > 1 {
                let batches = Batches::open(to, transform);
                let (blocks, places) =
                    (batches.pass(to, &self.title()), |at: &Address| batches.rows(&batches.at(at)));
                let range =
                    batches.outward(to, &|to| summed(to, &self.parts, &blocks, &places), work);
                batches.close(to);
                return range;
            }
            let title = match (self.terms(), whole > part) {
                (0, true) => format!("Join blocks of {part} into blocks of {whole}"),
                (_, true) => format!("{}, and join them into blocks of {whole}", self.title()),
                (_, false) => self.title(),
            };
            transform.pass(to, place, &title, &|to, rows| {
                let values = self.rows(to, rows);
                transform.leave(to, (rows, group), values, (work, back))
            })
        })
    }

    /// Its words below the prime and in the standards' order, at an address.
    pub(super) fn publish(&self, to: &mut Builder, into: &Address) -> Interval {
        let transform = self.transform;
        let schedule = &self.grouped(transform.schedule.clone().shuffles_alone());
        let work = &to.scratch(transform.domain.lane.word());
        transform.outwards(to, (schedule, 0, &[]), &|to, (group, outer), inner| {
            let title = if inner.is_some() {
                "Put the blocks in order".to_owned()
            } else {
                self.title() + ", in order"
            };
            transform.pass(to, (schedule, group, outer), &title, &|to, rows| {
                let mut values = match inner {
                    Some(range) => rows.load(to, &Array { at: work.clone(), range }, usize::MAX),
                    None => self.rows(to, rows).into_iter().map(|x| to.canonical(x)).collect(),
                };
                rows.reorder(to, true, &mut values);
                rows.store(to, if group == 0 { into } else { work }, &values)
            })
        })
    }
}
