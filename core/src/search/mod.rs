//! Level 1: decompositions of a product into smaller products.

mod design;
mod front;
mod graph;
mod open;
mod plan;
mod polish;
mod rework;
mod rules;
mod task;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::rc::Rc;

use egg::Id;

pub(crate) use design::Design;
pub use design::Part;
pub(crate) use polish::polished;
pub(crate) use rework::{REACH, annealed, fits, fitted, reworks};

use crate::Error;
use crate::algebra::Algebra;
use crate::circuit::{Objective, Palette};
use crate::progress;
use crate::spec::Minimize;
use front::Fronts;
use graph::Graph;
use plan::Plan;
use rules::{RULES, Rule};
use task::Task;

/// Estimates miss what zeros and unread results save, so this many near the best are measured.
const MEASURED: usize = 6;

/// All the decompositions of a task.
pub(crate) struct Search {
    graph: Graph,
    root: Id,
}

impl Search {
    pub(crate) fn new(algebra: &Algebra, palette: Palette) -> Result<Self, Error> {
        #[cfg(test)]
        SEARCHES.set(SEARCHES.get() + 1);
        Self::with(&Task::of(algebra), &Vec::from_iter(RULES), palette)
    }

    fn with(task: &Task, rules: &[&'static Rule], palette: Palette) -> Result<Self, Error> {
        let (graph, root) = graph::saturate(task, rules, palette, fewest_products)?;
        Ok(Self { graph, root })
    }

    fn candidates(&self, palette: Palette) -> Vec<Rc<Design>> {
        Fronts::new(&self.graph, palette).candidates(self.root)
    }

    /// The designs that are worth measuring, cheapest first by estimate. The palette is the
    /// search's own, but it may have stopped minding depth.
    pub(crate) fn designs(&self, palette: Palette) -> Vec<Rc<Design>> {
        let (mut designs, objective) = (self.candidates(palette), palette.objective);
        let measured = if objective.minds_depth() { usize::MAX } else { MEASURED };
        designs.truncate(measured);
        let is_small = designs.first().is_some_and(|best| best.counts.total() < polish::SMALL);
        if is_small && rework::reworks(palette) && objective.minimize != Minimize::Mul {
            // The passes take out sums far more often than products, so the estimates are unfair
            // to designs with few products. Dearer products bring those forward.
            let dearer = Objective { mul_cost: 2 * objective.mul_cost, ..objective };
            let rivals = self.candidates(Palette { objective: dearer, ..palette });
            for rival in rivals.into_iter().take(measured) {
                let same = |known: &Rc<Design>| {
                    (known.counts, &known.ready) == (rival.counts, &rival.ready)
                };
                if !designs.iter().any(same) {
                    designs.push(rival);
                }
            }
        }
        designs
    }
}

#[cfg(test)]
thread_local! {
    /// How many algebras this thread has searched.
    pub(crate) static SEARCHES: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

/// A plan for a small task whose parts are all single products, and as few as the rules reach.
fn fewest_products(task: &Task, palette: Palette) -> Option<Plan> {
    let (minimize, dear) = (Minimize::Mul, palette.objective.products_are_dear());
    let objective =
        Objective { minimize, max_depth: None, lut_inputs: None, effort: 0, ..palette.objective };
    let palette = Palette { objective, ..palette };
    let question = (task.clone(), palette, dear);
    let known = FEWEST.with_borrow(|all| all.iter().find(|known| known.0 == question).cloned());
    if let Some((_, plan)) = known {
        return Some(plan);
    }
    let rules = Vec::from_iter(RULES.iter().filter(|rule| dear || !rule.is_slow()));
    let search = || Some(Search::with(task, &rules, palette).ok()?.candidates(palette));
    let plan = Plan::clone(&open::open(progress::unwatched(search)?.first()?, 1, palette)?.plan);
    FEWEST.with_borrow_mut(|all| all.push((question, plan.clone())));
    Some(plan)
}

/// A task, the palette of the search for its fewest products, and whether that has the slow rules.
type Question = (Task, Palette, bool);

thread_local! {
    /// What `fewest_products` has found. Each of its searches asks again for all the smaller ones.
    static FEWEST: RefCell<Vec<(Question, Plan)>> = const { RefCell::new(Vec::new()) };
}
