//! A hash-consed graph of sums and products, from which zeros drop out as it is built.

use rustc_hash::FxHashMap;

use super::builder::Signal;
use super::{Builder, Circuit, Gate, Palette, Wire};

/// A node of a network, or `None` for zero.
pub(crate) type Value = Option<Signal>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Input,
    Mul(Wire, Wire),
    Dbl(Wire),
    Scale(Wire, u64),
    Add(Signal, Signal),
}

pub(crate) struct Network {
    inputs: usize,
    palette: Palette,
    nodes: Vec<Node>,
    known: FxHashMap<Node, Signal>,
}

impl Network {
    pub(crate) fn new(inputs: usize, palette: Palette) -> Self {
        Self { inputs, palette, nodes: vec![Node::Input; inputs], known: FxHashMap::default() }
    }

    pub(crate) fn input(&self, index: usize) -> Value {
        Some(Signal::new(index))
    }

    pub(crate) fn inputs(&self) -> Vec<Value> {
        (0..self.inputs).map(|k| self.input(k)).collect()
    }

    pub(crate) fn sub(&mut self, x: Value, y: Value) -> Value {
        self.add(x, self.neg(y))
    }

    /// x times an integer: by doublings and sums, unless one gate is allowed and is cheaper.
    pub(crate) fn times(&mut self, x: Value, constant: i64) -> Value {
        let (x, size) = (if constant < 0 { self.neg(x) } else { x }, constant.unsigned_abs());
        let objective = self.palette.objective;
        match size {
            _ if self.palette.is_binary() => x.filter(|_| size % 2 == 1),
            0 => None,
            1 => x,
            _ if objective.constants
                && u64::from(size.ilog2() + size.count_ones() - 1) > objective.mul_cost.max(1) =>
            {
                self.scale(x, size)
            }
            _ => {
                let half = self.times(x, (size / 2) as i64);
                let even = self.dbl(half);
                self.add(even, x.filter(|_| size % 2 == 1))
            }
        }
    }

    fn scale(&mut self, x: Value, constant: u64) -> Value {
        x.map(|x| self.intern(Node::Scale(x.wire, constant)).negated_if(x.negated))
    }

    /// One gate, for [`Circuit::replay`].
    pub(crate) fn apply(&mut self, gate: Gate, x: Value, y: Value) -> Value {
        match gate {
            Gate::Mul(..) => self.mul(x, y),
            Gate::Add(..) => self.add(x, y),
            Gate::Sub(..) => self.sub(x, y),
            Gate::Neg(_) => self.neg(x),
            Gate::Dbl(_) => self.dbl(x),
            Gate::Scale(_, constant) => self.scale(x, constant),
        }
    }

    pub(crate) fn replay(&mut self, circuit: &Circuit, inputs: &[Value]) -> Vec<Value> {
        circuit.replay(inputs, |gate, x, y| self.apply(gate, x, y))
    }

    fn intern(&mut self, node: Node) -> Signal {
        *self.known.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            Signal::new(self.nodes.len() - 1)
        })
    }

    fn cancels(&self, x: Signal, y: Signal) -> bool {
        x.cancels(y, self.palette.is_binary())
    }

    pub(crate) fn neg(&self, x: Value) -> Value {
        Some(x?.negated_if(!self.palette.is_binary()))
    }

    pub(crate) fn dbl(&mut self, x: Value) -> Value {
        x.map(|x| self.intern(Node::Dbl(x.wire)).negated_if(x.negated))
    }

    pub(crate) fn mul(&mut self, x: Value, y: Value) -> Value {
        let (x, y) = (x?, y?);
        if x.wire == y.wire && self.palette.is_binary() && self.palette.objective.constants {
            // A bit is its own square. A generic type of characteristic 2 need not be.
            return Some(x);
        }
        Some(
            self.intern(Node::Mul(x.wire.min(y.wire), x.wire.max(y.wire)))
                .negated_if(x.negated != y.negated),
        )
    }

    pub(crate) fn add(&mut self, x: Value, y: Value) -> Value {
        let (Some(x), Some(y)) = (x, y) else { return x.or(y) };
        let (x, y) = if x.wire <= y.wire { (x, y) } else { (y, x) };
        let node = Node::Add(x.negated_if(x.negated), y.negated_if(x.negated));
        (!self.cancels(x, y)).then(|| self.intern(node).negated_if(x.negated))
    }

    /// One step of a long sum. Partial sums are not shared, so the whole can be balanced later.
    pub(crate) fn accumulate(&mut self, sum: Value, term: Value) -> Value {
        let (Some(x), Some(y)) = (sum, term) else { return sum.or(term) };
        self.nodes.push(Node::Add(x, y));
        Some(Signal::new(self.nodes.len() - 1))
    }

    pub(crate) fn total(&mut self, terms: &[Value]) -> Value {
        terms.iter().fold(None, |sum, &term| self.accumulate(sum, term))
    }

    /// Marks the additions that only feed one other addition, and so are part of its sum.
    fn inner_sums(&self, outputs: &[Value]) -> Vec<bool> {
        // Any use outside a sum weighs 2, so that a weight of 1 means one use, in a sum.
        let mut weights = vec![0u8; self.nodes.len()];
        for output in outputs.iter().flatten() {
            weights[output.wire.index()] = 2;
        }
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if weights[index] == 0 {
                continue;
            }
            match *node {
                Node::Input => {}
                Node::Dbl(x) | Node::Scale(x, _) => weights[x.index()] = 2,
                Node::Mul(x, y) => (weights[x.index()], weights[y.index()]) = (2, 2),
                Node::Add(x, y) => {
                    for k in [x.wire.index(), y.wire.index()] {
                        weights[k] = weights[k].saturating_add(1);
                    }
                }
            }
        }
        let inner = |(node, weight): (&Node, u8)| matches!(node, Node::Add(..)) && weight <= 1;
        self.nodes.iter().zip(weights).map(inner).collect()
    }

    /// The terms of the sum x + y, with inner sums opened and opposite terms cancelled.
    fn terms(&self, x: Signal, y: Signal, inner: &[bool]) -> Vec<Signal> {
        let (mut open, mut leaves) = (vec![x, y], Vec::new());
        while let Some(term) = open.pop() {
            match self.nodes[term.wire.index()] {
                Node::Add(x, y) if inner[term.wire.index()] => {
                    open.push(x.negated_if(term.negated));
                    open.push(y.negated_if(term.negated));
                }
                Node::Input | Node::Add(..) | Node::Mul(..) | Node::Dbl(_) | Node::Scale(..) => {
                    leaves.push(term)
                }
            }
        }
        leaves.sort_unstable();
        for leaf in leaves {
            match open.last() {
                Some(&last) if self.cancels(last, leaf) => drop(open.pop()),
                _ => open.push(leaf),
            }
        }
        open
    }

    /// The circuit for these outputs, with every sum balanced.
    pub(crate) fn finish(self, outputs: &[Value]) -> Circuit {
        let arrivals = vec![0; self.inputs];
        self.finish_arriving(outputs, arrivals)
    }

    /// The same for inputs that are ready at these depths.
    pub(crate) fn finish_arriving(mut self, outputs: &[Value], arrivals: Vec<u32>) -> Circuit {
        // A sum that leaves negated is built negated, which spares the negation.
        let mut flipped = vec![false; self.nodes.len()];
        outputs.iter().flatten().for_each(|x| flipped[x.wire.index()] = x.negated);
        self.known = FxHashMap::default();
        let inner = self.inner_sums(outputs);
        let mut builder = Builder::arriving(arrivals);
        let mut built: Vec<Value> = Vec::with_capacity(self.nodes.len());
        let find = |built: &[Value], x: Signal| Some(built[x.wire.index()]?.negated_if(x.negated));
        for (index, node) in self.nodes.iter().enumerate() {
            built.push(match *node {
                Node::Input => Some(Signal::new(index)),
                Node::Dbl(x) => built[x.index()].map(|x| builder.dbl(x)),
                Node::Scale(x, constant) => built[x.index()].map(|x| builder.scale(x, constant)),
                Node::Mul(x, y) => {
                    built[x.index()].zip(built[y.index()]).map(|(x, y)| builder.mul(x, y))
                }
                Node::Add(..) if inner[index] => None,
                Node::Add(x, y) => {
                    let terms = self.terms(x, y, &inner).into_iter();
                    let terms: Vec<Signal> =
                        terms.filter_map(|x| find(&built, x.negated_if(flipped[index]))).collect();
                    builder.sum(&terms).map(|sum| sum.negated_if(flipped[index]))
                }
            });
        }
        let outputs: Vec<Value> = outputs.iter().map(|&x| find(&built, x?)).collect();
        builder.finish(&outputs)
    }
}
