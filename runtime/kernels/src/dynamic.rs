//! The same operations on sizes that are known only at run time, for the compiler.

use alloc::vec;
use alloc::vec::Vec;

use crate::kernel::{Clmul, Job};
use crate::layout::SCRATCH;
use crate::limb::window;
use crate::{Kernel, Layout, Limb};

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

struct Coordinates<'a>(Kernel, Layout<'a>, [&'a [bool]; 2]);

impl Job for Coordinates<'_> {
    type Output = Vec<bool>;

    #[inline(always)]
    fn work(self, clmul: impl Clmul) -> Vec<bool> {
        let Self(kernel, layout, operands) = self;
        let limbs = layout.size.div_ceil(128);
        let (mut c, mut scratch) = (vec![Limb::ZERO; limbs], vec![Limb::ZERO; SCRATCH * limbs]);
        let [a, b] = operands.map(|coordinates| {
            let mut words = vec![[0; 2]; limbs];
            for (k, &value) in coordinates.iter().enumerate() {
                words.as_flattened_mut()[layout.bit(k) / 64] |=
                    u64::from(value) << (layout.bit(k) % 64);
            }
            let (number, mut element): (Vec<Limb>, _) =
                (words.into_iter().map(Limb::new).collect(), c.clone());
            kernel.translate(layout.enter, &number, &mut element);
            element
        });
        layout.multiply((|| kernel, clmul), &a, &b, &mut c, &mut scratch);
        layout.normalize(clmul, &mut c, &mut scratch);
        kernel.translate(layout.leave, &c.clone(), &mut c);
        (0..layout.size).map(|k| window(&c, layout.bit(k) as isize) & 1 == 1).collect()
    }
}

impl Kernel {
    /// out += a·b, for polynomials in words.
    pub fn product(self, a: &[u64], b: &[u64], out: &mut [u64]) {
        self.run(Words(a, b, out));
    }

    /// The coordinates of a product, by way of the stored form.
    pub fn multiply_coordinates(self, layout: Layout, a: &[bool], b: &[bool]) -> Vec<bool> {
        self.run(Coordinates(self, layout, [a, b]))
    }
}
