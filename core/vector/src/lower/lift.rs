//! A product over the integers, from its residues modulo primes pᵢ whose product is M.
//!
//! With yᵢ the residue divided by M/pᵢ, a coefficient is Σ yᵢ·M/pᵢ − kM, where k is the integer
//! nearest Σ yᵢ/pᵢ. Unlike Garner's method, this explicit form treats every prime alike, so one loop
//! takes them all, and no residue need be canonical.

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::math::number::{inverse_mod, mul_mod};

use super::cells::Cell;
use super::fold::Sum;
use super::product::Product;
use super::words::{clear, integer, leave, leave_sum, weighted};
use crate::build::{Array, Builder, Value};
use crate::domain::{Domain, lane_for, tight_lane_for};
use crate::plan::task::{Keep, Shape};
use crate::program::Address;
use crate::program::interval::Interval;
use crate::program::lane::Lane;
use crate::program::primitive::Primitive;
use crate::program::recipe::{self, Lifted, Recipe};
use crate::request::{Request, Ring};

/// The bits after the point in yᵢ/pᵢ. Each is out by under two units, and the margin allows 28.
const POINT: u32 = 9;

struct Lift<'a> {
    request: &'a Request,
    primes: &'a [u64],
    shape: Shape,
    /// The products in each sum.
    terms: usize,
    /// Where the fractions are summed, and where the coefficients are.
    fractions: Domain,
    own: Domain,
}

impl Lift<'_> {
    /// Marks y as a residue for the check, which proves from there that the primes are enough.
    fn residue(&self, to: &mut Builder, y: Value) -> Value {
        let product = match self.shape {
            Shape::Own(_) => Lifted::Own,
            Shape::Cyclic(_) => Lifted::Cyclic,
            Shape::Plain(_) => Lifted::Plain,
        };
        to.recipe(
            Recipe::Residue(recipe::Lift {
                primes: self.primes.to_vec(),
                product,
                terms: self.terms,
            }),
            &[y],
        )
    }

    /// y/p in fixed point, for the prime or primes of the domain in hand.
    fn fraction(&self, to: &mut Builder, y: Value) -> Value {
        let shift = (128 - to.range(y).size().leading_zeros()).saturating_sub(15);
        let shift = if to.domain.lane == Lane::I16 { 0 } else { shift };
        let top = if shift == 0 { y } else { to.primitive(Primitive::Down(shift), &[y]) };
        let top = to.convert(top, &to.domain.on_words(self.fractions.lane));
        let v = to.of_prime(&|p| ((1 << (16 + POINT + shift)) + i128::from(p / 2)) / i128::from(p));
        if self.fractions.lane == Lane::I16 {
            return to.primitive(Primitive::High, &[top, v]);
        }
        let product = to.primitive(Primitive::Mul, &[top, v]);
        to.primitive(Primitive::Down(16), &[product])
    }

    /// k, from the sum of the fractions, which were all rounded down.
    fn nearest(&self, to: &mut Builder, fractions: &[Value]) -> Value {
        to.domain = self.fractions.clone();
        let half = to.constant((1 << (POINT - 1)) + self.primes.len() as i128 / 2);
        let sum = fractions.iter().fold(half, |sum, &x| to.primitive(Primitive::Add, &[sum, x]));
        to.primitive(Primitive::Down(POINT), &[sum])
    }

    /// M/p for one prime, or else −M, times a factor.
    fn scaled_weight(&self, prime: Option<u64>, factor: u64) -> i64 {
        let (ring, over) = (self.request.ring, self.request.ring.arithmetic());
        let others = self.primes.iter().filter(|&&p| Some(p) != prime);
        let start = over.constant(if prime.is_some() { 1 } else { -1 });
        ring.centred(others.fold(over.mul(start, factor), |all, &p| over.mul(all, p)))
    }

    /// The same as a factor in a sum of products.
    fn weight(&self, prime: Option<u64>) -> i128 {
        self.scaled_weight(prime, self.own.primes.first().map_or(1, |&q| self.own.shortfall(q)))
            .into()
    }

    /// Σ x·weight below a large q, in a form that a compiler vectorises, if the terms are small enough.
    fn estimated(&self, to: &mut Builder, terms: &[(Value, Option<u64>)]) -> Option<Value> {
        let (&[modulus], Lane::I64 | Lane::I128) = (&self.own.primes[..], self.own.lane) else {
            return None;
        };
        weighted(
            to,
            modulus,
            &Vec::from_iter(terms.iter().map(|term| (self.scaled_weight(term.1, 1), term.0))),
        )
    }

    /// Σ x·weight, in the request's ring.
    fn weighted(&self, to: &mut Builder, terms: &[(Value, Option<u64>)]) -> Value {
        let pair = |&(x, prime): &(Value, Option<u64>)| {
            [to.convert(x, &self.own), to.constant(self.weight(prime))]
        };
        let pairs = terms.iter().map(pair).collect();
        to.dots(&[pairs])[0]
    }
}

/// A stage's products through the primes of a domain.
pub(super) fn product(
    to: &mut Builder,
    product: &Product,
    domain: &Domain,
    keep: Keep,
    c: &Address,
) -> Result<(), Error> {
    let (request, primes, count) = (product.request, &domain.primes[..], product.results());
    let lane = match (request.ring, keep) {
        (Ring::Bits(bits), _) => Lane::of_bits(bits),
        (Ring::Prime(q), Keep::All) => tight_lane_for(q).max(domain.lane.integer()),
        (Ring::Prime(q), Keep::Running) => lane_for(q).max(domain.lane.integer()),
    };
    let fractions = Domain::new(domain.lane.min(Lane::I32), 1, primes);
    let lift = Lift {
        request,
        primes,
        shape: product.shape,
        terms: product.stage.terms(),
        fractions,
        own: Domain::new(lane, 1, &request.ring.primes()),
    };
    let scale = |&p: &u64| {
        inverse_mod(
            primes
                .iter()
                .filter(|&&other| other != p)
                .fold(1, |all, &other| mul_mod(all, other, p)),
            p,
        )
    };
    let scale: Vec<u64> = primes.iter().map(scale).collect();
    if keep == Keep::Running {
        return running(to, product, (&lift, domain), &scale, c);
    }
    let word = domain.lane.integer().word();
    let (kept, stride, turn) =
        (to.scratch(word), count.next_multiple_of(domain.lanes), to.open(primes.len()));
    let (elements, own) = (product.stage.count(), Domain { turn: Some(turn), ..domain.clone() });
    let range = product.store(to, &own, &scale, (&kept.along(turn, elements * stride), stride))?;
    to.close(turn);

    let cell = Cell::list(to, elements);
    let i = to.each(count, "Recombine the residues", &lift.own);
    let (mut terms, mut fractions) = (Vec::new(), Vec::new());
    // Primes that differ by less than the estimate can tell need only one fraction.
    let least = primes.iter().copied().min().unwrap_or(0);
    let alike = domain.lane.bits() == 64
        && domain.lanes > 1
        && domain.largest() as u64 - least < least >> (POINT + 4);
    for (k, &p) in primes.iter().enumerate() {
        let y = integer(
            to,
            &Array { at: cell.at(&kept.plus(k * elements * stride), stride).along(i, 1), range },
            &Domain::new(domain.lane, 1, &[p]),
        );
        let y = lift.residue(to, y);
        terms.push((y, Some(p)));
        if !alike {
            fractions.push(lift.fraction(to, y));
        }
    }
    if alike {
        let sum = to.combination(&Vec::from_iter(terms.iter().map(|term| (1, term.0))));
        fractions.push(lift.fraction(to, sum));
    }
    terms.push((lift.nearest(to, &fractions), None));
    let x = if domain.lanes > 1 { lift.estimated(to, &terms) } else { None };
    let x = x.unwrap_or_else(|| lift.weighted(to, &terms));
    leave(to, request, &cell.at(c, count).along(i, 1), x);
    to.close(i);
    cell.close(to);
    Ok(())
}

/// The same with the sums kept in c and in one array of fractions.
fn running(
    to: &mut Builder,
    product: &Product,
    (lift, domain): (&Lift, &Domain),
    scale: &[u64],
    c: &Address,
) -> Result<(), Error> {
    let (request, count, sums) = (product.request, product.results(), to.scratch(Lane::I16.word()));
    clear(to, c, count, lift.own.lane);
    clear(to, &sums, count, Lane::I16);
    let turn = to.open(lift.primes.len());
    let domain = Domain { turn: Some(turn), ..domain.clone() };
    let mut residues = Sum(Vec::new());
    product.in_domain(to, (&domain, scale), None, &mut |_, _, sum| residues = sum)?;
    let i = to.each(count, "Add in the residues", &lift.own);
    let y = residues.read(to, i, &domain);
    let y = to.within(y, 2 * domain.largest());
    let y = lift.residue(to, y);
    let fraction = lift.fraction(to, y);
    let range = to.range(fraction).times(Interval::new(0, lift.primes.len() as i128));
    let before = to.load(&Array { at: sums.along(i, 1), range });
    let sum = to.primitive(Primitive::Add, &[before, fraction]);
    to.store(&sums.along(i, 1), sum);
    let y = to.convert(y, &lift.own);
    let weight = to.column(&[turn], lift.primes.iter().map(|&p| lift.weight(Some(p))).collect());
    let x = to.dots(&[vec![[y, weight]]])[0];
    leave_sum(to, request, &c.along(i, 1), x);
    to.close(turn);

    let i = to.each(count, "Take out the multiple of the primes' product", &lift.fractions);
    let sum = to.load(&Array { at: sums.along(i, 1), range });
    let k = lift.nearest(to, &[sum]);
    let x = lift.weighted(to, &[(k, None)]);
    leave_sum(to, request, &c.along(i, 1), x);
    to.close(i);
    Ok(())
}
