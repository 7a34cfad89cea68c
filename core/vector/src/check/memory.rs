//! What is known of each word of memory.

use rustc_hash::FxHashMap;

use super::fault::{Cause, Fault};
use super::form::Form;
use super::register::{Fact, Meaning, Register, Word};
use super::{Claim, Degree};
use crate::program::interval::Interval;
use crate::program::{Buffer, Program, Role};

/// The number of the fact that a word has not been written.
pub(super) const UNWRITTEN: u32 = 0;

/// A fact for each word of each array. Facts go by number, so that they are quick to copy and compare.
pub(super) struct Memory {
    pub(super) arrays: Vec<Vec<u32>>,
    facts: Vec<Word>,
    numbers: FxHashMap<Word, u32>,
}

impl Memory {
    pub(super) fn new(program: &Program, claim: &Claim) -> Self {
        let mut memory =
            Self { arrays: Vec::new(), facts: Vec::new(), numbers: FxHashMap::default() };
        memory.number(Err(Fault { cause: Cause::Unwritten, pass: None }));
        for (k, Buffer { role, length, .. }) in program.buffers.iter().enumerate() {
            let given = |degree, range: Interval| {
                Ok(Fact { range, meaning: Meaning::Form(Form::variable(degree, range.size())) })
            };
            let words = match role {
                Role::Operand => match claim.operands.get(k) {
                    Some(&range) => vec![memory.number(given(Degree::of(k), range)); *length],
                    None => vec![UNWRITTEN; *length],
                },
                // The coordinates that a product is added to count as one more term of it.
                Role::Sum => vec![memory.number(given(claim.degree, claim.results)); *length],
                Role::Zeros => vec![memory.number(Ok(Fact::ZERO)); *length],
                Role::Result | Role::Scratch | Role::Value | Role::Share(_) => {
                    vec![UNWRITTEN; *length]
                }
                Role::Table(_) => Vec::new(),
            };
            memory.arrays.push(words);
        }
        memory
    }

    fn number(&mut self, word: Word) -> u32 {
        *self.numbers.entry(word).or_insert_with_key(|word| {
            self.facts.push(word.clone());
            self.facts.len() as u32 - 1
        })
    }

    /// The numbers for each lane of some registers.
    pub(super) fn rows(&mut self, registers: &[Register], lanes: usize) -> Vec<u32> {
        let mut numbers = Vec::new();
        for register in registers {
            let alike = if register.unknown | register.zero == 0 { lanes } else { 1 };
            for lane in (0..lanes).step_by(alike) {
                numbers.resize(numbers.len() + alike, self.number(register.lane(lane).cloned()));
            }
        }
        numbers
    }

    pub(super) fn fact(&self, number: u32) -> Result<&Fact, Fault> {
        self.facts[number as usize].as_ref().map_err(|fault| *fault)
    }
}
