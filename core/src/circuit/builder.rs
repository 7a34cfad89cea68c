//! Lays down gates. Signs ride on operands, so that a negation is only ever needed at an output.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Circuit, Gate, Wire};

/// A wire or its negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Signal {
    pub(crate) wire: Wire,
    pub(crate) negated: bool,
}

impl Signal {
    pub(crate) fn new(index: usize) -> Self {
        Self { wire: Wire::new(index), negated: false }
    }

    pub(crate) fn negated_if(self, negate: bool) -> Self {
        Self { negated: self.negated != negate, ..self }
    }
}

pub(crate) struct Builder {
    inputs: usize,
    gates: Vec<Gate>,
    depths: Vec<u32>,
}

impl Builder {
    pub(crate) fn new(inputs: usize) -> Self {
        Self { inputs, gates: Vec::new(), depths: vec![0; inputs] }
    }

    fn push(&mut self, gate: Gate) -> Signal {
        self.depths.push(gate.depth(&self.depths));
        self.gates.push(gate);
        Signal::new(self.depths.len() - 1)
    }

    pub(crate) fn depth(&self, x: Signal) -> u32 {
        self.depths[x.wire.index()]
    }

    pub(crate) fn mul(&mut self, x: Signal, y: Signal) -> Signal {
        self.push(Gate::Mul(x.wire, y.wire)).negated_if(x.negated != y.negated)
    }

    pub(crate) fn dbl(&mut self, x: Signal) -> Signal {
        self.push(Gate::Dbl(x.wire)).negated_if(x.negated)
    }

    pub(crate) fn add(&mut self, x: Signal, y: Signal) -> Signal {
        match (x.negated, y.negated) {
            (false, true) => self.push(Gate::Sub(x.wire, y.wire)),
            (true, false) => self.push(Gate::Sub(y.wire, x.wire)),
            (both, _) => self.push(Gate::Add(x.wire, y.wire)).negated_if(both),
        }
    }

    /// The shallowest tree over the terms: it always joins the two that are ready first.
    pub(crate) fn sum(&mut self, terms: &[Signal]) -> Option<Signal> {
        if let [x, y] = *terms {
            return Some(self.add(x, y));
        }
        let mut ready: BinaryHeap<Reverse<(u32, Signal)>> =
            terms.iter().map(|&term| Reverse((self.depth(term), term))).collect();
        loop {
            let Reverse((_, x)) = ready.pop()?;
            let Some(Reverse((_, y))) = ready.pop() else { return Some(x) };
            let sum = self.add(x, y);
            ready.push(Reverse((self.depth(sum), sum)));
        }
    }

    /// The gates that the outputs need, depth first, which keeps few values alive at once.
    pub(crate) fn finish(mut self, outputs: &[Option<Signal>]) -> Circuit {
        let mut settle = |x: Signal| if x.negated { self.push(Gate::Neg(x.wire)) } else { x }.wire;
        let outputs: Vec<Option<Wire>> = outputs.iter().map(|x| x.map(&mut settle)).collect();

        let inputs = self.inputs;
        let mut moved: Vec<Option<Wire>> = (0..inputs).map(|k| Some(Wire::new(k))).collect();
        moved.resize(self.depths.len(), None);
        let mut gates = Vec::new();
        let mut stack: Vec<Wire> = outputs.iter().rev().flatten().copied().collect();
        while let Some(&wire) = stack.last() {
            if moved[wire.index()].is_some() {
                stack.pop();
                continue;
            }
            let gate = self.gates[wire.index() - inputs];
            let [x, y] = gate.operands();
            match (moved[x.index()], moved[y.index()]) {
                (None, _) => stack.push(x),
                (_, None) => stack.push(y),
                (Some(new_x), Some(new_y)) => {
                    moved[wire.index()] = Some(Wire::new(inputs + gates.len()));
                    gates.push(gate.rewired(|old| if old == x { new_x } else { new_y }));
                }
            }
        }
        let outputs = outputs.iter().map(|wire| moved[(*wire)?.index()]).collect();
        Circuit { inputs, gates, outputs }
    }
}
