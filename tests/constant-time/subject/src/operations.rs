//! The operations of each kind of struct, and of a function.

use std::array::from_fn;
use std::hint::black_box;

use cyclotomic_mul::prelude::*;
use cyclotomic_mul::subtle::{ConditionallySelectable, ConstantTimeEq};

use crate::{Bench, Source};

/// Checks named expressions. Each sees the operands from `$draw` through the pattern.
#[macro_export]
macro_rules! operations {
    ($bench:expr, $draw:expr, |$operands:pat_param| $($name:expr => $value:expr,)*) => {
        $bench.check($draw, &[$(($name, |operands| {
            #[allow(unused_variables)]
            let $operands = operands;
            ::std::hint::black_box(&$value);
        })),*])
    };
}

/// Defines `check` for a function, whose coordinates are the casts of words up to `$top`.
#[macro_export]
macro_rules! check_function {
    ($f:ident, $top:expr, $cast:expr) => {
        pub fn check(bench: &mut $crate::Bench) {
            let draw = |source: &mut $crate::Source| [(); 2].map(|()| source.array($top, $cast));
            $crate::operations!(bench, &draw, |[a, b]| "product" => $f(a, b),);
        }
    };
}

/// Defines `check` for only the product of a struct over GF(2).
#[macro_export]
macro_rules! check_product {
    ($F:ident) => {
        pub fn check(bench: &mut $crate::Bench) {
            let draw = |source: &mut $crate::Source| {
                [(); 2].map(|()| $F::from_coordinates(&source.array(1, |word| word == 1)))
            };
            $crate::operations!(bench, &draw, |[a, b]| "product" => &*a * &*b,);
        }
    };
}

/// Defines `check` for a struct. The methods that are on no trait are here.
#[macro_export]
macro_rules! check_struct {
    ($F:ident: $kind:ident $(($top:literal))?; $($more:ident $(($($argument:expr)?))?)*) => {
        pub fn check(bench: &mut $crate::Bench) {
            #[allow(unused_imports)]
            use ::cyclotomic_mul::prelude::*;
            use $crate::{Source, operations};

            let (coordinates, draw) = $crate::check_struct!(@$kind bench, $F $(, $top)?);
            operations::element(bench, draw);
            operations!(bench, &|source| (draw(source), source.word(u64::MAX)), |(a, k)|
                "square" => a.square(),
                "pow" => a.pow([*k]),
                "to_bytes" => a.to_bytes(),
                "to_coordinates" => a.to_coordinates(),
            );
            operations!(bench, &coordinates, |x| "from_coordinates" => $F::from_coordinates(x),);
            // Any bytes, so that some are refused.
            operations!(bench, &|source| source.array(255, |word| word as u8), |bytes|
                "from_bytes" => $F::from_bytes(bytes),
                "from_le_bytes" => $F::from_le_bytes(bytes),
            );
            $($crate::check_struct!(@more bench, $F, draw, $more $(($($argument)?))?);)*
        }
    };
    (@bits $bench:ident, $F:ident) => {{
        let bits = |source: &mut Source| source.array(1, |word| word == 1);
        (bits, &move |source: &mut Source| $F::from_coordinates(&bits(source)))
    }};
    (@words $bench:ident, $F:ident, $top:literal) => {{
        let words = |source: &mut Source| source.array($top, |word| word as _);
        let draw = move |source: &mut Source| $F::from_coordinates(&words(source)).unwrap();
        operations!($bench, &|source| (draw(source), source.word(u64::MAX)), |(a, k)|
            "scale" => a.scale(*k as _),
            "to_signed" => a.to_signed(),
        );
        operations!($bench, &|source| source.array(u64::MAX, |word| word as _), |signed|
            "from_signed" => $F::from_signed(signed),
        );
        (words, &{ draw })
    }};
    (@more $bench:ident, $F:ident, $draw:ident, from_poly) => {
        operations!($bench, &|source| source.array(255, |word| word as u8), |bytes|
            "from_poly" => $F::from_poly(bytes),
        )
    };
    (@more $bench:ident, $F:ident, $draw:ident, Ntt) => {
        operations::transform($bench, $draw)
    };
    (@more $bench:ident, $F:ident, $draw:ident, $method:ident($($argument:expr)?)) => {
        operations!($bench, $draw, |a| stringify!($method) => a.$method($($argument)?),)
    };
}

type Draw<'a, F> = &'a dyn Fn(&mut Source) -> F;

/// What every struct has.
pub fn element<F: Element>(bench: &mut Bench, draw: Draw<F>) {
    operations!(bench, &|source| (draw(source), draw(source), source.word(1) as u8), |(a, b, bit)|
        "product" => *a * *b,
        "sum" => *a + *b,
        "difference" => *a - *b,
        "negative" => -*a,
        "ct_eq" => a.ct_eq(b),
        "conditional_select" => F::conditional_select(a, b, (*bit).into()),
        "to_le_bytes" => a.to_le_bytes(),
        "invert" => a.invert(),
        "Prepared::new" => Prepared::new(&*a),
    );
    operations!(bench, &|source| (Prepared::new(&draw(source)), draw(source)), |(a, b)|
        "Prepared product" => &*a * &*b,
    );
    // Fewer than any register holds, and a batch with some left over.
    slices::<F, 2>(bench, draw, ["dot of 2", "mul_slices of 2", "add_multiple of 2"]);
    slices::<F, 35>(bench, draw, ["dot of 35", "mul_slices of 35", "add_multiple of 35"]);
    // On bytes, the widest loop takes four registers of 64, after a head that aligns them.
    if const { size_of::<F>() <= 2 } {
        slices::<F, 450>(bench, draw, ["dot of 450", "mul_slices of 450", "add_multiple of 450"]);
    }
}

fn slices<F: Element, const N: usize>(bench: &mut Bench, draw: Draw<F>, names: [&'static str; 3]) {
    // Through pointers, so that one copy of each serves every length.
    let all = &|source: &mut Source| from_fn(|_| from_fn::<F, N, _>(|_| draw(source)));
    operations!(bench, all, |[c, a, b]|
        names[0] => black_box(F::dot as fn(&[F], &[F]) -> F)(a, b),
        names[1] => black_box(F::mul_slices as fn(&mut [F], &[F], &[F]))(c, a, b),
        names[2] => black_box(F::add_multiple as fn(&mut [F], &F, &[F]))(c, &b[0], a),
    );
}

/// What a struct with a transform has.
pub fn transform<F: Splits + From<Ntt<F>>>(bench: &mut Bench, draw: Draw<F>) {
    operations!(bench, draw, |a| "Ntt::from" => Ntt::from(&*a),);
    let transform = |source: &mut Source| Ntt::from(draw(source));
    operations!(bench, &|source| transform(source).to_coordinates(), |coordinates|
        "Ntt::from_coordinates" => Ntt::<F>::from_coordinates(coordinates),
    );
    operations!(bench, &|source| from_fn::<_, 6, _>(|_| transform(source)), |x|
        "Ntt product" => x[0] * x[1],
        "Ntt sum" => x[0] + x[1],
        "Ntt difference" => x[0] - x[1],
        "Ntt::conditional_select" => Ntt::conditional_select(&x[0], &x[1], x[2].ct_eq(&x[3])),
        "Ntt::to_coordinates" => x[0].to_coordinates(),
        "from Ntt" => F::from(x[0]),
        "Ntt::dot of 1 to 5" => (1..=5).for_each(|n| _ = black_box(Ntt::dot(&x[..n], &x[1..=n]))),
    );
}
