//! The choice of a node for each class, by the work of the whole graph: what is shared counts once.
//!
//! That is hard in general. So it starts from the cheapest tree, and changes one class at a time for
//! as long as that saves work.

use egg::Id;

use super::graph::{Graph, Op, Road};

/// The most changes that are weighed.
const CHANGES: usize = 4000;

/// The work of one node, where a transform of one element is 1.
fn price(graph: &Graph, id: Id) -> f64 {
    let (node, other) = (graph.node(id), graph.node(id).road == Some(Road::Other));
    let each = match &node.op {
        Op::Mul | Op::Dot if node.road.is_none() => return f64::INFINITY,
        Op::Sum(weights) if other && weights.iter().any(|k| k.unsigned_abs() != 1) => {
            return f64::INFINITY;
        }
        Op::Sum(weights) if node.road.is_some() && weights.is_empty() => return f64::INFINITY,
        Op::Operand(_) | Op::Monomial(_) => 0.01,
        Op::Sum(weights) => {
            let term = |k: &i64| if k.unsigned_abs() == 1 { 0.03 } else { 0.08 };
            weights.iter().map(term).sum::<f64>() + if node.road.is_some() { 0.01 } else { 0.1 }
        }
        Op::Moved(map) if map.times == 1 => 0.12,
        Op::Moved(_) => 0.6,
        Op::Mul | Op::Dot => {
            let [x, y] = [0, 1].map(|k| graph.node(node.children[k]).extent);
            let terms = x.dot(y).filter(|_| node.op == Op::Dot).map_or(1, |own| own.1);
            // A lift of larger numbers needs more primes.
            let bits = |&id: &Id| f64::from(graph.fact(id).size.max(1).ilog2() + 1);
            let share =
                node.children.iter().map(bits).sum::<f64>() / f64::from(graph.request.ring.bits());
            terms as f64 * (0.25 + if other { 0.3 * share } else { 0.0 })
        }
        Op::Into => 1.0,
        Op::Back => 1.1,
    };
    each * node.extent.count() as f64 * if graph.fact(id).fixed { 1e-3 } else { 1.0 }
}

struct Choice<'a> {
    graph: &'a Graph<'a>,
    /// For each node, its price and the classes of its children.
    nodes: Vec<(f64, Vec<usize>)>,
    /// For each class.
    chosen: Vec<Option<Id>>,
}

/// One walk over the chosen nodes.
struct Walk {
    /// For each class, the way back that it was last counted for.
    seen: Vec<Option<usize>>,
    open: Vec<bool>,
    /// Children first.
    order: Vec<Id>,
}

impl Choice<'_> {
    /// The work of what has not been seen. Off the ring's own road nothing is kept from one sum to
    /// the next, so there a node counts again for each way back.
    fn visit(&self, class: usize, back: usize, walk: &mut Walk) -> f64 {
        let Some(id) = self.chosen[class].filter(|_| !walk.open[class]) else {
            return f64::INFINITY;
        };
        let node = self.graph.node(id);
        let before = walk.seen[class].replace(back);
        if before.is_some_and(|before| before == back || node.road != Some(Road::Other)) {
            return 0.0;
        }
        walk.open[class] = true;
        let (price, children) = &self.nodes[usize::from(id)];
        let (back, mut work) = (if node.op == Op::Back { class } else { back }, *price);
        for &child in children {
            work += if work.is_finite() { self.visit(child, back, walk) } else { 0.0 };
        }
        walk.open[class] = false;
        walk.order.extend(before.is_none().then_some(id));
        work
    }

    fn work(&self, root: usize) -> (f64, Vec<Id>) {
        let count = self.chosen.len();
        let mut walk =
            Walk { seen: vec![None; count], open: vec![false; count], order: Vec::new() };
        (self.visit(root, root, &mut walk), walk.order)
    }

    fn take_cheapest_trees(&mut self) {
        let (mut least, mut changed) = (vec![f64::INFINITY; self.chosen.len()], true);
        while std::mem::take(&mut changed) {
            for (k, (price, children)) in self.nodes.iter().enumerate() {
                // The factor keeps a node dearer than its children even where doubles round.
                let work =
                    (price + children.iter().map(|&child| least[child]).sum::<f64>()) * 1.000001;
                let class = self.graph.class(k.into());
                if work < least[class] {
                    (least[class], self.chosen[class], changed) = (work, Some(k.into()), true);
                }
            }
        }
    }
}

/// The chosen nodes, each after its children.
pub(super) fn cheapest(graph: &Graph, root: Id) -> Option<Vec<Id>> {
    let node = |k: usize| {
        let children = graph.node(k.into()).children.iter().map(|&child| graph.class(child));
        (price(graph, k.into()), children.collect())
    };
    let (nodes, root) = ((0..graph.len()).map(node).collect(), graph.class(root));
    let mut choice = Choice { graph, nodes, chosen: vec![None; graph.len()] };
    choice.take_cheapest_trees();
    let (mut best, mut left, mut saved) = (choice.work(root), CHANGES, true);
    while std::mem::take(&mut saved) {
        for id in best.1.clone().into_iter().rev() {
            for &other in graph.equals(id).iter().take(left) {
                let before = choice.chosen[graph.class(id)].replace(other);
                let found = choice.work(root);
                left -= 1;
                if found.0 < best.0 * (1.0 - 1e-9) {
                    (best, saved) = (found, true);
                } else {
                    choice.chosen[graph.class(id)] = before;
                }
            }
        }
    }
    best.0.is_finite().then_some(best.1)
}
