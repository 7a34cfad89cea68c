//! A transform core's passes and constants, from the software's splitting.

use cyclotomic_mul_vector::Splitting;

use super::reduction::Reduction;
use super::schedule::{Geometry, Pass, Work};
use crate::hardware::Example;
use crate::math::number::{inverse_mod, mul_mod, pow_mod};

/// Some pipelined butterflies around banks of memory.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Butterflies {
    /// The prime.
    pub q: u64,
    /// How many butterflies there are.
    pub units: usize,
    /// The words of a block that is multiplied as it is.
    pub block: usize,
    /// The rows of an operand, each with a block for every butterfly.
    pub rows: usize,
    /// How products are reduced.
    pub reduction: Reduction,
    /// What it does, in order.
    pub passes: Vec<Pass>,
    /// The rows of the ROM, with a word for each butterfly.
    pub constants: Vec<Vec<u64>>,
    /// The clock edges from the last transfer in to the first possible transfer out.
    pub latency: usize,
    /// The products that it was checked on.
    pub examples: Vec<Example>,
}

impl Butterflies {
    /// The clocks from reading some operands to being able to read their results.
    pub fn depth(&self) -> usize {
        7 + self.reduction.clocks()
    }

    pub(super) fn geometry(&self) -> Geometry {
        Geometry { units: self.units, rows: self.rows, block: self.block }
    }

    pub(super) fn unchecked(
        Splitting { q, stages, blocks, trials }: Splitting,
        size: usize,
        units: usize,
    ) -> Self {
        let (radix, block, last) =
            (pow_mod(2, u64::from(q.ilog2() + 1), q), size / blocks.len(), stages.len() % 2 == 1);
        let scale = mul_mod(radix, inverse_mod(blocks.len() as u64 % q, q), q);
        // Each pass, with a constant for each of its blocks.
        let mut all: Vec<(Work, bool, bool, Vec<u64>)> =
            vec![(Work::Load, false, true, vec![scale])];
        for (level, stage) in stages.iter().enumerate() {
            // The operands take turns, so that each one's writes land during the other's pass.
            let roots = Vec::from_iter(stage.iter().map(|root| root[0]));
            all.extend(
                [true, false].map(|operand| (Work::Split, operand, level % 2 == 1, roots.clone())),
            );
        }
        all.extend((block > 1).then(|| (Work::Twist, true, last, blocks.clone())));
        all.push((Work::Sum, false, last, vec![scale]));
        for (level, stage) in stages.iter().enumerate().rev() {
            all.push((
                Work::Join,
                false,
                level % 2 == 1,
                stage.iter().map(|root| root[1]).collect(),
            ));
        }
        all.push((Work::Drain, false, true, vec![scale]));

        // The longest tables come first, so that each starts at a multiple of its length.
        let mut tables = Vec::from_iter(all.iter().map(|pass| &pass.3));
        tables.sort_by_key(|table| (usize::MAX - table.len(), *table));
        tables.dedup();
        let (mut constants, mut bases) = (Vec::new(), Vec::new());
        for table in &tables {
            bases.push(constants.len());
            let words = Vec::from_iter(
                table.iter().cycle().take(table.len().max(units)).map(|&x| mul_mod(x, radix, q)),
            );
            constants.extend(words.chunks(units).map(<[u64]>::to_vec));
        }
        let pass = |(work, operand, side, table): &(Work, bool, bool, Vec<u64>)| {
            let base = bases[tables.iter().position(|own| *own == table).unwrap_or(0)];
            Pass {
                work: *work,
                operand: *operand,
                side: *side,
                base,
                mask: table.len().div_ceil(units) - 1,
                pause: 0,
            }
        };
        let (passes, examples) = (
            all.iter().map(pass).collect(),
            trials.into_iter().map(|[a, b, c]| Example { a, b, c }).collect(),
        );
        let (rows, reduction) = (blocks.len() / units, Reduction::new(q));
        let mut core =
            Self { q, units, block, rows, reduction, passes, constants, latency: 0, examples };
        let (geometry, depth) = (core.geometry(), core.depth());
        let starts = geometry.pace(&mut core.passes, depth);
        core.latency = starts[starts.len() - 1] + 2 - size;
        core
    }
}
