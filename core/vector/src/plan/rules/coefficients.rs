//! The choice of coefficients and lanes: the request's own, or the integers modulo a few primes.

use cyclotomic_mul_base::math::number::{gcd, is_prime, without_factor};

use super::matrices::LARGEST_LEAF;
use super::transform::RADICES;
use crate::domain::{Domain, lane_for, tight_lane_for};
use crate::plan::task::{
    Blocks, Context, Keep, Matrices, Move, Rewritten, Route, Setting, Shape, Task,
};
use crate::program::lane::Lane;
use crate::request::Ring;
use crate::stages::Workload;

/// The primes' product must exceed the largest sum by this factor: 2 for the sign, and an eighth
/// more so that a rough estimate finds the multiple of the product to take out.
const MARGIN: f64 = 2.25;

/// That estimate is good enough for so many primes, none less than this.
const MOST_PRIMES: usize = 8;
const LEAST_PRIME: u64 = 1 << 11;

/// The cycles of a loop that only copies a few words, most of them spent waiting for its stores.
pub(super) const PASS: f64 = 18.0;

/// A routed product, with what its prices depend on.
struct Routed<'a> {
    context: &'a Context,
    shape: Shape,
    route: Route,
    /// The terms that are folded in afterwards, if any.
    folds: usize,
    /// Whether that is by a table, which only the request's own coefficients have.
    tabled: bool,
    /// The coefficients that it gives.
    results: usize,
    /// Whether a transform must go as far as it can.
    complete: bool,
}

impl<'a> Routed<'a> {
    fn new(task: Task, context: &'a Context) -> Option<Self> {
        let (shape, route) = task.routed(&context.request)?;
        let (divisor, n) = (shape.divisor(&context.request), shape.size());
        let folds = divisor.as_ref().map_or(0, |f| match route {
            Route::Transform(length, _) if length == n => 0,
            Route::Toeplitz(_) if f.binomial().is_some() => 0,
            _ if !f.is_sparse() => 1,
            _ => f.tail.len() + f.reciprocal.len() + 1,
        });
        Some(Self {
            context,
            shape,
            route,
            folds,
            tabled: divisor.as_ref().is_some_and(|f| !f.is_sparse()),
            results: if divisor.is_some() { n } else { 2 * n },
            complete: task == Task::Spectrum,
        })
    }

    /// The largest centred coordinate on each side. A plain product also takes quotients, of any size.
    fn sizes(&self) -> [u64; 2] {
        match self.shape {
            Shape::Plain(_) => [self.context.request.ring.half(); 2],
            Shape::Own(_) | Shape::Cyclic(_) => self.context.workload.sizes,
        }
    }

    /// The order of the first blocks' constants, and how far those blocks could be split.
    fn smooth(&self) -> (u64, u64) {
        let Route::Transform(length, twist) = self.route else { return (1, 1) };
        let (order, size) = (twist.order().0, (length / twist.order().1) as u64);
        (order, size / RADICES.into_iter().fold(size, without_factor))
    }

    /// What is left to do in a domain, if it has the roots and the room.
    fn part(&self, domain: &Domain) -> Option<Task> {
        let (&Domain { lane, lanes, .. }, request) = (domain, &self.context.request);
        let most = if lane == Lane::F64 { 1 << 52 } else { domain.room() };
        let room = most.checked_div(domain.largest()).map_or(0, |room| room.min(64) as u8);
        let setting = Setting { lane, lanes, room, exact: domain.exact };
        match self.route {
            Route::Transform(length, twist) => {
                let ((order, smooth), count) = (self.smooth(), twist.order().1);
                let roots = domain.primes.iter().fold(0, |all, p| gcd(all, p - 1));
                let possible = room >= 2 && roots % order == 0 && (length / count) % lanes == 0;
                let roots = gcd(roots / order, smooth) as usize;
                let (size, halved) = (length / count, count == 2);
                possible.then_some(Task::Blocks(Blocks {
                    setting,
                    count,
                    size,
                    roots,
                    along: lanes,
                    halved,
                    complete: self.complete,
                    crosses: (roots * count).is_multiple_of(lanes),
                }))
            }
            Route::Toeplitz(size) => {
                let count = if self.folds == 0 { self.results / self.shape.size() } else { 2 };
                let spare = if domain.wraps() { lane.bits() - request.ring.bits() } else { 0 };
                let matrices =
                    Matrices { setting, count, size, spare: spare.min(6), across: false };
                (domain.wraps() || size <= LARGEST_LEAF && size == self.shape.size())
                    .then_some(Task::Matrices(matrices))
            }
        }
    }

    /// The cycles and the stack to bring the operands into a domain, and to fold the product there.
    fn staging(&self, domain: &Domain) -> (f64, usize) {
        let (Context { request, target, .. }, lane) = (self.context, domain.lane);
        let (n, widest) = (self.shape.size(), lane.integer().max(Lane::of_bits(request.word.bits)));
        let (prices, word) = (target.prices(lane, domain.lanes), target.word_price(widest));
        let narrowed = request.ring.bits() > lane.bits().min(50) && !domain.wraps();
        let counts = self.context.counts();
        let enter = counts.forwards * (n as f64 * word * if narrowed { 16.0 } else { 6.0 } + PASS);
        let fold = (3 * self.folds * n) as f64 * target.word_price(lane.integer());
        let term =
            if domain.wraps() || domain.exact { prices.mul + prices.add } else { prices.term };
        let row = n as f64 * (term + prices.memory) + prices.late;
        let fold = match self.folds {
            0 => 0.0,
            _ if self.tabled => counts.backs * (n.div_ceil(domain.lanes) as f64 * row + PASS),
            _ => counts.backs * (fold + 2.0 * PASS),
        };
        match self.route {
            Route::Transform(length, twist) => {
                let direct = length == n && request.is_direct(domain) && widest == lane.integer();
                let rows = (length / domain.lanes) as f64;
                // The first split of a trinomial is here. Padding makes a cyclic one nearly free.
                let first = match twist.order().1 {
                    2 => 2.0 * prices.times + 4.0 * prices.add,
                    _ if length > n => -prices.times,
                    _ => 0.0,
                };
                let each = counts.transforms / 3.0 * (first + 2.0 * prices.memory);
                let cycles = rows * (each + counts.backs * 0.5 * prices.times) + fold;
                let Workload { factors, summed, .. } = self.context.workload;
                let arrays = factors[0] + factors[1] + usize::from(summed);
                (
                    cycles + if direct { 0.0 } else { enter },
                    (arrays * length + if self.folds > 3 { 2 * n } else { 0 }) * lane.bytes(),
                )
            }
            Route::Toeplitz(_) => (enter + fold, 0),
        }
    }
}

/// Whether some lanes can compute in a ring. Sums of products alone need less room.
pub(super) fn holds(ring: Ring, (lane, lanes): (Lane, usize), sums_only: bool) -> bool {
    match ring {
        Ring::Bits(bits) => {
            ![Lane::F64, Lane::I52].contains(&lane)
                && (bits..=2 * bits.next_power_of_two().max(8)).contains(&lane.bits())
        }
        Ring::Prime(q) if matches!(lane, Lane::F64 | Lane::I52) => q <= lane.largest_prime(),
        // A rough quotient leaves a larger result.
        Ring::Prime(q) if lane == Lane::I64 && lanes > 1 => q <= lane.largest_prime() / 16 * 15,
        Ring::Prime(q) if lane == Lane::I128 => lane_for(q) == lane,
        Ring::Prime(q) => lane >= if sums_only { tight_lane_for(q) } else { lane_for(q) },
    }
}

/// The request's own coefficients, in each kind of lane that holds them.
pub(super) fn native(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let (routed, Context { request, target, .. }) = (Routed::new(task, context)?, context);
    let sums_only = routed.folds == 0 && matches!(routed.route, Route::Toeplitz(_));
    let holds = |&filling: &(Lane, usize)| holds(request.ring, filling, sums_only);
    // Then a small operand stays small in the matrix.
    let signs = routed.shape.divisor(request).is_some_and(|f| matches!(f.binomial(), Some(-1..=1)));
    let rewritten = |(lane, lanes): (Lane, usize)| {
        let domain = Domain::new(lane, lanes, &request.ring.primes());
        // A general residue need not be centred, so it may be twice as large as one that is.
        let [a, b] = routed.sizes().map(|size| {
            if size < request.ring.half() && signs { size.into() } else { domain.largest() }
        });
        let sum = a.saturating_mul(b).saturating_mul(routed.shape.size() as i128 * 2);
        let fits = !domain.wraps() && lane <= Lane::I32 && sum <= lane.range(false).high;
        let domain = Domain { exact: fits && matches!(routed.route, Route::Toeplitz(_)), ..domain };
        let (part, (cycles, stack)) = (routed.part(&domain)?, routed.staging(&domain));
        let leave = 4.0 * routed.results as f64 * target.word_price(lane.integer()) + PASS;
        let cycles = cycles + context.counts().backs * leave;
        Some(Rewritten { action: Move::Native(domain), cycles, stack, part: Some((part, 1)) })
    };
    let registers = target.fillings().into_iter().chain([(Lane::I128, 1)]);
    Some(registers.filter(holds).filter_map(rewritten).collect())
}

/// The fewest primes that are 1 modulo `order` and have so large a product, and then the least.
fn primes(needed: f64, order: u64, most: u64) -> Option<Vec<u64>> {
    let power = |base: u64, count: usize| (0..count).fold(1.0, |power, _| power * base as f64);
    let step = order * (1 + order % 2);
    let take = |candidates: &mut dyn Iterator<Item = u64>, count: usize| {
        let found: Vec<u64> =
            candidates.map(|k| k * step + 1).filter(|&p| is_prime(p)).take(count).collect();
        let product: f64 = found.iter().map(|&p| p as f64).product();
        (found.len() == count && product > needed).then_some(found)
    };
    (1..=MOST_PRIMES).filter(|&count| power(most, count) > needed).take(2).find_map(|count| {
        let mut even = most;
        while even - even / 8 >= LEAST_PRIME && power(even - even / 8, count) > needed {
            even -= even / 8;
        }
        let (least, top) = (LEAST_PRIME.div_ceil(step), (most - 1) / step);
        take(&mut (even.div_ceil(step)..=top), count)
            .or_else(|| take(&mut (least..=top).rev(), count))
    })
}

/// Any coefficients: multiply the integers nearest zero, modulo primes that suit the lanes.
pub(super) fn lift(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let (routed, Context { request, target, .. }) = (Routed::new(task, context)?, context);
    // A prime that fills its word is recombined with a sum that depends on a sign. In a loop of under
    // three turns, LLVM loads the prime for it under a mask of AVX-512, which then depends on the operands.
    let masked = matches!(request.ring, Ring::Prime(q) if q >> 63 == 1)
        && target.bytes == 64
        && routed.results < 24;
    if routed.tabled
        || masked
        || routed.complete
        || matches!((routed.route, request.ring), (Route::Toeplitz(_), Ring::Bits(_)))
    {
        return None;
    }
    let weight = routed.shape.divisor(request).map_or(routed.shape.size() as f64, |f| f.weight());
    let ([a, b], workload) = (routed.sizes().map(|size| size as f64), &context.workload);
    let (needed, backs) = (MARGIN * weight * workload.terms as f64 * a * b, context.counts().backs);
    let ((order, smooth), mut found) = (routed.smooth(), Vec::new());
    let plain = !target.is_wide();
    for (lane, lanes) in
        target.fillings().into_iter().filter(|&(lane, _)| plain || lane != Lane::I64)
    {
        // Small primes with many roots are few, so there it can pay to stop splitting early.
        let leaves: &[u64] = if lane == Lane::I16 { &[2, 4, 8, 16] } else { &[1] };
        // Primes that share their code share their bounds too, which needs more room.
        let (mut last, most) =
            (None, if lane == Lane::I52 { 1 << 48 } else { lane.largest_prime() });
        for leaf in leaves {
            let order = order * smooth / gcd(smooth, *leaf);
            let primes = primes(needed, order, most);
            let Some(primes) = primes.filter(|primes| last.as_ref() != Some(primes)) else {
                continue;
            };
            let (domain, count) = (Domain::new(lane, lanes, &primes), primes.len());
            let Some(part) = routed.part(&domain) else { continue };
            let ((cycles, stack), results) = (routed.staging(&domain), routed.results);
            let each = match request.ring {
                Ring::Bits(bits) => {
                    9.0 * target.word_price(Lane::of_bits(bits).max(lane.integer()))
                }
                Ring::Prime(q) => match tight_lane_for(q).max(lane.integer()) {
                    Lane::I64 | Lane::I128 if lanes > 1 => 12.0 * target.word_price(Lane::I64),
                    wide @ (Lane::I64 | Lane::I128) => target.prices(wide, 1).add + 2.5,
                    narrow => 12.0 * target.word_price(narrow),
                },
            };
            let recombine = (results * (count + 2)) as f64 * each + PASS;
            let cycles = count as f64 * cycles + backs * recombine;
            let (part, own) =
                (Some((part, count)), workload.results * results * count * lane.bytes());
            found.push(Rewritten {
                action: Move::Lift(domain.clone(), Keep::All),
                cycles,
                stack: stack + own,
                part,
            });
            last = Some(primes);
            if !request.expression.is_product() {
                continue;
            }
            // A padded operand's halves are then taken in turn too.
            let saved = match routed.route {
                Route::Transform(length, _) if length > routed.shape.size() && length % 3 != 0 => {
                    length / 2 * lane.bytes()
                }
                _ => 0,
            };
            let (cycles, stack) =
                (cycles + (3 * results * count) as f64 * each, stack - saved + 2 * results);
            found.push(Rewritten {
                action: Move::Lift(domain, Keep::Running),
                cycles,
                stack,
                part,
            });
        }
    }
    Some(found)
}
