//! Which statements of a pass are needed, and in what order.

use super::recipe::Recipe;
use super::statement::{Op, Statement};

/// Whether each statement leads to a store.
pub(crate) fn live(all: &[Statement]) -> Vec<bool> {
    let mut live = vec![false; all.len()];
    for (k, statement) in all.iter().enumerate().rev() {
        if live[k] || matches!(statement.op, Op::Store(..)) {
            live[k] = true;
            statement.operands.iter().for_each(|&operand| live[operand] = true);
        }
    }
    live
}

/// The live statements, with each load just before its first use, so that few registers are held.
/// Those of an array that the pass also writes come before its first store.
pub(crate) fn ordered(all: &[Statement], live: &[bool]) -> Vec<Statement> {
    fn place(
        k: usize,
        all: &[Statement],
        places: &mut [Option<usize>],
        list: &mut Vec<Statement>,
    ) -> usize {
        if let Some(place) = places[k] {
            return place;
        }
        let operands = all[k].operands.iter().map(|&k| place(k, all, places, list)).collect();
        list.push(Statement { operands, ..all[k].clone() });
        *places[k].insert(list.len() - 1)
    }
    let (mut places, mut list, mut waiting) = (vec![None; all.len()], Vec::new(), Vec::new());
    for (k, statement) in all.iter().enumerate().filter(|&(k, _)| live[k]) {
        match &statement.op {
            Op::Load(address, _) => waiting.push((k, address.buffer)),
            // These are no instructions, so they wait for their first use too.
            Op::Constant(_) | Op::Recipe(Recipe::Residue(_) | Recipe::Within(_)) => {}
            Op::Store(..) | Op::Primitive(_) | Op::Recipe(_) => {
                if let Op::Store(address, _) = &statement.op {
                    let same = waiting.iter().filter(|load| load.1 == address.buffer);
                    same.for_each(|load| _ = place(load.0, all, &mut places, &mut list));
                }
                place(k, all, &mut places, &mut list);
            }
        }
    }
    list
}
