//! A product over the integers, through complex doubles.

use super::coefficients::PASS;
use crate::domain::Domain;
use crate::plan::complex::Complex;
use crate::plan::task::{Context, Move, Rewritten, Shape, Task, Twist};
use crate::program::lane::Lane;
use crate::request::Ring;

/// The most limbs of one side, and the most products of limbs in one sum, which one pass holds.
const LIMBS: u32 = 6;
const TERMS: usize = 32;

/// The cycles and the stack of some limbs, unless their error could reach ½.
fn priced(own: &Complex, shape: Shape, sizes: [u64; 2], context: &Context) -> Option<(f64, usize)> {
    let (Context { request, target, workload }, counts) = (context, context.counts());
    let (columns, n, lanes) = (own.columns(request.ring), shape.size(), own.domain.lanes);
    let (levels, terms) =
        ((own.length / 2).ilog2(), workload.terms * columns.iter().map(Vec::len).max()?);
    let [a, b] =
        [0, 1].map(|k| if own.limbs[k] == 1 { sizes[k] } else { (1 << (own.bits - 1)) + 1 } as f64);
    let units = f64::from(13 * levels) + 3.0 * terms as f64 + 2.0;
    if terms > TERMS || units * (terms * n) as f64 * a * b >= 0.5 * (1u64 << 53) as f64 {
        return None;
    }
    let (prices, rows) = (target.prices(Lane::F64, lanes), (own.length / lanes) as f64);
    let passes = f64::from(levels.div_ceil(target.registers.ilog2() - 2));
    // Past the first cache each pass waits for its rows.
    let memory = prices.memory * if own.length > 1 << 12 { 2.0 } else { 1.0 };
    let level = prices.add + prices.mul;
    let transform = rows
        * (f64::from(levels) * level + f64::from(lanes.ilog2()) * prices.shuffle + passes * memory);
    let word = target.word_price(Lane::I64);
    let forwards =
        counts.vectors * f64::from(own.limbs[0]) + counts.matrices * f64::from(own.limbs[1]);
    let (pairs, backs) = (columns.iter().map(Vec::len).sum::<usize>() as f64, columns.len() as f64);
    let results = if own.length == n { n } else { 2 * n } as f64;
    let leave = match request.ring {
        Ring::Bits(_) => 7.0 * backs,
        Ring::Prime(_) => 10.0 * backs + 16.0,
    };
    let fold = shape
        .divisor(request)
        .filter(|_| own.length > n)
        .map_or(0, |f| f.tail.len() + f.reciprocal.len() + 2);
    let fold = (3 * fold * n) as f64 * target.word_price(request.on_words().lane);
    let cycles = forwards * (transform + own.length as f64 * 6.0 * word + PASS)
        + counts.products * pairs * rows * (2.0 * prices.mul + 2.0 * memory)
        + counts.backs * (backs * transform + results * leave * word + fold + PASS);
    let arrays = workload.factors[0] * own.limbs[0] as usize
        + workload.factors[1] * own.limbs[1] as usize
        + columns.len();
    Some((cycles, arrays * (8 * own.length + 640) + if own.length > n { 48 * n } else { 0 }))
}

/// Any coefficients: multiply the integers nearest zero modulo xᴸ + 1, in limbs, and round.
pub(super) fn complex(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let (Task::Product(shape), Context { request, target, workload }) = (task, context) else {
        return None;
    };
    let (n, divisor, ring) = (shape.size(), shape.divisor(request), request.ring);
    let (_, lanes) = target.fillings().into_iter().find(|filling| filling.0 == Lane::F64)?;
    let own =
        n.is_power_of_two() && divisor.as_ref().and_then(Twist::of) == Some(Twist::Negacyclic);
    let length = if own { n } else { (2 * n).next_power_of_two() };
    let sizes = workload.sizes;
    // A limb's carry must fit the word. Barrett's quotient has no label, so its error could not be bounded.
    let fits = matches!(ring, Ring::Bits(_)) || ring.bits() <= 62;
    if length < 8 * lanes || !fits || divisor.is_none_or(|f| !f.is_sparse()) {
        return None;
    }
    let rewritten = |limbs: [u32; 2]| {
        let needed = sizes.map(|size| {
            (size.max(1).ilog2() + 2).min(if ring.primes().is_empty() { ring.bits() } else { 64 })
        });
        let cut = || (0..2).filter(|&k| limbs[k] > 1);
        let bits = cut().map(|k| needed[k].div_ceil(limbs[k])).max().unwrap_or(0);
        cut().all(|k| bits > 3 && (limbs[k] - 1) * bits < needed[k]).then_some(())?;
        let own = Complex { domain: Domain::new(Lane::F64, lanes, &[]), length, limbs, bits };
        let (cycles, stack) = priced(&own, shape, sizes, context)?;
        Some(Rewritten { action: Move::Complex(own), cycles, stack, part: None })
    };
    Some(
        (1..=LIMBS)
            .flat_map(|first| (1..=LIMBS).map(move |second| [first, second]))
            .filter_map(rewritten)
            .collect(),
    )
}
