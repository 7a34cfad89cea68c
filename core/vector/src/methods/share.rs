//! Takes b's share of the work out of a finished program, whatever its plan.
//!
//! What depends on b and not on a goes into a first program. Each value that the rest would take from
//! it is kept in one array, with a place for every turn of the loops around its pass.

use cyclotomic_mul_base::Error;

use super::routine::{Routine, unbroken};
use crate::derive::{checked, each};
use crate::lower;
use crate::plan::Plan;
use crate::program::order::{live, ordered};
use crate::program::primitive::Primitive;
use crate::program::{Access, Address, Buffer, Counter, Op, Pass, Program, Role, Statement, Step};
use crate::trials::Trial;

/// The most coordinates. Past them the second check would slow the build too much.
const LARGEST: usize = 1 << 13;

/// The second step may have so much of a whole product's work.
const WORTH: f64 = 0.92;

/// A product in two steps. A processor that can run neither does the whole product.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Shares {
    /// From b to its share.
    pub prepare: Routine,
    /// From a and that share to c.
    pub finish: Routine,
    /// The bytes of the largest share.
    pub bytes: usize,
}

/// What a value depends on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Constants,
    OnlyB,
    A,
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
            Op::Primitive(Primitive::Slide(_)) => Source::A,
            Op::Constant(_) | Op::Primitive(_) | Op::Recipe(_) => own,
        });
    }
    all
}

struct Cut<'a> {
    whole: &'a Program,
    arrays: Vec<Source>,
    share: Option<Buffer>,
    /// The passes of the two steps.
    passes: [Vec<Pass>; 2],
}

impl Cut<'_> {
    /// The statements of a pass for each step, unless the share would need two kinds of word.
    fn statements(&mut self, pass: &Pass, loops: &[Counter]) -> Option<[Vec<Statement>; 2]> {
        let (all, sources) = (&pass.statements, sources(pass, &mut self.arrays));
        let mut kept = vec![false; all.len()];
        for (statement, _) in all.iter().zip(&sources).filter(|own| *own.1 == Source::A) {
            statement.operands.iter().for_each(|&k| kept[k] |= sources[k] == Source::OnlyB);
        }
        let (turns, count) = (
            loops.iter().map(|counter| counter.count).product::<usize>(),
            kept.iter().filter(|&&kept| kept).count(),
        );
        // Registers lie in the order of use. Plain words lie as a compiler can vectorise them.
        let (mut stride, apart) =
            if pass.lanes > 1 { (count * pass.lanes, pass.lanes) } else { (1, turns) };
        let mut at = Address::start(self.whole.buffers.len())
            .plus(self.share.as_ref().map_or(0, |share| share.length));
        for &counter in loops.iter().rev() {
            (at, stride) = (at.along(counter, stride), stride * counter.count);
        }
        let (mut first, mut second, mut places) = (Vec::new(), all.clone(), Vec::new());
        for (k, statement) in all.iter().enumerate() {
            let nothing =
                Statement { op: Op::Constant(0), operands: Vec::new(), ..statement.clone() };
            let operands = statement.operands.iter().map(|&k| places[k]).collect();
            places.push(first.len());
            first.push(if sources[k] == Source::A {
                nothing.clone()
            } else {
                Statement { operands, ..statement.clone() }
            });
            if kept[k] {
                let word = statement.lane.word();
                let share =
                    self.share.get_or_insert(Buffer { role: Role::Share(1), word, length: 0 });
                if share.word != word || statement.wide {
                    return None;
                }
                share.length += turns * pass.lanes;
                first.push(Statement {
                    op: Op::Store(at.clone(), Access::Row),
                    operands: vec![places[k]],
                    ..nothing.clone()
                });
                second[k] = Statement { op: Op::Load(at.clone(), Access::Row), ..nothing };
                at = at.plus(apart);
            } else if sources[k] == Source::OnlyB {
                second[k] = nothing;
            }
        }
        Some([first, second].map(|all| ordered(&all, &live(&all))))
    }

    fn steps(&mut self, steps: &[Step], loops: &[Counter]) -> Option<[Vec<Step>; 2]> {
        let mut halves = [Vec::new(), Vec::new()];
        for step in steps {
            match step {
                Step::Pass(pass) => {
                    let pass = &self.whole.passes[*pass];
                    for (half, statements) in self
                        .statements(pass, loops)?
                        .into_iter()
                        .enumerate()
                        .filter(|own| !own.1.is_empty())
                    {
                        halves[half].push(Step::Pass(self.passes[half].len()));
                        self.passes[half].push(Pass {
                            title: pass.title.clone(),
                            lanes: pass.lanes,
                            statements,
                        });
                    }
                }
                Step::Loop(counter, inner) => {
                    let inner = self.steps(inner, &[loops, &[*counter]].concat())?;
                    for (half, inner) in
                        halves.iter_mut().zip(inner).filter(|own| !own.1.is_empty())
                    {
                        half.push(Step::Loop(*counter, inner));
                    }
                }
            }
        }
        Some(halves)
    }
}

/// The two steps, on the same arrays. The share is the last of those.
fn cut(whole: &Program) -> Option<[Program; 2]> {
    let start = |(k, buffer): (usize, &Buffer)| match buffer.role {
        Role::Table(_) => Source::Constants,
        _ if k == 0 || k == 2 => Source::A,
        Role::Operand
        | Role::Result
        | Role::Sum
        | Role::Share(_)
        | Role::Value
        | Role::Scratch
        | Role::Zeros => Source::OnlyB,
    };
    let (mut arrays, mut before) =
        (Vec::from_iter(whole.buffers.iter().enumerate().map(start)), Vec::new());
    while arrays != before {
        before.clone_from(&arrays);
        whole.passes.iter().for_each(|pass| _ = sources(pass, &mut arrays));
    }
    let mut cut = Cut { whole, arrays, share: None, passes: Default::default() };
    let mut steps = cut.steps(&whole.steps, &[])?.into_iter();
    let buffers = [&whole.buffers[..], &[cut.share?]].concat();
    Some(cut.passes.map(|passes| Program {
        buffers: buffers.clone(),
        passes,
        steps: steps.next().unwrap_or_default(),
    }))
}

/// One step and then the other, which is a product again. Only the share passes between them, so the
/// second has arrays of its own on the stack.
fn joined([first, second]: &[Program; 2]) -> Program {
    fn moved(step: &Step, by: usize) -> Step {
        match step {
            Step::Pass(pass) => Step::Pass(pass + by),
            Step::Loop(counter, inner) => {
                Step::Loop(*counter, inner.iter().map(|step| moved(step, by)).collect())
            }
        }
    }
    let mut whole = first.clone();
    whole.steps.extend(second.steps.iter().map(|step| moved(step, first.passes.len())));
    let mut places = Vec::from_iter(0..second.buffers.len());
    for (place, buffer) in
        places.iter_mut().zip(&second.buffers).filter(|own| own.1.role.is_on_stack())
    {
        *place = whole.buffers.len();
        whole.buffers.push(buffer.clone());
    }
    for mut pass in second.passes.iter().cloned() {
        for statement in &mut pass.statements {
            if let Op::Load(at, _) | Op::Store(at, _) = &mut statement.op {
                at.buffer = places[at.buffer];
            }
        }
        whole.passes.push(pass);
    }
    whole
}

/// The primitives that some steps run. Loops on plain words count as a compiler vectorises them.
fn work(program: &Program, steps: &[Step], looped: bool) -> f64 {
    let step = |step: &Step| match step {
        Step::Pass(pass) => {
            let pass = &program.passes[*pass];
            let all = pass.expanded().statements;
            let count = all.iter().filter(|own| !matches!(own.op, Op::Constant(_))).count() as f64;
            if looped && pass.lanes == 1 { count / 8.0 } else { count }
        }
        Step::Loop(counter, inner) => counter.count as f64 * work(program, inner, true),
    };
    steps.iter().map(step).sum()
}

/// The two steps of the first plans, as far as they pay.
pub(super) fn derive(plans: &[Plan], trials: &[Trial]) -> Result<Option<Shares>, Error> {
    if plans[0].context.request.algebra.order() > LARGEST {
        return Ok(None);
    }
    let bytes = |program: &Program| {
        program.buffers.last().map_or(0, |share| share.length * share.word.bits as usize / 8)
    };
    let all = each(plans, &|plan| {
        let whole = lower::program(plan, true)?;
        let pays = |[_, second]: &[Program; 2]| {
            work(second, &second.steps, false) <= WORTH * work(&whole, &whole.steps, false)
                && bytes(second) <= (3 * whole.stack()).clamp(512, 1 << 18)
        };
        let Some(steps) = cut(&whole).filter(pays) else { return Ok(None) };
        // The arithmetic is that of the product, which has met every trial.
        checked(plan, joined(&steps), &trials[..trials.len().div_ceil(4)]).map(|_| Some(steps))
    })?;
    let mut shares = Shares::default();
    for (target, [prepare, finish]) in unbroken(plans, all) {
        shares.bytes = shares.bytes.max(bytes(&finish));
        shares.prepare.push((target, prepare));
        shares.finish.push((target, finish));
    }
    Ok(Some(shares).filter(|shares| shares.bytes > 0))
}
