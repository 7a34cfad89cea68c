//! Follows a program's loops, with a label for each word of memory.

use super::elements::Elements;
use super::label::{Atom, Failure, Label, Term, ZERO};
use super::polynomial::{Polynomial, Polynomials};
use super::rules::{At, Rules};
use super::sources::Sources;
use super::steps::{Step, steps};
use crate::check::Claim;
use crate::program::lane::{Lane, to_double};
use crate::program::recipe::Recipe;
use crate::program::touches::{Touch, Touches};
use crate::program::{Op, Pass, Program, Role, Statement};
use crate::request::Request;

fn constant(value: i128, lane: Lane) -> Label {
    match to_double(value) {
        _ if lane != Lane::F64 => Label::Number(value),
        double if double as i64 as f64 == double => Label::Number((double as i64).into()),
        double => Label::Fraction(double),
    }
}

/// A pass, and the labels of its statements' lanes in the run in hand.
struct Runner<'a> {
    pass: &'a Pass,
    steps: Vec<(Step<'a>, bool)>,
    touches: Touches,
    values: Vec<Label>,
    /// Whether it adds one residue to running sums, so that what it stores is not yet a coordinate.
    midway: bool,
}

impl<'a> Runner<'a> {
    fn new(pass: &'a Pass) -> Self {
        let (steps, touches) =
            (steps(&pass.statements, pass.lanes), Touches::new(&pass.statements, pass.lanes));
        let value = |own: &Statement| {
            if let Op::Constant(value) = own.op {
                constant(value, own.lane)
            } else {
                Label::Unknown
            }
        };
        let values = pass.statements.iter().flat_map(|own| vec![value(own); pass.lanes]).collect();
        let lifts = Vec::from_iter(
            steps
                .iter()
                .filter_map(|own| if let Step::Residue(lift) = own.0 { Some(lift) } else { None }),
        );
        Self {
            pass,
            midway: lifts
                .iter()
                .any(|lift| lifts.len() < lift.primes.len() || touches.stores.len() > 1),
            steps,
            touches,
            values,
        }
    }
}

struct Machine<'a> {
    request: &'a Request,
    program: &'a Program,
    rules: Rules<'a>,
    elements: Elements<'a>,
    arrays: Vec<Vec<Label>>,
    /// For each array, whether it holds a stage's coordinates that have yet to be recognised.
    fresh: Vec<bool>,
    failure: Option<Failure>,
}

impl<'a> Machine<'a> {
    /// From here on a stage's elements are sources of their own.
    /// That holds even if one is not recognised, so that the rounding of later stages is still bounded.
    fn recognise(&mut self, buffer: usize) {
        let (size, mut all) = (self.request.algebra.dimension(), Vec::new());
        for labels in self.arrays[buffer].chunks(size) {
            if labels.iter().all(|own| matches!(own, Label::Number(0))) {
                all.extend_from_slice(labels);
                continue;
            }
            let own =
                self.elements.recognise(&self.rules.sources, labels).unwrap_or_else(|failure| {
                    self.failure.get_or_insert(failure);
                    Polynomial::default()
                });
            all.extend(self.elements.labels(&mut self.rules.sources, own, false));
        }
        (self.arrays[buffer], self.fresh[buffer]) = (all, false);
    }

    fn load(&mut self, runner: &mut Runner, nth: usize) -> Option<()> {
        let (Runner { pass, touches, values, .. }, program) = (runner, self.program);
        let (Touch { statement, buffer, base, offset, index, places, .. }, lanes) =
            (&touches.loads[nth], pass.lanes);
        if self.fresh[*buffer] {
            self.recognise(*buffer);
        }
        let start = match index.map(|index| &values[index * lanes]) {
            Some(&Label::Number(index)) => touches.bases[*base] + offset + index as isize,
            Some(_) => return None,
            None => touches.bases[*base] + offset,
        } as usize;
        let (own, lane, into) = (
            &program.buffers[*buffer],
            pass.statements[*statement].lane,
            &mut values[statement * lanes..],
        );
        // A word that is read as another type may become another integer.
        let renames = self.rules.lifting
            && own.word != lane.word()
            && own.word.bits >= lane.bits()
            && self.rules.claim.modulus.is_power_of_two();
        let (words, places, mut k) = (&*self.arrays[*buffer], &**places, 0);
        // A plain counter, because the macro runs this unoptimised.
        while k < lanes {
            into[k] = match &own.role {
                Role::Table(entries) => constant(entries[start + places[k]], lane),
                _ if renames => self
                    .rules
                    .renamed(&words[start + places[k]], lane.bits())
                    .unwrap_or_else(|| words[start + places[k]].clone()),
                Role::Operand
                | Role::Result
                | Role::Sum
                | Role::Share(_)
                | Role::Value
                | Role::Scratch
                | Role::Zeros => words[start + places[k]].clone(),
            };
            k += 1;
        }
        Some(())
    }

    /// A normal basis's coordinate stands at each power of its period, and zero stands for that of β⁰.
    fn embedded(&mut self, buffer: usize, at: usize) -> Option<()> {
        let (periods, words) = (self.request.algebra.periods()?, &mut self.arrays[buffer]);
        let (Label::One(over, Term { atom, weight }), e) =
            (words[at].clone(), at % periods.order())
        else {
            return None;
        };
        let same = periods.coordinate(e).is_some()
            && periods.coordinate(e) == periods.coordinate(atom.place as usize);
        (same && atom.step == 0 && self.rules.sources.is_plain(atom.source)).then_some(())?;
        let placed = |place: usize| {
            Label::One(over, Term { atom: Atom::single(atom.source, place as u32), weight })
        };
        words[at] = placed(e);
        let is_zero = matches!(words[at - e], Label::Number(0))
            || matches!(words[at - e], Label::One(_, Term { atom: Atom { source, step: 0, place: 0, .. }, .. })
                if self.rules.sources.is_plain(source));
        if is_zero {
            words[at - e] = placed(0);
        }
        Some(())
    }

    fn store(&mut self, runner: &Runner, store: &Touch) {
        let (lanes, role) = (runner.pass.lanes, &self.program.buffers[store.buffer].role);
        let from = &runner.values[runner.pass.statements[store.statement].operands[0] * lanes..];
        let (start, places, words, mut k) = (
            (runner.touches.bases[store.base] + store.offset) as usize,
            &*store.places,
            &mut *self.arrays[store.buffer],
            0,
        );
        while k < places.len() {
            words[start + places[k]] = match &from[k] {
                Label::Lifted(residues, primes)
                    if !runner.midway && self.rules.lifts.is_whole(*primes) =>
                {
                    let Rules { lifts, sources, claim, .. } = &mut self.rules;
                    lifts
                        .finish(sources, (claim, self.elements.over), residues)
                        .unwrap_or(Label::Unknown)
                }
                own @ Label::Many(..) => self.rules.sources.settle(own),
                own @ (Label::Unknown
                | Label::Number(_)
                | Label::Fraction(_)
                | Label::One(..)
                | Label::Part(..)
                | Label::Lifted(..)
                | Label::Real(_)) => own.clone(),
            };
            k += 1;
        }
        self.fresh[store.buffer] = matches!(role, Role::Value);
        if matches!(role, Role::Zeros)
            && runner.touches.loads.iter().any(|load| load.index.is_some())
        {
            self.embedded(store.buffer, start);
        }
    }

    fn run(&mut self, runner: &mut Runner<'a>, counters: &[usize]) -> Option<()> {
        runner.touches.follow(counters);
        let (statements, lanes, mut k) = (&*runner.pass.statements, runner.pass.lanes, 0);
        while k < runner.touches.loads.len() {
            if runner.steps[runner.touches.loads[k].statement].1 {
                self.load(runner, k)?;
            }
            k += 1;
        }
        let (steps, mut k) = (&*runner.steps, 0);
        while k < statements.len() {
            if steps[k].1 && !matches!(steps[k].0, Step::None) {
                let ((values, own), operands, mut lane) =
                    (runner.values.split_at_mut(k * lanes), &*statements[k].operands, 0);
                while lane < lanes {
                    own[lane] =
                        match self.rules.apply(&steps[k].0, operands, At { values, lanes, lane }) {
                            Some(label) => label,
                            None => Label::Unknown,
                        };
                    lane += 1;
                }
            }
            k += 1;
        }
        runner.touches.stores.iter().for_each(|store| self.store(runner, store));
        Some(())
    }
}

fn rules<'a>(program: &Program, claim: &'a Claim) -> Rules<'a> {
    let mut primes = Vec::from_iter(u64::try_from(claim.modulus).ok().filter(|q| q % 2 == 1));
    let mut lifting = false;
    for own in program.passes.iter().flat_map(|pass| &pass.statements) {
        if let Op::Recipe(Recipe::Residue(lift)) = &own.op {
            primes.extend(&lift.primes);
        }
        lifting |= matches!(own.op, Op::Recipe(Recipe::Residue(_) | Recipe::Nearest(_)));
    }
    primes.sort_by(|x, y| y.cmp(x));
    primes.dedup();
    let (sources, reals, lifts, divided) = <(Sources, _, _, _)>::default();
    Rules { claim, sources, reals, lifts, primes, lifting, divided }
}

/// Whether a program of which the claim has been proved gives the request's expression, for all operands.
pub(crate) fn prove(request: &Request, program: &Program, claim: &Claim) -> Result<(), Failure> {
    let (expression, fresh) = (&request.expression, vec![false; program.buffers.len()]);
    let mut own = Machine {
        request,
        program,
        rules: rules(program, claim),
        elements: Elements::new(request),
        arrays: Vec::new(),
        fresh,
        failure: None,
    };
    let (expected, mut unknowns) = (own.elements.polynomials.written(), 0..);
    for (k, buffer) in program.buffers.iter().enumerate() {
        let labels = match (&buffer.role, expression.operands.get(k)) {
            (Role::Operand, Some(operand)) => {
                let element = |number| {
                    own.elements.labels(
                        &mut own.rules.sources,
                        Polynomials::variable(number),
                        operand.ntt,
                    )
                };
                unknowns.by_ref().take(operand.extent.count()).flat_map(element).collect()
            }
            (Role::Table(_), _) => Vec::new(),
            (Role::Zeros, _) => vec![ZERO; buffer.length],
            _ => vec![
                Label::Unknown;
                if program.touches(k) || k == program.result() { buffer.length } else { 0 }
            ],
        };
        own.arrays.push(labels);
    }
    let mut runners = Vec::from_iter(program.passes.iter().map(Runner::new));
    // Only a program that has run to its end has had every rounding looked at.
    if !program.walk(&mut |pass, counters| own.run(&mut runners[pass], counters).is_some())
        || own.rules.reals.doubtful
    {
        return Err(Failure::Rounding);
    }
    let expected = expected.and_then(|expected| own.failure.map_or(Ok(expected), Err))?;
    let recognise = if expression.ntt { Elements::recognise_ntt } else { Elements::recognise };
    for (labels, expected) in
        own.arrays[program.result()].chunks(request.algebra.dimension()).zip(&expected)
    {
        let found = recognise(&mut own.elements, &own.rules.sources, labels)?;
        own.elements
            .polynomials
            .are_equal(&found, expected)?
            .then_some(())
            .ok_or(Failure::Differs)?;
    }
    Ok(())
}
