//! A formula as loops. The circuit is these loops unrolled, so its proof covers them too.

use super::{Index, Operand, Range, Term};
use crate::algebra::Algebra;
use crate::circuit::{Circuit, Counts, Network, Palette};
use crate::spec::Op;

/// `for j in offsets { for i in positions { c[target] += value } }`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pass {
    /// The range of j, if the loop has one.
    pub offsets: Option<Range>,
    /// The range of i.
    pub positions: Range,
    /// The power of β that the value is added to.
    pub target: Index,
    /// The value, which places nothing itself.
    pub value: Term,
}

/// How the sums become the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Readout {
    /// There is one sum for each coordinate, and a target stands for the coordinate that holds it.
    Direct,
    /// There is one sum for each power of β, and a coordinate is c\[leader\] − c\[0\].
    SubtractOrigin,
    /// There is one sum for each power of β, and they are reduced by the modulus from the top.
    Reduce,
}

/// Constants, then passes that add into sums which start at zero.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program {
    /// The parts of the passes' values that do not depend on i, to be computed once.
    pub constants: Vec<Term>,
    /// The loops.
    pub passes: Vec<Pass>,
    /// The last step.
    pub readout: Readout,
    /// Whether it multiplies or squares.
    pub op: Op,
}

impl Program {
    /// The loops that compute a formula.
    pub fn new(formula: &Term, algebra: &Algebra) -> Self {
        let pass = |offsets: Option<Range>, positions: Range, value: &Term, target: Index| Pass {
            offsets,
            positions,
            target,
            value: value.clone(),
        };
        let split = |element: &Term, needed: Range| -> Vec<Pass> {
            let of = |summand: &Term| {
                let (offsets, body) = if let Term::Sum(offsets, body) = summand {
                    (Some(*offsets), &**body)
                } else {
                    (None, summand)
                };
                if let Term::Place(over, value, target) = body {
                    pass(offsets, *over, value, *target)
                } else {
                    pass(None, needed, summand, Index::I)
                }
            };
            element.summands().into_iter().map(of).collect()
        };
        let (passes, readout) = match formula {
            Term::Periods(value) => {
                (vec![pass(None, Range::Leaders, value, Index::TWICE_I)], Readout::Direct)
            }
            Term::Coordinates(element) => (split(element, Range::Read), Readout::SubtractOrigin),
            Term::Coefficient(..)
            | Term::Add(..)
            | Term::Sub(..)
            | Term::Mul(..)
            | Term::Neg(_)
            | Term::Dbl(_)
            | Term::Sum(..)
            | Term::Place(..) => {
                let reduces = algebra.quotient().is_some();
                (
                    split(formula, Range::All),
                    if reduces { Readout::Reduce } else { Readout::Direct },
                )
            }
        };
        let outer = passes.iter().filter(|pass| pass.offsets.is_none());
        let summands = outer.flat_map(|pass| pass.value.summands());
        let constants = summands.filter(|term| term.is_constant()).cloned().collect();
        Self { constants, passes, readout, op: formula.op() }
    }

    /// The operations that the loops perform. They share less than the circuit does.
    pub fn counts(&self, algebra: &Algebra) -> Counts {
        let mut counter = Counts::default();
        self.run(algebra, &mut counter);
        counter
    }

    pub(crate) fn circuit(&self, algebra: &Algebra, palette: Palette) -> Circuit {
        let operands = if self.op == Op::Square { 1 } else { 2 };
        let mut network = Network::new(operands * algebra.dimension(), palette);
        let outputs = self.run(algebra, &mut network);
        network.finish(&outputs)
    }

    fn run<M: Machine>(&self, algebra: &Algebra, machine: &mut M) -> Vec<M::Value> {
        let n = algebra.order();
        let coordinates = (0..n).map(|exponent| algebra.coordinate(exponent)).collect();
        let mut run = Run { algebra, machine, coordinates, size: algebra.dimension() };
        let constants: Vec<M::Value> = self.constants.iter().map(|x| run.value(x, 0, 0)).collect();
        let mut sums = vec![M::ZERO; n];
        for pass in &self.passes {
            let summands = pass.value.summands();
            let hoisted = |term: &&Term| self.constants.iter().position(|known| known == *term);
            let hoisted: Vec<Option<usize>> = summands.iter().map(hoisted).collect();
            let positions = pass.positions.values(algebra);
            for j in pass.offsets.map_or(vec![0], |range| range.values(algebra)) {
                for &i in &positions {
                    let slot = self.slot(algebra, pass.target.at(i, j, n));
                    for (term, hoisted) in summands.iter().zip(&hoisted) {
                        let value = hoisted.map_or_else(|| run.value(term, i, j), |k| constants[k]);
                        sums[slot] = run.machine.accumulate(sums[slot], value);
                    }
                }
            }
        }
        self.read_out(algebra, machine, sums)
    }

    /// The sum that takes what is added at a power of β.
    pub(crate) fn slot(&self, algebra: &Algebra, exponent: usize) -> usize {
        match self.readout {
            Readout::Direct => algebra.coordinate(exponent).unwrap_or(0),
            Readout::SubtractOrigin | Readout::Reduce => exponent,
        }
    }

    /// The result, from n sums.
    pub(crate) fn read_out<M: Machine>(
        &self,
        algebra: &Algebra,
        machine: &mut M,
        mut sums: Vec<M::Value>,
    ) -> Vec<M::Value> {
        if let Some(quotient) = algebra.quotient() {
            sums = reduce(machine, sums, quotient.degree(), &quotient.tail());
        }
        match (self.readout, algebra.periods()) {
            (Readout::SubtractOrigin, Some(periods)) => {
                periods.leaders().map(|leader| machine.sub(sums[leader], sums[0])).collect()
            }
            (Readout::Direct | Readout::Reduce, _) | (Readout::SubtractOrigin, None) => {
                sums[..algebra.dimension()].to_vec()
            }
        }
    }
}

/// The remainder by x^degree plus the terms in `tail`.
pub(crate) fn reduce<M: Machine>(
    machine: &mut M,
    mut sums: Vec<M::Value>,
    degree: usize,
    tail: &[(usize, i64)],
) -> Vec<M::Value> {
    for top in (degree..sums.len()).rev() {
        for &(k, c) in tail {
            let term = machine.times(sums[top], -c);
            sums[top - degree + k] = machine.accumulate(sums[top - degree + k], term);
        }
    }
    sums.truncate(degree);
    sums
}

struct Run<'a, M> {
    algebra: &'a Algebra,
    machine: &'a mut M,
    coordinates: Vec<Option<usize>>,
    size: usize,
}

impl<M: Machine> Run<'_, M> {
    fn combine(
        &mut self,
        operation: impl Fn(&mut M, M::Value, M::Value) -> M::Value,
        [x, y]: [&Term; 2],
        i: usize,
        j: usize,
    ) -> M::Value {
        let (x, y) = (self.value(x, i, j), self.value(y, i, j));
        operation(self.machine, x, y)
    }

    fn value(&mut self, term: &Term, i: usize, j: usize) -> M::Value {
        let n = self.coordinates.len();
        match term {
            Term::Coefficient(operand, index) => match self.coordinates[index.at(i, j, n)] {
                Some(k) if matches!(operand, Operand::A) => self.machine.input(k),
                Some(k) => self.machine.input(self.size + k),
                None => M::ZERO,
            },
            Term::Add(x, y) => self.combine(M::add, [x, y], i, j),
            Term::Sub(x, y) => self.combine(M::sub, [x, y], i, j),
            Term::Mul(x, y) => self.combine(M::mul, [x, y], i, j),
            Term::Neg(x) => {
                let x = self.value(x, i, j);
                self.machine.sub(M::ZERO, x)
            }
            Term::Dbl(x) => {
                let x = self.value(x, i, j);
                self.machine.dbl(x)
            }
            Term::Sum(range, body) => {
                let mut sum = M::ZERO;
                for j in range.values(self.algebra) {
                    if !range.skips(i, j, n) {
                        let value = self.value(body, i, j);
                        sum = self.machine.accumulate(sum, value);
                    }
                }
                sum
            }
            Term::Place(..) | Term::Coordinates(_) | Term::Periods(_) => {
                unreachable!("the rules never nest ring elements inside coefficients")
            }
        }
    }
}

/// Something that a program can run on.
pub(crate) trait Machine {
    type Value: Copy;
    const ZERO: Self::Value;

    fn input(&self, index: usize) -> Self::Value;
    fn add(&mut self, x: Self::Value, y: Self::Value) -> Self::Value;
    fn sub(&mut self, x: Self::Value, y: Self::Value) -> Self::Value;
    fn mul(&mut self, x: Self::Value, y: Self::Value) -> Self::Value;
    fn dbl(&mut self, x: Self::Value) -> Self::Value;
    fn times(&mut self, x: Self::Value, constant: i64) -> Self::Value;
    fn accumulate(&mut self, sum: Self::Value, term: Self::Value) -> Self::Value;
}

impl Machine for Network {
    type Value = crate::circuit::Value;
    const ZERO: Self::Value = None;

    fn input(&self, index: usize) -> Self::Value {
        self.input(index)
    }
    fn add(&mut self, x: Self::Value, y: Self::Value) -> Self::Value {
        self.add(x, y)
    }
    fn sub(&mut self, x: Self::Value, y: Self::Value) -> Self::Value {
        self.sub(x, y)
    }
    fn times(&mut self, x: Self::Value, constant: i64) -> Self::Value {
        self.times(x, constant)
    }
    fn mul(&mut self, x: Self::Value, y: Self::Value) -> Self::Value {
        self.mul(x, y)
    }
    fn dbl(&mut self, x: Self::Value) -> Self::Value {
        self.dbl(x)
    }
    fn accumulate(&mut self, sum: Self::Value, term: Self::Value) -> Self::Value {
        self.accumulate(sum, term)
    }
}

impl Machine for Counts {
    type Value = ();
    const ZERO: () = ();

    fn input(&self, _: usize) {}
    fn add(&mut self, (): (), (): ()) {
        self.add += 1;
    }
    fn sub(&mut self, (): (), (): ()) {
        self.add += 1;
    }
    fn mul(&mut self, (): (), (): ()) {
        self.mul += 1;
    }
    fn dbl(&mut self, (): ()) {
        self.dbl += 1;
    }
    fn times(&mut self, (): (), constant: i64) {
        self.scale += u64::from(constant.abs() > 1);
    }
    fn accumulate(&mut self, (): (), (): ()) {
        self.add += 1;
    }
}
