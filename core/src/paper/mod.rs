//! Level 2: the paper's derivation, on indexed sums that are symbolic in n.

mod extract;
mod index;
mod language;
mod program;
mod rules;
#[cfg(any(test, feature = "reports"))]
mod steps;
mod term;
#[cfg(test)]
mod tests;

use std::time::Duration;

use egg::{Extractor, Id, RecExpr, Runner, SimpleScheduler, StopReason};

pub use index::{Index, Range};
pub(crate) use program::reduce;
pub use program::{Pass, Program, Readout};
pub use rules::Rule;
#[cfg(any(test, feature = "reports"))]
pub use steps::Step;
pub use term::{Operand, Term};

use crate::Error;
use crate::algebra::{Algebra, Structure};
use crate::circuit::Objective;
use crate::spec::{Formula, Minimize, Op};
use extract::{Model, Weights};
use language::{Graph, Node, Setting};

/// A named `formula` is extracted at this size, so that tiny rings get the same equation.
const NOMINAL_ORDER: u64 = 1 << 10;

/// Up to this many coordinates, sharing in the circuit can overturn the cost model's choice.
const SMALL: usize = 64;

/// A formula that came out of the e-graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derived {
    expr: RecExpr<Node>,
    term: Term,
}

struct Saturated {
    graph: Graph,
    root: Id,
}

fn definition(algebra: &Algebra, op: Op) -> Result<RecExpr<Node>, Error> {
    let product = if op == Op::Square { rules::SQUARE } else { rules::DEFINITION };
    let start = match algebra.structure() {
        Structure::Ring(_) | Structure::Quotient(_) => product.to_owned(),
        Structure::Field(_) => format!("(field {product})"),
        Structure::Normal(_) => format!("(coordinates (field {product}))"),
    };
    start.parse().map_err(Error::internal)
}

fn saturate(algebra: &Algebra, op: Op, rules: &[&Rule], explain: bool) -> Result<Saturated, Error> {
    let setting = Setting::of(algebra);
    let mut graph = Graph::new(setting);
    if explain {
        graph = graph.with_explanations_enabled();
    }
    let root = graph.add_expr(&definition(algebra, op)?);
    // Rules join one at a time, so that egg's explanations run in the paper's order.
    let mut rewrites = Vec::new();
    for rule in rules {
        rewrites.extend(rule.rewrites(setting));
        let runner = Runner::<Node, Setting>::new(setting)
            .with_egraph(graph)
            .with_scheduler(SimpleScheduler)
            .with_time_limit(Duration::MAX)
            .run(&rewrites);
        if !matches!(runner.stop_reason, Some(StopReason::Saturated)) {
            return Err(Error::internal("the paper's rules did not saturate"));
        }
        graph = runner.egraph;
        // Only the diagonal is left, and `centre` would put the vanished sum back for ever.
        if op == Op::Square && setting.binary && rule.name == "square-pair" {
            break;
        }
    }
    graph.rebuild();
    Ok(Saturated { graph, root })
}

impl Saturated {
    fn extract(&self, n: u64, weights: Weights) -> Derived {
        let model = Model { graph: &self.graph, n, weights };
        let (_, expr) = Extractor::new(&self.graph, model).find_best(self.root);
        Derived { term: Term::new(&expr), expr }
    }
}

/// The equation that a `formula` names. With `uniform`, no sum skips a j, as a clocked loop needs.
pub(crate) fn named(
    algebra: &Algebra,
    op: Op,
    formula: Formula,
    uniform: bool,
) -> Result<Derived, Error> {
    let saturated = saturate(algebra, op, &rules::allowed(formula), false)?;
    let weights = if uniform { Weights::Uniform } else { Weights::ProductsFirst };
    Ok(saturated.extract(NOMINAL_ORDER + algebra.order() as u64 % 2, weights))
}

/// The formulas worth building for a request.
pub(crate) fn derive(
    algebra: &Algebra,
    op: Op,
    formula: Formula,
    objective: Objective,
) -> Result<Vec<Derived>, Error> {
    let named = |formula: Formula| named(algebra, op, formula, false);
    if formula != Formula::Auto {
        return Ok(vec![named(formula)?]);
    }
    let weights = match objective.minimize {
        Minimize::Mul => Weights::ProductsFirst,
        Minimize::Cost | Minimize::Depth => Weights::Price(objective.mul_cost),
    };
    let mut found = Vec::new();
    // The model sees neither depth nor sharing, so where those can decide, circuits do.
    if algebra.dimension() <= SMALL || objective.minds_depth() || objective.lut_inputs.is_some() {
        for family in [Formula::Symmetric, Formula::AddSubtract, Formula::Direct] {
            found.push(named(family)?);
        }
    } else {
        let saturated = saturate(algebra, op, &rules::allowed(formula), false)?;
        found.push(saturated.extract(algebra.order() as u64, weights));
    }
    Ok(found)
}

impl Derived {
    /// The formula.
    pub fn term(&self) -> &Term {
        &self.term
    }
}
