//! The paper's Algorithms 1 and 2, corrected, read off a derived formula.
//!
//! Clocks run through the formula's sum over j, several values at a time. A subscript i ± j becomes
//! a register that rotates, and so do the sums if they are placed at 2i + j. What is outside that
//! sum, such as the diagonal, is added on the first clock.

use std::collections::BTreeSet;

use super::merge::Merger;
use super::serial::{Enable, Serial};
use crate::algebra::{Algebra, Periods};
use crate::circuit::{Builder, Network, Palette, Signal, Value};
use crate::paper::{Derived, Index, Operand, Program, Range, Term};
use crate::spec::Formula;

/// A register of operand a (0) or b (1). It starts at the power of β in its last field, which then
/// grows by the middle one for each j.
type Register = (usize, i8, usize);

struct Reader<'a> {
    algebra: &'a Algebra,
    program: &'a Program,
    /// The range of j that the clocks run through.
    serial: Range,
    /// How far j moves in a clock, and its value on the first.
    stride: usize,
    start: usize,
    /// Every register that could be wanted is an input, and these are the ones that are.
    used: BTreeSet<Register>,
    /// For each coordinate of a and then b, a register that starts with it.
    holders: Vec<Option<Register>>,
}

impl Reader<'_> {
    fn number(&self, (operand, pace, exponent): Register) -> usize {
        (3 * operand + (pace + 1) as usize) * self.algebra.order() + exponent
    }

    fn input(&self, (operand, _, exponent): Register) -> Option<usize> {
        Some(operand * self.algebra.dimension() + self.algebra.coordinate(exponent)?)
    }

    fn moved(&self, exponent: usize, pace: i8, by: usize) -> usize {
        (exponent as i64 + i64::from(pace) * by as i64).rem_euclid(self.algebra.order() as i64)
            as usize
    }

    /// The register that hands its value to this one.
    fn source(&self, (operand, pace, exponent): Register) -> Register {
        (operand, pace, self.moved(exponent, pace, self.stride))
    }

    /// A coefficient on every clock if `moving`, or else on the first.
    fn coefficient(
        &mut self,
        operand: Operand,
        index: Index,
        (i, j): (usize, usize),
        moving: bool,
    ) -> Value {
        let n = self.algebra.order();
        let mut register = (operand as usize, index.j, index.at(i, j, n));
        if !moving || index.j == 0 || self.stride == 0 {
            let input = self.input(register)?;
            let holder = self.holders[input].filter(|&(_, pace, _)| !moving || pace == 0);
            register = holder.unwrap_or((register.0, 0, register.2));
        } else if index.j < 0 && self.algebra.periods().is_some_and(Periods::is_mirrored) {
            // a[e − j] is a[j − e], so one rotation serves for both.
            register = (register.0, 1, (n - register.2) % n);
        }
        let mut next = register;
        while self.used.insert(next) {
            if let Some(input) =
                self.input(next).filter(|&input| next.1 == 0 || self.holders[input].is_none())
            {
                self.holders[input] = Some(next);
            }
            next = self.source(next);
        }
        Some(Signal::new(self.number(register)))
    }

    /// The part of a term that belongs to one value of the serial j, or with no `lane` to none.
    fn part(
        &mut self,
        network: &mut Network,
        term: &Term,
        at: (usize, usize),
        lane: Option<usize>,
        inside: bool,
    ) -> Value {
        let mut part = |term: &Term| self.part(network, term, at, lane, inside);
        match term {
            Term::Add(x, y) => {
                let (x, y) = (part(x), part(y));
                network.add(x, y)
            }
            Term::Sub(x, y) => {
                let (x, y) = (part(x), part(y));
                network.sub(x, y)
            }
            Term::Mul(x, y) => {
                let (x, y) = (part(x), part(y));
                network.mul(x, y)
            }
            Term::Neg(x) | Term::Dbl(x) => {
                let x = part(x);
                network.times(x, if matches!(term, Term::Neg(_)) { -1 } else { 2 })
            }
            Term::Sum(range, body) if *range == self.serial => {
                self.part(network, body, (at.0, self.start + lane?), lane, true)
            }
            _ if lane.is_some() && !inside => None,
            Term::Coefficient(operand, index) => self.coefficient(*operand, *index, at, inside),
            Term::Sum(range, body) => {
                range.values(self.algebra).into_iter().fold(None, |sum, j| {
                    let term = self.part(network, body, (at.0, j), None, false);
                    network.accumulate(sum, term)
                })
            }
            Term::Place(..) | Term::Coordinates(_) | Term::Periods(_) => {
                unreachable!("a pass's value places nothing")
            }
        }
    }

    /// How the sums move for each j.
    fn pace(&self) -> i8 {
        self.program.passes.iter().map(|pass| pass.target.j).max().unwrap_or(0)
    }

    /// What these lanes add to each sum, in the places that the sums take after this clock.
    fn increments(
        &mut self,
        network: &mut Network,
        lanes: impl Iterator<Item = Option<usize>>,
    ) -> Vec<Value> {
        let (algebra, program, n) = (self.algebra, self.program, self.algebra.order());
        let mut sums = vec![None; n];
        for lane in lanes {
            let constants: Vec<Value> = program
                .constants
                .iter()
                .map(|x| self.part(network, x, (0, 0), lane, false))
                .collect();
            for pass in
                program.passes.iter().filter(|pass| pass.offsets.is_none() || lane.is_some())
            {
                let j = self.start + lane.unwrap_or(0);
                for i in pass.positions.values(algebra) {
                    let place =
                        self.moved(pass.target.at(i, j, n), -self.pace(), self.start + self.stride);
                    let slot = program.slot(algebra, place);
                    for term in pass.value.summands() {
                        let value = match program.constants.iter().position(|known| known == term) {
                            Some(k) => constants[k],
                            None => self.part(network, term, (i, j), lane, pass.offsets.is_some()),
                        };
                        sums[slot] = network.accumulate(sums[slot], value);
                    }
                }
            }
        }
        sums
    }
}

pub(super) fn core(derived: Derived, algebra: &Algebra, digit: usize, palette: Palette) -> Serial {
    let (program, n) = (Program::new(derived.term(), algebra), algebra.order());
    let serial = if derived.term().formula() == Formula::Direct { Range::All } else { Range::Half };
    let values = serial.values(algebra);
    let (digit, first) = (digit.min(values.len()), values.first().copied().unwrap_or(0));
    let rounds = values.len().div_ceil(digit.max(1));
    // Where products are dear, the diagonal takes a clock of its own and borrows the multipliers.
    let shared = !palette.is_binary() && rounds > 0 && serial == Range::Half;
    let clocks = (rounds + usize::from(shared)).max(1);
    let stride = if clocks == 1 { 0 } else { digit };
    let start = first + if shared { n - stride } else { 0 };
    let holders = vec![None; 2 * algebra.dimension()];
    let mut reader = Reader {
        algebra,
        program: &program,
        serial,
        stride,
        start,
        used: BTreeSet::new(),
        holders,
    };

    // The last clock may have fewer lanes than the others.
    let always = values.len() - rounds.saturating_sub(1) * digit;
    let lanes = [(0..always).map(Some).collect(), (always..digit).map(Some).collect(), vec![None]];
    let pieces = lanes.map(|lanes: Vec<Option<usize>>| {
        let mut network = Network::new(6 * n, palette);
        let sums = reader.increments(&mut network, lanes.into_iter());
        network.finish(&sums)
    });

    let live = |slot: &usize| {
        reader.pace() != 0 || pieces.iter().any(|piece| piece.outputs[*slot].is_some())
    };
    let (registers, slots) =
        (Vec::from_iter(reader.used.iter().copied()), Vec::from_iter((0..n).filter(live)));
    let mut builder = Builder::new(registers.len() + slots.len() + Enable::ALL.len());
    let (mut inputs, mut sums) = (vec![None; 6 * n], vec![None; n]);
    registers
        .iter()
        .enumerate()
        .for_each(|(k, &register)| inputs[reader.number(register)] = Some(Signal::new(k)));
    slots
        .iter()
        .enumerate()
        .for_each(|(k, &slot)| sums[slot] = Some(Signal::new(registers.len() + k)));
    let enables = [0, 1, 2].map(|k| Signal::new(registers.len() + slots.len() + k));
    let increments = Merger {
        builder: &mut builder,
        enables,
        binary: palette.is_binary(),
        masked: Default::default(),
    }
    .merge(&pieces, &inputs, shared);
    let shifted = registers.iter().map(|&register| inputs[reader.number(reader.source(register))]);
    let add = |&slot: &usize| {
        let terms = increments[slot]
            .iter()
            .copied()
            .chain([sums[reader.moved(slot, reader.pace(), stride)]]);
        builder.sum(&terms.flatten().collect::<Vec<_>>())
    };
    let next: Vec<Value> = shifted.chain(slots.iter().map(add)).collect();

    let mut network = Network::new(slots.len(), palette);
    let last = |k: usize| {
        slots.binary_search(&reader.moved(k, -reader.pace(), start + clocks * stride)).ok()
    };
    let sums = (0..n).map(|k| network.input(last(k)?)).collect();
    let product = program.read_out(algebra, &mut network, sums);
    let load = registers.iter().map(|&register| reader.input(register)).collect();
    Serial {
        load,
        step: builder.finish(&next),
        finish: network.finish(&product),
        clocks,
        derived: Some(derived),
        on_cosets: false,
    }
}
