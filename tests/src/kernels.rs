//! The choice of kernel, which is the whole process's.

use std::sync::{Mutex, PoisonError};

use cyclotomic_mul_kernels::Kernel;

/// Runs `check` with each kernel in force, and leaves the best so. Callers take turns, since a
/// transform is good only for the kernel that made it.
pub fn on_every_kernel(mut check: impl FnMut(Kernel)) {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    for kernel in Kernel::available() {
        kernel.impose();
        check(kernel);
    }
}
