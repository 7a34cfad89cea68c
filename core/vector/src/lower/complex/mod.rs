//! Sums of products over the integers, through complex doubles: limbs in, and rounded columns out.

mod circle;
mod passes;

use cyclotomic_mul_base::Error;

use self::passes::{Pair, Passes};
use super::cells::Cell;
use super::fold::folded;
use super::transform::Transform;
use super::words::{centred, clear, leave, weighted};
use crate::build::{Array, Builder, Value};
use crate::domain::Domain;
use crate::plan::complex::Complex;
use crate::plan::task::Shape;
use crate::program::Address;
use crate::program::complex::{Limb, Nearest};
use crate::program::interval::Interval;
use crate::program::lane::Lane;
use crate::program::recipe::Recipe;
use crate::request::{Request, Ring};
use crate::stages::Products;

/// The spectra of a factor's limbs, with those of each element together.
#[derive(Clone)]
struct Limbs {
    at: Address,
    /// The largest size of each.
    sizes: Vec<u64>,
}

struct Lift<'a> {
    request: &'a Request,
    complex: &'a Complex,
    shape: Shape,
    passes: Passes<'a>,
}

impl Lift<'_> {
    /// The limbs of a coordinate, as integers.
    fn cut(&self, to: &mut Builder, from: &Array, count: u32) -> Vec<Value> {
        let (ring, bits) = (self.request.ring, self.complex.bits);
        // Bits past the ring's need not be cleared, since the last limb leaves them out.
        let wraps = count > 1 && matches!(ring, Ring::Bits(own) if count * bits >= own);
        let (x, lane) = if wraps {
            to.domain = self.request.on_words();
            (to.load(from), to.domain.lane)
        } else {
            (centred(to, self.request, from), Lane::of_bits(count * bits + 1).min(Lane::I64))
        };
        if count == 1 {
            return vec![x];
        }
        let x = to.convert(x, &Domain::new(lane, 1, &[]));
        let total = if wraps { ring.bits() } else { lane.bits() };
        (0..count)
            .map(|nth| to.recipe(Recipe::Limb(Limb { bits, nth, count, total }), &[x]))
            .collect()
    }

    fn forward(&self, to: &mut Builder, (from, elements): (&Array, usize), count: u32) -> Limbs {
        let (n, half, [imaginary, stride]) =
            (self.shape.size(), self.complex.length / 2, self.passes.strides());
        let (at, cell, doubles) = (
            to.scratch(Lane::F64.word()),
            Cell::list(to, elements),
            Domain::new(Lane::F64, 1, &[]),
        );
        let (own, mut sizes) = (cell.at(&at, count as usize * stride), vec![0; count as usize]);
        let i = to.each(n.min(half), "Bring an operand's limbs into doubles", &doubles);
        for part in 0..n.div_ceil(half) {
            let from = from.moved(cell.at(&from.at, n).plus(part * half).along(i, 1));
            for (nth, limb) in self.cut(to, &from, count).into_iter().enumerate() {
                sizes[nth] = to.range(limb).size() as u64;
                let double = to.convert(limb, &doubles);
                let double = to.recipe(Recipe::Within(sizes[nth]), &[double]);
                to.store(&own.plus(nth * stride + part * imaginary).along(i, 1), double);
            }
        }
        to.close(i);
        let limb = Cell::list(to, count as usize);
        let own = limb.at(&own, stride);
        if n <= half {
            clear(to, &own.plus(n), half - n, Lane::F64);
            clear(to, &own.plus(imaginary), half, Lane::F64);
        }
        self.passes.forward(to, &own);
        limb.close(to);
        cell.close(to);
        Limbs { at, sizes }
    }

    /// Writes so many coefficients, from the columns of their products and the largest size of each.
    fn round(
        &self,
        to: &mut Builder,
        (work, sizes): (&Address, &[u64]),
        (c, count): (&Address, usize),
    ) {
        let (request, over) = (self.request, self.request.ring.arithmetic());
        let (half, [imaginary, stride]) = (self.complex.length / 2, self.passes.strides());
        let parts = (count == 2 * half).then(|| to.open(2));
        for part in 0..if parts.is_some() { 1 } else { count.div_ceil(half) } {
            let start = |at: &Address, apart: usize| {
                parts.map_or(at.plus(part * apart), |own| at.along(own, apart))
            };
            let i = to.each(
                half.min(count - part * half),
                "Round to integers, and add up the limbs",
                &request.on_words(),
            );
            let (mut terms, mut weight) = (Vec::new(), 1);
            for (column, &size) in sizes.iter().enumerate() {
                to.domain = Domain::new(Lane::F64, 1, &[]);
                let at = start(work, imaginary).plus(column * stride).along(i, 1);
                let x = to.load(&Array { at, range: Interval::within(1) });
                to.domain = Domain::new(Lane::I64, 1, &[]);
                terms.push((
                    request.ring.centred(weight),
                    to.recipe(Recipe::Nearest(Nearest { shift: half.ilog2(), size }), &[x]),
                ));
                weight = over.mul(weight, over.constant(1 << self.complex.bits));
            }
            let x = match request.ring {
                Ring::Prime(q) => weighted(to, q, &terms),
                Ring::Bits(_) => None,
            };
            let x = x.unwrap_or_else(|| {
                let domain = request.on_words();
                let domain = if domain.wraps() { domain } else { domain.on_words(Lane::I64) };
                let terms = Vec::from_iter(
                    terms.iter().map(|&(weight, x)| (weight, to.convert(x, &domain))),
                );
                to.combination(&terms)
            });
            leave(to, request, &start(c, half).along(i, 1), x);
            to.close(i);
        }
        parts.into_iter().for_each(|parts| to.close(parts));
    }

    /// The coordinates of one element, from its columns.
    fn leave(&self, to: &mut Builder, columns: (&Address, &[u64]), c: &Address) {
        let (request, n, domain) = (self.request, self.shape.size(), self.request.on_words());
        let Some(f) = self.shape.divisor(request).filter(|_| self.complex.length > n) else {
            return self.round(to, columns, (c, n));
        };
        let plain = Array { at: to.scratch(request.word), range: request.results() };
        self.round(to, columns, (&plain.at, 2 * n));
        let sum = folded(to, &plain, &f, &domain);
        let i = to.each(n, "Write the coordinates", &domain);
        let x = sum.read(to, i, &domain);
        leave(to, request, &c.along(i, 1), x);
        to.close(i);
    }
}

/// A stage's elements, from `c` on.
pub(super) fn products(
    to: &mut Builder,
    (request, complex, shape): (&Request, &Complex, Shape),
    (stage, factors): (&Products, &[Array]),
    c: &Address,
) -> Result<(), Error> {
    let passes = Passes::new(Transform::complex(to, request, complex)?);
    let (stride, lift) = (passes.strides()[1], Lift { request, complex, shape, passes });
    let mut known: Vec<((usize, u32), Limbs)> = Vec::new();
    let mut limbs = |key @ (factor, count): (usize, u32)| {
        if known.iter().all(|own| own.0 != key) {
            known.push((
                key,
                lift.forward(to, (&factors[factor], stage.factors[factor].count), count),
            ));
        }
        known.iter().find(|own| own.0 == key).map(|own| own.1.clone())
    };
    let sides =
        stage.series.iter().flat_map(|own| [0, 1].map(|k| (own.sides[k].factor, complex.limbs[k])));
    let spectra = Vec::from_iter(sides.filter_map(&mut limbs));
    let (columns, work, cell) =
        (complex.columns(request.ring), to.scratch(Lane::F64.word()), Cell::open(to, stage.grid));
    // Each product of a column: its sign, its spectra, and the largest that its coefficients can be.
    let products = |column: &[[usize; 2]]| {
        let mut all = Vec::new();
        for (series, spectra) in stage.series.iter().zip(spectra.chunks(2)) {
            for (term, limbs) in
                (0..series.terms).flat_map(|term| column.iter().map(move |limbs| (term, limbs)))
            {
                let at = [0, 1].map(|k| {
                    let (side, apart) = (&series.sides[k], complex.limbs[k] as usize * stride);
                    let own = Array {
                        at: spectra[k].at.plus(term * side.term * apart + limbs[k] * stride),
                        range: Interval::ZERO,
                    };
                    cell.side(&own, side, apart).at
                });
                let size = [0, 1].iter().fold(shape.size() as u64, |all, &k| {
                    all.saturating_mul(spectra[k].sizes[limbs[k]])
                });
                all.push(((series.weight < 0, at), size));
            }
        }
        all
    };
    let sizes = Vec::from_iter(
        columns
            .iter()
            .map(|own| products(own).iter().fold(0, |sum: u64, own| sum.saturating_add(own.1))),
    );
    // Where only one side is cut, the columns differ only in its limb, and share their code.
    let alone = (0..2).find(|&k| complex.limbs[1 - k] == 1);
    for (nth, column) in
        columns.iter().enumerate().take(if alone.is_some() { 1 } else { columns.len() })
    {
        let turn = Cell::list(to, if alone.is_some() { columns.len() } else { 1 });
        let mut pairs: Vec<Pair> = products(column).into_iter().map(|own| own.0).collect();
        for (pair, side) in pairs.iter_mut().filter_map(|pair| Some((pair, alone?))) {
            pair.1[side] = turn.at(&pair.1[side], stride);
        }
        lift.passes.back(to, &pairs, &turn.at(&work.plus(nth * stride), stride));
        turn.close(to);
    }
    lift.leave(to, (&work, &sizes), &cell.at(c, shape.size()));
    cell.close(to);
    Ok(())
}
