//! Cuts a circuit into stages of balanced delay, each cut at the fewest registers that it can have.

use petgraph::algo::dinics;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::circuit::{Builder, Circuit, Gate, Signal, Value};
use crate::proof::{self, Check};
use crate::{Error, Multiplier};

/// The delay of a product of words, in additions.
const WORD_PRODUCT: u32 = 4;

/// A circuit with a register on each output of each stage.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pipeline {
    /// Each takes the outputs of the one before.
    pub stages: Vec<Circuit>,
    /// How the stages, joined again, were checked.
    pub check: Check,
}

struct Cutter<'a> {
    circuit: &'a Circuit,
    /// For each wire, the delay of its gate.
    delays: Vec<u32>,
}

impl Cutter<'_> {
    fn gates(&self) -> impl DoubleEndedIterator<Item = (usize, [usize; 2])> {
        let gates = self.circuit.gates.iter().enumerate();
        gates.map(|(k, gate)| (self.circuit.inputs + k, gate.operands().map(|wire| wire.index())))
    }

    /// For each gate, the fewest stages that must follow its own when none is longer than `period`.
    fn stages_after(&self, period: u32) -> Vec<usize> {
        let mut after = vec![(0, 0); self.delays.len()];
        for (wire, operands) in self.gates().rev() {
            let ((stages, used), delay) = (after[wire], self.delays[wire]);
            after[wire] =
                if used + delay > period { (stages + 1, delay) } else { (stages, used + delay) };
            operands.into_iter().for_each(|x| after[x] = after[x].max(after[wire]));
        }
        after.into_iter().map(|(stages, _)| stages).collect()
    }

    /// The wires that are done after one more stage, as a minimum cut.
    ///
    /// Node 2w is wire w. Its one edge of finite capacity, to node 2w + 1 and from there to all
    /// its readers, is the register that it needs if any of them comes later.
    fn cut(&self, done: &[bool], due: impl Fn(usize) -> bool, period: u32) -> Vec<bool> {
        const FIRM: u32 = u32::MAX / 2;
        let (source, sink) = (2 * done.len(), 2 * done.len() + 1);
        let mut edges: Vec<(usize, usize, u32)> = Vec::new();
        let mut arrival = vec![0; done.len()];
        for (wire, [x, y]) in self.gates().filter(|&(wire, _)| !done[wire]) {
            arrival[wire] = arrival[x].max(arrival[y]) + self.delays[wire];
            // A gate that is too late is as good as the sink.
            let reader = if arrival[wire] > period { sink } else { 2 * wire };
            for operand in [x, y].into_iter().filter(|&operand| arrival[operand] <= period) {
                edges.push((2 * operand + 1, reader, FIRM));
                edges.extend((reader != sink).then_some((reader, 2 * operand, FIRM)));
            }
        }
        edges.extend(
            self.circuit.outputs.iter().flatten().map(|wire| (2 * wire.index() + 1, sink, FIRM)),
        );
        for wire in (0..done.len()).filter(|&wire| arrival[wire] <= period) {
            edges.push((2 * wire, 2 * wire + 1, 1));
            edges.extend((done[wire] || due(wire)).then_some((source, 2 * wire, FIRM)));
        }
        let graph: DiGraph<(), u32> = DiGraph::from_edges(
            edges.iter().map(|&(x, y, capacity)| (x as u32, y as u32, capacity)),
        );
        let (_, flows) = dinics(&graph, NodeIndex::new(source), NodeIndex::new(sink));

        // Of the minimum cuts take the latest, which leaves the other stages the most room.
        let (mut later, mut open) = (vec![false; sink + 1], vec![NodeIndex::new(sink)]);
        while let Some(node) = open.pop() {
            if !std::mem::replace(&mut later[node.index()], true) {
                let spare = graph
                    .edges_directed(node, petgraph::Incoming)
                    .filter(|edge| flows[edge.id().index()] < *edge.weight());
                open.extend(spare.map(|edge| edge.source()));
                open.extend(
                    graph
                        .edges(node)
                        .filter(|edge| flows[edge.id().index()] > 0)
                        .map(|edge| edge.target()),
                );
            }
        }
        (0..done.len()).map(|wire| arrival[wire] <= period && !later[2 * wire]).collect()
    }

    /// The wires that are done and still to be read.
    fn crossing(&self, done: &[bool]) -> Vec<usize> {
        let read = self.gates().filter(|&(wire, _)| !done[wire]).flat_map(|(_, operands)| operands);
        let outputs = self.circuit.outputs.iter().flatten().map(|wire| wire.index());
        let mut wires: Vec<usize> = read.chain(outputs).filter(|&wire| done[wire]).collect();
        wires.sort_unstable();
        wires.dedup();
        wires
    }

    fn stage(
        &self,
        inputs: &[usize],
        gates: impl Fn(usize) -> bool,
        outputs: &[Option<usize>],
        binary: bool,
    ) -> Circuit {
        let mut builder = Builder::new(inputs.len());
        let mut values: Vec<Value> = vec![None; self.delays.len()];
        inputs.iter().enumerate().for_each(|(k, &wire)| values[wire] = Some(Signal::new(k)));
        for (wire, [x, y]) in self.gates().filter(|&(wire, _)| gates(wire)) {
            let value = builder.apply(
                binary,
                self.circuit.gates[wire - self.circuit.inputs],
                values[x],
                values[y],
            );
            values[wire] = value.map(|value| builder.settle(value));
        }
        builder.finish(&outputs.iter().map(|&wire| values[wire?]).collect::<Vec<_>>())
    }
}

impl Pipeline {
    /// The multiplier in `count` stages, whose longest is as short as can be.
    pub fn new(multiplier: &Multiplier, count: usize) -> Result<Self, Error> {
        let (circuit, binary) = (multiplier.circuit(), multiplier.algebra().is_binary());
        let delay = |gate: &Gate| {
            if !binary && matches!(gate, Gate::Mul(..) | Gate::Scale(..)) {
                WORD_PRODUCT
            } else {
                1
            }
        };
        let delays: Vec<u32> =
            std::iter::repeat_n(0, circuit.inputs).chain(circuit.gates.iter().map(delay)).collect();
        let slowest = delays.iter().copied().max().unwrap_or(0);
        let cutter = Cutter { circuit, delays };
        let fits =
            |&period: &u32| cutter.stages_after(period).into_iter().all(|after| after < count);
        let period = (slowest..).find(fits).unwrap_or(slowest);
        let after = cutter.stages_after(period);

        let mut done: Vec<bool> = (0..after.len()).map(|wire| wire < circuit.inputs).collect();
        let (mut inputs, mut stages): (Vec<usize>, Vec<Circuit>) =
            ((0..circuit.inputs).collect(), Vec::new());
        for left in (1..count).rev() {
            let next = if done.contains(&false) {
                cutter.cut(&done, |wire| after[wire] >= left, period)
            } else {
                done.clone()
            };
            let crossing = cutter.crossing(&next);
            let outputs: Vec<Option<usize>> = crossing.iter().copied().map(Some).collect();
            stages.push(cutter.stage(&inputs, |wire| next[wire] && !done[wire], &outputs, binary));
            (done, inputs) = (next, crossing);
        }
        let outputs: Vec<Option<usize>> =
            circuit.outputs.iter().map(|wire| wire.map(|x| x.index())).collect();
        stages.push(cutter.stage(&inputs, |wire| !done[wire], &outputs, binary));

        let mut builder = Builder::new(circuit.inputs);
        let first: Vec<Value> = (0..circuit.inputs).map(|k| Some(Signal::new(k))).collect();
        let last = stages.iter().fold(first, |values, stage| {
            stage.replay(&values, |gate, x, y| builder.apply(binary, gate, x, y))
        });
        let check = proof::check(&builder.finish(&last), multiplier.algebra(), multiplier.op())?;
        Ok(Self { stages, check })
    }
}
