//! The top of a plan: the moves that take coordinates to coordinates.

use cyclotomic_mul_base::Error;

use super::cells::Cell;
use super::linear::Linear;
use super::misplaced::misplaced;
use super::product::Product;
use super::words::leave;
use super::{columns, complex, definition, lift};
use crate::build::{Array, Builder};
use crate::domain::Domain;
use crate::plan::task::{Keep, Move, Task};
use crate::plan::{Link, Plan};
use crate::program::interval::Interval;
use crate::program::lane::{Form, Lane, Word};
use crate::program::{Access, Address, Counter};
use crate::request::{Divisor, Request};
use crate::stages::Products;

pub(super) struct Whole<'a> {
    request: &'a Request,
    /// The request's own ring, on plain words.
    own: Domain,
}

/// A stage, and the coordinates of its factors.
type Given<'a> = (&'a Products, &'a [Array]);

/// Coordinates in order, or picked by a table whose entries are below a bound.
struct Source<'a>(&'a Array, Option<(&'a Address, usize)>);

impl<'a> Whole<'a> {
    pub(super) fn new(request: &'a Request) -> Self {
        Self { request, own: request.on_words() }
    }

    fn array(&self, at: Address) -> Array {
        Array { at, range: self.request.operands() }
    }

    fn read(&self, to: &mut Builder, Source(from, picks): &Source, i: Counter) -> usize {
        let Some((table, bound)) = picks else { return to.load(&from.moved(from.at.along(i, 1))) };
        to.domain = Domain::new(Lane::I32, 1, &[]);
        let index =
            to.load(&Array { at: table.along(i, 1), range: Interval::new(0, *bound as i128) });
        to.domain = self.own.clone();
        to.fetch(from, Access::Indexed, &[index])
    }

    fn copy(&self, to: &mut Builder, title: &str, from: Source, (into, count): (&Address, usize)) {
        let i = to.each(count, title, &self.own);
        let x = self.read(to, &from, i);
        to.store(&into.along(i, 1), x);
        to.close(i);
    }

    /// c = x − y, where y has a stride of 0 or 1.
    fn subtract(
        &self,
        to: &mut Builder,
        title: &str,
        x: Source,
        (y, stride): (&Address, usize),
        c: &Address,
    ) {
        let i = to.each(self.request.algebra.dimension(), title, &self.own);
        let x = self.read(to, &x, i);
        let y = to.load(&self.array(y.along(i, stride)));
        let difference = to.sub(x, y);
        leave(to, self.request, &c.along(i, 1), difference);
        to.close(i);
    }

    fn embed(
        &self,
        to: &mut Builder,
        rest: &[Link],
        (stage, factors): Given,
        c: &Address,
    ) -> Result<(), Error> {
        let algebra = &self.request.algebra;
        let (n, m, periods) = (algebra.order(), algebra.dimension(), algebra.periods());
        let rings = Vec::from_iter(factors.iter().map(|x| x.moved(to.zeros(to.word(&x.at)))));
        let product = self.array(to.scratch(self.request.word));
        let [entering, leaving] = [0, 1].map(|end| {
            let places: Vec<usize> = match end {
                0 => (1..n).filter_map(|e| periods?.coordinate(e)).collect(),
                _ => periods?.leaders().collect(),
            };
            let word = Word { bits: 32, form: Form::Signed };
            periods.map(|_| to.table(word, places.into_iter().map(|k| k as i128).collect()))
        });
        for ((from, ring), factor) in factors.iter().zip(&rings).zip(&stage.factors) {
            let cell = Cell::list(to, factor.count);
            let (from, at) =
                (cell.of(from, m), cell.at(&ring.at, n).plus(usize::from(periods.is_some())));
            let source = Source(&from, entering.as_ref().map(|table| (table, m - 1)));
            self.copy(to, "Embed an operand in the ring", source, (&at, n - 1));
            cell.close(to);
        }
        self.lower(to, rest, (stage, &rings), &product.at)?;
        let cell = Cell::list(to, stage.count());
        let product = cell.of(&product, n);
        // 1 + β + … + βⁿ⁻¹ = 0 takes out the power of β that the basis lacks.
        let lacking = product.at.plus(if periods.is_some() { 0 } else { m });
        let source = Source(&product, leaving.as_ref().map(|table| (table, n - 1)));
        self.subtract(to, "Project from the ring", source, (&lacking, 0), &cell.at(c, m));
        cell.close(to);
        Ok(())
    }

    /// The two factors of one product. With `alike`, they are in the result's type.
    fn pair(
        &self,
        to: &mut Builder,
        (stage, factors): Given,
        alike: bool,
    ) -> Result<[Array; 2], Error> {
        let single = stage.is_elementwise() && stage.count() == 1;
        let series = stage.series.first().filter(|_| single).ok_or_else(misplaced)?;
        Ok(series.sides.map(|side| {
            let x = factors[side.factor].clone();
            if !alike || to.word(&x.at) == self.request.word {
                return x;
            }
            let own =
                Linear { request: self.request, into: to.scratch(self.request.word), exact: None };
            own.sum(to, 1, &[(1, x, 1)]);
            own.array()
        }))
    }

    /// The three products share their code. Each is written where the next finds its high half.
    fn barrett(
        &self,
        to: &mut Builder,
        rest: &[Link],
        f: &Divisor,
        operands: &[Array; 2],
        c: &Address,
    ) -> Result<(), Error> {
        let (n, word, ring) = (f.degree, self.request.word, self.request.ring);
        let mut constants = vec![0; 2 * n];
        let reciprocal = f.reciprocal.iter().map(|&(m, r)| (n - 1 - m, r));
        for (k, value) in reciprocal.chain(f.tail.iter().map(|&(k, c)| (n + k, c))) {
            constants[k] = word.wrapped(ring.arithmetic().constant(value).into());
        }
        let constants = self.array(to.table(word, constants));
        let (x, y) = (to.scratch(word), to.scratch(word));
        self.copy(to, "Copy a", Source(&operands[0], None), (&x, n));
        self.copy(to, "Copy b", Source(&operands[1], None), (&y, n));
        self.copy(
            to,
            "Copy the reciprocal and the modulus",
            Source(&constants, None),
            (&y.plus(n), 2 * n),
        );
        let round = to.open(3);
        let factors = [x.along(round, 2 * n), y.along(round, n)].map(|at| self.array(at));
        self.lower(
            to,
            rest,
            (&Products::single([false; 2]), &factors),
            &x.plus(n).along(round, 2 * n + 1),
        )?;
        to.close(round);
        let product = self.array(x.plus(n));
        self.subtract(
            to,
            "Take out the multiple of the modulus",
            Source(&product, None),
            (&x.plus(5 * n + 2), 1),
            c,
        );
        Ok(())
    }

    fn lower(
        &self,
        to: &mut Builder,
        plan: &[Link],
        given @ (stage, factors): Given,
        c: &Address,
    ) -> Result<(), Error> {
        let (request, (link, rest)) = (self.request, plan.split_first().ok_or_else(misplaced)?);
        let moves: Vec<&Move> = rest.iter().map(|link| &link.rewritten.action).collect();
        let product = |thrifty: bool| {
            let (shape, route) = link.task.routed(request).ok_or_else(misplaced)?;
            Ok(Product { request, shape, route, moves: &moves, stage, factors, thrifty })
        };
        let divisor = || request.divisor.as_ref().ok_or_else(misplaced);
        match &link.rewritten.action {
            Move::Restate => self.lower(to, rest, given, c)?,
            Move::Definition(domain) if rest.is_empty() => {
                let operands = self.pair(to, given, false)?;
                definition::product(to, request, domain, &operands, c)
            }
            Move::Columns(domain) if rest.is_empty() => {
                let operands = self.pair(to, given, true)?;
                columns::product(to, divisor()?, domain, &operands, c)
            }
            Move::Embed => self.embed(to, rest, given, c)?,
            Move::Barrett => {
                let operands = self.pair(to, given, true)?;
                self.barrett(to, rest, divisor()?, &operands, c)?
            }
            Move::Native(domain) => product(false)?.native(to, domain, c)?,
            Move::Lift(domain, keep) => {
                lift::product(to, &product(*keep == Keep::Running)?, domain, *keep, c)?
            }
            Move::Complex(own) if rest.is_empty() => {
                let Task::Product(shape) = link.task else { return Err(misplaced()) };
                complex::products(to, (request, own, shape), given, c)?
            }
            Move::Complex(_)
            | Move::Definition(_)
            | Move::Columns(_)
            | Move::Limbs(_)
            | Move::Factor(_)
            | Move::Across
            | Move::Split { .. }
            | Move::Leaves
            | Move::Pairs(_) => return Err(misplaced()),
        }
        Ok(())
    }

    /// A stage's elements, from `c` on. Unless the plan sums products, each is done whole and then added up.
    pub(super) fn products(
        &self,
        to: &mut Builder,
        plan: &Plan,
        given: Given,
        c: &Address,
    ) -> Result<(), Error> {
        let ((stage, factors), request, size) =
            (given, self.request, self.request.algebra.dimension());
        if plan.context.workload.summed && !stage.is_elementwise() {
            return self.lower(to, &plan.links, given, c);
        }
        let (alone, cell) =
            (stage.terms() == 1 && stage.series[0].weight == 1, Cell::open(to, stage.grid));
        let (c, mut terms) = (cell.at(c, size), Vec::new());
        for series in &stage.series {
            let (all, term) = (
                if alone { c.clone() } else { to.scratch(request.word) },
                Cell::list(to, series.terms),
            );
            let operands = series.sides.map(|side| {
                term.of(&cell.side(&factors[side.factor], &side, size), side.term * size)
            });
            let single =
                Products::single(series.sides.map(|side| stage.factors[side.factor].fixed));
            self.lower(to, &plan.links, (&single, &operands), &term.at(&all, size))?;
            term.close(to);
            let product = |k: usize| {
                (series.weight, Array { at: all.plus(k * size), range: request.results() }, 1)
            };
            terms.extend((0..series.terms).map(product));
        }
        if !alone {
            Linear { request, into: c, exact: None }.sum(to, 1, &terms);
        }
        cell.close(to);
        Ok(())
    }
}
