//! A task with a decomposition chosen all the way down.

use std::rc::Rc;

use super::plan::{Plan, pieces, starts};
use super::task::Task;
use crate::algebra::Arithmetic;
use crate::circuit::{
    Block, Builder, Circuit, Counts, Instance, Objective, Signal, Value, Wire, outline,
};

/// A part with fewer gates is written inside its caller.
const LEAST_BLOCK: u64 = 64;

#[derive(Debug)]
pub(crate) struct Design {
    pub(super) task: Task,
    /// The plan and a design for each of its parts. A single product has none.
    pub(super) split: Option<Split>,
    pub(super) counts: Counts,
    /// A bound on the depth of each result.
    pub(super) ready: Vec<u32>,
    /// The design that the pass over the linear layers made this one from.
    pub(super) origin: Option<Rc<Design>>,
}

#[derive(Debug)]
pub(super) struct Split {
    pub(super) rule: &'static str,
    /// Whether the coefficients are GF(2).
    pub(super) binary: bool,
    pub(super) plan: Rc<Plan>,
    pub(super) parts: Vec<Rc<Design>>,
}

/// A line of the decomposition that `explain` prints.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Part {
    /// What is computed.
    pub task: String,
    /// The rule that decomposes it, unless it is a single product.
    pub rule: Option<&'static str>,
    /// The operations of one copy, its parts included.
    pub counts: Counts,
    /// The operations outside its parts.
    pub own: u64,
    /// The operations that the pass over the linear layers then took out.
    pub saved: u64,
    /// Its distinct parts, each with the number of copies.
    pub parts: Vec<(usize, Rc<Part>)>,
}

impl Split {
    /// When each input of the plan's last layer is ready.
    pub(super) fn arrivals(&self) -> Vec<u32> {
        let starts = starts(&self.plan.spread, &self.plan.parts);
        self.parts
            .iter()
            .zip(starts)
            .flat_map(|(part, start)| part.ready.iter().map(move |ready| start + ready))
            .collect()
    }

    /// The results of each part in turn.
    pub(super) fn products(&self, ring: Arithmetic, operands: [&[u64]; 2]) -> Vec<u64> {
        let spread = [0, 1].map(|side| self.plan.spread[side].evaluate(ring, operands[side]));
        let product = |(part, [a, b]): (&Rc<Design>, [&[u64]; 2])| match &part.split {
            Some(split) => split.plan.gather.evaluate(ring, &split.products(ring, [a, b])),
            None => vec![ring.mul(a[0], b[0])],
        };
        self.with_operands(&spread).flat_map(product).collect()
    }

    /// Each part with its share of the two spread operands.
    pub(super) fn with_operands<'a, T>(
        &'a self,
        spread: &'a [Vec<T>; 2],
    ) -> impl Iterator<Item = (&'a Rc<Design>, [&'a [T]; 2])> {
        let [a, b] = [0, 1].map(|side| {
            pieces(&spread[side], self.plan.parts.iter().map(|part| part.operands()[side]))
        });
        self.parts.iter().zip(a.into_iter().zip(b).map(<[&[T]; 2]>::from))
    }
}

impl Design {
    pub(super) fn scalar() -> Self {
        Self {
            task: Task::SCALAR,
            split: None,
            counts: Counts { mul: 1, ..Counts::default() },
            ready: vec![1],
            origin: None,
        }
    }

    /// The counts are the sum of the parts', so they miss what zeros and unread results save.
    pub(super) fn new(task: Task, split: Split) -> Self {
        let counts = split.parts.iter().map(|part| part.counts).chain([split.plan.counts()]).sum();
        Self {
            task,
            counts,
            ready: split.plan.gather.ready(&split.arrivals()),
            split: Some(split),
            origin: None,
        }
    }

    /// The same task over GF(2) by a plan whose parts are all single products.
    pub(super) fn with_plan(&self, plan: Plan) -> Self {
        let scalar = Rc::new(Self::scalar());
        let parts = vec![scalar; plan.parts.len()];
        let rule = self.split.as_ref().map_or("schoolbook", |split| split.rule);
        Self::new(self.task.clone(), Split { rule, binary: true, plan: Rc::new(plan), parts })
    }

    /// A circuit that was made from this design, as a design that still tells where it came from.
    pub(super) fn flattened(self: &Rc<Self>, circuit: &Circuit) -> Self {
        let origin = Some(self.origin.as_ref().unwrap_or(self).clone());
        Self { origin, ..self.with_plan(Plan::of(circuit, self.task.operands())) }
    }

    /// An estimate from above, which needs no circuit.
    pub(crate) fn gates(&self) -> u64 {
        self.counts.total()
    }

    pub(super) fn depth(&self) -> u32 {
        self.ready.iter().copied().max().unwrap_or(0)
    }

    /// Lays down the gates. With `instances`, it also records the parts that deserve a block.
    fn lay(
        &self,
        builder: &mut Builder,
        [a, b]: [&[Value]; 2],
        mut instances: Option<&mut (Vec<Instance>, usize)>,
    ) -> Vec<Value> {
        let Some(split) = &self.split else {
            return vec![a[0].zip(b[0]).map(|(x, y)| builder.mul(x, y))];
        };
        let spread = [0, 1].map(|side| {
            split.plan.spread[side]
                .replay([a, b][side], |gate, x, y| builder.apply(split.binary, gate, x, y))
        });
        let mut results = Vec::new();
        for (part, operands) in split.with_operands(&spread) {
            match &mut instances {
                Some((found, _)) if part.counts.total() >= LEAST_BLOCK => {
                    found.push(part.instance(builder, operands));
                    results.extend(
                        found[found.len() - 1]
                            .results
                            .iter()
                            .map(|x| x.map(|x| Signal::new(x.index()))),
                    );
                }
                _ => results.extend(part.lay(builder, operands, None)),
            }
        }
        if let Some((_, after)) = instances {
            *after = builder.len();
        }
        split.plan.gather.replay(&results, |gate, x, y| builder.apply(split.binary, gate, x, y))
    }

    /// Signs stop at an instance's edge, so that all its copies are one block.
    fn instance(&self, builder: &mut Builder, operands: [&[Value]; 2]) -> Instance {
        let settle = |builder: &mut Builder, values: &[Value]| -> Vec<Value> {
            values.iter().map(|x| x.map(|x| builder.settle(x))).collect()
        };
        let [a, b] = operands.map(|operand| settle(builder, operand));
        let (start, mut inside) = (builder.len(), (Vec::new(), 0));
        let results = self.lay(builder, [&a, &b], Some(&mut inside));
        let results = settle(builder, &results).iter().map(|x| x.map(|x| x.wire)).collect();
        let operands =
            [a, b].map(|operand| operand.iter().flatten().map(|x| x.wire).collect::<Vec<Wire>>());
        let rule = self
            .origin
            .as_deref()
            .unwrap_or(self)
            .split
            .as_ref()
            .map_or("schoolbook", |split| split.rule);
        let (name, about, (parts, after)) =
            (self.task.name(), format!("A {}, by {rule}.", self.task), inside);
        Instance { name, about, operands, results, wires: start..builder.len(), after, parts }
    }

    fn start(&self) -> (Builder, [Vec<Value>; 2]) {
        let [a, b] = self.task.operands();
        (
            Builder::new(a + b),
            [0..a, a..a + b].map(|wires| wires.map(|k| Some(Signal::new(k))).collect()),
        )
    }

    pub(crate) fn circuit(&self) -> Circuit {
        let (mut builder, [a, b]) = self.start();
        let outputs = self.lay(&mut builder, [&a, &b], None);
        builder.finish(&outputs)
    }

    /// The same gates and any unread ones, with the products of each part together.
    #[cfg(feature = "hardware")]
    pub(crate) fn part_by_part(&self) -> Circuit {
        let (mut builder, [a, b]) = self.start();
        let outputs = self.lay(&mut builder, [&a, &b], None);
        builder.as_laid(&outputs)
    }

    pub(crate) fn blocks(&self) -> Vec<Block> {
        let (mut builder, [a, b]) = self.start();
        let root = self.instance(&mut builder, [&a, &b]);
        outline(&builder, &root)
    }

    pub(crate) fn tree(&self) -> Part {
        let shown = self.origin.as_deref().unwrap_or(self);
        let mut distinct: Vec<(usize, &Rc<Design>)> = Vec::new();
        for part in shown.split.iter().flat_map(|split| &split.parts) {
            match distinct.iter_mut().find(|(_, known)| Rc::ptr_eq(known, part)) {
                Some((copies, _)) => *copies += 1,
                None => distinct.push((1, part)),
            }
        }
        Part {
            task: self.task.to_string(),
            rule: shown.split.as_ref().map(|split| split.rule),
            counts: self.counts,
            own: shown.split.as_ref().map_or(1, |split| split.plan.counts().total()),
            saved: shown.counts.total().saturating_sub(self.counts.total()),
            parts: distinct
                .into_iter()
                .map(|(copies, part)| (copies, Rc::new(part.tree())))
                .collect(),
        }
    }
}

/// The order of designs along a front.
pub(super) fn price(design: &Design, objective: Objective) -> [u64; 3] {
    objective.price(design.counts, design.depth())
}
