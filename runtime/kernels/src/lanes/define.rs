//! What every instruction set's file would otherwise repeat.

/// Methods that are one expression of intrinsics, in which each name is an operand's register.
macro_rules! methods {
    ($($name:ident $(<$($constant:ident),*>)? ($x:ident $(, $y:ident: $ty:ty)*) -> $result:ty = $value:expr;)*) => {$(
        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $name $(<$(const $constant: usize),*>)? (self $(, $y: $ty)*) -> $result {
            crate::enabled!(Set(()), {
                let ($x, $($y,)*) = (self.0, $($y.0,)*);
                // SAFETY: a register exists only where its instructions do.
                <$result>::of(unsafe { $value })
            })
        }
    )*};
}

/// A proof of some features, its register, and the pair of those that holds full products.
/// A build has the features if `$built` holds, and else the processor has them if `$found`.
macro_rules! instructions {
    ($features:literal, $built:meta, $found:expr, $register:ty) => {
        #[doc = concat!("Proof that the processor has ", $features, ".")]
        #[derive(Clone, Copy)]
        pub struct Set(());

        #[cfg(debug_assertions)]
        impl Set {
            /// What the macro of this name calls.
            #[doc(hidden)]
            #[inline(always)]
            pub fn enabled<R>(self, work: impl FnOnce() -> R) -> R {
                #[inline]
                #[target_feature(enable = $features)]
                fn enabled<R>(work: impl FnOnce() -> R) -> R {
                    work()
                }
                // SAFETY: `self` exists only where the instructions do.
                unsafe { enabled(work) }
            }
        }

        impl Instructions for Set {
            #[inline(always)]
            fn detect() -> Option<Self> {
                // A build for the processor needs no choice, so a small product is inlined.
                let built = cfg!($built) && !crate::kernel::PORTABLE;
                (built || $found).then_some(Self(()))
            }

            #[inline(always)]
            fn run<C, A, B>(self, c: &mut C, a: &A, b: &B, work: impl FnOnce(&mut C, &A, &B)) {
                #[cfg_attr($built, inline)]
                #[target_feature(enable = $features)]
                fn enabled<C, A, B>(c: &mut C, a: &A, b: &B, work: impl FnOnce(&mut C, &A, &B)) {
                    work(c, a, b);
                }
                // SAFETY: `self` exists only where the instructions do.
                unsafe { enabled(c, a, b, work) }
            }
        }

        /// A register whose lanes hold an `L`.
        #[derive(Clone, Copy)]
        pub struct Register<L>($register, core::marker::PhantomData<L>);

        impl<L> Register<L> {
            #[inline(always)]
            fn of(register: $register) -> Self {
                Self(register, core::marker::PhantomData)
            }
        }

        /// Full products of lanes that hold an `L`.
        #[derive(Clone, Copy)]
        pub struct Pair<L>([$register; 2], core::marker::PhantomData<L>);

        impl<L> Pair<L> {
            #[inline(always)]
            fn of(registers: [$register; 2]) -> Self {
                Self(registers, core::marker::PhantomData)
            }
        }
    };
}

/// A lane's splat, sum, difference and product.
macro_rules! arithmetic {
    ($lane:ty, |$x:ident, $y:ident| $splat:expr, $plus:expr, $minus:expr, $times:expr) => {
        impl Arithmetic for Register<$lane> {
            type Lane = $lane;

            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn splat(_: Set, $x: $lane) -> Self {
                // SAFETY: the set exists only where the instructions do.
                Self::of(unsafe { $splat })
            }

            methods! {
                plus($x, $y: Self) -> Self = $plus;
                minus($x, $y: Self) -> Self = $minus;
                times($x, $y: Self) -> Self = $times;
            }
        }
    };
}

/// Between doubles and integers, by adding a constant whose last place is a unit.
macro_rules! conversions {
    () => {
        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn load_integers<W: Word>(set: Set, words: &[W], at: usize) -> Self {
            let rounder = Self::splat(set, (3u64 << 51) as f64);
            let sum = Register::<i64>::load(set, words, at).plus(Register::of(rounder.0));
            Self::of(sum.0).minus(rounder)
        }

        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn store_integers<W: Word>(self, words: &mut [W], at: usize) {
            let rounder = Self::splat(Set(()), (3u64 << 51) as f64);
            Register::<i64>::of(self.plus(rounder).0)
                .minus(Register::of(rounder.0))
                .store(words, at);
        }
    };
}

/// Loads and stores of half a register, from the intrinsics that double one and that cut one.
macro_rules! halves {
    ($double:ident, $cut:ident) => {
        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn load_half<W: Word>(_: Set, words: &[W], at: usize) -> Self {
            // SAFETY: any bytes are a register, and the set exists only where the instructions do.
            Self::of(unsafe { $double(read(words, at)) })
        }

        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn store_half<W: Word>(self, words: &mut [W], at: usize) {
            // SAFETY: a register is only bytes, and exists only where the instructions do.
            unsafe { write(words, at, $cut(self.0)) }
        }
    };
}

/// Loads and stores of a whole register.
macro_rules! rows {
    () => {
        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn load<W: Word>(_: Set, words: &[W], at: usize) -> Self {
            // SAFETY: any bytes are a register.
            Self::of(unsafe { read(words, at) })
        }

        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn store<W: Word>(self, words: &mut [W], at: usize) {
            // SAFETY: a register is only bytes.
            unsafe { write(words, at, self.0) }
        }
    };
}

/// All the loads and stores, where a register is one piece of 16 bytes.
macro_rules! one_piece {
    () => {
        rows!();

        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn load_pieces<W: Word>(set: Set, words: &[W], at: usize, _: usize) -> Self {
            Self::load(set, words, at)
        }

        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn store_pieces<W: Word>(self, words: &mut [W], at: usize, _: usize) {
            self.store(words, at);
        }
    };
}

/// The two registers of a pair. A closure would not be compiled with the instructions.
macro_rules! both {
    (|$k:ident| $value:expr) => {
        [
            {
                let $k = 0;
                $value
            },
            {
                let $k = 1;
                $value
            },
        ]
    };
}

/// Instructions in assembly. As intrinsics, LLVM takes these apart and does not always find them
/// again: it widens a product whose factor is fixed in a loop, and reorders sums until they spill.
macro_rules! pinned {
    ($feature:literal, $class:ident, $register:ty; $($name:ident: $instruction:literal, $more:literal;)*) => {$(
        #[inline]
        #[target_feature(enable = $feature)]
        fn $name(x: $register, y: $register) -> $register {
            let result;
            // SAFETY: the feature is on, and the instruction touches only these registers.
            unsafe {
                core::arch::asm!(
                    concat!($instruction, " {}, {}, {}", $more),
                    lateout($class) result, in($class) x, in($class) y,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            result
        }
    )*};
}

pub(super) use {
    arithmetic, both, conversions, halves, instructions, methods, one_piece, pinned, rows,
};
