//! The top of a plan: the moves that take coordinates to coordinates.

use cyclotomic_mul_base::Error;

use super::product::Product;
use super::words::leave;
use super::{columns, definition, lift, misplaced};
use crate::build::{Array, Builder};
use crate::domain::Domain;
use crate::plan::task::{Context, Keep, Move, Task};
use crate::plan::{Link, Plan};
use crate::program::interval::Interval;
use crate::program::lane::{Form, Lane, Word};
use crate::program::{Access, Address, Counter, Program};
use crate::request::{Divisor, Request};

struct Whole<'a> {
    request: &'a Request,
    apart: bool,
    /// The request's own ring, on plain words.
    own: Domain,
}

/// Coordinates in order, or picked by a table whose entries are below a bound.
struct Source<'a>(&'a Array, Option<(&'a Address, usize)>);

impl Whole<'_> {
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
        operands: &[Array; 2],
        c: &Address,
    ) -> Result<(), Error> {
        let algebra = &self.request.algebra;
        let (n, m, periods) = (algebra.order(), algebra.dimension(), algebra.periods());
        let [a, b] = [(); 2].map(|()| self.array(to.zeros(self.request.word)));
        let product = self.array(to.scratch(self.request.word));
        let [entering, leaving] = [0, 1].map(|end| {
            let places: Vec<usize> = match end {
                0 => (1..n).filter_map(|e| periods?.coordinate(e)).collect(),
                _ => periods?.leaders().collect(),
            };
            let word = Word { bits: 32, form: Form::Signed };
            periods.map(|_| to.table(word, places.into_iter().map(|k| k as i128).collect()))
        });
        for (from, ring) in operands.iter().zip([&a, &b]) {
            let (source, first) = (
                Source(from, entering.as_ref().map(|table| (table, m - 1))),
                usize::from(periods.is_some()),
            );
            self.copy(to, "Embed an operand in the ring", source, (&ring.at.plus(first), n - 1));
        }
        self.lower(to, rest, &[a, b], &product.at)?;
        // 1 + β + … + βⁿ⁻¹ = 0 takes out the power of β that the basis lacks.
        let lacking = product.at.plus(if periods.is_some() { 0 } else { m });
        let source = Source(&product, leaving.as_ref().map(|table| (table, n - 1)));
        self.subtract(to, "Project from the ring", source, (&lacking, 0), c);
        Ok(())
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
        self.lower(to, rest, &factors, &x.plus(n).along(round, 2 * n + 1))?;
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
        operands: &[Array; 2],
        c: &Address,
    ) -> Result<(), Error> {
        let (request, (link, rest)) = (self.request, plan.split_first().ok_or_else(misplaced)?);
        let moves: Vec<&Move> = rest.iter().map(|link| &link.rewritten.action).collect();
        let product = |thrifty: bool| {
            let Task::Routed(shape, route) = link.task else { return Err(misplaced()) };
            let (apart, moves, operands) = (self.apart, &moves, operands.clone());
            Ok(Product { request, apart, shape, route, moves, operands, thrifty })
        };
        let divisor = || request.divisor.as_ref().ok_or_else(misplaced);
        match &link.rewritten.action {
            Move::Restate => self.lower(to, rest, operands, c)?,
            Move::Definition(domain) if rest.is_empty() => {
                definition::product(to, request, domain, operands, c)
            }
            Move::Columns(domain) if rest.is_empty() => {
                columns::product(to, divisor()?, domain, operands, c)
            }
            Move::Embed => self.embed(to, rest, operands, c)?,
            Move::Barrett => self.barrett(to, rest, divisor()?, operands, c)?,
            Move::Native(domain) => product(false)?.native(to, domain, c)?,
            Move::Lift(domain, keep) => {
                lift::product(to, &product(*keep == Keep::Running)?, domain, *keep, c)?
            }
            Move::Definition(_)
            | Move::Columns(_)
            | Move::Complex(_)
            | Move::Limbs(_)
            | Move::Factor(_)
            | Move::Across
            | Move::Split { .. }
            | Move::Leaves
            | Move::Pairs(_) => return Err(misplaced()),
        }
        Ok(())
    }
}

/// The program that follows a plan. If `apart`, no array holds both what comes of a and of b alone.
pub(crate) fn program(plan: &Plan, apart: bool) -> Result<Program, Error> {
    let Context { request, target, .. } = &plan.context;
    let whole = Whole { request, apart, own: request.on_words() };
    let mut to = Builder::new(target, request.word, request.algebra.dimension());
    let operands = [0, 1].map(|buffer| whole.array(Address::start(buffer)));
    whole.lower(&mut to, &plan.links, &operands, &Address::start(2))?;
    Ok(to.finish())
}
