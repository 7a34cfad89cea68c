//! A circuit as one block for each distinct sub-product, which is how the back ends write it.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Builder, Circuit, Signal, Wire};

/// A function of two vectors: gates, then calls of earlier blocks, then more gates.
///
/// The outputs of `before` are the operands of each call in turn, then values for `after`. The
/// inputs of `after` are the results of each call in turn, then those values.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Block {
    /// A short identifier, distinct among the blocks of one multiplier.
    pub name: String,
    /// What it computes. It may leave out inputs that are zero and results that nobody reads.
    pub about: String,
    /// The lengths of the operands a and b. A square has no b.
    pub operands: [usize; 2],
    /// The gates on the operands.
    pub before: Circuit,
    /// The blocks called, by position.
    pub calls: Vec<usize>,
    /// The gates on the results.
    pub after: Circuit,
}

impl Block {
    /// A whole circuit as one block, whose operand a is its `first` inputs.
    pub(crate) fn flat(circuit: Circuit, first: usize) -> Self {
        let operands = [first, circuit.inputs - first];
        let (name, about) = ("product".to_owned(), String::new());
        let after = Circuit::identity(circuit.outputs.len());
        Self { name, about, operands, before: circuit, calls: Vec::new(), after }
    }

    /// The length of the result.
    pub fn results(&self) -> usize {
        self.after.outputs.len()
    }
}

/// The wires that one sub-product took up in a [`Builder`].
pub(crate) struct Instance {
    pub(crate) name: String,
    pub(crate) about: String,
    pub(crate) operands: [Vec<Wire>; 2],
    pub(crate) results: Vec<Option<Wire>>,
    pub(crate) wires: Range<usize>,
    /// The first wire after the last of the parts.
    pub(crate) after: usize,
    pub(crate) parts: Vec<Instance>,
}

/// The blocks of an instance and its parts, with its own last.
pub(crate) fn outline(builder: &Builder, root: &Instance) -> Vec<Block> {
    let mut outliner = Outliner { builder, blocks: Vec::new() };
    outliner.block(root, &root.results, true);
    outliner.blocks
}

struct Outliner<'a> {
    builder: &'a Builder,
    blocks: Vec<Block>,
}

impl Outliner<'_> {
    /// The wires from `start` on that the outputs need, ascending, and the earlier ones they read.
    fn cone(&self, outputs: &[Option<Wire>], start: usize) -> (Vec<Wire>, FxHashSet<Wire>) {
        let (mut open, mut seen): (Vec<Wire>, _) =
            (outputs.iter().flatten().copied().collect(), FxHashSet::default());
        let (mut inner, mut leaves) = (Vec::new(), FxHashSet::default());
        while let Some(wire) = open.pop() {
            if wire.index() < start {
                leaves.insert(wire);
            } else if seen.insert(wire) {
                inner.push(wire);
                open.extend(self.builder.gate(wire).operands());
            }
        }
        inner.sort_unstable();
        (inner, leaves)
    }

    fn circuit(&self, inputs: &[Wire], inner: &[Wire], outputs: &[Option<Wire>]) -> Circuit {
        let places: FxHashMap<Wire, usize> = inputs.iter().chain(inner).copied().zip(0..).collect();
        let mut builder = Builder::new(inputs.len());
        for &wire in inner {
            builder.push(self.builder.gate(wire).rewired(|old| Wire::new(places[&old])));
        }
        builder.finish(
            &outputs.iter().map(|wire| wire.map(|x| Signal::new(places[&x]))).collect::<Vec<_>>(),
        )
    }

    /// The block for some results of an instance, and the operands that it reads.
    fn block(
        &mut self,
        instance: &Instance,
        wanted: &[Option<Wire>],
        root: bool,
    ) -> (usize, Vec<Wire>) {
        let after = if instance.parts.is_empty() { instance.wires.end } else { instance.after };
        let (late, mut leaves) = self.cone(wanted, after);
        let (mut calls, mut arguments, mut results) = (Vec::new(), Vec::new(), Vec::new());
        for part in &instance.parts {
            let read: Vec<Option<Wire>> = part
                .results
                .iter()
                .copied()
                .filter(|x| x.is_some_and(|x| leaves.remove(&x)))
                .collect();
            if !read.is_empty() {
                let (block, operands) = self.block(part, &read, false);
                calls.push(block);
                arguments.extend(operands);
                results.extend(read.into_iter().flatten());
            }
        }
        let mut carried: Vec<Wire> = leaves.into_iter().collect();
        carried.sort_unstable();
        let mut handed: Vec<Option<Wire>> =
            arguments.iter().chain(&carried).copied().map(Some).collect();
        let mut after = self.circuit(&[results, carried].concat(), &late, wanted);
        if calls.is_empty() {
            (handed, after) = (wanted.to_vec(), Circuit::identity(wanted.len()));
        }

        let (early, mut leaves) = self.cone(&handed, instance.wires.start);
        let read = |operand: &Vec<Wire>| -> Vec<Wire> {
            operand.iter().copied().filter(|x| leaves.remove(x) || root).collect()
        };
        let operands = instance.operands.each_ref().map(read);
        let before = self.circuit(&operands.concat(), &early, &handed);
        let (name, about) = (instance.name.clone(), instance.about.clone());
        let block = Block {
            name,
            about,
            operands: operands.each_ref().map(Vec::len),
            before,
            calls,
            after,
        };
        (self.intern(block, root), operands.concat())
    }

    fn intern(&mut self, mut block: Block, root: bool) -> usize {
        let same = |known: &Block| {
            (known.operands, &known.calls, &known.before, &known.after)
                == (block.operands, &block.calls, &block.before, &block.after)
        };
        if let Some(known) = self.blocks.iter().position(same).filter(|_| !root) {
            return known;
        }
        let namesakes = self
            .blocks
            .iter()
            .filter(|known| known.name.split('_').next() == Some(&block.name))
            .count();
        if namesakes > 0 {
            block.name += &format!("_{}", namesakes + 1);
        }
        self.blocks.push(block);
        self.blocks.len() - 1
    }
}

/// The last block with every call written out, gate for gate. This is what gets proved.
pub(crate) fn inline(blocks: &[Block]) -> Circuit {
    fn call(
        blocks: &[Block],
        index: usize,
        operands: &[Option<Wire>],
        builder: &mut Builder,
    ) -> Vec<Option<Wire>> {
        let replay = |circuit: &Circuit, inputs: &[Option<Wire>], builder: &mut Builder| {
            circuit.replay(inputs, |gate, x, y| {
                let (first, x, y) = (gate.operands()[0], x?, y?);
                Some(builder.push(gate.rewired(|old| if old == first { x } else { y })).wire)
            })
        };
        let block = &blocks[index];
        let (mut handed, mut results) = (replay(&block.before, operands, builder), Vec::new());
        for &callee in &block.calls {
            let operands: Vec<Option<Wire>> =
                handed.drain(..blocks[callee].before.inputs).collect();
            results.extend(call(blocks, callee, &operands, builder));
        }
        replay(&block.after, &[results, handed].concat(), builder)
    }
    let last = blocks.len() - 1;
    let mut builder = Builder::new(blocks[last].before.inputs);
    let outputs = call(blocks, last, &Circuit::identity(builder.len()).outputs, &mut builder);
    builder.finish(
        &outputs.iter().map(|wire| wire.map(|x| Signal::new(x.index()))).collect::<Vec<_>>(),
    )
}
