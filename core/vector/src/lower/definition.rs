//! A small product as one pass, with as few reductions as its modulus allows.

use cyclotomic_mul_base::algebra::Periods;

use super::words::{entered, leave};
use crate::build::{Array, Builder, Value};
use crate::domain::Domain;
use crate::program::Address;
use crate::program::lane::Lane;
use crate::request::{Divisor, Request};

/// Modulo xⁿ − c, by a Toeplitz matrix of cb and b.
fn twisted(to: &mut Builder, c: i64, [a, b]: [&[Value]; 2]) -> Vec<Value> {
    let twice = [Vec::from_iter(b.iter().map(|&x| to.combination(&[(c, x)]))), b.to_vec()].concat();
    to.prepare([a, &twice[1..]], b.len());
    let pairs =
        |k: usize| a.iter().enumerate().map(|(i, &x)| [x, twice[b.len() + k - i]]).collect();
    (0..b.len()).map(|k| to.dots(&[pairs(k)])[0]).collect()
}

/// The plain product's high coefficients, each times the remainder of its power of x.
fn folded(to: &mut Builder, request: &Request, f: &Divisor, [a, b]: [&[Value]; 2]) -> Vec<Value> {
    let (n, over, domain) = (f.degree, request.ring.arithmetic(), to.domain.clone());
    let pairs = |k: usize| {
        Vec::from_iter(((k + 1).saturating_sub(n)..n.min(k + 1)).map(|i| [a[i], b[k - i]]))
    };
    let (mut sums, mut terms) = (Vec::from_iter((0..n).map(pairs)), vec![Vec::new(); n]);
    for (k, power) in (n..).zip(f.remainders(request.ring)) {
        let high = to.dots(&[pairs(k)])[0];
        for (i, &weight) in power.iter().enumerate() {
            match (request.ring.centred(weight), &domain.primes[..]) {
                // Where sums are reduced late, a large weight is one more term of one.
                (..-1 | 2.., &[q]) if !domain.exact => {
                    let weight = request.ring.centred(over.mul(weight, domain.shortfall(q)));
                    sums[i].push([high, to.constant(Builder::number(domain.lane, weight.into()))]);
                }
                (weight, _) => terms[i].push((weight, high)),
            }
        }
    }
    let coordinate = |(sum, mut terms): (Vec<[Value; 2]>, Vec<(i64, Value)>)| {
        terms.insert(0, (1, to.dots(&[sum])[0]));
        to.combination(&terms)
    };
    sums.into_iter().zip(terms).map(coordinate).collect()
}

/// Eq. 4: the ring's coefficient at each leader, less that of β⁰. Each is a matrix of sums of b
/// times a, and in an even type the matrices are symmetric, so that half the sums are shared.
fn by_periods(to: &mut Builder, periods: &Periods, [a, b]: [&[Value]; 2]) -> Vec<Value> {
    let mut coefficient = |place: usize| {
        let pair = |(i, &x): (usize, &Value)| {
            let mut terms = Vec::from_iter(b.iter().map(|&y| (0, y)));
            let others = periods.exponents(i).iter().map(|e| periods.order() + place - e);
            others.filter_map(|e| periods.coordinate(e)).for_each(|j| terms[j].0 += 1);
            [x, to.combination(&terms)]
        };
        let pairs = a.iter().enumerate().map(pair).collect();
        to.dots(&[pairs])[0]
    };
    let (origin, rest) = (coefficient(0), Vec::from_iter(periods.leaders().map(&mut coefficient)));
    rest.into_iter().map(|x| to.sub(x, origin)).collect()
}

/// The coordinates of a·b, not yet canonical.
pub(super) fn coordinates(
    to: &mut Builder,
    request: &Request,
    [a, mut b]: [Vec<Value>; 2],
) -> Vec<Value> {
    let domain = to.domain.clone();
    if let [q] = domain.primes[..] {
        let restore = to.factor(&|_| domain.shortfall(q));
        b.iter_mut().for_each(|x| *x = to.times(*x, &restore));
        to.prepare([&a, &b], a.len());
    }
    match (&request.divisor, request.algebra.periods()) {
        (Some(f), _) => match f.binomial() {
            Some(c) if !domain.exact || c.unsigned_abs() == 1 => twisted(to, c, [&a, &b]),
            _ => folded(to, request, f, [&a, &b]),
        },
        (_, periods) => {
            periods.map(|periods| by_periods(to, periods, [&a, &b])).unwrap_or_default()
        }
    }
}

pub(super) fn product(
    to: &mut Builder,
    request: &Request,
    domain: &Domain,
    operands: &[Array; 2],
    c: &Address,
) {
    let size = request.algebra.dimension();
    to.pass("Multiply", domain);
    let mut load = |x: Array| {
        to.domain = domain.clone();
        // A word that fits is centred only if its products turn out to need that. One that fills 64
        // bits would take three instructions for each product.
        if domain.lane.min(Lane::I64).range(false).holds(x.range) {
            to.load(&x)
        } else {
            entered(to, request, (1, &x), domain)
        }
    };
    let values =
        operands.each_ref().map(|x| Vec::from_iter((0..size).map(|k| load(x.moved(x.at.plus(k))))));
    for (k, x) in coordinates(to, request, values).into_iter().enumerate() {
        to.domain = domain.clone();
        leave(to, request, &c.plus(k), x);
    }
}
