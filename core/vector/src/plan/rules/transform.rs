//! Splitting products modulo xᵏ − r by the Chinese remainder theorem.
//!
//! The order of the steps is fixed, so that a length has few tasks: odd factors first, and each move
//! across the lanes as soon as the blocks that it mixes fit the first cache.

use super::matrices::transposition;
use crate::plan::task::{Blocks, Context, Move, Rewritten, Setting, Task};
use crate::program::lane::Lane;

/// The primes that a block can be split by. The work of a split grows with the square.
pub(super) const RADICES: [u64; 9] = [2, 3, 5, 7, 11, 13, 17, 19, 23];

/// The bytes of a block that starts to move across. The earlier that is, the smaller the tables.
const CROSSING: usize = 1 << 12;

/// The largest block that is multiplied as it is.
pub(crate) const LARGEST_BLOCK: usize = 16;

fn blocks(task: Task) -> Option<Blocks> {
    if let Task::Blocks(blocks) = task { Some(blocks) } else { None }
}

impl Blocks {
    fn rows(self) -> f64 {
        (self.count * self.size / self.setting.lanes) as f64
    }

    /// Whether nothing has been split yet. Then halves may go before thirds.
    fn is_whole(self) -> bool {
        self.count == 1
    }

    fn must_cross(self) -> bool {
        self.crosses
            && self.halved
            && self.along > 1
            && self.size * self.setting.lane.bytes() <= CROSSING
    }

    fn divides(self, ways: usize) -> bool {
        !self.must_cross()
            && self.roots.is_multiple_of(ways)
            && self.size.is_multiple_of(ways * self.along)
    }

    /// LLVM takes seconds to vectorise a loop on plain words whose body is a large matrix.
    fn is_quick_to_build(self, rows: usize) -> bool {
        self.setting.lanes > 1 || rows <= 8
    }

    /// The largest odd prime that it can be split by.
    fn odd_factor(self) -> Option<usize> {
        RADICES[1..].iter().rev().map(|&ways| ways as usize).find(|&ways| self.divides(ways))
    }

    /// `products` and `sums` are those of one butterfly.
    fn split(self, ways: usize, products: f64, sums: f64, context: &Context) -> Vec<Rewritten> {
        let Setting { lane, lanes, room, .. } = self.setting;
        let prices = context.target.prices(lane, lanes);
        let reductions = (2.2 / f64::from(room)).min(1.1) * products;
        // With no room to spare, the multiplier of 52 bits reduces by a comparison.
        let reduce = if lane == Lane::I52 && room < 8 { 4.0 * prices.add } else { prices.reduce };
        let butterfly = products * prices.times + sums * prices.add + reductions * reduce;
        let tables = (self.count * self.along / lanes * (ways - 1)) as f64 * 2.0 * prices.memory;
        // Past the second cache, they come from farther away.
        let tables = tables * (1 + self.count * self.size * lane.bytes() / (1 << 16)).min(8) as f64;
        let each = self.rows() * (butterfly / ways as f64 + prices.memory / 3.0) + tables / 3.0;
        let cycles = context.counts().transforms * each;
        let (count, size, roots) = (self.count * ways, self.size / ways, self.roots / ways);
        let part = Self { count, size, roots, halved: ways == 2 && self.along > 1, ..self };
        vec![Rewritten::new(Move::Factor(ways), cycles, Some((Task::Blocks(part), 1)))]
    }
}

/// x²ᵏ − r² = (xᵏ − r)(xᵏ + r).
pub(super) fn halves(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    // The lanes are the low bits of a coefficient's place, so no odd factor can lie below them.
    let ready = |own: &Blocks| match own.setting.lanes {
        _ if own.is_whole() => true,
        _ if !own.crosses => own.odd_factor().is_none(),
        1 => own.odd_factor().is_none(),
        _ => own.size.is_power_of_two(),
    };
    // A block that fills one row is halved after the transposition.
    let late = |own: &Blocks| {
        let Setting { lanes, .. } = own.setting;
        !own.crosses
            && own.size == lanes
            && lanes > LARGEST_BLOCK
            && own.roots.is_multiple_of(2)
            && 2 * own.count >= lanes
    };
    Some(
        blocks(task)
            .filter(|own| own.divides(2) && ready(own) || late(own))?
            .split(2, 1.0, 2.0, context),
    )
}

/// x³ᵏ − r³ = (xᵏ − r)(xᵏ − ωr)(xᵏ − ω²r).
pub(super) fn thirds(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let own = blocks(task).filter(|own| own.divides(3) && own.odd_factor() == Some(3))?;
    // In x³ᵏ ± 1 the r is ±1, and needs no product.
    Some(own.split(3, if own.count <= 2 { 1.5 } else { 3.0 }, 7.0, context))
}

/// xᵖᵏ − rᵖ into its p factors, for a larger prime p, by sums that are reduced late. With this a q
/// whose q − 1 has few twos can often do without a lift.
pub(super) fn odd_factors(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let own = blocks(task)?;
    let ways = own.odd_factor().filter(|&ways| ways > 3 && own.is_quick_to_build(ways))?;
    let (prices, rest) =
        (context.target.prices(own.setting.lane, own.setting.lanes), (ways - 1) as f64);
    let sums =
        rest * (rest / 2.0 * prices.term + prices.late + prices.memory) / prices.add + 3.0 * rest;
    Some(own.split(ways, if own.count == 1 { rest / 3.0 } else { rest }, sums, context))
}

/// Two sibling blocks come to share each register, so each lies along half as many lanes.
pub(super) fn across(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let own = blocks(task).filter(|own| own.must_cross())?;
    let shuffle = context.target.prices(own.setting.lane, own.setting.lanes).shuffle;
    let part = Task::Blocks(Blocks { along: own.along / 2, halved: false, ..own });
    let cycles = context.counts().transforms * own.rows() * shuffle;
    Some(vec![Rewritten::new(Move::Across, cycles, Some((part, 1)))])
}

/// The cycles for one row of all the products.
fn row(own: Blocks, context: &Context) -> f64 {
    let (Setting { lane, lanes, room, .. }, size) = (own.setting, own.size as f64);
    let (prices, counts) = (context.target.prices(lane, lanes), context.counts());
    let sums = match (lane, own.size, context.workload.terms) {
        (Lane::I16, 1, 1) => counts.products * (prices.times + prices.mul),
        _ => counts.products * size * prices.term + counts.backs * prices.late,
    };
    // Large blocks spill from the registers, and their sums outgrow a lane with little room.
    let strain =
        size * (size.min(8.0) * 0.1 * prices.memory + 0.5 * prices.reduce / f64::from(room));
    let twists = counts.matrices * (size - 1.0) / size * prices.times;
    sums + twists + counts.products * (strain + 1.5 * prices.memory)
}

/// Eq. 6 in each lane, with one late reduction.
pub(super) fn leaves(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let small = |own: &Blocks| own.size <= LARGEST_BLOCK && own.is_quick_to_build(own.size);
    let ready = |own: &Blocks| if own.complete { own.roots == 1 } else { small(own) };
    let own = blocks(task).filter(|own| own.along == 1 && ready(own))?;
    Some(vec![Rewritten::new(Move::Leaves, own.rows() * row(own, context), None)])
}

/// The same after a transposition, where there are too few halves to move the blocks across.
pub(super) fn transposed(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let own =
        blocks(task).filter(|own| !own.crosses && !own.complete && own.size <= LARGEST_BLOCK)?;
    let lanes = own.setting.lanes;
    let moving = transposition(context, own.setting).filter(|_| 2 * own.count >= lanes)?;
    let rows = (own.count.div_ceil(lanes) * own.size) as f64;
    let cycles = rows * (row(own, context) + context.counts().transforms * moving);
    Some(vec![Rewritten::new(Move::Leaves, cycles, None)])
}
