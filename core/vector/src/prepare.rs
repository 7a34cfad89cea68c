//! What a prepared operand keeps, and the program that is left for each call.

use crate::build::{Array, Builder};
use crate::domain::Domain;
use crate::program::lane::{Form, Lane};
use crate::program::{Address, Buffer, Op, Program, Role, Step};
use crate::targets::Target;

/// What is left may have so much of the whole program's work.
const WORTH: f64 = 0.92;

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

/// An operand's share and the rest, if that saves enough work for its size.
pub(crate) fn paying(whole: &Program, operand: usize) -> Option<[Program; 2]> {
    let pays = |[_, rest]: &[Program; 2]| {
        let most = (3 * whole.stack()).max(whole.buffers[operand].bytes() * 4).max(512);
        work(rest, &rest.steps, false) <= WORTH * work(whole, &whole.steps, false)
            && rest.share(operand) <= most
    };
    Some(whole.cut(operand)).filter(pays)
}

/// The same where the share is just a copy of the operand.
fn copied(whole: &Program, operand: usize) -> [Program; 2] {
    let (Buffer { word, length, .. }, share) =
        (whole.buffers[operand].clone(), whole.buffers.len());
    let buffers =
        [&whole.buffers[..], &[Buffer { role: Role::Share(operand), word, length }]].concat();
    let mut to = Builder::declared(Target::PORTABLE, buffers.clone());
    let lane = Lane::of_bits(word.bits + u32::from(word.form == Form::Unsigned));
    let i = to.each(length, "Keep a copy", &Domain::new(lane, 1, &[]));
    let x = to.load(&Array { at: Address::start(operand).along(i, 1), range: word.range() });
    to.store(&Address::start(share).along(i, 1), x);
    to.close(i);
    let rest = Program { buffers, ..whole.clone() };
    [to.finish(), rest.renamed(&|k| if k == operand { share } else { k })]
}

/// A program in steps.
#[derive(Clone, Debug)]
pub(crate) struct Steps {
    /// For each prepared operand, by number, what fills its shares.
    pub(crate) prepare: Vec<(usize, Program)>,
    pub(crate) call: Program,
}

impl Steps {
    /// With some operands' shares taken out. All the steps have the same arrays.
    pub(crate) fn new(mut call: Program, operands: impl Iterator<Item = usize>) -> Self {
        let mut prepare: Vec<(usize, Program)> = Vec::new();
        for operand in operands {
            let first;
            [first, call] = paying(&call, operand).unwrap_or_else(|| copied(&call, operand));
            prepare.push((operand, first));
        }
        prepare.iter_mut().for_each(|own| own.1.buffers.clone_from(&call.buffers));
        Self { prepare, call }
    }

    /// Each step in turn, which is what the check is given. The call's passes come last.
    pub(crate) fn joined(&self) -> Program {
        let mut all = self.prepare.iter().map(|own| &own.1).chain([&self.call]);
        all.next().map_or(self.call.clone(), |first| all.fold(first.clone(), Program::then))
    }
}
