//! What a case says of itself.

use core::fmt::Write;

use cyclotomic_mul_kernels::Kernel;

use crate::record::Record;

/// What the coordinates are coefficients of.
#[derive(Clone, Copy)]
pub enum Basis {
    /// Powers of x, modulo x to this degree plus these terms.
    Poly(usize, &'static [(usize, i64)]),
    /// The n-th roots of unity, whose sum is zero.
    Field(usize),
    /// So many Gauss periods, of this type.
    Normal(usize, usize),
}

/// The powers of x modulo xⁿ − 1.
pub const fn cyclic(n: usize) -> Basis {
    Basis::Poly(n, &[(0, -1)])
}

/// The powers of x modulo xⁿ + 1.
pub const fn negacyclic(n: usize) -> Basis {
    Basis::Poly(n, &[(0, 1)])
}

/// An algebra, stated without the compiler.
#[derive(Clone, Copy)]
pub struct Algebra {
    pub basis: Basis,
    pub modulus: u128,
}

/// A piece of the kernels that can be seen to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Code {
    /// The carry-less product of words.
    Pmull,
    /// The same from AArch64's integer products, to which no case may fall back beside PMULL.
    Integers,
    /// Slices of elements of one or two bytes.
    Narrow,
    /// The lanes of a vector program.
    Lanes,
}

pub struct Case {
    pub name: &'static str,
    pub algebra: Algebra,
    /// What must run, on a processor that has it.
    pub needs: &'static [Code],
    pub(crate) work: fn(&mut Record),
}

impl Case {
    /// Writes the kernel's name, the case's lines, and `end`.
    pub fn run(&self, kernel: usize, out: &mut dyn Write) {
        Kernel::available().nth(kernel).expect("no such kernel").impose();
        writeln!(out, "{}", Kernel::detect().name()).unwrap();
        (self.work)(&mut Record::new(out, self.algebra.modulus));
        writeln!(out, "end").unwrap();
    }
}
