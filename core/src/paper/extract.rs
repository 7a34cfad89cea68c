//! The cost model by which a formula is taken out of the e-graph.

use egg::{CostFunction, Id, Language};

use super::Range;
use super::language::{Graph, Node};

/// How products weigh against additions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Weights {
    /// A product costs this many additions.
    Price(u64),
    /// Fewest products, then fewest vector steps, then fewest additions.
    ProductsFirst,
    /// The same, among the formulas whose sums skip nothing.
    Uniform,
}

/// The work of a term as written, for a whole vector.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(super) struct Work {
    /// What extraction compares.
    key: [u64; 4],
    // Operations count twice, since the middle term of an even n covers half a vector.
    mul: u64,
    add: u64,
    /// Four for each trip round the loop on j, and one for each pass over the result.
    steps: u64,
    nodes: u64,
    placed: bool,
}

pub(super) struct Model<'a> {
    pub(super) graph: &'a Graph,
    pub(super) n: u64,
    pub(super) weights: Weights,
}

impl Model<'_> {
    fn range(&self, id: Id) -> Option<Range> {
        self.graph[id]
            .iter()
            .find_map(|node| if let Node::Range(range) = node { Some(*range) } else { None })
    }

    fn trips(&self, range: Id) -> u64 {
        match self.range(range) {
            Some(Range::NonZero) => self.n - 1,
            Some(Range::Half) => (self.n - 1) / 2,
            Some(Range::Others) if self.weights == Weights::Uniform => 2 * self.n,
            Some(Range::Others) => self.n.saturating_sub(3) / 2,
            Some(Range::All | Range::Lower | Range::Leaders | Range::Read) | None => self.n,
        }
    }
}

impl CostFunction<Node> for Model<'_> {
    type Cost = Work;

    fn cost<C: FnMut(Id) -> Work>(&mut self, node: &Node, mut of: C) -> Work {
        let mut work = node.fold(Work { nodes: 1, ..Work::default() }, |sum, child| {
            let child = of(child);
            Work {
                mul: sum.mul + child.mul,
                add: sum.add + child.add,
                steps: sum.steps + child.steps,
                nodes: sum.nodes + child.nodes,
                placed: sum.placed || child.placed,
                ..sum
            }
        });
        let constant = node.all(|child| self.graph[child].data.constant);
        let vector = 2 * self.n;
        match *node {
            Node::Mul(_) => work.mul += vector,
            Node::Add(_) | Node::Sub(_) | Node::Dbl(_) => {
                work.add += if constant { 2 } else { vector };
                work.steps += u64::from(work.placed);
            }
            Node::Sum([range, _]) => {
                let (trips, lanes) = (self.trips(range), if constant { self.n } else { 1 });
                work.mul = trips * work.mul / lanes;
                work.add = trips * (work.add + vector) / lanes;
                work.steps = trips * (work.steps + 4) / lanes;
            }
            Node::Place([range, ..]) => {
                let share = if self.range(range) == Some(Range::Lower) { 2 } else { 1 };
                (work.mul, work.add) = (work.mul / share, work.add / share);
                (work.steps, work.placed) = (work.steps + 1, true);
            }
            // In a core, every one of the n positions would need a multiplier.
            Node::Coordinates(_) if self.weights == Weights::Uniform => work.mul *= 2,
            // Reading back needs c[0] as well, which is one more coordinate of the same sum.
            Node::Coordinates(_) => {
                work.mul += work.mul / self.n;
                work.add += work.add / self.n + vector;
            }
            Node::A
            | Node::B
            | Node::Neg(_)
            | Node::At(_)
            | Node::Pair(_)
            | Node::U
            | Node::W
            | Node::Field(_)
            | Node::Periods(_)
            | Node::Index(_)
            | Node::Range(_) => {}
        }
        work.key = match self.weights {
            Weights::Price(price) => {
                [work.mul * price + work.add, work.steps, work.mul, work.nodes]
            }
            Weights::ProductsFirst | Weights::Uniform => {
                [work.mul, work.steps, work.add, work.nodes]
            }
        };
        work
    }
}
