//! From coordinates into a domain and back. These passes are on plain words, so that they take
//! any type and any length, and a compiler vectorises them.

use crate::build::{Array, Builder, Value};
use crate::domain::Domain;
use crate::program::interval::Interval;
use crate::program::lane::{Form, Lane};
use crate::program::primitive::{CONVERTIBLE, Primitive};
use crate::program::recipe::Recipe;
use crate::program::weights::Weights;
use crate::program::{Address, Op};
use crate::request::{Request, Ring};

/// The low `bits` of x as a signed number.
fn sign_extended(to: &mut Builder, x: Value, bits: u32) -> Value {
    match to.domain.lane.bits() - bits {
        0 => x,
        spare => {
            let top = to.primitive(Primitive::Up(spare), &[x]);
            to.primitive(Primitive::Down(spare), &[top])
        }
    }
}

/// Whether some coordinates are stored as the integers nearest zero.
fn is_centred(request: &Request, from: &Array) -> bool {
    let half = i128::from(request.ring.half());
    Interval::new(-half, half.min(i64::MAX.into())).holds(from.range)
}

/// Whether a domain's registers can be loaded from some coordinates as they lie.
pub(super) fn is_loadable(to: &Builder, request: &Request, from: &Array, domain: &Domain) -> bool {
    let sized = request.direct && to.word(&from.at).bits == domain.lane.bits() || domain.lanes == 1;
    let small = is_centred(request, from) && from.range.size() <= domain.largest();
    sized && (domain.primes == request.ring.primes() || small)
}

/// A value of a product as it is to be stored: as a coordinate, or just small.
pub(super) fn finished(to: &mut Builder, x: Value, canonical: bool) -> Value {
    if canonical { to.canonical(x) } else { to.within(x, to.domain.largest() * 3 / 2) }
}

/// The integer nearest zero that a coordinate stands for, in the narrowest lane that holds it.
pub(super) fn centred(to: &mut Builder, request: &Request, from: &Array) -> Value {
    let (bits, signed) = (request.ring.bits(), from.range.low < 0);
    if is_centred(request, from) {
        let size = 128 - from.range.high.max(!from.range.low).leading_zeros();
        to.domain = Domain::new(Lane::of_bits(size + 1), 1, &request.ring.primes());
        return to.load(from);
    }
    let lane = Lane::of_bits(bits + u32::from(signed && !request.ring.primes().is_empty()));
    to.domain = Domain::new(lane, 1, &request.ring.primes());
    let mut x = to.load(from);
    let Ring::Prime(q) = request.ring else { return sign_extended(to, x, bits) };
    if signed {
        x = to.canonical(x);
    }
    to.recipe(Recipe::Centre(q), &[x])
}

/// Goes on in a domain's lane, with x reduced if it would not fit.
pub(super) fn narrowed(to: &mut Builder, x: Value, domain: &Domain) -> Value {
    let room = match domain.lane {
        Lane::F64 => CONVERTIBLE,
        Lane::I52 => Interval::within(domain.room() / 4),
        Lane::I16 | Lane::I32 | Lane::I64 | Lane::I128 => domain.lane.range(false),
    };
    to.domain = domain.on_words(to.domain.lane);
    let x = if room.holds(to.range(to.least(x))) { to.least(x) } else { to.within(x, room.high) };
    to.convert(x, &domain.on_words(domain.lane))
}

/// A coordinate, times a small integer, in a domain's lane.
pub(super) fn entered(
    to: &mut Builder,
    request: &Request,
    (weight, from): (i64, &Array),
    domain: &Domain,
) -> Value {
    let integers = domain.on_words(domain.lane.integer());
    // A residue that leaves room in its lane gains too little from being centred.
    let roomy = domain.primes == request.ring.primes()
        && domain.largest() <= domain.lane.largest_prime() as i128 / 4;
    let mut x = if domain.wraps() || roomy {
        to.domain = integers.clone();
        to.load(from)
    } else {
        centred(to, request, from)
    };
    if weight != 1 {
        x = narrowed(to, x, &integers);
        x = to.combination(&[(weight, x)]);
        x = to.within(x, to.range(x).size().min(domain.largest()));
    }
    narrowed(to, x, domain)
}

/// A value of a domain, as an integer.
pub(super) fn integer(to: &mut Builder, from: &Array, domain: &Domain) -> Value {
    let lane =
        if to.word(&from.at).form == Form::Float { Lane::F64 } else { domain.lane.integer() };
    to.domain = domain.on_words(lane);
    let x = to.load(from);
    to.convert(x, &domain.on_words(lane.integer()))
}

/// Σ weight·x below a prime, in a form that a compiler vectorises, if the terms are small enough.
pub(super) fn weighted(to: &mut Builder, modulus: u64, terms: &[(i64, Value)]) -> Option<Value> {
    let words = Domain::new(Lane::I64, 1, &[modulus]);
    let (weights, operands): (_, Vec<Value>) =
        terms.iter().map(|&(k, x)| (k, to.convert(x, &words))).unzip();
    let recipe = Recipe::Weighted(Weights { modulus, weights });
    to.domain = words.on_words(Lane::I128);
    to.trial(Op::Recipe(recipe.clone()), &operands, false).map(|_| to.recipe(recipe, &operands))
}

/// Stores x, a value in the request's own ring, as a coordinate.
pub(super) fn leave(to: &mut Builder, request: &Request, at: &Address, mut x: Value) {
    match request.ring {
        Ring::Prime(_) => x = to.canonical(x),
        Ring::Bits(bits) if bits == request.word.bits => {}
        Ring::Bits(bits) if request.word.form == Form::Signed => x = sign_extended(to, x, bits),
        Ring::Bits(bits) => {
            if bits == to.domain.lane.bits() {
                x = to.convert(x, &Domain::new(Lane::of_bits(bits + 1), 1, &[]));
            }
            let mask = to.constant(request.ring.top().into());
            x = to.primitive(Primitive::And, &[x, mask]);
        }
    }
    to.store(at, x);
}

/// Adds x to the coordinate that is there.
pub(super) fn leave_sum(to: &mut Builder, request: &Request, at: &Address, x: Value) {
    let before = to.load(&Array { at: at.clone(), range: request.results() });
    let x = if to.domain.wraps() { x } else { to.canonical(x) };
    let sum = to.add_residues(x, before);
    leave(to, request, at, sum);
}

/// Writes so many zeros.
pub(super) fn clear(to: &mut Builder, at: &Address, count: usize, lane: Lane) {
    let i = to.each(count, "Zeros", &Domain::new(lane, 1, &[]));
    let zero = to.constant(0);
    to.store(&at.along(i, 1), zero);
    to.close(i);
}
