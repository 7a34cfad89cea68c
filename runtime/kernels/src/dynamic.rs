//! The same operations on sizes that are known only at run time, for the compiler.
//!
//! They need no feature, so that Cargo can build this crate once for the macro and its user. They
//! are `#[inline]`, so that only a crate that calls them compiles them.

use core::mem::MaybeUninit;

use crate::batched::{Product, Sizes};
use crate::kernel::{Clmul, Job};
use crate::{Kernel, Layout, Limb, Residues};

struct Words<'a>(&'a [u64], &'a [u64], &'a mut [u64]);

impl Job for Words<'_> {
    type Output = ();

    #[inline(always)]
    fn work(self, clmul: impl Clmul) {
        let (Self(a, b, out), mut k) = (self, 0);
        // Plain counters, because the macro runs this unoptimised.
        while k < a.len() {
            let (x, mut j) = (Limb::new([a[k], 0]), 0);
            while j < b.len() {
                let [low, high] = clmul.clmul(x, 0, Limb::new([b[j], 0]), 0).words();
                out[k + j] ^= low;
                out[k + j + 1] ^= high;
                j += 1;
            }
            k += 1;
        }
    }
}

struct Limbs<'a>(Kernel, Layout<'a>, [&'a [Limb]; 2], &'a mut [Limb], &'a mut [Limb]);

impl Job for Limbs<'_> {
    type Output = ();

    #[inline(always)]
    fn work(self, clmul: impl Clmul) {
        let Self(kernel, layout, [a, b], c, scratch) = self;
        layout.multiply((|| kernel, clmul), a, b, c, scratch);
        layout.normalize(clmul, c, scratch);
    }
}

struct Slices<'a>(Residues, [&'a [u32]; 2], &'a mut [u32], &'a mut [u32]);

impl Job for Slices<'_> {
    type Output = ();

    #[inline(always)]
    fn work(self, kernel: impl Clmul) {
        let Self(residues, [a, b], c, scratch) = self;
        residues.multiply(kernel, a, b, c, scratch);
    }
}

#[derive(Clone, Copy)]
struct Given(usize, bool);

impl Sizes for Given {
    fn coordinates(self) -> usize {
        self.0
    }

    fn is_negacyclic(self) -> bool {
        self.1
    }
}

impl Kernel {
    /// [`batched`](Self::batched) on slices.
    #[inline]
    pub fn batched_slices(
        self,
        negacyclic: bool,
        operands: [&[u16]; 2],
        c: &mut [u16],
        scratch: &mut [MaybeUninit<u16>],
    ) {
        self.run_batched(Product { sizes: Given(c.len(), negacyclic), operands, c, scratch });
    }

    /// out += a·b, for polynomials in words.
    #[inline]
    pub fn product(self, a: &[u64], b: &[u64], out: &mut [u64]) {
        self.run(Words(a, b, out));
    }

    /// c = a·b, fully reduced. It needs [`SCRATCH`](crate::SCRATCH) elements of scratch space.
    #[inline]
    pub fn multiply_slices(
        self,
        layout: Layout,
        operands: [&[Limb]; 2],
        c: &mut [Limb],
        scratch: &mut [Limb],
    ) {
        self.run(Limbs(self, layout, operands, c, scratch));
    }

    /// [`residues`](Self::residues), with [`RESIDUE_SCRATCH`](crate::RESIDUE_SCRATCH) operands of
    /// scratch space.
    #[inline]
    pub fn residue_slices(
        self,
        residues: Residues,
        operands: [&[u32]; 2],
        c: &mut [u32],
        scratch: &mut [u32],
    ) {
        self.run_lanes(Slices(residues, operands, c, scratch));
    }
}
