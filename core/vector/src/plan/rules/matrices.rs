//! Splitting Toeplitz products where words wrap, and multiplying what is left.

use crate::plan::task::{Context, Matrices, Move, Rewritten, Setting, Split, Task};
use crate::program::lane::Lane;
use crate::targets::Prices;

/// The largest matrix that is multiplied as it is, and the largest with one in each lane.
pub(super) const LARGEST_LEAF: usize = 96;
const LARGEST_ACROSS: usize = 14;

/// The most products that are kept side by side, to fill the lanes.
const GATHERED: usize = 130;

fn matrices(task: Task) -> Option<Matrices> {
    if let Task::Matrices(matrices) = task { Some(matrices) } else { None }
}

impl Matrices {
    /// The registers that so many entries take.
    fn rows(self, entries: usize) -> f64 {
        if self.across { entries as f64 } else { entries.div_ceil(self.setting.lanes) as f64 }
    }

    /// The cycles lost where so many blocks do not start on rows, so that loads and stores straddle two.
    fn astride(self, blocks: usize, prices: Prices) -> f64 {
        let size = self.size / blocks;
        let whole = self.across || size.is_multiple_of(self.setting.lanes);
        if whole { 0.0 } else { 6.0 * (blocks - 1) as f64 * self.rows(size) * prices.memory }
    }

    /// `work` is the sums and the products for one row of the matrices, and of the vectors.
    fn split(self, splits: &[Split], work: [[f64; 2]; 2], context: &Context) -> Option<Rewritten> {
        let (blocks, parts) = Split::totals(splits);
        let spare = self.spare.checked_sub(splits[0].shift())?;
        let (size, lanes) = (self.size / blocks, self.setting.lanes);
        if self.setting.room != 0 || !self.size.is_multiple_of(blocks) || size < 4 {
            return None;
        }
        let prices = context.target.prices(self.setting.lane, lanes);
        let [matrix, vector] = work.map(|[sums, products]| {
            (sums * prices.add + products * prices.mul).max(2.0 * parts as f64 * prices.memory)
                + parts as f64 * prices.memory
        });
        let counts = context.counts();
        let cycles = self.count as f64
            * (counts.matrices * self.rows(2 * size) * matrix
                + (counts.vectors + counts.backs) * self.rows(size) * vector
                + counts.transforms / 3.0 * (6.0 + self.astride(blocks, prices)));
        let in_turn = self.across || lanes == 1 || self.count * parts > GATHERED;
        let (count, times) = if in_turn { (parts, self.count) } else { (self.count * parts, 1) };
        // Toom's split pays only at the top.
        let part = Self { count, size, spare: if spare < self.spare { spare } else { 0 }, ..self };
        let action = Move::Split { splits: splits.to_vec(), in_turn };
        Some(Rewritten::new(action, cycles, Some((Task::Matrices(part), times))))
    }
}

/// Seven products of a quarter the size, or five of a third.
pub(super) fn toom(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let own = matrices(task).filter(|own| !own.across)?;
    let four = own.split(&[Split::Toom(4)], [[28.0, 24.0], [15.0, 9.0]], context);
    Some(
        four.into_iter()
            .chain(own.split(&[Split::Toom(3)], [[12.0, 7.0], [8.0, 2.0]], context))
            .collect(),
    )
}

/// Three products of half the size, or nine of a quarter in one pass.
pub(super) fn two_way(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let (own, split) = (matrices(task)?, Split::Pairs(2));
    let twice = own.split(&[split, split], [[12.0, 0.0], [8.0, 0.0]], context);
    Some(twice.into_iter().chain(own.split(&[split], [[2.0, 0.0], [2.0, 0.0]], context)).collect())
}

/// Six products of a third the size.
pub(super) fn three_way(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    Some(vec![matrices(task)?.split(&[Split::Pairs(3)], [[6.0, 0.0], [5.0, 0.0]], context)?])
}

/// The cycles to move one row between parts along the lanes and parts across them, if that can be.
pub(super) fn transposition(
    context: &Context,
    Setting { lane, lanes, .. }: Setting,
) -> Option<f64> {
    let (prices, piece) = (context.target.prices(lane, lanes), 16 / lane.bytes());
    let cycles =
        f64::from(piece.ilog2()) * prices.shuffle + (lanes / piece) as f64 * 0.6 * prices.memory;
    (lanes > 1 && piece >= 4).then_some(cycles)
}

/// Sibling products go one to each lane, so that no later step needs a shuffle or a whole register.
pub(super) fn across(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let own = matrices(task).filter(|own| !own.across && own.setting.room == 0)?;
    let (lanes, piece) = (own.setting.lanes, 16 / own.setting.lane.bytes());
    let row = transposition(context, own.setting).filter(|_| 2 * own.count >= lanes)?;
    let [matrix, vector] = [2, 1].map(|k| (k * own.size).next_multiple_of(piece) as f64);
    let counts = context.counts();
    let rows = counts.matrices * matrix + (counts.vectors + counts.backs) * vector;
    let (batches, part) =
        (own.count.div_ceil(lanes), Matrices { count: 1, across: true, spare: 0, ..own });
    let cycles = batches as f64 * rows * row;
    Some(vec![Rewritten::new(Move::Across, cycles, Some((Task::Matrices(part), batches)))])
}

/// Eq. 6 on vectors, with one late reduction.
pub(super) fn leaves(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let own = matrices(task)?;
    let (setting, size) = (own.setting, own.size as f64);
    let prices = context.target.prices(setting.lane, setting.lanes);
    let (term, last) = match setting.room {
        0 => (0.85 * (prices.mul + prices.add), 0.0),
        _ if setting.exact => (0.85 * (prices.mul + prices.add), prices.reduce),
        room => (prices.term * (1.0 + 0.5 / f64::from(room)), prices.late + prices.times),
    };
    // Along the lanes each term needs a load that straddles two rows, and a share of a broadcast.
    let rows = own.rows(own.size);
    let (term, largest) = match own.across {
        true => (term, LARGEST_ACROSS),
        false if setting.lanes == 1 => (term, LARGEST_LEAF),
        false => (term + prices.memory * (0.6 + 1.0 / rows.min(4.0)), LARGEST_LEAF),
    };
    let count = context.counts().products * own.count as f64;
    let cycles = count * (rows * (size * term + last + 3.0 * prices.memory) + 4.0);
    (own.size <= largest).then(|| vec![Rewritten::new(Move::Leaves, cycles, None)])
}

/// The same where lanes of 16 bits wrap, by the instruction that sums two products. A matrix's
/// rows slide in the registers, so its last splits need not store it.
pub(super) fn pairs(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let (target, products) = (context.target, context.counts().products);
    let own = matrices(task).filter(|own| target.pairs && !own.across && own.setting.room == 0)?;
    let Setting { lane: Lane::I16, lanes: lanes @ 2.., .. } = own.setting else { return None };
    let (prices, two) = (target.prices(Lane::I16, lanes), Split::Pairs(2));
    let after = |splits: &[Split]| {
        let (blocks, parts) = Split::totals(splits);
        let (size, rows) = (own.size / blocks, parts as f64 * own.rows(own.size / blocks));
        let fits = splits.is_empty() || 3.0 * rows <= target.registers as f64;
        let term = 0.85 * (prices.mul + prices.add);
        let sums = if splits.is_empty() { 0.0 } else { 4.0 * prices.memory };
        let cycles = rows * ((size + 3) as f64 * term + sums)
            + 3.0 * own.rows(own.size) * prices.memory
            + own.astride(blocks, prices);
        (fits && size <= LARGEST_LEAF && own.size.is_multiple_of(2 * blocks)).then(|| {
            Rewritten::new(
                Move::Pairs(splits.to_vec()),
                products * own.count as f64 * (cycles + 4.0),
                None,
            )
        })
    };
    Some([&[][..], &[two], &[Split::Pairs(3)], &[two, two]].into_iter().filter_map(after).collect())
}
