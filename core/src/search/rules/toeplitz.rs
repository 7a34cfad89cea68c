//! Splits of a Toeplitz product (Fan and Hasan), which cost fewer levels than Karatsuba's.

use cyclotomic_mul_base::schemes::{Part, pairs};

use super::limits::block_lengths;
use crate::circuit::{Network, Palette, Value};
use crate::search::plan::{Plan, Vector, layer};
use crate::search::task::Task;

pub(super) fn two_way(task: &Task, palette: Palette) -> Option<Vec<Plan>> {
    split(task, 2, palette)
}

pub(super) fn three_way(task: &Task, palette: Palette) -> Option<Vec<Plan>> {
    split(task, 3, palette)
}

fn split(task: &Task, ways: usize, palette: Palette) -> Option<Vec<Plan>> {
    let Task::Toeplitz(size) = *task else { return None };
    // The last shared block must lie inside the matrix.
    let fits = |length: &usize| (2 * ways - 1) * length <= 2 * size;
    Some(
        block_lengths(size, ways, palette)
            .filter(fits)
            .map(|length| plan(size, ways, length, palette))
            .collect(),
    )
}

/// The blocks of the vector that a part takes, which are those of the result that it goes into.
fn blocks([_, vector]: &Part) -> Vec<usize> {
    (0..vector.len()).filter(|&j| vector[j] != 0).collect()
}

fn plan(size: usize, ways: usize, length: usize, palette: Palette) -> Plan {
    let mut parts = pairs(ways);
    parts.sort_by_key(|part| blocks(part).len());
    // The last block may be short.
    let own = |j: usize| length.min(size - j * length);
    let side = |part: &Part| own(blocks(part)[0]);
    let matrices = |network: &mut Network, a: &[Value]| {
        let mut entries = Vector::new();
        for part in &parts {
            for u in 0..2 * side(part) - 1 {
                // Taken in this order, the sums of neighbouring blocks overlap and are shared.
                let weights = part[0].iter().enumerate();
                entries.push(weights.fold(None, |sum, (k, weight)| match weight {
                    0 => sum,
                    1 => network.add(sum, a[u + k * length]),
                    _ => network.sub(sum, a[u + k * length]),
                }));
            }
        }
        entries
    };
    let vectors = |network: &mut Network, b: &[Value]| {
        let add = |sum: Vector, j: usize, network: &mut Network| {
            network.plus(&sum, 1, 0, &b[j * length..][..own(j)])
        };
        let sum = |part: &Part| {
            blocks(part).into_iter().fold(Vector::new(), |sum, j| add(sum, j, network))
        };
        parts.iter().flat_map(sum).collect()
    };
    let tasks = parts.iter().map(side).map(Task::toeplitz).collect();
    let spread = [layer(2 * size - 1, palette, matrices), layer(size, palette, vectors)];
    Plan::new(spread, tasks, palette, &|network, products| {
        let mut sum = Vector::new();
        for (part, product) in parts.iter().zip(products) {
            for j in blocks(part) {
                network.add_at(&mut sum, 1, j * length, &product[..own(j)]);
            }
        }
        sum
    })
}
