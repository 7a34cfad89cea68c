//! Why a proof fails.

use crate::program::Program;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Cause {
    Malformed,
    Address,
    Unwritten,
    Constant,
    Overflow,
    Range,
    Modulus,
    Degree,
    Lift,
}

/// A cause, and the pass that it arose in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Fault {
    pub(super) cause: Cause,
    pub(super) pass: Option<usize>,
}

impl Cause {
    pub(super) fn within(self, pass: usize) -> Fault {
        Fault { cause: self, pass: Some(pass) }
    }
}

impl Fault {
    pub(super) fn message(self, program: &Program) -> String {
        let cause = match self.cause {
            Cause::Malformed => "a statement is malformed",
            Cause::Address => "an address could leave its array",
            Cause::Unwritten => "a word is read before it is written",
            Cause::Constant => "a constant does not agree with its companion or its prime",
            Cause::Overflow => "a lane could overflow",
            Cause::Range => "a value could be out of range",
            Cause::Modulus => "a value is not known modulo the right number",
            Cause::Degree => "a value is not of the right degree in the operands",
            Cause::Lift => "a lift's residues may not recombine to its sums",
        };
        match self.pass {
            Some(pass) => format!("{cause}, in “{}”", program.passes[pass].title),
            None => format!("{cause}, in the result"),
        }
    }
}
