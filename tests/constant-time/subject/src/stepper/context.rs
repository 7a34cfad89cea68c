//! The registers of stopped code, as Linux hands them to a signal handler.

use std::arch::x86_64::__cpuid_count;
use std::sync::LazyLock;

use iced_x86::Register;
use libc::*;

const TRAP_FLAG: i64 = 1 << 8;
/// In the order of the encoding.
const GENERAL: [c_int; 16] = [
    REG_RAX, REG_RCX, REG_RDX, REG_RBX, REG_RSP, REG_RBP, REG_RSI, REG_RDI, REG_R8, REG_R9,
    REG_R10, REG_R11, REG_R12, REG_R13, REG_R14, REG_R15,
];
/// The number of the mask registers among the parts that XSAVE stores.
const MASKS: u32 = 5;
/// Where XSAVE says which parts it stored. One that it left out is all zero.
const STORED: usize = 512;

#[repr(transparent)]
pub(super) struct Context(ucontext_t);

impl Context {
    #[inline(always)]
    pub(super) fn ip(&mut self) -> &mut i64 {
        &mut self.0.uc_mcontext.gregs[REG_RIP as usize]
    }

    pub(super) fn set_trap_flag(&mut self, on: bool) {
        let flags = &mut self.0.uc_mcontext.gregs[REG_EFL as usize];
        *flags = if on { *flags | TRAP_FLAG } else { *flags & !TRAP_FLAG };
    }

    /// The value of a whole general register or a mask register, or zero for none.
    pub(super) fn get(&self, register: Register) -> u64 {
        const RAX: usize = Register::RAX as usize;
        if register == Register::None {
            0
        } else if let Some(&slot) = GENERAL.get((register as usize).wrapping_sub(RAX)) {
            self.0.uc_mcontext.gregs[slot as usize] as u64
        } else {
            assert!(register.is_k(), "cannot read {register:?}");
            self.mask(register.number())
        }
    }

    fn mask(&self, number: usize) -> u64 {
        #[allow(unused_unsafe)]
        // SAFETY: a processor with mask registers has this leaf.
        static OFFSET: LazyLock<u32> = LazyLock::new(|| unsafe { __cpuid_count(0xd, MASKS) }.ebx);
        // SAFETY: on such a processor, this points to an area in the standard form of XSAVE.
        let word = |at| unsafe { self.0.uc_mcontext.fpregs.byte_add(at).cast::<u64>().read() };
        if word(STORED) >> MASKS & 1 == 1 { word(*OFFSET as usize + 8 * number) } else { 0 }
    }
}
