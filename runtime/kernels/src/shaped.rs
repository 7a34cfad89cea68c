//! The operations on arrays of `L` limbs, each compiled for one layout.

use core::marker::PhantomData;

use crate::kernel::{Clmul, Job};
use crate::layout::SCRATCH;
use crate::{Kernel, Layout, Limb};

/// A layout known at compile time.
pub trait Shape {
    /// The layout.
    const LAYOUT: Layout<'static>;
}

/// A method of `Kernel` whose body is a job, with `clmul` and `scratch` to hand.
macro_rules! operation {
    ($(#[$doc:meta])* fn $name:ident($($argument:ident: $ty:ty),*) |$clmul:ident, $scratch:ident| $body:block) => {
        $(#[$doc])*
        #[inline(always)]
        pub fn $name<'a, S: Shape, const L: usize>(self, $($argument: $ty),*) -> [Limb; L] {
            struct Work<'a, S, const L: usize> { $($argument: $ty,)* shape: PhantomData<S> }

            impl<S: Shape, const L: usize> Job for Work<'_, S, L> {
                type Output = [Limb; L];

                #[inline(always)]
                fn work(self, $clmul: impl Clmul) -> [Limb; L] {
                    let (Self { $($argument,)* .. }, mut space) = (self, [[Limb::ZERO; L]; SCRATCH]);
                    let $scratch = space.as_flattened_mut();
                    $body
                }
            }
            self.run(Work::<S, L> { $($argument,)* shape: PhantomData })
        }
    };
}

impl Kernel {
    operation! {
        /// a·b.
        fn multiply(a: &'a [Limb; L], b: &'a [Limb; L]) |clmul, scratch| {
            let mut c = [Limb::ZERO; L];
            S::LAYOUT.multiply(clmul, a, b, &mut c, scratch);
            c
        }
    }

    operation! {
        /// x squared, `times` times over.
        fn square(x: &'a [Limb; L], times: usize) |clmul, scratch| {
            let mut x = *x;
            for _ in 0..times {
                S::LAYOUT.square(clmul, &mut x, scratch);
            }
            x
        }
    }

    operation! {
        /// x modulo f.
        fn normalize(x: &'a [Limb; L]) |clmul, scratch| {
            let mut x = *x;
            S::LAYOUT.normalize(clmul, &mut x, scratch);
            x
        }
    }

    operation! {
        /// A fully reduced x through one of the layout's tables.
        fn translate(x: &'a [Limb; L], table: &'a [u64]) |_clmul, scratch| {
            let mut x = *x;
            S::LAYOUT.translate(table, &mut x, scratch);
            x
        }
    }
}
