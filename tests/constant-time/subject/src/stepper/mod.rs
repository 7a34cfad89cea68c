//! The processor itself as an observer, on x86-64.
//!
//! The trap flag would stop it after every instruction, which in a virtual machine costs an exit
//! each time. So breakpoints stop it only where there is something new to learn: after a branch,
//! and before an access whose registers have changed since the last stop. [`Audit`] shows that
//! both ways give one trace.

mod context;
mod instruction;
mod stretch;
mod trap;

use trap::{Pace, Tracer};

use crate::bench::Observer;
use crate::operands::Set;

/// Compares the traces of all sets of operands, up to a limit on their instructions.
pub(crate) struct Stepper(Tracer);

impl Stepper {
    pub(crate) fn new(limit: u64) -> Self {
        Self(Tracer::new(limit))
    }
}

impl Observer for Stepper {
    fn watch(&mut self, _: *mut [u8], operation: &mut dyn FnMut()) {
        self.0.follow(Pace::Stretch, operation);
    }

    fn conclude(&mut self) {
        self.0.traces.conclude();
    }
}

/// Compares the trace from breakpoints with that from the trap flag, on the same operands.
pub(crate) struct Audit(Tracer, Pace);

impl Audit {
    pub(crate) fn new(limit: u64) -> Self {
        Self(Tracer::new(limit), Pace::Stretch)
    }
}

impl Observer for Audit {
    fn sets(&self) -> &'static [Set] {
        &[Set::Random(1); 2]
    }

    fn watch(&mut self, _: *mut [u8], operation: &mut dyn FnMut()) {
        self.0.follow(std::mem::replace(&mut self.1, Pace::Instruction), operation);
    }

    fn conclude(&mut self) {
        self.1 = Pace::Stretch;
        self.0.traces.conclude();
    }
}
