//! From a plain product to its remainder, within a domain.

use super::matrices;
use super::words::integer;
use crate::build::{Array, Builder, Value};
use crate::domain::Domain;
use crate::program::interval::Interval;
use crate::program::{Access, Address, Counter};
use crate::request::{Divisor, Ring};

/// Coefficients that are a weighted sum of arrays, for the next pass to add up as it reads them.
pub(super) struct Sum(pub(super) Vec<(i64, Array)>);

impl Sum {
    /// Coefficient i, in the domain's integer lane.
    pub(super) fn read(&self, to: &mut Builder, i: Counter, domain: &Domain) -> Value {
        let term = |(weight, array): &(i64, Array)| {
            (*weight, integer(to, &array.moved(array.at.along(i, 1)), domain))
        };
        let terms: Vec<(i64, Value)> = self.0.iter().map(term).collect();
        to.combination(&terms)
    }

    /// The first coefficients, in an array of integers that starts here.
    pub(super) fn write(
        &self,
        to: &mut Builder,
        title: &str,
        (at, count): (Address, usize),
        domain: &Domain,
    ) -> Array {
        let i = to.each(count, title, &domain.on_words(domain.lane));
        let x = self.read(to, i, domain);
        let x = to.within(x, 2 * domain.largest());
        let range = to.store(&at.along(i, 1), x).union(Interval::ZERO);
        to.close(i);
        Array { at, range }
    }
}

/// The remainder of a plain product. The quotient has zeros on each side, for the terms to reach into.
pub(super) fn folded(to: &mut Builder, product: &Array, f: &Divisor, domain: &Domain) -> Sum {
    let (n, word) = (f.degree, domain.lane.integer().word());
    let mut quotient = product.moved(product.at.plus(n));
    if f.binomial().is_none() {
        let margin = f.tail[f.tail.len() - 1].0;
        let at = to.zeros(word).plus(margin);
        quotient = Sum(vec![(1, quotient)]).write(to, "Take the high half", (at, n - 1), domain);
        let terms = f.reciprocal.iter().filter(|term| term.0 + 1 < n);
        let terms = Sum(terms.map(|&(m, r)| (r, quotient.moved(quotient.at.plus(m)))).collect());
        if terms.0.len() > 1 {
            let at = to.zeros(word).plus(margin);
            quotient = terms.write(to, "Divide by the modulus", (at, n - 1), domain);
        }
    }
    let term = |&(k, c): &(usize, i64)| {
        let at = Address { offset: quotient.at.offset - k as isize, ..quotient.at.clone() };
        (c.wrapping_neg(), quotient.moved(at))
    };
    Sum([(1, product.clone())].into_iter().chain(f.tail.iter().map(term)).collect())
}

/// The same for a modulus with many terms: each high coefficient times a row of a table.
pub(super) fn tabled(
    to: &mut Builder,
    product: &Array,
    remainders: &[Vec<u64>],
    (ring, domain): (Ring, &Domain),
) -> Sum {
    let (n, lanes, at) = (remainders.len() + 1, domain.lanes, to.scratch(domain.lane.word()));
    let (rows, shortfall) =
        (n.div_ceil(lanes), domain.primes.first().map_or(1, |&q| domain.shortfall(q)));
    let held = matrices::held(rows, n, lanes);
    let tile = to.each(rows / held, "Fold in the high coefficients", domain);
    let mut sums = vec![Vec::new(); held];
    for (j, remainder) in remainders.iter().enumerate() {
        let high = to.fetch(&product.moved(product.at.plus(n + j)), Access::Splat, &[]);
        for (row, sum) in sums.iter_mut().enumerate() {
            let entry = |k: usize| {
                let weight =
                    remainder.get((k / lanes * held + row) * lanes + k % lanes).unwrap_or(&0);
                Builder::number(
                    domain.lane,
                    ring.centred(ring.arithmetic().mul(*weight, shortfall)).into(),
                )
            };
            sum.push([high, to.column(&[tile], (0..tile.count * lanes).map(entry).collect())]);
        }
    }
    let mut range = Interval::ZERO;
    for (row, x) in to.dots(&sums).into_iter().enumerate() {
        let place = |start: &Address| start.plus(row * lanes).along(tile, held * lanes);
        let low = to.load(&product.moved(place(&product.at)));
        let sum = to.add(low, x);
        let sum = to.within(sum, 2 * domain.largest());
        range = range.union(to.store(&place(&at), sum));
    }
    to.close(tile);
    Sum(vec![(1, Array { at, range })])
}
