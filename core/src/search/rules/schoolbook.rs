//! Every product of coefficients, or every one that a last term adds.

use crate::circuit::Palette;
use crate::search::plan::{Plan, Vector, layer};
use crate::search::task::Task;

/// The terms of a task's definition: the positions in a, in b and in the result.
fn terms(task: &Task) -> Option<impl Iterator<Item = [usize; 3]>> {
    let (size, poly) = match *task {
        Task::Poly(size @ 2..) => (size, true),
        Task::Toeplitz(size) => (size, false),
        Task::Poly(_) | Task::Modulo(_) | Task::Redundant(_) | Task::Normal(..) => return None,
    };
    Some((0..size).flat_map(move |i| {
        (0..size).map(move |j| if poly { [i, j, i + j] } else { [i + j, j, i] })
    }))
}

/// The given terms as single products, beside a task on the first coordinates.
fn plan(task: &Task, inner: Option<Task>, terms: &[[usize; 3]], palette: Palette) -> Plan {
    let spread = [0, 1].map(|side| {
        let taken = inner.as_ref().map_or(0, |inner| inner.operands()[side]);
        layer(task.operands()[side], palette, |_, x| {
            x[..taken].iter().copied().chain(terms.iter().map(|term| x[term[side]])).collect()
        })
    });
    let parts = inner.iter().cloned().chain(terms.iter().map(|_| Task::SCALAR)).collect();
    Plan::new(spread, parts, palette, &|network, results| {
        let (first, singles) = results.split_at(usize::from(inner.is_some()));
        let mut sums: Vector = first.concat();
        sums.resize(task.results(), None);
        for (&[.., k], product) in terms.iter().zip(singles) {
            sums[k] = network.accumulate(sums[k], product[0]);
        }
        sums
    })
}

/// Past a few terms this is never the smallest, but it is always the shallowest.
pub(super) fn whole(task: &Task, palette: Palette) -> Option<Vec<Plan>> {
    let for_depth = task.size() > if palette.objective.lut_inputs.is_some() { 36 } else { 9 };
    let offered = !for_depth || palette.objective.minds_depth() && task.size() <= 300;
    let terms: Vec<[usize; 3]> = terms(task).filter(|_| offered)?.collect();
    Some(vec![Plan { for_depth, ..plan(task, None, &terms, palette) }])
}

/// M(n + 1) ≤ M(n) + 4n. Among large sizes it only pays next to one that halves twice.
pub(super) fn one_more_term(task: &Task, palette: Palette) -> Option<Vec<Plan>> {
    let last = task.size() - 1;
    let inner = match task {
        _ if last < 2 || last > 24 && !last.is_multiple_of(4) || last > 256 => return None,
        Task::Toeplitz(_) => Task::Toeplitz(last),
        Task::Poly(_) => Task::Poly(last),
        Task::Modulo(_) | Task::Redundant(_) | Task::Normal(..) => return None,
    };
    let row = if matches!(task, Task::Toeplitz(_)) { 2 } else { 0 };
    let terms: Vec<[usize; 3]> =
        terms(task)?.filter(|term| term[1] == last || term[row] == last).collect();
    Some(vec![plan(task, Some(inner), &terms, palette)])
}
