//! Memcheck as an observer. Told that the operands are undefined, it reports any branch or address
//! that depends on them, whatever their values.

use crate::bench::Observer;
use crate::operands::Set;

const COUNT_ERRORS: usize = 0x1201;
const MAKE_MEM_UNDEFINED: usize = 0x4d43_0001;

/// A request in valgrind's client protocol for x86-64.
fn request(code: usize, start: usize, length: usize) -> usize {
    let (request, mut answer) = ([code, start, length, 0, 0, 0], 0);
    // SAFETY: the rotations make a whole turn, so outside valgrind nothing changes.
    unsafe {
        std::arch::asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") &request, inout("rdx") answer,
        );
    }
    answer
}

#[derive(Default)]
pub(crate) struct Valgrind {
    errors: usize,
}

impl Observer for Valgrind {
    fn sets(&self) -> &'static [Set] {
        &[Set::Largest]
    }

    fn watch(&mut self, secret: *mut [u8], operation: &mut dyn FnMut()) {
        request(MAKE_MEM_UNDEFINED, secret.expose_provenance(), secret.len());
        operation();
    }

    fn conclude(&mut self) {
        let before = std::mem::replace(&mut self.errors, request(COUNT_ERRORS, 0, 0));
        println!("{}", if self.errors == before { "clean" } else { "leak" });
    }
}
