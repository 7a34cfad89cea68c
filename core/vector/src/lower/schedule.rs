//! The stages of a transform, grouped into passes that fill the registers.

use std::ops::Range;

use cyclotomic_mul_base::Error;

use super::butterflies::Stage;
use super::layout::{Layout, Sweep};
use super::misplaced::misplaced;
use crate::build::Builder;
use crate::domain::Domain;
use crate::plan::task::Move;
use crate::targets::{Target, shuffle};

/// The most stages in a pass. Longer passes are slow to compile.
const STAGES: usize = 4;

/// Blocks are finished one at a time while their operands take more than so many bytes.
const CACHE: usize = 1 << 14;

/// Some stages that share a pass, from `first` on, and the slots that they need.
#[derive(Clone)]
struct Group {
    first: usize,
    slots: Vec<usize>,
}

#[derive(Clone)]
pub(crate) struct Schedule {
    pub(super) stages: Vec<Stage>,
    /// The layout after the last stage.
    pub(super) last: Layout,
    /// Whether its blocks, which each fill one row, are halved once they are transposed.
    pub(super) late: bool,
    groups: Vec<Group>,
    /// The operands of the last group, which multiplies if it has two.
    operands: usize,
    /// The registers that there are, and the bytes of a row. Plain words have none to fill.
    registers: usize,
    row: Option<usize>,
}

/// The slots that no loop is open over.
fn free(layout: &Layout, outer: &[Sweep]) -> Vec<usize> {
    (0..layout.slots.len())
        .filter(|slot| !outer.iter().any(|sweep| sweep.slots.contains(slot)))
        .collect()
}

impl Schedule {
    /// The stages of some splits and moves across, not yet in groups.
    pub(super) fn new(
        (target, domain): (&Target, &Domain),
        length: usize,
        moves: &[&Move],
    ) -> Result<Self, Error> {
        let (lane, lanes) = (domain.lane, domain.lanes);
        let (mut layout, mut stages) =
            (Layout::new(length, lanes, &Self::splits(moves)), Vec::<Stage>::new());
        let Some((Move::Leaves, moves)) = moves.split_last() else { return Err(misplaced()) };
        let mut late = false;
        for step in moves {
            match step {
                Move::Factor(2) if layout.size == layout.along() => late = true,
                Move::Factor(_) => stages.push(Stage {
                    layout: layout.clone(),
                    slot: layout.split(),
                    shuffle: None,
                }),
                Move::Across => {
                    let stage = stages.last_mut().ok_or_else(misplaced)?;
                    let shuffle = *stage.shuffle.insert(shuffle(lane, layout.along()));
                    layout.shuffle(stage.slot, shuffle, lane.bytes());
                }
                Move::Restate
                | Move::Definition(_)
                | Move::Columns(_)
                | Move::Limbs(_)
                | Move::Embed
                | Move::Barrett
                | Move::Native(_)
                | Move::Lift(..)
                | Move::Complex(_)
                | Move::Split { .. }
                | Move::Leaves
                | Move::Pairs(_) => return Err(misplaced()),
            }
        }
        let (registers, row) = (target.registers, (lanes > 1).then_some(lanes * lane.bytes()));
        Ok(Self { stages, last: layout, late, groups: Vec::new(), operands: 2, registers, row })
    }

    /// Into how many parts each stage splits a block.
    pub(crate) fn splits(moves: &[&Move]) -> Vec<usize> {
        moves
            .iter()
            .filter_map(|step| if let Move::Factor(ways) = step { Some(*ways) } else { None })
            .collect()
    }

    /// The rows of each operand that a pass holds, with room left for its constants.
    fn capacity(&self, operands: usize) -> usize {
        if operands == 2 { self.registers / 4 } else { self.registers * 9 / 16 }
    }

    /// The same where each row is two registers.
    pub(super) fn doubled(self) -> Self {
        Self { registers: self.registers / 2, row: self.row.map(|bytes| 2 * bytes), ..self }
    }

    /// Only the stages that move across the lanes, which is all that a change of order needs.
    pub(super) fn shuffles_alone(mut self) -> Self {
        self.stages.retain(|stage| stage.shuffle.is_some());
        self
    }

    /// From the last stage outwards, as many to a pass as fit. The last pass takes so many operands
    /// forward side by side, and if it `multiplies` it holds whole blocks.
    pub(super) fn grouped(mut self, operands: usize, multiplies: bool, first_alone: bool) -> Self {
        let (last, mut end) = (&self.last, self.stages.len());
        let depth = match last.rows(&free(last, &[])) {
            // Blocks that are still along the lanes are multiplied by passes of their own.
            _ if last.along() > 1 => 0,
            // Operands that fit the registers never go through memory.
            rows if rows <= self.capacity(2) && self.row.is_some() => end,
            _ => STAGES / operands,
        };
        let slots = if multiplies { last.places() } else { Vec::new() };
        let (mut groups, mut most) =
            (vec![Group { first: end, slots }], (self.capacity(operands), depth));
        for (level, stage) in self.stages.iter().enumerate().rev() {
            let mut slots = groups[0].slots.clone();
            slots.extend(Some(stage.slot).filter(|slot| !slots.contains(slot)));
            if last.rows(&slots) <= most.0 && end - level <= most.1 && (level > 0 || !first_alone) {
                groups[0] = Group { first: level, slots };
            } else {
                groups.insert(0, Group { first: level, slots: vec![stage.slot] });
                (end, most) = (level + 1, (self.capacity(1), STAGES));
            }
        }
        (self.groups, self.operands) = (groups, operands);
        self
    }

    /// One group, which sums so many products of blocks and has no stage.
    pub(super) fn products_alone(mut self, terms: usize) -> Self {
        self.registers /= terms.max(1);
        let slots = if terms > 0 { self.last.places() } else { Vec::new() };
        self.groups = vec![Group { first: self.stages.len(), slots }];
        self
    }

    pub(super) fn is_last(&self, group: usize) -> bool {
        group + 1 == self.groups.len()
    }

    /// The layout before a stage.
    pub(super) fn layout(&self, level: usize) -> &Layout {
        self.stages.get(level).map_or(&self.last, |stage| &stage.layout)
    }

    pub(super) fn levels(&self, group: usize) -> Range<usize> {
        self.groups[group].first
            ..self.groups.get(group + 1).map_or(self.stages.len(), |next| next.first)
    }

    /// The size of the blocks before a group, and after it.
    pub(super) fn sizes(&self, group: usize) -> [usize; 2] {
        let levels = self.levels(group);
        [levels.start, levels.end].map(|level| self.layout(level).size)
    }

    /// A group's slots, with more to make up independent work, and the slots left to loop over.
    pub(super) fn tile(&self, group: usize, outer: &[Sweep]) -> (Vec<usize>, Vec<usize>) {
        let (layout, mut held) =
            (self.layout(self.groups[group].first), self.groups[group].slots.clone());
        let most = self
            .row
            .map_or(0, |_| self.capacity(if self.is_last(group) { self.operands } else { 1 }));
        let all = free(layout, outer);
        for slot in layout.places().into_iter().chain(all.iter().rev().copied()) {
            if !held.contains(&slot) && layout.rows(&held) * layout.slots[slot].radix <= most {
                held.push(slot);
            }
        }
        all.into_iter().partition(|slot| held.contains(slot))
    }

    /// The loops around the groups after this one. It opens more if the blocks outgrow the cache.
    pub(super) fn inside(
        &self,
        to: &mut Builder,
        domain: &Domain,
        group: usize,
        outer: &[Sweep],
    ) -> Vec<Sweep> {
        let layout = self.layout(self.groups[group + 1].first);
        let all = free(layout, outer);
        let bytes = self.operands * layout.rows(&all) * self.row.unwrap_or(domain.lane.bytes());
        let nested = bytes > CACHE && self.last.along() == 1;
        let done = all.into_iter().filter(|&slot| nested && layout.slots[slot].digit.block() > 0);
        [outer.to_vec(), layout.open(to, &Vec::from_iter(done))].concat()
    }
}
