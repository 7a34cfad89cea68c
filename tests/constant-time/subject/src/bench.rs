//! Runs each operation on each set of operands, in front of an observer.

use std::hint::black_box;
use std::io::{Write, stdout};

use cyclotomic_mul_kernels::Kernel;

use crate::Case;
use crate::operands::{Set, Source};

/// What tells whether an operation leaks.
pub(crate) trait Observer {
    /// The sets of operands that it needs to see.
    fn sets(&self) -> &'static [Set] {
        Set::ALL
    }

    /// Runs an operation once, on operands that lie in `secret`.
    fn watch(&mut self, secret: *mut [u8], operation: &mut dyn FnMut());

    /// Ends the line with a verdict on the runs since the last one.
    fn conclude(&mut self);
}

/// A name, and what to do with operands `T`.
pub(crate) type Operation<T> = (&'static str, fn(&mut T));

/// An observer, and the start of the lines that it is to end.
pub struct Bench {
    observer: Box<dyn Observer>,
    heading: String,
    /// The one operation to run, or else all.
    only: Option<String>,
}

impl Bench {
    pub(crate) fn new(observer: Box<dyn Observer>, only: Option<String>) -> Self {
        Self { observer, heading: String::new(), only }
    }

    pub(crate) fn run(&mut self, kernel: Kernel, cases: &[Case]) {
        kernel.impose();
        for (name, check) in cases {
            self.heading = format!("{}\t{name}", kernel.name());
            check(self);
        }
    }

    /// Every set of operands lies at one address, so that only their values differ.
    #[inline(never)]
    pub fn check<T>(&mut self, draw: &dyn Fn(&mut Source) -> T, operations: &[Operation<T>]) {
        for (name, operation) in operations {
            self.each_set(name, &|observer, source| {
                let mut operands = draw(source);
                let at = &raw mut operands;
                let secret = std::ptr::slice_from_raw_parts_mut(at.cast(), size_of::<T>());
                observer.watch(secret, &mut || operation(black_box(&mut operands)));
            });
        }
    }

    #[inline(never)]
    fn each_set(&mut self, name: &str, run: &dyn Fn(&mut dyn Observer, &mut Source)) {
        if self.only.as_ref().is_some_and(|only| only != name) {
            return;
        }
        print!("{}\t{name}\t", self.heading);
        stdout().flush().unwrap();
        for &set in self.observer.sets() {
            run(&mut *self.observer, &mut Source::new(set));
        }
        self.observer.conclude();
    }
}
