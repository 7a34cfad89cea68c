//! A product as Toeplitz matrices times vectors: cᵢ = Σ h\[n + i − j\]·vⱼ.
//!
//! Rows may run past the end of a part. What they write there is overwritten by the next part, or
//! never read, so parts are always done in order.

use cyclotomic_mul_base::Error;

use super::job::Job;
use super::misplaced::misplaced;
use super::pairs;
use super::splits::{gather, spread};
use super::transpose::Batch;
use super::words::{clear, entered, finished};
use crate::build::{Array, Builder, Value};
use crate::plan::task::{Move, Split};
use crate::program::interval::Interval;
use crate::program::{Access, Address, Counter};

/// The most products in a pass that multiplies along the lanes.
const TERMS: usize = 256;

/// How many rows of a result, each a sum of so many terms, one pass along the lanes works out.
pub(super) fn held(rows: usize, terms: usize, lanes: usize) -> usize {
    let fits = |&held: &usize| lanes > 1 && rows.is_multiple_of(held) && held * terms <= TERMS;
    (1..=4).rev().find(fits).unwrap_or(1)
}

/// Some products of one size.
#[derive(Clone)]
struct Parts {
    count: usize,
    size: usize,
    /// The words from one entry to the next: 1, or the lanes if each has a product of its own.
    unit: usize,
    /// The first product's matrix, vector and result, each with the words to the next one's.
    arrays: [(Address, usize); 3],
}

struct Matrices<'a> {
    job: &'a Job<'a>,
    /// The range of an operand's entries. Only words that wrap are split, so it holds throughout.
    range: Interval,
    /// Whether the vector lies in reverse.
    reversed: bool,
}

impl Parts {
    fn at(&self, side: usize, part: Counter) -> Address {
        self.arrays[side].0.along(part, self.arrays[side].1)
    }
}

impl Matrices<'_> {
    fn fetch(&self, to: &mut Builder, at: Address, access: Access) -> Value {
        let range =
            if self.job.domain.wraps() { self.job.domain.lane.range(false) } else { self.range };
        to.fetch(&Array { at, range }, access, &[])
    }

    fn fresh(&self, to: &mut Builder, count: usize, size: usize, unit: usize) -> Parts {
        let (lanes, word) = (self.job.domain.lanes, self.job.domain.lane.word());
        let arrays =
            [2, 1, 1].map(|k| (to.scratch(word), (k * size * unit).next_multiple_of(lanes)));
        Parts { count, size, unit, arrays }
    }

    fn multiply(
        &self,
        to: &mut Builder,
        parts: &Parts,
        moves: &[&Move],
    ) -> Result<Interval, Error> {
        let (step, rest) = moves.split_first().ok_or_else(misplaced)?;
        match step {
            Move::Split { splits, in_turn: true } => {
                let part = to.open(parts.count);
                let arrays = [0, 1, 2].map(|side| (parts.at(side, part), 0));
                self.split(to, &Parts { count: 1, arrays, ..*parts }, splits, rest)?;
                to.close(part);
            }
            Move::Split { splits, in_turn: false } => self.split(to, parts, splits, rest)?,
            Move::Across => self.across(to, parts, rest)?,
            Move::Pairs(splits) if rest.is_empty() => self.pairs(to, parts, splits),
            Move::Leaves if rest.is_empty() => return Ok(self.leaves(to, parts)),
            Move::Pairs(_)
            | Move::Leaves
            | Move::Restate
            | Move::Definition(_)
            | Move::Columns(_)
            | Move::Limbs(_)
            | Move::Embed
            | Move::Barrett
            | Move::Native(_)
            | Move::Lift(..)
            | Move::Complex(_)
            | Move::Factor(_) => return Err(misplaced()),
        }
        Ok(self.job.domain.lane.range(false))
    }

    fn split(
        &self,
        to: &mut Builder,
        whole: &Parts,
        splits: &[Split],
        rest: &[&Move],
    ) -> Result<(), Error> {
        let (blocks, each) = Split::totals(splits);
        let parts = self.fresh(to, whole.count * each, whole.size / blocks, whole.unit);
        (0..2).for_each(|side| self.side(to, side, [whole, &parts], splits));
        self.multiply(to, &parts, rest)?;
        self.side(to, 2, [whole, &parts], splits);
        Ok(())
    }

    /// Splits the matrices or the vectors, or gathers the results.
    fn side(&self, to: &mut Builder, side: usize, [whole, parts]: [&Parts; 2], splits: &[Split]) {
        let ((blocks, each), lanes) = (Split::totals(splits), self.job.domain.lanes);
        let width = parts.size * whole.unit;
        let title = ["Split the matrix", "Split the vector", "Gather the products"][side];
        let (part, rows) =
            (to.open(whole.count), (width << usize::from(side == 0)).div_ceil(lanes));
        let row = to.each(rows, &format!("{title} of size {}", whole.size), &self.job.domain);
        // Rows that overrun a block must be gathered first, so that the next block's go on top.
        let stepped = |at: Address| match side == 2 && !width.is_multiple_of(lanes) {
            true => at.plus((rows - 1) * lanes).stepped(row, -(lanes as isize)),
            false => at.along(row, lanes),
        };
        let (first, stride) = &parts.arrays[side];
        let (outer, inner) =
            (stepped(whole.at(side, part)), stepped(first.along(part, each * stride)));
        let block = |k: usize| {
            outer.plus(width * if side == 1 && !self.reversed { blocks - 1 - k } else { k })
        };
        let [own, others]: [Vec<Address>; 2] = [
            (0..if side == 0 { 2 * blocks - 1 } else { blocks }).map(block).collect(),
            (0..each).map(|k| inner.plus(k * stride)).collect(),
        ];
        let (from, into) = if side == 2 { (others, own) } else { (own, others) };
        let rows: Vec<Value> = from.into_iter().map(|at| self.fetch(to, at, Access::Row)).collect();
        let rows =
            if side == 2 { gather(to, splits, &rows) } else { spread(to, splits, side, &rows) };
        into.iter().zip(rows).for_each(|(at, x)| _ = to.store(at, x));
        to.close(part);
    }

    /// Products by pairs of columns. Of the last splits, only the vectors' go through memory.
    fn pairs(&self, to: &mut Builder, whole: &Parts, splits: &[Split]) {
        let ((blocks, each), lanes) = (Split::totals(splits), self.job.domain.lanes);
        let mut parts = whole.clone();
        if each > 1 {
            parts = self.fresh(to, whole.count * each, whole.size / blocks, 1);
            self.side(to, 1, [whole, &parts], splits);
        }
        let ((vectors, stride), size) = (&parts.arrays[1], parts.size);
        let (part, rows) = (to.open(whole.count), size.div_ceil(lanes));
        let held = if each > 1 { rows } else { held(rows, size, lanes) };
        let title = format!("Multiply by matrices of size {}", whole.size);
        let tile = to.each(rows / held, &title, &self.job.domain);
        let [matrix, result] = [0, 2].map(|side| whole.at(side, part).along(tile, held * lanes));
        let load = |to: &mut Builder, entry: usize| self.fetch(to, matrix.plus(entry), Access::Row);
        let row = |row: usize| {
            let own = Vec::from_iter((0..2 * blocks - 1).map(|k| load(to, k * size + row * lanes)));
            spread(to, splits, 0, &own)
        };
        let matrices = Vec::from_iter((0..held + rows).map(row));
        let product = |k: usize| {
            let own = Vec::from_iter(matrices.iter().map(|row| row[k]));
            let vector = vectors.along(part, each * stride).plus(k * stride);
            pairs::product(to, &own, (&vector, size), held)
        };
        let products = Vec::from_iter((0..each).map(product));
        let row =
            |row: usize| gather(to, splits, &Vec::from_iter(products.iter().map(|own| own[row])));
        let results = Vec::from_iter((0..held).map(row));
        for (block, row) in (0..blocks).flat_map(|block| (0..held).map(move |row| (block, row))) {
            to.store(&result.plus(block * size + row * lanes), results[row][block]);
        }
        to.close(part);
    }

    fn across(&self, to: &mut Builder, parts: &Parts, rest: &[&Move]) -> Result<(), Error> {
        let (domain, lanes) = (&self.job.domain, self.job.domain.lanes);
        let (own, batch) =
            (self.fresh(to, 1, parts.size, lanes), to.open(parts.count.div_ceil(lanes)));
        let titles = [
            "Put a matrix in each lane",
            "Put a vector in each lane",
            "Take the products out of the lanes",
        ];
        for (side, &(ref first, stride)) in parts.arrays.iter().enumerate() {
            let mut ends = [first.along(batch, lanes * stride), own.arrays[side].0.clone()];
            if side == 2 {
                self.multiply(to, &own, rest)?;
                ends.reverse();
            }
            let ([at, into], range) = (ends, domain.lane.range(false));
            let batch = Batch { domain, entries: parts.size << usize::from(side == 0), stride };
            batch.transpose(to, titles[side], (&Array { at, range }, &into), side < 2);
        }
        to.close(batch);
        Ok(())
    }

    /// Some rows of the result, from the first words of a matrix and a result on.
    fn tile(
        &self,
        to: &mut Builder,
        parts: &Parts,
        [matrix, vector, result]: &[Address; 3],
        held: usize,
    ) -> Interval {
        let (&Parts { size, unit, .. }, domain) = (parts, &self.job.domain);
        let (lanes, mut sums) = (domain.lanes, vec![Vec::new(); held]);
        to.pass(&format!("Multiply by matrices of size {size}"), domain);
        // Columns a whole register apart meet the same rows of the matrix, so they go together.
        let (access, apart) = if unit == 1 { (Access::Splat, lanes) } else { (Access::Row, 1) };
        for j in (0..apart).flat_map(|first| (first..size).step_by(apart)) {
            let v = self.fetch(to, vector.plus(j * unit), access);
            for (row, sum) in sums.iter_mut().enumerate() {
                sum.push([
                    v,
                    self.fetch(to, matrix.plus((size - j) * unit + row * lanes), Access::Row),
                ]);
            }
        }
        let mut range = Interval::ZERO;
        for (row, mut x) in to.dots(&sums).into_iter().enumerate() {
            if !domain.wraps() {
                let factor = to.factor(&|prime| self.job.scale[prime]);
                x = to.times(x, &factor);
                x = finished(to, x, self.job.canonical);
            }
            range = range.union(to.store(&result.plus(row * lanes), x));
        }
        range
    }

    fn leaves(&self, to: &mut Builder, parts: &Parts) -> Interval {
        let (lanes, size) = (self.job.domain.lanes, parts.size);
        let rows = (size * parts.unit).div_ceil(lanes);
        let part = to.open(parts.count);
        let [matrix, vector, result] = [0, 1, 2].map(|side| parts.at(side, part));
        let mut range = Interval::ZERO;
        if parts.unit > 1 {
            // The sums must fit the registers beside as many entries of the matrix.
            let held = rows.div_ceil(rows.div_ceil(self.job.target.registers * 3 / 8));
            for first in (0..rows).step_by(held) {
                let arrays =
                    [matrix.plus(first * lanes), vector.clone(), result.plus(first * lanes)];
                range = self.tile(to, parts, &arrays, held.min(rows - first));
            }
        } else {
            let held = held(rows, size, lanes);
            let tile = to.open(rows / held);
            let arrays =
                [matrix.along(tile, held * lanes), vector, result.along(tile, held * lanes)];
            range = self.tile(to, parts, &arrays, held);
        }
        to.close(part);
        range
    }
}

/// The product modulo xⁿ − c for a `twist` c, and else the plain product, as a matrix of `size`.
pub(super) fn product(
    to: &mut Builder,
    job: &Job,
    (size, twist): (usize, Option<i64>),
    moves: &[&Move],
) -> Result<Array, Error> {
    let (domain, mut range) = (&job.domain, Interval::ZERO);
    let word = domain.lane.word();
    // A plain product's matrix is half zeros, and the last row of residues must be all in range.
    let clean = twist.is_none() || !domain.wraps() && !size.is_multiple_of(domain.lanes);
    let matrix = if clean { to.zeros(word) } else { to.scratch(word) };
    let vector = if size > job.size { to.zeros(word) } else { to.scratch(word) };
    let result = to.scratch(word);
    let reversed = matches!(moves.last(), Some(Move::Pairs(_)));
    let wrapped = twist.map(|c| (1, c, matrix.plus(size - job.size)));
    let copies = [(0, 1, vector.clone()), (1, 1, matrix.plus(size))].into_iter().chain(wrapped);
    for (operand, weight, at) in copies {
        let i = to.each(job.size, "Bring an operand into the lanes", &domain.on_words(domain.lane));
        let from = job.operands[operand].moved(job.operands[operand].at.along(i, 1));
        let x = entered(to, job.request, (weight, &from), domain);
        let at = if operand == 0 && reversed {
            at.plus(size - 1).stepped(i, -1)
        } else {
            at.along(i, 1)
        };
        range = range.union(to.store(&at, x));
        to.close(i);
    }
    // These entries meet only padding. But a split adds them to others, so they must not be left unwritten.
    for end in [0, size + job.size].into_iter().filter(|_| !clean) {
        clear(to, &matrix.plus(end), size - job.size, domain.lane);
    }
    let (count, at) = (if twist.is_some() { 1 } else { 2 }, job.into.clone().unwrap_or(result));
    let parts =
        Parts { count, size, unit: 1, arrays: [(matrix, size), (vector, 0), (at.clone(), size)] };
    Ok(Array { at, range: Matrices { job, range, reversed }.multiply(to, &parts, moves)? })
}
