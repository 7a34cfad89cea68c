//! A product in one domain: by its route, and then a fold by its modulus.

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::math::number::mul_mod;

use super::fold::{Sum, folded, tabled};
use super::job::Job;
use super::words::leave;
use super::{matrices, transform};
use crate::build::{Array, Builder};
use crate::domain::Domain;
use crate::plan::task::{Move, Route, Shape};
use crate::program::Address;
use crate::program::primitive::Primitive;
use crate::request::{Divisor, Request};

/// The lower part of a plan, and the coordinates that it is for.
pub(super) struct Product<'a> {
    pub(super) request: &'a Request,
    pub(super) shape: Shape,
    pub(super) route: Route,
    pub(super) moves: &'a [&'a Move],
    pub(super) operands: [Array; 2],
    pub(super) thrifty: bool,
    pub(super) apart: bool,
}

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

    /// The coefficients, times a factor for each prime. They are in `into` if that is given.
    pub(super) fn in_domain(
        &self,
        to: &mut Builder,
        domain: &Domain,
        scale: &[u64],
        into: Option<(Address, bool)>,
    ) -> Result<Sum, Error> {
        let scale =
            domain.primes.iter().zip(scale).map(|(&p, &k)| mul_mod(k, domain.shortfall(p), p));
        let job = Job {
            request: self.request,
            target: to.target,
            domain: domain.clone(),
            operands: self.operands.clone(),
            size: self.shape.size(),
            scale: scale.collect(),
            thrifty: self.thrifty,
            apart: self.apart,
            canonical: into.as_ref().is_some_and(|into| into.1),
            into: into.map(|into| into.0),
        };
        let product = match self.route {
            Route::Transform(length, twist) => {
                transform::product(to, &job, (length, twist), self.moves)?
            }
            Route::Toeplitz(size) => {
                let twist = self.shape.divisor(self.request).and_then(|f| f.binomial());
                matrices::product(to, &job, (size, twist), self.moves)?
            }
        };
        Ok(match self.fold() {
            Some(f) if !f.is_sparse() => {
                tabled(to, &product, &f.remainders(self.request.ring), (self.request.ring, domain))
            }
            Some(f) => folded(to, &product, &f, domain),
            None => Sum(vec![(1, product)]),
        })
    }

    /// The coefficients as they lie in the domain's lanes, at an address.
    pub(super) fn store(
        &self,
        to: &mut Builder,
        domain: &Domain,
        scale: &[u64],
        at: Address,
    ) -> Result<Array, Error> {
        if self.is_exact(domain) {
            return Ok(self.in_domain(to, domain, scale, Some((at, false)))?.0.swap_remove(0).1);
        }
        let sum = self.in_domain(to, domain, scale, None)?;
        Ok(sum.write(to, "Keep the residues", (at, self.results()), domain))
    }

    /// The product over the request's own coefficients.
    pub(super) fn native(
        &self,
        to: &mut Builder,
        domain: &Domain,
        c: &Address,
    ) -> Result<(), Error> {
        if self.is_exact(domain) && self.request.is_direct(domain) {
            self.in_domain(to, domain, &[1], Some((c.clone(), true)))?;
            return Ok(());
        }
        let sum = self.in_domain(to, domain, &[1], None)?;
        let i = to.each(self.results(), "Write the coordinates", &domain.on_words(domain.lane));
        let mut x = sum.read(to, i, domain);
        let shift = |step: &&Move| {
            let Move::Split { splits, .. } = step else { return 0 };
            splits.iter().map(|split| split.shift()).sum()
        };
        if let bits @ 1.. = self.moves.iter().map(shift).sum() {
            x = to.primitive(Primitive::Down(bits), &[x]);
        }
        leave(to, self.request, &c.along(i, 1), x);
        to.close(i);
        Ok(())
    }
}
