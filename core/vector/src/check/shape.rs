//! Whether a program is well formed, which the rest of the proof takes for granted.

use super::constants::table;
use super::fault::{Cause, Fault};
use crate::program::lane::{Form, Lane};
use crate::program::primitive::Primitive;
use crate::program::recipe::Recipe;
use crate::program::{Access, Counter, Op, Pass, Program, Role, Statement, Step};

/// Whether an operation gives a wide value, and whether its first operand is one.
fn widths(own: &Statement) -> [bool; 2] {
    match &own.op {
        Op::Primitive(Primitive::Product | Primitive::Products) => [true, false],
        Op::Primitive(Primitive::Fold) => [true, true],
        Op::Primitive(Primitive::Add) => [own.wide; 2],
        Op::Recipe(Recipe::Late | Recipe::LateWide | Recipe::LateProduct) => [false, true],
        Op::Constant(_) | Op::Load(..) | Op::Store(..) | Op::Primitive(_) | Op::Recipe(_) => {
            [false; 2]
        }
    }
}

/// Whether a statement's operands come before it, and have the types that it takes.
fn is_typed(own: &Statement, earlier: &[Statement]) -> bool {
    let ([wide, first], sum) = (widths(own), own.op == Op::Primitive(Primitive::Add));
    let (count, lane) = match &own.op {
        Op::Load(_, Access::Indexed) => (1..=1, Lane::I32),
        Op::Constant(_) | Op::Load(..) => (0..=0, own.lane),
        Op::Store(..) => (1..=1, own.lane),
        Op::Primitive(Primitive::Cast(from)) => (1..=1, *from),
        Op::Recipe(Recipe::Weighted(_)) => (1..=usize::MAX, Lane::I64),
        Op::Recipe(Recipe::Nearest(_)) => (1..=1, Lane::F64),
        Op::Primitive(_) | Op::Recipe(_) => (1..=usize::MAX, own.lane),
    };
    let typed = |(nth, &k): (usize, &usize)| {
        earlier.get(k).is_some_and(|operand| {
            let width = operand.wide == (first && (nth == 0 || sum)) || lane == Lane::I128;
            operand.lane.word() == lane.word() && width && !matches!(operand.op, Op::Store(..))
        })
    };
    let widens = [Lane::I16, Lane::I32, Lane::I64].contains(&own.lane);
    let width = own.lane == Lane::I128 || own.wide == wide && (widens || !wide);
    width && count.contains(&own.operands.len()) && own.operands.iter().enumerate().all(typed)
}

/// Whether a load or a store suits its array, and is moved only by the loops around it.
fn is_placed(program: &Program, (pass, k): (&Pass, usize), open: &[Counter]) -> bool {
    let own = &pass.statements[k];
    let (Op::Load(address, access) | Op::Store(address, access)) = &own.op else { return true };
    let Some(buffer) = program.buffers.get(address.buffer) else { return false };
    let stores = matches!(own.op, Op::Store(..));
    let writable = !matches!(buffer.role, Role::Table(_) | Role::Operand);
    let is_store =
        |other: &Statement| matches!(&other.op, Op::Store(at, _) if at.buffer == address.buffer);
    // The proof and the interpreter take all the loads of a run before its stores.
    let ordered =
        if stores { writable } else { !writable || !pass.statements[..k].iter().any(is_store) };
    let suits = match *access {
        Access::Row => true,
        Access::Pieces(_) => pass.lanes > 1,
        Access::Half(words) => 2 * words == pass.lanes,
        Access::Splat | Access::Pair => !stores,
        Access::Indexed => {
            let index = &pass.statements[own.operands[0]];
            let word = |at: usize| program.buffers[at].word == Lane::I32.word();
            !stores
                && pass.lanes == 1
                && table(&program.buffers, index).is_some_and(|own| word(own.0.buffer))
        }
    };
    // A register takes its bytes as they lie, where a plain word is converted.
    let sized = pass.lanes == 1 || buffer.word.bits == own.lane.bits();
    let typed = buffer.word.form != Form::Float || own.lane == Lane::F64;
    ordered && suits && sized && typed && address.strides.iter().all(|own| open.contains(&own.0))
}

fn steps(program: &Program, list: &[Step], open: &[Counter]) -> Result<(), Fault> {
    let malformed = Fault { cause: Cause::Malformed, pass: None };
    list.iter().try_for_each(|step| match step {
        Step::Loop(counter, inner)
            if (open.last().map_or(0, |outer| outer.depth + 1)..32).contains(&counter.depth) =>
        {
            steps(program, inner, &[open, &[*counter]].concat())
        }
        Step::Loop(..) => Err(malformed),
        &Step::Pass(number) => {
            let pass = program.passes.get(number).ok_or(malformed)?;
            let sound = |k: usize| {
                is_typed(&pass.statements[k], &pass.statements[..k])
                    && is_placed(program, (pass, k), open)
            };
            let sound = (1..=64).contains(&pass.lanes) && (0..pass.statements.len()).all(sound);
            if sound { Ok(()) } else { Err(Cause::Malformed.within(number)) }
        }
    })
}

pub(super) fn check(program: &Program) -> Result<(), Fault> {
    let whole = program.buffers.iter().all(|own| match &own.role {
        Role::Table(entries) => entries.len() == own.length,
        Role::Operand
        | Role::Result
        | Role::Sum
        | Role::Share(_)
        | Role::Value
        | Role::Scratch
        | Role::Zeros => true,
    });
    if !whole {
        return Err(Fault { cause: Cause::Address, pass: None });
    }
    steps(program, &program.steps, &[])
}
