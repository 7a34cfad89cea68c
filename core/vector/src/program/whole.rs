//! Arrays, and the loops around the passes.

use std::ops::Range;

use super::lane::Word;
use super::pass::Pass;
use super::statement::{Counter, Op};

/// What an array is for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    /// The coordinates of an operand's elements, one element after another.
    Operand,
    /// The result, which holds anything at the start.
    Result,
    /// The result, which holds coordinates at the start.
    Sum,
    /// What one program works out of the operand of this number, and another reads.
    Share(usize),
    /// Space on the stack for the coordinates of elements on the way to the result. Each word is
    /// written once.
    Value,
    /// Space on the stack, which holds anything at the start.
    Scratch,
    /// Space on the stack, which starts as zero.
    Zeros,
    /// Constants.
    Table(Vec<i128>),
}

impl Role {
    /// Whether the array takes stack.
    pub fn is_on_stack(&self) -> bool {
        matches!(self, Self::Value | Self::Scratch | Self::Zeros)
    }
}

/// An array. A program's first are its operands, and then its result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Buffer {
    /// What it is for.
    pub role: Role,
    /// What it holds.
    pub word: Word,
    /// How many.
    pub length: usize,
}

impl Buffer {
    /// Its size.
    pub fn bytes(&self) -> usize {
        self.length * self.word.bits as usize / 8
    }
}

/// One thing that a program does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// Runs the pass of this number.
    Pass(usize),
    /// Does some steps for each value of a counter.
    Loop(Counter, Vec<Step>),
}

/// A function from some operands to a result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    /// Its arrays.
    pub buffers: Vec<Buffer>,
    /// Its straight-line code.
    pub passes: Vec<Pass>,
    /// The order in which that runs.
    pub steps: Vec<Step>,
}

impl Program {
    /// The number of the result's array, which is how many operands there are.
    pub fn result(&self) -> usize {
        self.buffers.iter().take_while(|buffer| buffer.role == Role::Operand).count()
    }

    /// Calls `visit` with each pass and the counters, in the order that they run, until it fails.
    pub(crate) fn walk(&self, visit: &mut dyn FnMut(usize, &[usize]) -> bool) -> bool {
        fn walk(
            steps: &[Step],
            counters: &mut [usize; 32],
            visit: &mut dyn FnMut(usize, &[usize]) -> bool,
        ) -> bool {
            steps.iter().all(|step| match step {
                Step::Pass(pass) => visit(*pass, counters),
                Step::Loop(counter, steps) => {
                    // A plain counter, and a short cut for one pass: the macro runs this unoptimised.
                    let (steps, mut value) = (&**steps, 0);
                    while value < counter.count {
                        counters[counter.depth] = value;
                        let done = match *steps {
                            [Step::Pass(pass)] => visit(pass, counters),
                            _ => walk(steps, counters, visit),
                        };
                        if !done {
                            return false;
                        }
                        value += 1;
                    }
                    true
                }
            })
        }
        walk(&self.steps, &mut [0; 32], visit)
    }

    /// Whether any pass loads from an array, or stores to it.
    pub fn touches(&self, buffer: usize) -> bool {
        let mut all = self.passes.iter().flat_map(|pass| &pass.statements);
        all.any(|own| matches!(&own.op, Op::Load(at, _) | Op::Store(at, _) if at.buffer == buffer))
    }

    /// The bytes of the arrays on the stack.
    pub fn stack(&self) -> usize {
        let used = |&(k, buffer): &(usize, &Buffer)| buffer.role.is_on_stack() && self.touches(k);
        self.buffers.iter().enumerate().filter(used).map(|own| own.1.bytes()).sum()
    }

    /// Each array of an operand's share, by number, with the bytes that it takes when they lie in
    /// turn. All but the last are made up to whole lines of the cache.
    pub fn shares(&self, operand: usize) -> Vec<(usize, Range<usize>)> {
        let own = self.buffers.iter().enumerate().filter(|own| own.1.role == Role::Share(operand));
        let mut end: usize = 0;
        let place = |(k, buffer): (usize, &Buffer)| {
            let start = end.next_multiple_of(64);
            end = start + buffer.bytes();
            (k, start..end)
        };
        own.map(place).collect()
    }

    /// The bytes of them all.
    pub fn share(&self, operand: usize) -> usize {
        self.shares(operand).last().map_or(0, |own| own.1.end)
    }
}
