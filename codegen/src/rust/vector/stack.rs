//! The stack that a function's docs promise.
//!
//! Arrays are counted exactly. The rest is up to rustc, so these are generous allowances, which
//! `tests/tests/builds/stack.rs` compares with compiled frames.

use std::fmt;
use std::ops::Add;

use cyclotomic_mul_vector::{Op, Program, Statement};

/// Bytes in a release build, and in a debug build.
#[derive(Clone, Copy, Default)]
pub(super) struct Stack([usize; 2]);

/// Saved registers, alignment, and the small functions that a program calls.
const CALLS: Stack = Stack([4 << 10, 12 << 10]);

/// An array's padding and name, or a pass's loops and captures.
const PART: Stack = Stack([64, 384]);

/// A debug build's temporaries for an index, or for a primitive on plain words.
const INDEX: usize = 96;
const PRIMITIVE: usize = 96;

impl Stack {
    pub(super) const fn new(bytes: [usize; 2]) -> Self {
        Self(bytes)
    }

    /// So many copies of an array, in a release build and in a debug build.
    pub(super) fn copies(bytes: usize, counts: [usize; 2]) -> Self {
        Self(counts.map(|count| count * bytes.next_multiple_of(64)))
    }

    pub(super) fn max(self, other: Self) -> Self {
        Self([0, 1].map(|k| self.0[k].max(other.0[k])))
    }

    /// The most that any of these programs takes.
    pub(super) fn of<'a>(programs: impl IntoIterator<Item = &'a Program>) -> Self {
        programs.into_iter().map(Self::of_program).fold(Self::default(), Self::max)
    }

    /// Passes share their spills. In a debug build only those on registers have a frame each.
    fn of_program(program: &Program) -> Self {
        let parts = program.buffers.len() + program.passes.len();
        let mut shared = Self([program.stack(); 2]) + CALLS + Self(PART.0.map(|own| own * parts));
        let mut largest = Self::default();
        for pass in &program.passes {
            let statements = pass.expanded().statements;
            let (spills, frame) = (spills(pass.lanes, &statements), frame(pass.lanes, &statements));
            let (own, common) = if pass.lanes == 1 { (0, frame) } else { (frame, 0) };
            (largest, shared) = (largest.max(Self([spills, own])), shared + Self([0, common]));
        }
        shared + largest
    }
}

fn bytes(lanes: usize, statement: &Statement) -> usize {
    (lanes * statement.lane.bits() as usize / 8).max(8) << usize::from(statement.wide)
}

/// What a release build may spill of a pass: three times the values that are live at once, since it reorders them.
fn spills(lanes: usize, statements: &[Statement]) -> usize {
    let mut used = vec![false; statements.len()];
    let (mut live, mut most) = (0, 0);
    // A loop on plain words may become one on registers.
    let size = |k: usize| bytes(if lanes == 1 { 4 } else { lanes }, &statements[k]);
    for (k, statement) in statements.iter().enumerate().rev() {
        for &operand in &statement.operands {
            live += if std::mem::replace(&mut used[operand], true) { 0 } else { size(operand) };
        }
        most = most.max(live);
        // A constant may be made before the loop, and kept throughout.
        live -= if used[k] && !matches!(statement.op, Op::Constant(_)) { size(k) } else { 0 };
    }
    3 * most
}

/// A debug build has up to two places for each value of a pass, and one for each copy that it gives
/// a function. An eighth more is a margin.
fn frame(lanes: usize, statements: &[Statement]) -> usize {
    let places = |own: &Statement| {
        let copies: usize = own.operands.iter().map(|&k| bytes(lanes, &statements[k])).sum();
        let temporaries = match own.op {
            Op::Load(..) | Op::Store(..) => INDEX,
            Op::Primitive(_) | Op::Recipe(_) if lanes == 1 => PRIMITIVE,
            Op::Primitive(_) | Op::Recipe(_) | Op::Constant(_) => 0,
        };
        2 * bytes(lanes, own) + copies + temporaries
    };
    statements.iter().map(places).sum::<usize>() * 9 / 8
}

impl Add for Stack {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self([0, 1].map(|k| self.0[k] + other.0[k]))
    }
}

impl fmt::Display for Stack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [release, debug] = self.0.map(|bytes| bytes.div_ceil(1024));
        write!(f, "at most {release} KiB, or {debug} KiB in a debug build")
    }
}
