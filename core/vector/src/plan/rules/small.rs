//! Products that are small enough to be one pass, straight from the definition.

use super::coefficients::holds;
use crate::domain::{Domain, lane_for, tight_lane_for};
use crate::plan::task::{Context, Move, Rewritten, Task};
use crate::program::lane::Lane;
use crate::program::weights::Weights;
use crate::request::Ring;

/// The most coordinates whose product is written out as one pass.
const WRITTEN_OUT: usize = 20;

/// The most whose products go side by side. Larger ones fill the lanes by themselves.
const BATCHED: usize = 8;

/// The cycles to choose an instruction set and call its code.
const CALL: f64 = 8.0;

/// Eq. 6 on plain words, with one late reduction for each coordinate.
pub(super) fn definition(
    task: Task,
    Context { request, target, .. }: &Context,
) -> Option<Vec<Rewritten>> {
    let size =
        Some(request.algebra.dimension()).filter(|&n| task == Task::Whole && n <= WRITTEN_OUT)?;
    let (n, primes) = (size as f64, request.ring.primes());
    let binomial = request.divisor.as_ref().is_some_and(|f| f.binomial().is_some());
    // A period's matrix has sums of coordinates for its entries.
    let kind = request.algebra.periods().map_or(0, |periods| periods.kind());
    let domain = match request.ring {
        Ring::Bits(bits) => Domain::new(Lane::of_bits(bits), 1, &primes),
        Ring::Prime(q)
            if q as f64 * q as f64 * n * (2 * kind).max(1) as f64 <= (1u64 << 61) as f64 =>
        {
            Domain { exact: true, ..Domain::new(Lane::I64, 1, &primes) }
        }
        // So near 2⁶⁴, a high word is folded into the low one by a small factor.
        Ring::Prime(q)
            if q.wrapping_neg() >> 32 == 0
                && request.divisor.as_ref().is_none_or(|f| f.weight() < 1e6) =>
        {
            Domain { exact: true, ..Domain::new(Lane::I128, 1, &primes) }
        }
        Ring::Prime(q) => Domain::new(
            if binomial { tight_lane_for(q) } else { lane_for(q) }.max(Lane::I32),
            1,
            &primes,
        ),
    };
    // No loop is left for a compiler to vectorise, so narrow words are no cheaper.
    let prices = target.prices(domain.lane.max(Lane::I64), 1);
    let (product, reduction, entry) = match request.ring {
        Ring::Bits(_) => (prices.mul + prices.add, 0.0, 0.0),
        _ if domain.exact => (prices.mul + prices.add, prices.reduce, 0.0),
        _ => (
            if domain.lane == Lane::I32 { prices.mul + prices.add } else { prices.term },
            prices.late + 1.0,
            prices.times,
        ),
    };
    let fold = match &request.divisor {
        Some(f) if f.tail.iter().all(|term| term.1.unsigned_abs() == 1) && f.is_sparse() => {
            (f.tail.len() * f.reciprocal.len()).min(size) as f64 * prices.add
                + if domain.exact || binomial { 0.0 } else { reduction }
        }
        Some(f) => (f.tail.len() * f.reciprocal.len()).min(size) as f64 * product + reduction,
        None => n * kind.min(size) as f64 * prices.add / 2.0 + product + reduction / n,
    };
    Some(vec![Rewritten::new(
        Move::Definition(domain),
        n * (n * product + fold + reduction + entry),
        None,
    )])
}

/// Eq. 6 for several small products at once, with one in each lane.
pub(super) fn side_by_side(
    task: Task,
    Context { request, target, .. }: &Context,
) -> Option<Vec<Rewritten>> {
    let n =
        Some(request.algebra.dimension()).filter(|&n| task == Task::Batch && n <= BATCHED)? as f64;
    let binomial = request.divisor.as_ref().is_some_and(|f| f.binomial().is_some());
    let rewritten = |(lane, lanes): (Lane, usize)| {
        let (domain, prices) =
            (Domain::new(lane, lanes, &request.ring.primes()), target.prices(lane, lanes));
        let sum = if domain.wraps() {
            n * (prices.mul + prices.add)
        } else {
            n * prices.term + prices.late + 2.0 * prices.times
        };
        let moves = 3.0 * (prices.memory + 2.0 * prices.shuffle);
        Rewritten::new(Move::Definition(domain), n * (sum + moves) / lanes as f64, None)
    };
    let fillings = target.fillings().into_iter().filter(|filling| filling.1 > 1);
    Some(
        fillings.filter(|&filling| holds(request.ring, filling, binomial)).map(rewritten).collect(),
    )
}

/// Modulo xⁿ − c, where an element fills half a register of 32-bit lanes.
pub(super) fn columns(
    task: Task,
    Context { request, target, .. }: &Context,
) -> Option<Vec<Rewritten>> {
    let (n, Task::Whole, Ring::Prime(q)) = (request.algebra.dimension(), task, request.ring) else {
        return None;
    };
    let (filling, domain) = ((Lane::I32, 2 * n), Domain::new(Lane::I32, 2 * n, &[q]));
    request.divisor.as_ref()?.binomial()?;
    let possible = target.is_wide()
        && target.fillings().contains(&filling)
        && holds(request.ring, filling, true)
        && request.is_direct(&domain);
    let prices = target.prices(Lane::I32, 2 * n);
    let cycles = (n / 2) as f64 * (prices.term + 2.0 * prices.shuffle)
        + 2.0 * prices.times
        + prices.late
        + CALL;
    possible.then(|| vec![Rewritten::new(Move::Columns(domain), cycles, None)])
}

/// Products side by side where no lane holds q: over the integers, on limbs, with one reduction.
pub(super) fn limbs(
    task: Task,
    Context { request, target, .. }: &Context,
) -> Option<Vec<Rewritten>> {
    let (n, Task::Batch, Ring::Prime(_), true) =
        (request.algebra.dimension(), task, request.ring, target.is_wide())
    else {
        return None;
    };
    let f = request.divisor.as_ref().filter(|_| n <= BATCHED && request.ring.bits() > 50)?;
    // The most products of coordinates that a coordinate sums, by the sizes of their weights.
    let remainders = f.remainders(request.ring);
    let weight = |i: usize| {
        let high = remainders.iter().zip((1..n).rev());
        high.map(|(power, terms)| (request.ring.centred(power[i]) as f64).abs() * terms as f64)
            .sum::<f64>()
            + (i + 1) as f64
    };
    let weight = (0..n).map(weight).fold(0.0, f64::max);
    let rewritten = |count: usize| {
        let (bits, columns) = (request.ring.bits().div_ceil(count as u32), 2 * count - 1);
        let limbs = (count - 1) as f64 * (1u64 << bits) as f64
            + (1u64 << (request.ring.bits() - bits * (count as u32 - 1))) as f64;
        let operations = 2 * (n * count).pow(2) + n * (6 * count + 10 * columns);
        let fits = Weights::allow(columns, (weight * limbs + 1.0) * limbs) && n * count <= 16;
        fits.then(|| {
            Rewritten::new(
                Move::Limbs(count),
                operations as f64 * target.word_price(Lane::I64),
                None,
            )
        })
    };
    Some((3..=4).filter_map(rewritten).collect())
}
