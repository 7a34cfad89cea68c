//! What one instruction shows: the addresses that it uses, and where it may go next.

use iced_x86::{
    CodeSize, CpuidFeature, Decoder, DecoderOptions, FlowControl, Instruction,
    InstructionInfoFactory, Mnemonic, OpAccess, OpKind, Register, UsedMemory,
};

use super::context::Context;

const LONGEST: usize = 15;
/// Each family's name, and its name on registers of 512 bits.
const FAMILIES: [(CpuidFeature, [&str; 2]); 6] = [
    (CpuidFeature::PCLMULQDQ, ["PCLMULQDQ"; 2]),
    (CpuidFeature::FMA, ["FMA"; 2]),
    (CpuidFeature::VPCLMULQDQ, ["VPCLMULQDQ", "VPCLMULQDQ on zmm"]),
    (CpuidFeature::AVX512_IFMA, ["IFMA", "IFMA on zmm"]),
    (CpuidFeature::AVX512_VNNI, ["VNNI", "VNNI on zmm"]),
    (CpuidFeature::GFNI, ["GFNI", "GFNI on zmm"]),
];

/// base + scale·index + offset: an address, or with only a base, a length, a mask or a target.
#[derive(Clone, Copy)]
pub(super) struct Sum {
    pub(super) base: Register,
    pub(super) index: Register,
    scale: u64,
    pub(super) offset: u64,
}

impl Sum {
    fn register(base: Register) -> Self {
        Self { base, index: Register::None, scale: 0, offset: 0 }
    }

    /// A segment's base is left out, since it is the same in every run.
    fn address(memory: &UsedMemory) -> Self {
        let (base, index) = (memory.base(), memory.index());
        Self { base, index, scale: memory.scale().into(), offset: memory.displacement() }
    }

    pub(super) fn value(&self, context: &Context) -> u64 {
        let scaled = context.get(self.index).wrapping_mul(self.scale);
        context.get(self.base).wrapping_add(scaled).wrapping_add(self.offset)
    }
}

/// Where the processor goes after an instruction.
#[derive(Clone, Copy)]
pub(super) enum Flow {
    /// To the next one.
    On,
    /// To one of these.
    Direct([u64; 2]),
    /// To this value.
    Register(Sum),
    /// To what is stored at this address.
    Memory(Sum),
}

pub(super) struct Decoded {
    pub(super) address: u64,
    pub(super) end: u64,
    /// All that decides which memory it touches, each with its kind.
    pub(super) accesses: Vec<(&'static str, Sum)>,
    /// Whole registers. The stack pointer is left out if `pushed` tells how it moves.
    pub(super) written: Vec<Register>,
    pub(super) pushed: i64,
    pub(super) flow: Flow,
    pub(super) families: Vec<&'static str>,
}

impl Decoded {
    /// # Safety
    /// The address must be that of code which is about to run.
    pub(super) unsafe fn at(address: u64, factory: &mut InstructionInfoFactory) -> Self {
        // SAFETY: the caller's, and a segment of data follows each segment of code.
        let bytes = unsafe { std::slice::from_raw_parts(address as *const u8, LONGEST) };
        let instruction = Decoder::with_ip(64, bytes, address, DecoderOptions::NONE).decode();
        let info = factory.info(&instruction);
        let (memory, end) = (info.used_memory(), instruction.next_ip());
        assert!(
            can_follow(&instruction, memory),
            "cannot follow {:?} at {address:#x}",
            instruction.code()
        );

        let mut accesses =
            Vec::from_iter(memory.iter().map(|used| ("address", Sum::address(used))));
        if instruction.is_string_instruction() && instruction.has_rep_prefix() {
            accesses.push(("length", Sum::register(Register::RCX)));
        }
        if !memory.is_empty() && instruction.has_op_mask() {
            accesses.push(("mask", Sum::register(instruction.op_mask())));
        }
        let flow = match instruction.flow_control() {
            FlowControl::Next => Flow::On,
            FlowControl::ConditionalBranch => Flow::Direct([end, instruction.near_branch64()]),
            FlowControl::UnconditionalBranch | FlowControl::Call => {
                Flow::Direct([instruction.near_branch64(); 2])
            }
            _ if instruction.op_count() == 1 && instruction.op0_kind() == OpKind::Register => {
                Flow::Register(Sum::register(instruction.op0_register()))
            }
            _ => Flow::Memory(Sum::address(
                memory.iter().find(|used| used.access() == OpAccess::Read).unwrap(),
            )),
        };

        let (used, pushed) = (info.used_registers(), -instruction.stack_pointer_increment());
        let written = used
            .iter()
            .filter(|used| !matches!(used.access(), OpAccess::Read | OpAccess::CondRead))
            .map(|used| used.register().full_register())
            .filter(|&register| pushed == 0 || register != Register::RSP);
        let features = instruction.cpuid_features();
        let families = FAMILIES.iter().filter(|(feature, _)| features.contains(feature));
        let zmm = instruction.op0_register().is_zmm();
        let families = families.map(|(_, names)| names[usize::from(zmm)]).collect();
        let (written, pushed) = (written.collect(), pushed.into());
        Self { address, end, accesses, written, pushed, flow, families }
    }
}

/// Whether `Sum`s say all about its accesses, and `Flow` about what comes next.
fn can_follow(instruction: &Instruction, memory: &[UsedMemory]) -> bool {
    use Mnemonic::*;
    let has_address = instruction.op_kinds().any(|kind| kind == OpKind::Memory);
    let accesses = match instruction.mnemonic() {
        Lea | Nop => true,
        // The mask is in a vector register.
        Vmaskmovps | Vmaskmovpd | Vpmaskmovd | Vpmaskmovq | Maskmovq | Maskmovdqu | Vmaskmovdqu => {
            false
        }
        // The number of the bit moves the address.
        Bt | Btc | Btr | Bts => !has_address || instruction.op1_kind() != OpKind::Register,
        // The data end the loop.
        Cmpsb | Cmpsw | Cmpsd | Cmpsq | Scasb | Scasw | Scasd | Scasq => {
            !instruction.is_string_instruction()
        }
        // The decoder lists no access for a prefetch.
        _ => !has_address || !memory.is_empty(),
    };
    let plain =
        |used: &UsedMemory| used.vsib_size() == 0 && used.address_size() == CodeSize::Code64;
    let flow = match instruction.flow_control() {
        FlowControl::Call => instruction.is_call_near(),
        FlowControl::Interrupt | FlowControl::Exception | FlowControl::XbeginXabortXend => false,
        _ => true,
    };
    accesses && memory.iter().all(plain) && flow
}
