//! How far a search has come, for a caller that wants to show it.

use std::cell::RefCell;

/// A kind of work. A request passes through some of them, and `explore` through those many times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Applying the rules, counted in pairs of a rule and a task. The total grows as tasks are met.
    Decomposing,
    /// Finding the best designs, counted in tasks.
    Choosing,
    /// The pass over the linear layers, counted in steps.
    Polishing,
    /// Taking levels off designs that are too deep, counted in designs.
    Tightening,
    /// Annealing a small circuit whole, counted in steps.
    Annealing,
    /// Laying out CNOTs, counted in products.
    Reversing,
    /// The exact proof, counted in coordinates.
    Proving,
}

struct Watcher {
    tell: Box<dyn Fn(Stage, u64, u64)>,
    stage: Stage,
    done: u64,
    total: u64,
}

thread_local! {
    static WATCHER: RefCell<Option<Watcher>> = const { RefCell::new(None) };
}

/// From now on, calls `tell` with the stage of this thread's work, the amount done, and the total.
pub fn watch(tell: Box<dyn Fn(Stage, u64, u64)>) {
    WATCHER.set(Some(Watcher { tell, stage: Stage::Decomposing, done: 0, total: 0 }));
}

pub(crate) fn report(stage: Stage, done: u64, total: u64) {
    WATCHER.with_borrow_mut(|watcher| {
        if let Some(watcher) = watcher {
            (watcher.stage, watcher.done, watcher.total) = (stage, done.min(total), total);
            (watcher.tell)(stage, watcher.done, total);
        }
    });
}

/// Counts work towards a stage, unless it is being done for the sake of another.
pub(crate) fn advance(stage: Stage, amount: u64) {
    let now = WATCHER.with_borrow(|watcher| watcher.as_ref().map(|w| (w.stage, w.done, w.total)));
    if let Some((_, done, total)) = now.filter(|now| now.0 == stage) {
        report(stage, done + amount, total);
    }
}

/// Does a search that is only a detail of the current stage.
pub(crate) fn unwatched<T>(work: impl FnOnce() -> T) -> T {
    let (watcher, result) = (WATCHER.take(), work());
    WATCHER.set(watcher);
    result
}
