//! Stops this process's own code, with breakpoints or the trap flag, in a handler of SIGTRAP.
//!
//! The handler may allocate, since the operations that it interrupts do not.

use std::collections::HashMap;
use std::ffi::{c_int, c_void};
use std::hint::black_box;
use std::io::Error;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, Ordering};

use iced_x86::Register;

use super::context::Context;
use super::stretch::Stretch;
use crate::traces::Traces;

const INT3: u8 = 0xcc;

static FOLLOWING: AtomicPtr<Tracer> = AtomicPtr::new(null_mut());

/// How far the processor runs between stops.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Pace {
    Stretch,
    Instruction,
}

/// Two breakpoints, which may be the same, and the bytes that they hide.
struct Breakpoints([(*mut u8, u8); 2]);

// The operation and the handler share code, such as `memcpy`. So the handler must call nothing
// while breakpoints are in place.
impl Breakpoints {
    /// # Safety
    /// Each address must start an instruction.
    #[inline(always)]
    unsafe fn plant([x, y]: [u64; 2]) -> Self {
        let (x, y) = (x as *mut u8, y as *mut u8);
        // SAFETY: the caller's, and `Tracer::new` made the code writable.
        unsafe {
            let hidden = Self([(x, x.read_volatile()), (y, y.read_volatile())]);
            x.write_volatile(INT3);
            y.write_volatile(INT3);
            hidden
        }
    }

    #[inline(always)]
    fn lift(self) {
        for (at, byte) in self.0 {
            // SAFETY: it puts back what was there.
            unsafe { at.write_volatile(byte) };
        }
    }
}

pub(super) struct Tracer {
    pub(super) traces: Traces,
    stretches: HashMap<(u64, Pace), Stretch>,
    pace: Pace,
    breakpoints: Option<Breakpoints>,
    /// Where the operation returns to, until it has.
    goal: Option<u64>,
    last: u64,
}

impl Tracer {
    pub(super) fn new(limit: u64) -> Self {
        make_code_writable();
        // SAFETY: zeros are an empty `sigaction`, and the handler has the form that the flag asks for.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            action.sa_sigaction = on_trap as *const () as usize;
            action.sa_flags = libc::SA_SIGINFO;
            assert_eq!(libc::sigaction(libc::SIGTRAP, &action, null_mut()), 0);
        }
        let (traces, stretches) = (Traces::new(limit), HashMap::new());
        Self { traces, stretches, pace: Pace::Stretch, breakpoints: None, goal: None, last: 0 }
    }

    /// Runs an operation, and adds its trace to the others.
    #[inline(never)]
    pub(super) fn follow(&mut self, pace: Pace, operation: &mut dyn FnMut()) {
        #[inline(never)]
        fn enter(operation: &mut dyn FnMut()) {
            operation();
        }
        let enter = black_box(enter as fn(&mut dyn FnMut()));
        self.pace = pace;
        // SAFETY: a function starts with an instruction.
        self.breakpoints = Some(unsafe { Breakpoints::plant([enter as usize as u64; 2]) });
        FOLLOWING.store(self, Ordering::SeqCst);
        enter(operation);
        let escaped = !FOLLOWING.swap(null_mut(), Ordering::SeqCst).is_null();
        assert!(!escaped, "the operation ran past its breakpoints, after {:#x}", self.last);
        self.traces.stop();
    }

    /// Records what follows a stop. Returns where to stop next, if breakpoints are to do it.
    #[inline(never)]
    fn stopped(&mut self, context: &mut Context) -> Option<[u64; 2]> {
        let here = *context.ip() as u64;
        // SAFETY: the first stop is at the start of a function, with its return address on top.
        let return_address = || unsafe { (context.get(Register::RSP) as *const u64).read() };
        let goal = *self.goal.get_or_insert_with(return_address);
        // The trap flag also stops in each round of a `rep`.
        if std::mem::replace(&mut self.last, here) == here && self.pace == Pace::Instruction {
            return None;
        }
        if here != goal {
            let most = if self.pace == Pace::Stretch { usize::MAX } else { 1 };
            // SAFETY: the processor has stopped there.
            let decode = || unsafe { Stretch::at(here, most) };
            let stretch = self.stretches.entry((here, self.pace)).or_insert_with(decode);
            if stretch.record(context, &mut self.traces) {
                context.set_trap_flag(self.pace == Pace::Instruction);
                return (self.pace == Pace::Stretch).then(|| stretch.exits(context));
            }
        }
        context.set_trap_flag(false);
        (self.goal, self.last) = (None, 0);
        FOLLOWING.store(null_mut(), Ordering::SeqCst);
        None
    }
}

extern "C" fn on_trap(_: c_int, _: *mut libc::siginfo_t, context: *mut c_void) {
    // SAFETY: traps come only within `follow`, which leaves its tracer alone meanwhile.
    let (tracer, context) =
        unsafe { (&mut *FOLLOWING.load(Ordering::SeqCst), &mut *context.cast::<Context>()) };
    if let Some(breakpoints) = tracer.breakpoints.take() {
        breakpoints.lift();
        *context.ip() -= 1;
    }
    if let Some(exits) = tracer.stopped(context) {
        // SAFETY: the processor goes on at one of them, and would at the other.
        tracer.breakpoints = Some(unsafe { Breakpoints::plant(exits) });
    }
}

/// That of the program and its libraries. The mappings are private, so no file changes.
fn make_code_writable() {
    let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
    for line in maps.lines().filter(|line| line.contains(" r-xp ") && line.contains('/')) {
        let mut range = line.split(['-', ' ']).map(|hex| usize::from_str_radix(hex, 16).unwrap());
        let (start, end) = (range.next().unwrap(), range.next().unwrap());
        let rights = libc::PROT_READ | libc::PROT_WRITE | libc::PROT_EXEC;
        // SAFETY: it only adds a right.
        let status = unsafe { libc::mprotect(start as *mut c_void, end - start, rights) };
        assert_eq!(status, 0, "{line}: {}", Error::last_os_error());
    }
}
