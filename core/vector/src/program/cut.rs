//! Takes one operand's share of the work out of a finished program, whatever its plan.
//!
//! What depends on that operand and on no other goes into a first program. Each value that the rest
//! would take from it is kept, with a place for every turn of the loops that it depends on.

use super::order::{live, ordered};
use super::primitive::Primitive;
use super::{Access, Address, Buffer, Counter, Op, Pass, Program, Role, Statement, Step};

/// What a value depends on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Constants,
    /// The operand, with no constant term, so that the share of zero is zeros.
    Operand,
    Others,
}

/// Those of a pass's statements, from those of the arrays. A store has that of its array.
fn sources(pass: &Pass, arrays: &mut [Source]) -> Vec<Source> {
    let mut all: Vec<Source> = Vec::new();
    for Statement { op, operands, .. } in &pass.statements {
        let own = operands.iter().map(|&k| all[k]).max().unwrap_or(Source::Constants);
        all.push(match op {
            Op::Load(at, _) => own.max(arrays[at.buffer]),
            Op::Store(at, _) => {
                arrays[at.buffer] = own.max(arrays[at.buffer]);
                arrays[at.buffer]
            }
            // Sliding a row is cheaper than loading it.
            Op::Primitive(Primitive::Slide(_)) => Source::Others,
            Op::Constant(_) | Op::Primitive(_) | Op::Recipe(_) => own,
        });
    }
    all
}

fn of_arrays(whole: &Program, operand: usize) -> Vec<Source> {
    let start = |(k, buffer): (usize, &Buffer)| match buffer.role {
        _ if k == operand => Source::Operand,
        Role::Operand | Role::Result | Role::Sum | Role::Share(_) => Source::Others,
        Role::Table(_) | Role::Value | Role::Scratch | Role::Zeros => Source::Constants,
    };
    let mut arrays = Vec::from_iter(whole.buffers.iter().enumerate().map(start));
    for _ in 0..2 {
        let mut before = Vec::new();
        while arrays != before {
            before.clone_from(&arrays);
            whole.passes.iter().for_each(|pass| _ = sources(pass, &mut arrays));
        }
        let constants = arrays.iter_mut().zip(&whole.buffers);
        constants
            .filter(|own| *own.0 == Source::Constants && own.1.role == Role::Value)
            .for_each(|own| *own.0 = Source::Others);
    }
    arrays
}

/// For each statement of a pass, whether the rest works it out, and whether it takes it from the share.
fn parted(all: &[Statement], sources: &[Source]) -> Vec<(bool, bool)> {
    let mut taken = vec![false; all.len()];
    let mut parts = vec![(false, false); all.len()];
    for (k, statement) in all.iter().enumerate().rev() {
        // A wide value has no word to be kept in, so the rest works it out again.
        let rest = sources[k] != Source::Operand || taken[k] && statement.wide;
        if rest {
            statement.operands.iter().for_each(|&operand| taken[operand] = true);
        }
        parts[k] = (rest, !rest && taken[k]);
    }
    parts
}

struct Cut<'a> {
    whole: &'a Program,
    operand: usize,
    arrays: Vec<Source>,
    /// Those of the whole, and then a share for each kind of word.
    buffers: Vec<Buffer>,
    /// The passes of the two steps.
    passes: [Vec<Pass>; 2],
}

impl Cut<'_> {
    /// Whether a counter moves anything that the operand's share is made from.
    fn is_needed(&mut self, counter: Counter, steps: &[Step]) -> bool {
        steps.iter().any(|step| match step {
            Step::Loop(_, inner) => self.is_needed(counter, inner),
            Step::Pass(pass) => {
                let (all, mut needed) = (&self.whole.passes[*pass].statements, false);
                let mut wanted = Vec::from_iter(
                    sources(&self.whole.passes[*pass], &mut self.arrays)
                        .into_iter()
                        .map(|own| own == Source::Operand),
                );
                for k in (0..all.len()).rev() {
                    if wanted[k] {
                        all[k].operands.iter().for_each(|&operand| wanted[operand] = true);
                    }
                    if let Op::Load(at, _) | Op::Store(at, _) = &all[k].op {
                        let writes = matches!(all[k].op, Op::Store(..))
                            && self.arrays[at.buffer] == Source::Constants;
                        needed |=
                            (wanted[k] || writes) && at.strides.iter().any(|own| own.0 == counter);
                    }
                }
                needed
            }
        })
    }

    /// Where the values that a pass keeps go, at every turn of some loops.
    fn places(&mut self, pass: &Pass, kept: &[usize], loops: &[Counter]) -> Vec<Address> {
        let (turns, first) =
            (loops.iter().map(|own| own.count).product::<usize>(), self.whole.buffers.len());
        let word = |k: usize| pass.statements[k].lane.word();
        let mut places: Vec<Address> = Vec::new();
        for (nth, &k) in kept.iter().enumerate() {
            let count = kept.iter().filter(|&&other| word(other) == word(k)).count();
            // Registers lie in the order of use. Plain words lie as a compiler can vectorise them.
            let (mut stride, apart) =
                if pass.lanes > 1 { (count * pass.lanes, pass.lanes) } else { (1, turns) };
            if let Some(before) = (0..nth).rfind(|&before| word(kept[before]) == word(k)) {
                places.push(places[before].plus(apart));
                continue;
            }
            let known = (first..self.buffers.len()).find(|&own| self.buffers[own].word == word(k));
            self.buffers.extend(known.is_none().then(|| Buffer {
                role: Role::Share(self.operand),
                word: word(k),
                length: 0,
            }));
            let buffer = known.unwrap_or(self.buffers.len() - 1);
            let start = self.buffers[buffer].length.next_multiple_of(pass.lanes);
            let mut at = Address::start(buffer).plus(start);
            for &counter in loops.iter().rev() {
                (at, stride) = (at.along(counter, stride), stride * counter.count);
            }
            self.buffers[buffer].length = start + count * turns * pass.lanes;
            places.push(at);
        }
        places
    }

    /// The statements of a pass for each step.
    fn statements(&mut self, pass: &Pass, loops: &[Counter]) -> [Vec<Statement>; 2] {
        let (all, sources) = (&pass.statements, sources(pass, &mut self.arrays));
        let parts = parted(all, &sources);
        let kept = Vec::from_iter((0..all.len()).filter(|&k| parts[k].1));
        let mut shares = self.places(pass, &kept, loops).into_iter();
        let (mut first, mut second, mut places) = (Vec::new(), all.clone(), Vec::new());
        for (k, statement) in all.iter().enumerate() {
            let nothing =
                Statement { op: Op::Constant(0), operands: Vec::new(), ..statement.clone() };
            let operands = statement.operands.iter().map(|&k| places[k]).collect();
            places.push(first.len());
            first.push(match sources[k] {
                Source::Others => nothing.clone(),
                Source::Constants | Source::Operand => Statement { operands, ..statement.clone() },
            });
            if let Some(at) = parts[k].1.then(|| shares.next()).flatten() {
                let op = Op::Store(at.clone(), Access::Row);
                first.push(Statement { op, operands: vec![places[k]], ..nothing.clone() });
                second[k] = Statement { op: Op::Load(at, Access::Row), ..nothing };
            } else if !parts[k].0 {
                second[k] = nothing;
            }
        }
        [first, second].map(|all| ordered(&all, &live(&all)))
    }

    fn steps(&mut self, steps: &[Step], loops: &[Counter]) -> [Vec<Step>; 2] {
        let mut halves = [Vec::new(), Vec::new()];
        for step in steps {
            match step {
                Step::Pass(pass) => {
                    let pass = &self.whole.passes[*pass];
                    for (half, statements) in self.statements(pass, loops).into_iter().enumerate() {
                        if !statements.is_empty() {
                            halves[half].push(Step::Pass(self.passes[half].len()));
                            self.passes[half].push(Pass {
                                title: pass.title.clone(),
                                lanes: pass.lanes,
                                statements,
                            });
                        }
                    }
                }
                Step::Loop(counter, inner) => {
                    let needed =
                        Vec::from_iter(self.is_needed(*counter, inner).then_some(*counter));
                    let [first, second] = self.steps(inner, &[loops, &needed].concat());
                    match needed.is_empty() || first.is_empty() {
                        true => halves[0].extend(first),
                        false => halves[0].push(Step::Loop(*counter, first)),
                    }
                    halves[1].extend((!second.is_empty()).then_some(Step::Loop(*counter, second)));
                }
            }
        }
        halves
    }
}

impl Program {
    /// The program that works out an operand's share, and the rest. Both have the same arrays.
    pub(crate) fn cut(&self, operand: usize) -> [Self; 2] {
        let (arrays, buffers) = (of_arrays(self, operand), self.buffers.clone());
        let mut cut = Cut { whole: self, operand, arrays, buffers, passes: Default::default() };
        let mut steps = cut.steps(&self.steps, &[]).into_iter();
        cut.passes.map(|passes| Self {
            buffers: cut.buffers.clone(),
            passes,
            steps: steps.next().unwrap_or_default(),
        })
    }

    /// The same with each array that a load or a store names changed for another.
    pub(crate) fn renamed(mut self, name: &dyn Fn(usize) -> usize) -> Self {
        for statement in self.passes.iter_mut().flat_map(|pass| &mut pass.statements) {
            if let Op::Load(at, _) | Op::Store(at, _) = &mut statement.op {
                at.buffer = name(at.buffer);
            }
        }
        self
    }

    /// This and then another program, whose first arrays are the same. Each has a stack of its own.
    pub(crate) fn then(mut self, next: &Self) -> Self {
        fn moved(step: &Step, by: usize) -> Step {
            match step {
                Step::Pass(pass) => Step::Pass(pass + by),
                Step::Loop(counter, inner) => {
                    Step::Loop(*counter, inner.iter().map(|step| moved(step, by)).collect())
                }
            }
        }
        self.steps.extend(next.steps.iter().map(|step| moved(step, self.passes.len())));
        let mut places = Vec::from_iter(0..next.buffers.len());
        for (place, buffer) in
            places.iter_mut().zip(&next.buffers).filter(|own| own.1.role.is_on_stack())
        {
            *place = self.buffers.len();
            self.buffers.push(buffer.clone());
        }
        self.passes.extend(next.clone().renamed(&|k| places[k]).passes);
        self
    }
}
