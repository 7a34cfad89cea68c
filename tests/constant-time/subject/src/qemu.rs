//! qemu as an observer. Its plugin, in `aarch64/plugin.rs`, does the work when it is told to.

use crate::bench::Observer;

include!("../../aarch64/requests.rs");

fn tell(request: i64) {
    // SAFETY: Linux has no system call of that number.
    unsafe { libc::syscall(request) };
}

pub(crate) struct Qemu;

impl Observer for Qemu {
    fn watch(&mut self, _: *mut [u8], operation: &mut dyn FnMut()) {
        tell(START);
        operation();
        tell(STOP);
    }

    fn conclude(&mut self) {
        tell(CONCLUDE);
    }
}
