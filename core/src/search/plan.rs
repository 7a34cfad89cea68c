//! One decomposition of a task: linear maps on each operand, smaller tasks, and a linear map back.

use super::task::Task;
use crate::circuit::{Builder, Circuit, Counts, Gate, Network, Palette, Signal, Value};
use crate::linear::matrix::Matrix;

#[derive(Clone, Debug)]
pub(super) struct Plan {
    /// From a, and from b, to that operand of each part in turn.
    pub(super) spread: [Circuit; 2],
    pub(super) parts: Vec<Task>,
    /// From the results of each part in turn to the result.
    pub(super) gather: Circuit,
    /// Whether it is offered only where depth matters.
    pub(super) for_depth: bool,
}

/// A search for the plan with the fewest single products. It uses the rules, so they are handed it.
pub(super) type Fewest = fn(&Task, Palette) -> Option<Plan>;

/// A vector of values in a network, often the coefficients of a polynomial.
pub(super) type Vector = Vec<Value>;

/// Cuts a list into pieces of the given lengths.
pub(super) fn pieces<T>(mut list: &[T], lengths: impl Iterator<Item = usize>) -> Vec<&[T]> {
    lengths.map(|length| list.split_off(..length).unwrap_or_default()).collect()
}

/// When each part can start.
pub(super) fn starts(spread: &[Circuit; 2], parts: &[Task]) -> Vec<u32> {
    let mut starts = vec![0; parts.len()];
    for (side, circuit) in spread.iter().enumerate() {
        let ready = circuit.ready(&vec![0; circuit.inputs]);
        for (start, operand) in
            starts.iter_mut().zip(pieces(&ready, parts.iter().map(|part| part.operands()[side])))
        {
            *start = operand.iter().copied().fold(*start, u32::max);
        }
    }
    starts
}

pub(super) fn layer(
    inputs: usize,
    palette: Palette,
    write: impl FnOnce(&mut Network, &[Value]) -> Vector,
) -> Circuit {
    let mut network = Network::new(inputs, palette);
    let values = network.inputs();
    let outputs = write(&mut network, &values);
    network.finish(&outputs)
}

/// When each result of each part is ready, if depth grows by three each time the size doubles.
fn arrivals(spread: &[Circuit; 2], parts: &[Task]) -> Vec<u32> {
    let mut arrivals = Vec::new();
    for (part, start) in parts.iter().zip(starts(spread, parts)) {
        arrivals.resize(arrivals.len() + part.results(), start + 3 * part.size().ilog2());
    }
    arrivals
}

/// A rule's way from an operand to that of each part, and from the parts' results to its own.
/// Were these generic, every user of the macro would compile `Plan`'s functions once for each rule.
type Spread<'a> = &'a dyn Fn(&mut Network, &[Value]) -> Vec<Vector>;
type Gather<'a> = &'a dyn Fn(&mut Network, &[&[Value]]) -> Vector;

impl Plan {
    /// A plan that treats a and b alike. `part` gives the task for an operand's length.
    pub(super) fn symmetric(
        size: usize,
        palette: Palette,
        spread: Spread,
        part: &dyn Fn(usize) -> Task,
        gather: Gather,
    ) -> Self {
        let mut parts = Vec::new();
        let spread = layer(size, palette, |network, x| {
            let operands = spread(network, x);
            parts = operands.iter().map(|operand| part(operand.len())).collect();
            operands.concat()
        });
        Self::new([spread.clone(), spread], parts, palette, gather)
    }

    pub(super) fn new(
        spread: [Circuit; 2],
        parts: Vec<Task>,
        palette: Palette,
        gather: Gather,
    ) -> Self {
        let arrivals = arrivals(&spread, &parts);
        let mut network = Network::new(arrivals.len(), palette);
        let results = network.inputs();
        let outputs = gather(&mut network, &pieces(&results, parts.iter().map(Task::results)));
        Self {
            spread,
            parts,
            gather: network.finish_arriving(&outputs, arrivals),
            for_depth: false,
        }
    }

    /// Plans from matrices: a small one, and where depth matters a shallow one too.
    pub(super) fn dense(
        spread: &Matrix,
        parts: &[Task],
        gather: &Matrix,
        palette: Palette,
    ) -> Vec<Self> {
        let (spread, gather) = (spread.forms(), gather.forms());
        let plan = |shallow: bool| {
            let spread = spread.circuit(palette, shallow);
            Self {
                spread: [spread.clone(), spread],
                parts: parts.to_vec(),
                gather: gather.circuit(palette, shallow),
                for_depth: shallow,
            }
        };
        palette.objective.shallowness().iter().copied().map(plan).collect()
    }

    /// A bilinear circuit over GF(2), cut at its products.
    pub(super) fn of(circuit: &Circuit, [a, b]: [usize; 2]) -> Self {
        let spread = [0..a, a..a + b].map(|own| {
            let (mut builder, mut factors) = (Builder::new(own.len()), Vector::new());
            let input = |k: usize| own.contains(&k).then(|| Signal::new(k - own.start));
            circuit.replay(&Vector::from_iter((0..a + b).map(input)), |gate, x, y| {
                factors.extend(matches!(gate, Gate::Mul(..)).then_some(x.or(y)));
                builder.apply(true, gate, x, y)
            });
            builder.finish(&factors)
        });
        let products = spread[0].outputs.len();
        let (mut builder, mut results) = (Builder::new(products), (0..).map(Signal::new));
        let outputs = circuit.replay(&vec![None; a + b], |gate, x, y| match gate {
            Gate::Mul(..) => results.next(),
            Gate::Add(..) | Gate::Sub(..) | Gate::Neg(_) | Gate::Dbl(_) | Gate::Scale(..) => {
                builder.apply(true, gate, x, y)
            }
        });
        let (parts, gather) = (vec![Task::SCALAR; products], builder.finish(&outputs));
        Self { spread, parts, gather, for_depth: false }
    }

    /// The gates outside the parts.
    pub(super) fn counts(&self) -> Counts {
        self.spread.iter().chain([&self.gather]).map(Circuit::counts).sum()
    }
}

/// Arithmetic on vectors, read as polynomials in t.
impl Network {
    /// sum += sign·t^shift·x.
    pub(super) fn add_at(&mut self, sum: &mut Vector, sign: i64, shift: usize, x: &[Value]) {
        sum.resize(sum.len().max(shift + x.len()), None);
        for (sum, &x) in sum[shift..].iter_mut().zip(x) {
            *sum = if sign < 0 { self.sub(*sum, x) } else { self.add(*sum, x) };
        }
    }

    /// x + sign·t^shift·y.
    pub(super) fn plus(&mut self, x: &[Value], sign: i64, shift: usize, y: &[Value]) -> Vector {
        let mut sum = x.to_vec();
        self.add_at(&mut sum, sign, shift, y);
        sum
    }
}

/// The first `length` entries, where any that are missing are zero.
pub(super) fn resized(mut vector: Vector, length: usize) -> Vector {
    vector.resize(length, None);
    vector
}
