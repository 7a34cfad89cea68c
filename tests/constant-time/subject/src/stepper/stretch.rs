//! Instructions in a row, all of whose addresses follow from the registers before the first.

use std::sync::LazyLock;

use iced_x86::{InstructionInfoFactory, Register};

use super::context::Context;
use super::instruction::{Decoded, Flow};
use crate::traces::Traces;

/// The page of the program's headers. Less this, an address is that which `objdump` shows.
// SAFETY: the call only reads what the kernel passed to the process.
static LOADED_AT: LazyLock<u64> =
    LazyLock::new(|| unsafe { libc::getauxval(libc::AT_PHDR) } & !0xfff);

/// Its `Sum`s are in terms of the registers at its start.
pub(super) struct Stretch(Vec<Decoded>);

impl Stretch {
    /// The longest from here, of at most so many instructions.
    ///
    /// # Safety
    /// The address must be that of code which is about to run.
    pub(super) unsafe fn at(start: u64, most: usize) -> Self {
        let mut factory = InstructionInfoFactory::new();
        let (mut all, mut written, mut pushed) = (Vec::<Decoded>::new(), Vec::new(), 0i64);
        while all.len() < most && all.last().is_none_or(|last| matches!(last.flow, Flow::On)) {
            // SAFETY: there is no branch between the start and here.
            let mut next =
                unsafe { Decoded::at(all.last().map_or(start, |last| last.end), &mut factory) };
            let mut needed = next.accesses.iter().flat_map(|(_, sum)| [sum.base, sum.index]);
            let fits = match next.flow {
                Flow::On => true,
                // A breakpoint within the stretch would be met too early.
                Flow::Direct(targets) => !targets.iter().any(|to| (start..next.end).contains(to)),
                Flow::Register(_) | Flow::Memory(_) => false,
            };
            if !all.is_empty() && (!fits || needed.any(|register| written.contains(&register))) {
                break;
            }
            for (_, sum) in next.accesses.iter_mut().filter(|(_, sum)| sum.base == Register::RSP) {
                sum.offset = sum.offset.wrapping_add_signed(-pushed);
            }
            written.append(&mut next.written);
            written.sort();
            written.dedup();
            pushed += next.pushed;
            all.push(next);
        }
        Self(all)
    }

    /// Adds what it is about to do to the trace. Returns whether that is all within the limit.
    pub(super) fn record(&self, context: &Context, traces: &mut Traces) -> bool {
        self.0.iter().all(|instruction| {
            let address = instruction.address.wrapping_sub(*LOADED_AT);
            let within = traces.code(address, 1, &instruction.families);
            for (kind, sum) in &instruction.accesses {
                traces.access(kind, sum.value(context));
            }
            within
        })
    }

    /// Where the next stretch can start.
    pub(super) fn exits(&self, context: &Context) -> [u64; 2] {
        let last = self.0.last().unwrap();
        match last.flow {
            Flow::On => [last.end; 2],
            Flow::Direct(targets) => targets,
            Flow::Register(sum) => [sum.value(context); 2],
            // SAFETY: the processor is about to read the same.
            Flow::Memory(sum) => [unsafe { (sum.value(context) as *const u64).read() }; 2],
        }
    }
}
