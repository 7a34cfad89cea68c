//! Products in one domain: by their route, and then a fold by their modulus.

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::math::number::mul_mod;

use super::cells::Cell;
use super::fold::{Sum, folded, tabled};
use super::job::Job;
use super::misplaced::misplaced;
use super::sums::{self, Scale};
use super::transform::{Return, Transform};
use super::words::leave;
use super::{fused, matrices};
use crate::build::{Array, Builder};
use crate::domain::Domain;
use crate::plan::task::{Move, Route, Shape};
use crate::program::Address;
use crate::program::interval::Interval;
use crate::program::primitive::Primitive;
use crate::request::{Divisor, Request};
use crate::stages::Products;

/// The lower part of a plan, and the stage that it is for.
pub(super) struct Product<'a> {
    pub(super) request: &'a Request,
    pub(super) shape: Shape,
    pub(super) route: Route,
    pub(super) moves: &'a [&'a Move],
    pub(super) stage: &'a Products,
    pub(super) factors: &'a [Array],
    pub(super) thrifty: bool,
}

/// Where the first element goes, the words to the next, and whether it goes there as coordinates.
type Destination<'a> = Option<(&'a Address, usize, bool)>;

/// What is done with the coefficients of each element.
type Then<'a> = &'a mut dyn FnMut(&mut Builder, &Cell, Sum);

impl Product<'_> {
    /// How many coefficients it has.
    pub(super) fn results(&self) -> usize {
        self.shape.size() << usize::from(matches!(self.shape, Shape::Plain(_)))
    }

    /// The modulus, if the route leaves it to be folded in.
    fn fold(&self) -> Option<Divisor> {
        self.shape.divisor(self.request).filter(|f| match self.route {
            Route::Transform(length, _) => length > f.degree,
            Route::Toeplitz(_) => f.binomial().is_none(),
        })
    }

    /// Whether the route's last pass writes the coefficients, and nothing past them.
    pub(super) fn is_exact(&self, domain: &Domain) -> bool {
        self.fold().is_none()
            && match self.route {
                Route::Transform(length, _) => length == self.results(),
                Route::Toeplitz(size) => !domain.wraps() && size.is_multiple_of(domain.lanes),
            }
    }

    fn folded(&self, to: &mut Builder, product: Array, domain: &Domain) -> Sum {
        let ring = self.request.ring;
        match self.fold() {
            Some(f) if !f.is_sparse() => tabled(to, &product, &f.remainders(ring), (ring, domain)),
            Some(f) => folded(to, &product, &f, domain),
            None => Sum(vec![(1, product)]),
        }
    }

    /// The stage's transform, if that is its route.
    fn transform(&self, to: &Builder, domain: &Domain) -> Result<Option<Transform<'_>>, Error> {
        let Route::Transform(length, twist) = self.route else { return Ok(None) };
        let ring = (self.request, domain, self.shape.size());
        Transform::new(to, ring, (length, twist), (self.moves, false)).map(Some)
    }

    /// One product.
    fn single(
        &self,
        to: &mut Builder,
        domain: &Domain,
        scale: &[u64],
        into: Destination,
    ) -> Result<Array, Error> {
        let scale =
            domain.primes.iter().zip(scale).map(|(&p, &k)| mul_mod(k, domain.shortfall(p), p));
        let operands = self.stage.series[0].sides.map(|side| self.factors[side.factor].clone());
        let job = Job {
            request: self.request,
            target: to.target,
            domain: domain.clone(),
            size: self.shape.size(),
            scale: scale.collect(),
            thrifty: self.thrifty,
            apart: self.stage.factors.iter().any(|own| own.fixed)
                || operands[0].range != operands[1].range,
            operands,
            canonical: into.is_some_and(|into| into.2),
            into: into.map(|into| into.0.clone()),
        };
        let Route::Toeplitz(size) = self.route else {
            return Ok(fused::product(
                to,
                &job,
                &self.transform(to, domain)?.ok_or_else(misplaced)?,
            ));
        };
        let twist = self.shape.divisor(self.request).and_then(|f| f.binomial());
        matrices::product(to, &job, (size, twist), self.moves)
    }

    /// Gives `then` the coefficients of each element, times a factor for each prime.
    pub(super) fn in_domain(
        &self,
        to: &mut Builder,
        (domain, scale): (&Domain, &[u64]),
        into: Destination,
        then: Then,
    ) -> Result<(), Error> {
        let stage = self.stage;
        if stage.is_elementwise() && stage.count() == 1 {
            let product = self.single(to, domain, scale, into)?;
            let (sum, cell) = (self.folded(to, product, domain), Cell::list(to, 1));
            then(to, &cell, sum);
            return Ok(());
        }
        let transform = &self.transform(to, domain)?.ok_or_else(misplaced)?;
        let forward = |(k, factor): (usize, &Array)| {
            let limit = transform.limit(to, stage, k);
            transform.forward(to, (factor, stage.factors[k].count), limit)
        };
        let factors = Vec::from_iter(self.factors.iter().enumerate().map(forward));
        let (work, cell, free) = (
            to.scratch(domain.lane.word()),
            Cell::open(to, stage.grid),
            transform.over_blocks(scale),
        );
        let sum = sums::Sum::new(to, transform, (stage, &factors, &cell), Scale::Rather(&free));
        let at = into.map_or(work.clone(), |(at, stride, _)| cell.at(at, stride));
        let range = sum.back(
            to,
            &work,
            &Return { scale, into: &at, canonical: into.is_some_and(|into| into.2) },
        );
        let sum = self.folded(to, Array { at, range }, domain);
        then(to, &cell, sum);
        cell.close(to);
        Ok(())
    }

    /// The coefficients as they lie in the domain's lanes, with elements so many words apart.
    pub(super) fn store(
        &self,
        to: &mut Builder,
        domain: &Domain,
        scale: &[u64],
        (at, stride): (&Address, usize),
    ) -> Result<Interval, Error> {
        let (into, mut range) =
            (self.is_exact(domain).then_some((at, stride, false)), Interval::ZERO);
        self.in_domain(to, (domain, scale), into, &mut |to, cell, sum| {
            let place = (cell.at(at, stride), self.results());
            range = if into.is_some() {
                sum.0[0].1.range
            } else {
                sum.write(to, "Keep the residues", place, domain).range
            };
        })?;
        Ok(range)
    }

    /// The stage over the request's own coefficients.
    pub(super) fn native(
        &self,
        to: &mut Builder,
        domain: &Domain,
        c: &Address,
    ) -> Result<(), Error> {
        let count = self.results();
        if self.is_exact(domain) && self.request.is_direct(domain) {
            return self.in_domain(to, (domain, &[1]), Some((c, count, true)), &mut |_, _, _| ());
        }
        let shift = |step: &&Move| {
            let Move::Split { splits, .. } = step else { return 0 };
            splits.iter().map(|split| split.shift()).sum()
        };
        self.in_domain(to, (domain, &[1]), None, &mut |to, cell, sum| {
            let i = to.each(count, "Write the coordinates", &domain.on_words(domain.lane));
            let mut x = sum.read(to, i, domain);
            if let bits @ 1.. = self.moves.iter().map(shift).sum() {
                x = to.primitive(Primitive::Down(bits), &[x]);
            }
            leave(to, self.request, &cell.at(c, count).along(i, 1), x);
            to.close(i);
        })
    }
}
