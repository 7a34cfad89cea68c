//! Level 1: decompositions of a product into smaller products.

mod design;
mod front;
mod graph;
mod open;
mod plan;
mod polish;
mod rules;
mod task;
#[cfg(test)]
mod tests;

use std::rc::Rc;

pub(crate) use design::Design;
pub use design::Part;
pub(crate) use polish::polished;

use crate::Error;
use crate::algebra::Algebra;
use crate::circuit::{Objective, Palette};
use crate::spec::Minimize;
use front::Fronts;
use plan::Plan;
use rules::{RULES, Rule};
use task::Task;

/// Estimates miss what zeros and unread results save, so this many near the best are measured.
const MEASURED: usize = 6;

fn candidates(
    task: &Task,
    rules: &[&'static Rule],
    palette: Palette,
) -> Result<Vec<Rc<Design>>, Error> {
    let (graph, root) = graph::saturate(task, rules, palette)?;
    Ok(Fronts::new(&graph, palette).candidates(root))
}

/// The designs for an algebra that are worth measuring, cheapest first by estimate.
pub(crate) fn designs(algebra: &Algebra, palette: Palette) -> Result<Vec<Rc<Design>>, Error> {
    let mut designs = candidates(&Task::of(algebra), &Vec::from_iter(RULES), palette)?;
    if !palette.objective.minds_depth() {
        designs.truncate(MEASURED);
    }
    Ok(designs)
}

/// A plan for a small task whose parts are all single products, and as few as the rules reach.
fn fewest_products(task: &Task, palette: Palette) -> Option<Plan> {
    let objective = Objective {
        minimize: Minimize::Mul,
        max_depth: None,
        lut_inputs: None,
        effort: 0,
        ..palette.objective
    };
    let palette = Palette { objective, ..palette };
    let designs = candidates(task, &Vec::from_iter(RULES), palette).ok()?;
    Some(Plan::clone(&open::open(designs.first()?, 1, palette)?.plan))
}
