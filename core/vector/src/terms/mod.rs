//! Rewriting an expression: where to transform, what to sum before going back, and what to factor.
//!
//! Any route to a product is a pair of maps with a·b = back(into(a) ⊙ into(b)). The rules move those
//! maps through the expression, and extraction takes the graph with the least work.

mod extract;
mod graph;
mod moved;
mod print;
mod rules;
mod written;

use cyclotomic_mul_base::Error;
use egg::Id;

pub(crate) use graph::{Node, Op, Road, Rule};
pub(crate) use moved::{Rows, monomial};
pub use print::Equation;
pub(crate) use rules::RULES;

use self::graph::Graph;
use crate::request::Request;

/// An expression as it is to be computed.
pub(crate) struct Terms {
    /// Each comes after its children, and the last is the result.
    pub(crate) nodes: Vec<Node>,
    /// The rewrites that lead to it.
    pub(crate) steps: Vec<Equation>,
    pub(crate) formula: String,
}

/// The cheapest form that some rules reach, with its products on one road.
pub(crate) fn rewritten(
    request: &Request,
    road: Road,
    rules: &[&'static Rule],
) -> Result<Terms, Error> {
    let mut graph = Graph::new(request, road);
    let root = written::add(&mut graph);
    graph.saturate(rules);
    let chosen =
        extract::cheapest(&graph, root).ok_or_else(|| Error::internal("a product has no route"))?;
    let place = |child: Id| {
        let same = |&id: &Id| graph.class(id) == graph.class(child);
        Id::from(chosen.iter().position(same).unwrap_or(0))
    };
    let node = |&id: &Id| {
        let own = graph.node(id);
        Node { children: own.children.iter().copied().map(place).collect(), ..own.clone() }
    };
    let nodes = Vec::from_iter(chosen.iter().map(node));
    let (steps, formula) = print::derivation(&graph, &chosen, &nodes);
    Ok(Terms { nodes, steps, formula })
}
