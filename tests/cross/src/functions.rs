//! Functions: vector programs on each kind of word, and circuits on each kind of element.

use core::array::from_fn;
use core::num::Wrapping;
use core::ops::{Add, Mul, Sub};

use cyclotomic_mul::cyclotomic_mul;

use crate::case::Basis::{Field, Normal, Poly};
use crate::case::{Algebra, Case, Code, cyclic, negacyclic};
use crate::record::{Draw, PAIRS, Record};

/// Products of operands that `enter` spells as words.
fn products<W: Copy, const N: usize>(
    record: &mut Record,
    enter: fn(i128) -> W,
    leave: fn(W) -> i128,
    product: fn(&[W; N], &[W; N]) -> [W; N],
) {
    // A signed word takes negative residues too.
    let below = if leave(enter(-1)) < 0 { record.modulus as i128 } else { 0 };
    for pair in PAIRS {
        let [a, b]: [[W; N]; 2] = pair.map(|draw| {
            from_fn(|k| match record.draw(draw) as i128 {
                x if x > 0 && k % 2 == 0 => enter(x - below),
                x => enter(x),
            })
        });
        record.sum("product", &product(&a, &b).map(leave), &[[&a.map(leave), &b.map(leave)]]);
    }
}

macro_rules! function {
    ([$word:ty; $n:literal] ($($option:tt)*) in $basis:expr, $modulus:expr $(, $code:ident)?) => {
        Case {
            name: stringify!($word: $($option)*),
            algebra: Algebra { basis: $basis, modulus: $modulus },
            needs: &[$(Code::$code)?],
            work: |record| {
                #[cyclotomic_mul($($option)*)]
                fn product(a: &[$word; $n], b: &[$word; $n]) -> [$word; $n];
                products(record, |x| x as $word, |x| x as i128, product);
            },
        }
    };
}

fn result_first(record: &mut Record) {
    #[cyclotomic_mul(basis = power, n = 128, q = 12289)]
    fn product(c: &mut [isize; 64], a: &[isize; 64], b: &[isize; 64]);
    products(
        record,
        |x| x as isize,
        |x| x as i128,
        |a, b| {
            let mut c = *b;
            product(&mut c, a, b);
            c
        },
    );
}

/// The width of `usize` differs, so only its low 32 bits can agree.
fn pointer_sized(record: &mut Record) {
    #[cyclotomic_mul(basis = ring, n = 40)]
    fn product(a: &[usize; 40], b: &[usize; 40]) -> [usize; 40];
    products(record, |x| x as usize, |x| (x as u32).into(), product);
}

fn generic(record: &mut Record) {
    #[cyclotomic_mul(basis = ring, n = 7)]
    fn product<T>(a: &[T; 7], b: &[T; 7]) -> [T; 7]
    where
        T: Clone + Add<Output = T> + Sub<Output = T> + Mul<Output = T>;
    products(record, |x| Wrapping(x as u16), |x| x.0.into(), product);
    products(record, |x| x as f64, |x| (x as i64).rem_euclid(1 << 16).into(), product);
}

fn bit_sliced(record: &mut Record) {
    #[cyclotomic_mul(basis = onb2, m = 23, q = 2)]
    fn words(a: &[u64; 23], b: &[u64; 23]) -> [u64; 23];
    #[cyclotomic_mul(basis = onb2, m = 23, q = 2, style = loops)]
    fn bits(a: &[bool; 23], b: &[bool; 23]) -> [bool; 23];
    let mut word = |_| (0..64).fold(0, |word, _| word << 1 | record.draw(Draw::Random));
    let (a, b) = (from_fn(&mut word), from_fn(&mut word));
    let c = words(&a, &b);
    for bit in 0..64 {
        let [a, b, c] = [a, b, c].map(|x| x.map(|word| i128::from(word >> bit & 1)));
        record.sum("sliced", &c, &[[&a, &b]]);
    }
    products(record, |x| x == 1, i128::from, bits);
}

fn square(record: &mut Record) {
    #[cyclotomic_mul(basis = power, n = 64, q = 3329, op = square)]
    fn square(a: &[u16; 32]) -> [u16; 32];
    let a = from_fn(|_| record.draw(Draw::Random) as u16);
    let [c, a] = [square(&a), a].map(|x| x.map(i128::from));
    record.sum("square", &c, &[[&a, &a]]);
}

/// A product in the ring that holds a field is the field's product.
fn embedded(record: &mut Record) {
    #[cyclotomic_mul(basis = poly, modulus = "x^4+x+1", q = 2, op = embed)]
    fn embed(a: &[bool; 4]) -> [bool; 5];
    #[cyclotomic_mul(basis = ring, n = 5, q = 2)]
    fn product(a: &[bool; 5], b: &[bool; 5]) -> [bool; 5];
    #[cyclotomic_mul(basis = poly, modulus = "x^4+x+1", q = 2, op = project)]
    fn project(a: &[bool; 5]) -> [bool; 4];
    products(record, |x| x == 1, i128::from, |a, b| project(&product(&embed(a), &embed(b))));
}

/// A sum of products, with one side prepared and the other small.
macro_rules! dot {
    ($name:ident: [$word:ty; $n:literal] ($($option:tt)*)) => {
        fn $name(record: &mut Record) {
            #[cyclotomic_mul($($option)*)]
            fn dot(
                #[prepared(Key)] a: &[[$word; $n]; 2],
                #[within(4)] s: &[[i8; $n]; 2],
            ) -> [$word; $n] {
                dot(a, s)
            }
            for [first, second] in PAIRS {
                let a = from_fn(|_| from_fn(|_| record.draw(first) as $word));
                let s = from_fn(|_| from_fn(|_| (record.draw(second) % 9) as i8 - 4));
                let c = dot(&Key::new(&a), &s).map(i128::from);
                let (a, s) = (a.map(|x| x.map(i128::from)), s.map(|x| x.map(i128::from)));
                record.sum("dot", &c, &[[&a[0], &s[0]], [&a[1], &s[1]]]);
            }
        }
    };
}

dot!(dot_by_transform: [u16; 64] (basis = power, n = 128, q = 3329));
dot!(dot_by_doubles: [u32; 256] (basis = power, n = 512, bits = 32));

macro_rules! written {
    ($work:ident in $basis:expr, $modulus:expr $(, $code:ident)?) => {
        Case {
            name: stringify!($work),
            algebra: Algebra { basis: $basis, modulus: $modulus },
            needs: &[$(Code::$code)?],
            work: $work,
        }
    };
}

pub const CASES: &[Case] = &[
    // Transforms.
    function!([i16; 96] (basis = power, n = 288, q = 3457) in Poly(96, &[(48, -1), (0, 1)]), 3457, Lanes),
    function!([i32; 64] (basis = power, n = 128, q = 1073479681) in negacyclic(64), 1073479681, Lanes),
    function!([u64; 64] (basis = power, n = 128, q = 77922135060481) in negacyclic(64), 77922135060481, Lanes),
    function!([u64; 32] (basis = ring, n = 32, q = 1152921504606584833) in cyclic(32), 1152921504606584833),
    function!([u32; 32] (basis = power, n = 64, q = 3329) in negacyclic(32), 3329, Lanes),
    written!(result_first in negacyclic(64), 12289, Lanes),
    written!(square in negacyclic(32), 3329, Lanes),
    // Padding and lifts.
    function!([u16; 95] (basis = poly, modulus = "x^95-x-1", q = 4591) in Poly(95, &[(1, -1), (0, -1)]), 4591, Lanes),
    function!([u8; 30] (basis = onb2, m = 30, q = 7) in Normal(30, 2), 7, Lanes),
    function!([u64; 512] (basis = power, n = 1024, bits = 64) in negacyclic(512), 1 << 64, Lanes),
    // Toeplitz matrices.
    function!([u16; 509] (preset = ntru-hps-2048-509) in cyclic(509), 1 << 11, Lanes),
    function!([i8; 45] (basis = field, n = 45, bits = 5) in Field(45), 1 << 5, Lanes),
    function!([u32; 100] (basis = ring, n = 100) in cyclic(100), 1 << 32, Lanes),
    written!(pointer_sized in cyclic(40), 1 << 32),
    // Expressions.
    written!(dot_by_transform in negacyclic(64), 3329, Lanes),
    written!(dot_by_doubles in negacyclic(256), 1 << 32, Lanes),
    // Circuits.
    function!([u32; 5] (basis = ring, n = 5, q = 4294967291, formula = symmetric) in cyclic(5), 4294967291),
    function!([u64; 3] (basis = ring, n = 3, q = 2^64-59, style = loops) in cyclic(3), (1 << 64) - 59),
    written!(generic in cyclic(7), 1 << 16),
    written!(bit_sliced in Normal(23, 2), 2),
    written!(embedded in Poly(4, &[(1, 1), (0, 1)]), 2),
];
