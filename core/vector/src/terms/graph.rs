//! The e-graph of terms. Sums and products keep their children sorted, so no rule need reorder them.

use egg::{EGraph, Id, Language};

use super::moved::Map;
use crate::expression::{Extent, MAX_OPERANDS};
use crate::request::Request;

/// Rewriting stops after so many rounds, or at so many nodes. Any form that it has by then is right.
const ROUNDS: usize = 8;
const NODES: usize = 1500;

/// The kind of route that a product takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Road {
    /// The ring's own transform, which is an isomorphism.
    Own,
    /// Any other, such as a lift. What it holds can be multiplied only once.
    Other,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Op {
    Operand(usize),
    /// The constant xᵏ.
    Monomial(usize),
    /// With a weight for each child.
    Sum(Vec<i64>),
    Moved(Map),
    Mul,
    Dot,
    Into,
    Back,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Node {
    pub(crate) op: Op,
    pub(crate) extent: Extent,
    /// The road that its value is on, unless that is coordinates.
    pub(crate) road: Option<Road>,
    pub(crate) children: Vec<Id>,
}

impl Node {
    /// The weights and children of a sum. Anything else has none.
    pub(crate) fn addends(&self) -> Vec<(i64, Id)> {
        let Op::Sum(weights) = &self.op else { return Vec::new() };
        weights.iter().copied().zip(self.children.iter().copied()).collect()
    }

    pub(crate) fn multiplies(&self) -> bool {
        matches!(self.op, Op::Mul | Op::Dot)
    }
}

impl Language for Node {
    type Discriminant = std::mem::Discriminant<Op>;

    fn discriminant(&self) -> Self::Discriminant {
        std::mem::discriminant(&self.op)
    }

    fn matches(&self, other: &Self) -> bool {
        (&self.op, self.extent, self.road) == (&other.op, other.extent, other.road)
    }

    fn children(&self) -> &[Id] {
        &self.children
    }

    fn children_mut(&mut self) -> &mut [Id] {
        &mut self.children
    }
}

/// What the rules and the prices know of a node.
#[derive(Clone, Copy)]
pub(super) struct Fact {
    /// A bit for each operand that goes into it, and one more for constants.
    sources: u32,
    /// Whether only one prepared operand does.
    pub(super) fixed: bool,
    /// About the largest size of a coordinate.
    pub(super) size: u64,
}

/// One use of a rule. Nodes go by the numbers that egg gave them when they were added.
pub(super) struct Step {
    pub(super) rule: &'static str,
    pub(super) sides: [Id; 2],
    /// The nodes below the left side that it matched.
    pub(super) matched: Vec<Id>,
}

pub(super) struct Graph<'a> {
    pub(super) request: &'a Request,
    /// That of the products.
    pub(super) road: Road,
    egraph: EGraph<Node, ()>,
    facts: Vec<Fact>,
    /// The nodes of each class, from the oldest, as they were when the round began.
    members: Vec<Vec<Id>>,
    pub(super) steps: Vec<Step>,
}

/// New terms, each with the nodes below the given one that it was made from.
pub(super) type Found = Vec<(Id, Vec<Id>)>;

pub(crate) struct Rule {
    pub(crate) name: &'static str,
    pub(super) rewrites: fn(&mut Graph, Id) -> Found,
}

impl<'a> Graph<'a> {
    pub(super) fn new(request: &'a Request, road: Road) -> Self {
        let (egraph, facts, members, steps) = Default::default();
        Self { request, road, egraph, facts, members, steps }
    }

    pub(super) fn len(&self) -> usize {
        self.facts.len()
    }

    pub(super) fn node(&self, id: Id) -> &Node {
        self.egraph.id_to_node(id)
    }

    pub(super) fn fact(&self, id: Id) -> Fact {
        self.facts[usize::from(id)]
    }

    pub(super) fn class(&self, id: Id) -> usize {
        self.egraph.find(id).into()
    }

    /// The nodes that are known to equal this one.
    pub(super) fn equals(&self, id: Id) -> &[Id] {
        self.members.get(self.class(id)).map_or(&[], Vec::as_slice)
    }

    fn new_fact(&self, node: &Node) -> Fact {
        let (request, half) = (self.request, self.request.ring.half());
        let (operands, size) = (&request.expression.operands, |id: Id| self.fact(id).size);
        let below = node.children.iter().fold(0, |all, &id| all | self.fact(id).sources);
        let weighted = |sum: u64, (weight, id): (i64, Id)| {
            sum.saturating_add(weight.unsigned_abs().saturating_mul(size(id)))
        };
        let (sources, size) = match node.op {
            Op::Operand(k) => (1 << k, request.size(&operands[k])),
            Op::Monomial(_) => (1 << MAX_OPERANDS, 1),
            Op::Sum(_) => (below, node.addends().into_iter().fold(0, weighted)),
            Op::Moved(_) | Op::Into => (below, size(node.children[0])),
            Op::Mul | Op::Dot | Op::Back => (below, half),
        };
        Fact { sources, fixed: request.expression.is_fixed(sources), size: size.min(half) }
    }

    pub(super) fn add(&mut self, node: Node) -> Id {
        let (fact, id) = (self.new_fact(&node), self.egraph.add_uncanonical(node));
        self.facts.resize(self.egraph.nodes().len(), fact);
        id
    }

    /// An operation on one child, whose result is on this road.
    pub(super) fn unary(&mut self, op: Op, road: Option<Road>, x: Id) -> Id {
        self.add(Node { op, extent: self.node(x).extent, road, children: vec![x] })
    }

    /// `Mul` or `Dot`, on children whose shapes agree.
    pub(super) fn product(&mut self, op: Op, mut children: [Id; 2]) -> Id {
        let [x, y] = children.map(|id| self.node(id).extent);
        let extent = if op == Op::Dot { x.dot(y).map(|own| own.0) } else { x.beside(y) };
        if op == Op::Mul {
            children.sort_by_key(|&id| self.equals(id).first().copied().unwrap_or(id));
        }
        let (extent, road) = (extent.unwrap_or(x), self.node(children[0]).road);
        self.add(Node { op, extent, road, children: children.to_vec() })
    }

    /// The same terms in order, with like ones together and no weight of zero.
    pub(super) fn collected(&self, mut terms: Vec<(i64, Id)>) -> Vec<(i64, Id)> {
        let (ring, over) = (self.request.ring, self.request.ring.arithmetic());
        terms.sort_by_key(|term| self.class(term.1));
        let like = terms.chunk_by(|x, y| self.class(x.1) == self.class(y.1)).map(|like| {
            let weight = like.iter().fold(0, |sum, term| over.add(sum, over.constant(term.0)));
            (ring.centred(weight), like[0].1)
        });
        like.filter(|term| term.0 != 0).collect()
    }

    /// A weighted sum. A term of one element spreads over the extent.
    pub(super) fn sum(
        &mut self,
        (extent, road): (Extent, Option<Road>),
        terms: Vec<(i64, Id)>,
    ) -> Id {
        match self.collected(terms)[..] {
            [(1, x)] if self.node(x).extent == extent => x,
            ref terms => {
                let (weights, children) = terms.iter().copied().unzip();
                self.add(Node { op: Op::Sum(weights), extent, road, children })
            }
        }
    }

    /// The same, of no greater extent than its terms need.
    pub(super) fn least_sum(&mut self, road: Option<Road>, terms: Vec<(i64, Id)>) -> Id {
        let extent = terms.iter().map(|term| self.node(term.1).extent).max();
        self.sum((extent.unwrap_or(Extent::Element), road), terms)
    }

    fn rebuild(&mut self) {
        self.egraph.rebuild();
        self.members = vec![Vec::new(); self.len()];
        for id in (0..self.len()).map(Id::from) {
            let class = self.class(id);
            self.members[class].push(id);
        }
    }

    pub(super) fn saturate(&mut self, rules: &[&'static Rule]) {
        self.rebuild();
        for round in 0..ROUNDS {
            let (count, before, mut found) = (self.len(), self.steps.len(), Vec::new());
            for (rule, left) in
                rules.iter().flat_map(|rule| (0..count).map(move |k| (rule, k.into())))
            {
                // The first round gives every product a route, so that there is always a way.
                if round == 0 || self.len() < NODES {
                    let step =
                        |(right, matched)| Step { rule: rule.name, sides: [left, right], matched };
                    found.extend((rule.rewrites)(self, left).into_iter().map(step));
                }
            }
            for step in found {
                if self.egraph.union(step.sides[0], step.sides[1]) {
                    self.steps.push(step);
                }
            }
            self.rebuild();
            if self.steps.len() == before {
                return;
            }
        }
    }
}
