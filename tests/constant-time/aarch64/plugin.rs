//! A plugin for qemu, which is told of each block of instructions and each access as they run.
//!
//! qemu's log has the same, as a dump of the registers at each instruction. That takes 15 µs each.

#![cfg(target_os = "linux")]

#[path = "../subject/src/traces.rs"]
mod traces;

use std::ffi::{CStr, c_char, c_int, c_uint, c_void};

use traces::Traces;

include!("requests.rs");

/// How an instruction's text starts, a shape of register in it, and the name of its family.
const FAMILIES: [[&str; 3]; 4] = [
    ["sqrdmulh ", ".8h", "sqrdmulh on 16 bits"],
    ["sqrdmulh ", ".4s", "sqrdmulh on 32 bits"],
    ["pmull", ".8h", "pmull on 8 bits"],
    ["pmull", ".1q", "pmull on 64 bits"],
];
/// qemu does not tell a plugin of the addresses of these.
const UNSEEN: [&str; 3] = ["dc ", "prfm ", "prfum "];
const NO_REGISTERS: c_int = 0;
const READS_AND_WRITES: c_int = 3;

type Handle = *mut c_void;

// From `qemu-plugin.h`.
unsafe extern "C" {
    fn qemu_plugin_register_vcpu_tb_trans_cb(id: u64, call: extern "C" fn(u64, Handle));
    fn qemu_plugin_register_vcpu_syscall_cb(id: u64, call: extern "C" fn(u64, c_uint, i64));
    fn qemu_plugin_register_vcpu_tb_exec_cb(
        block: Handle,
        call: extern "C" fn(c_uint, &Block),
        flags: c_int,
        data: *const c_void,
    );
    fn qemu_plugin_register_vcpu_mem_cb(
        instruction: Handle,
        call: extern "C" fn(c_uint, u32, u64, Handle),
        flags: c_int,
        kinds: c_int,
        data: *const c_void,
    );
    fn qemu_plugin_tb_vaddr(block: Handle) -> u64;
    fn qemu_plugin_tb_n_insns(block: Handle) -> usize;
    fn qemu_plugin_tb_get_insn(block: Handle, index: usize) -> Handle;
    fn qemu_plugin_insn_disas(instruction: Handle) -> *const c_char;
}

/// The version of the interface in qemu 7.2.
#[unsafe(no_mangle)]
#[allow(non_upper_case_globals)]
static qemu_plugin_version: c_int = 1;

#[unsafe(no_mangle)]
extern "C" fn qemu_plugin_install(id: u64, _: Handle, _: c_int, _: Handle) -> c_int {
    // SAFETY: the callbacks have the header's types, less some last arguments that they do not read.
    unsafe {
        qemu_plugin_register_vcpu_tb_trans_cb(id, on_translation);
        qemu_plugin_register_vcpu_syscall_cb(id, on_system_call);
    }
    0
}

/// The traces, and whether an operation is running.
fn state<R>(work: impl FnOnce(&mut Traces, &mut bool) -> R) -> R {
    // A lock or a thread's own variable would double the time.
    static mut STATE: (Traces, bool) = (Traces::new(u64::MAX), false);
    let state = &raw mut STATE;
    // SAFETY: the program has one thread, and no callback runs within another.
    let (traces, running) = unsafe { &mut *state };
    work(traces, running)
}

fn while_running(record: impl FnOnce(&mut Traces)) {
    state(|traces, running| running.then(|| record(traces)));
}

/// Instructions with no branch before the last.
struct Block {
    address: u64,
    length: usize,
    families: Vec<&'static str>,
    unseen: Option<&'static str>,
}

extern "C" fn on_translation(_: u64, handle: Handle) {
    // SAFETY: the handles are good during this call, and the block is never freed.
    unsafe {
        let (address, length) = (qemu_plugin_tb_vaddr(handle), qemu_plugin_tb_n_insns(handle));
        let block = Box::leak(Box::new(Block { address, length, families: vec![], unseen: None }));
        for instruction in (0..length).map(|k| qemu_plugin_tb_get_insn(handle, k)) {
            let text = CStr::from_ptr(qemu_plugin_insn_disas(instruction)).to_string_lossy();
            let text = text.replace('\t', " ");
            let is_it =
                |[start, shape, _]: &[&str; 3]| text.starts_with(start) && text.contains(shape);
            block.families.extend(FAMILIES.into_iter().find(is_it).map(|[.., name]| name));
            block.unseen =
                block.unseen.or(UNSEEN.into_iter().find(|start| text.starts_with(start)));
            let (flags, data) = (NO_REGISTERS, std::ptr::null());
            qemu_plugin_register_vcpu_mem_cb(instruction, on_access, flags, READS_AND_WRITES, data);
        }
        block.families.sort();
        block.families.dedup();
        let data = (&raw const *block).cast();
        qemu_plugin_register_vcpu_tb_exec_cb(handle, on_block, NO_REGISTERS, data);
    }
}

extern "C" fn on_block(_: c_uint, block: &Block) {
    while_running(|traces| {
        assert_eq!(block.unseen, None, "cannot follow the block at {:#x}", block.address);
        traces.code(block.address, block.length as u64, &block.families);
    });
}

extern "C" fn on_access(_: c_uint, _: u32, address: u64, _: Handle) {
    while_running(|traces| traces.access("address", address));
}

extern "C" fn on_system_call(_: u64, _: c_uint, number: i64) {
    state(|traces, running| match number {
        START => *running = true,
        STOP => {
            *running = false;
            traces.stop();
        }
        CONCLUDE => traces.conclude(),
        _ => {}
    });
}
