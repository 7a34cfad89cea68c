//! Compares the traces of one operation. The stepper and qemu's plugin share it.

use std::collections::BTreeSet;
use std::fmt;

/// The first run's trace, and how later runs compare with it.
pub(crate) struct Traces {
    /// How many instructions of a run are compared.
    limit: u64,
    first: Vec<u64>,
    /// The length of the first run, in instructions.
    instructions: u64,
    families: BTreeSet<&'static str>,
    runs: usize,
    /// The kind of the first difference, and the address of the code that made it.
    leak: Option<(&'static str, u64)>,
    /// The first difference of masks. It is kept apart, so that it hides no later difference.
    mask: Option<(&'static str, u64)>,
    run: Run,
}

/// How far the present run has come.
struct Run {
    events: usize,
    instructions: u64,
    code: u64,
    cut: bool,
}

impl Run {
    const NEW: Self = Self { events: 0, instructions: 0, code: 0, cut: false };
}

impl Traces {
    pub(crate) const fn new(limit: u64) -> Self {
        Self {
            limit,
            first: Vec::new(),
            instructions: 0,
            families: BTreeSet::new(),
            runs: 0,
            leak: None,
            mask: None,
            run: Run::NEW,
        }
    }

    /// So many instructions run from this address on. Returns whether they are within the limit.
    pub(crate) fn code(&mut self, address: u64, count: u64, families: &[&'static str]) -> bool {
        self.run.cut |= self.run.instructions >= self.limit;
        if !self.run.cut {
            self.event("branch", address);
            self.run.code = address;
            self.run.instructions += count;
            if self.runs == 0 {
                self.families.extend(families);
            }
        }
        !self.run.cut
    }

    /// That code reaches memory with this `address`, `length` or `mask`.
    pub(crate) fn access(&mut self, kind: &'static str, value: u64) {
        if !self.run.cut {
            self.event(kind, value);
        }
    }

    fn event(&mut self, kind: &'static str, value: u64) {
        if self.runs == 0 {
            self.first.push(value);
        } else if self.first.get(self.run.events) != Some(&value) {
            let slot = if kind == "mask" { &mut self.mask } else { &mut self.leak };
            slot.get_or_insert((kind, self.run.code));
        }
        self.run.events += 1;
    }

    /// Ends a run.
    pub(crate) fn stop(&mut self) {
        let run = std::mem::replace(&mut self.run, Run::NEW);
        if run.events != self.first.len() {
            self.leak.get_or_insert(("branch", run.code));
        }
        if self.runs == 0 {
            self.instructions = run.instructions;
        }
        self.runs += 1;
    }

    /// Ends the line of the report, and makes ready for the next operation.
    pub(crate) fn conclude(&mut self) {
        assert!(self.runs > 1 && self.instructions > 0, "nothing was compared");
        println!("{self}");
        *self = Self::new(self.limit);
    }
}

impl fmt::Display for Traces {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.leak.or(self.mask) {
            Some((kind, code)) => write!(f, "{kind} at {code:#x}")?,
            None => write!(f, "clean")?,
        }
        let extent = if self.instructions < self.limit { "whole" } else { "cut" };
        write!(f, "\t{}\t{extent}", self.instructions)?;
        self.families.iter().try_for_each(|family| write!(f, "\t{family}"))
    }
}
