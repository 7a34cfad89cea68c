//! One small product modulo xⁿ − c along the lanes, with a column of its matrix in each half.

use cyclotomic_mul_base::math::number::{mul_mod, residue};

use crate::build::{Array, Builder, Spread};
use crate::domain::Domain;
use crate::program::primitive::{Primitive, Shuffle};
use crate::program::{Access, Address};
use crate::request::Divisor;

pub(super) fn product(
    to: &mut Builder,
    f: &Divisor,
    domain: &Domain,
    operands: &[Array; 2],
    c: &Address,
) {
    let (n, lanes, q) = (f.degree, domain.lanes, domain.primes[0]);
    to.pass("Multiply", domain);
    let [a, b] = operands.each_ref().map(|x| to.fetch(x, Access::Half(n), &[]));
    // The matrix's entries: b in the low half, and cb in the high one.
    let weights = [1, f.binomial().unwrap_or(0)]
        .map(|c| mul_mod(residue(c.into(), q), domain.shortfall(q), q));
    let factor = to.factors(
        &Spread { counters: Vec::new(), places: (0..lanes).collect() },
        0,
        &|_, lane| weights[lane / n],
    );
    let entries = to.times(b, &factor);
    let (entries, modulus) = (to.canonical(entries), to.constant(q.into()));
    // Terms of both signs keep a sum small, where the prime leaves no room.
    let entries = [entries, to.primitive(Primitive::Sub, &[entries, modulus])];
    let mut pick = |x, lane: &dyn Fn(usize) -> usize| {
        let places = to.column(&[], (0..lanes).map(|k| lane(k) as i128).collect());
        to.primitive(Primitive::Pick, &[x, places])
    };
    let pair = |round: usize| {
        let column = |lane: usize| 2 * round + lane / n;
        [
            pick(a, &column),
            pick(entries[round % 2], &|lane| (lanes + lane % n - column(lane)) % lanes),
        ]
    };
    let pairs = (0..n / 2).map(pair).collect();
    let sums = to.dots(&[pairs])[0];
    let sums = to.canonical(sums);
    let high =
        to.primitive(Primitive::Deal(Shuffle::Swap(n * domain.lane.bytes()), 1), &[sums, sums]);
    let total = to.add_residues(high, sums);
    to.put(c, Access::Half(n), total);
}
