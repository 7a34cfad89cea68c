//! The methods of each trait of the lanes, each beside the program that says what it should do.

use cyclotomic_mul_kernels::lanes::operations::*;

use crate::operands::{Number, Random};
use crate::recorder::Recorder;

/// Both results of a shuffle of pieces of so many bytes.
macro_rules! shuffles {
    ($own:ident, $name:ident, $bytes:literal) => {{
        let programs = [
            concat!("x y ", stringify!($name), ":", $bytes, ":0"),
            concat!("x y ", stringify!($name), ":", $bytes, ":1"),
        ];
        if (size_of::<V::Lane>()..size_of::<V>()).contains(&$bytes) {
            $own.any(programs[0], &|[x, y, ..]| x.$name::<$bytes, 0>(y));
            $own.any(programs[1], &|[x, y, ..]| x.$name::<$bytes, 1>(y));
        }
    }};
}

/// Both halves of a wide value, which is from the words of the memory and its four registers.
macro_rules! wide {
    ($own:ident, $program:literal, |$memory:pat_param, $registers:pat_param| $value:expr) => {{
        let set = $own.set;
        let value = |memory: &[V::Lane]| {
            let $registers = [0, 1, 2, 3].map(|k| V::load(set, memory, k * Recorder::<V>::LANES));
            let $memory = memory;
            $value
        };
        $own.loads(concat!($program, " bottom"), &|memory| value(memory).bottom());
        $own.loads(concat!($program, " top"), &|memory| value(memory).top());
    }};
}

/// An x and a y for `raise`: x ≥ −y. The largest y is 2^`bits` − 1.
fn raisable<L: Number>(random: &mut Random, register: usize, bits: u32) -> L {
    let (x, least) = (random.signed(L::WIDTH), 3 << (bits - 2));
    L::of(if register == 1 { least | x & ((1u64 << bits) - 1) as i64 } else { x.max(-least) })
}

pub fn arithmetic<V: Arithmetic<Lane: Number>>(own: &mut Recorder<V>) {
    let set = own.set;
    own.loads("load:3", &|memory| V::load(set, memory, 3));
    own.loads("splat:5", &|memory| V::splat(set, memory[5]));
    own.stores("x store:1", &|x, result| x.store(result, 1));
    // Pieces lie one word more than their length apart.
    let stride = 16 / size_of::<V::Lane>() + 1;
    own.loads("load_pieces:1", &|memory| V::load_pieces(set, memory, 1, stride));
    own.stores("x store_pieces:1", &|x, result| x.store_pieces(result, 1, stride));
    shuffles!(own, swap, 2);
    shuffles!(own, swap, 8);
    shuffles!(own, swap, 16);
    shuffles!(own, swap, 32);
    shuffles!(own, zip, 2);
    shuffles!(own, zip, 4);
    shuffles!(own, unzip, 4);
    own.any("x y plus", &|[x, y, ..]| x.plus(y));
    own.any("x y minus", &|[x, y, ..]| x.minus(y));
    own.any("x y times", &|[x, y, ..]| x.times(y));
}

pub fn signed<V: Signed<Lane: Number>>(own: &mut Recorder<V>) {
    own.any("x y high", &|[x, y, ..]| x.high(y));
    own.any("x down:1", &|[x, ..]| x.down::<1>());
    own.any("x down:15", &|[x, ..]| x.down::<15>());
    if V::Lane::WIDTH > 16 {
        own.any("x down:31", &|[x, ..]| x.down::<31>());
    }
    for bits in [3, V::Lane::WIDTH - 1] {
        own.drawn("x y raise", &|random, k| raisable(random, k, bits), &|[x, y, ..]| x.raise(y));
    }
}

pub fn widening<V: Widening<Lane: Number>>(own: &mut Recorder<V>) {
    let set = own.set;
    wide!(own, "x y product", |_, [x, y, ..]| x.product(y));
    wide!(own, "x y product z w product plus", |_, [x, y, z, w]| x.product(y).plus(z.product(w)));
    wide!(own, "y z product splat:0 fold", |memory, [_, y, z, _]| y
        .product(z)
        .fold(V::splat(set, memory[0])));
}

pub fn picking<V: Picking<Lane: Number>>(own: &mut Recorder<V>) {
    let set = own.set;
    own.loads("load_half:1", &|memory| V::load_half(set, memory, 1));
    own.stores("x store_half:1", &|x, result| x.store_half(result, 1));
    own.any("x y pick", &|[x, y, ..]| x.pick(y));
}

pub fn short<V: Short<Lane: Number>>(own: &mut Recorder<V>) {
    own.any("x y rounded", &|[x, y, ..]| x.rounded(y));
    wide!(own, "x y z w products", |_, [x, y, z, w]| x.products(y, z, w));
}

/// Here the product of the least value with itself has no meaning.
pub fn rounding<V: Rounding<Lane: Number>>(own: &mut Recorder<V>) {
    let least = -1 << (V::Lane::WIDTH - 1);
    let draw = |random: &mut Random, k| {
        Number::of(random.signed(V::Lane::WIDTH).max(least + (k == 1) as i64))
    };
    own.drawn("x y rounded", &draw, &|[x, y, ..]| x.rounded(y));
}

pub fn paired<V: Paired<Lane = i16>>(own: &mut Recorder<V>) {
    let (set, lanes) = (own.set, Recorder::<V>::LANES);
    own.loads("load_pair:3", &|memory| V::load_pair(set, memory, 3));
    own.any("x y z dot", &|[x, y, z, _]| x.dot(y, z));
    let both = |memory: &[i16]| [0, lanes].map(|at| V::load(set, memory, at));
    own.loads("x y dot_pair:70", &|memory| {
        both(memory)[0].dot_pair::<0>(both(memory)[1], memory, 70)
    });
    own.loads("x y dot_pair:77", &|memory| {
        both(memory)[0].dot_pair::<7>(both(memory)[1], memory, 70)
    });
    own.any("x y slide:2", &|[x, y, ..]| x.slide::<2>(y));
    own.any("x y slide:16", &|[x, y, ..]| x.slide::<16>(y));
    own.any("x y slide:30", &|[x, y, ..]| x.slide::<30>(y));
}

pub fn scaled<V: Widening<Lane: Number, Wide: Scaled<V>>>(own: &mut Recorder<V>) {
    let set = own.set;
    wide!(own, "x y product z w product minus", |_, [x, y, z, w]| Scaled::minus(
        x.product(y),
        z.product(w)
    ));
    wide!(own, "y z product splat:0 scale", |memory, [_, y, z, _]| y
        .product(z)
        .scale(V::splat(set, memory[0])));
}

pub fn differences<V: Widening<Lane: Number, Wide: Differences<V>>>(own: &mut Recorder<V>) {
    wide!(own, "x y product z w product minus", |_, [x, y, z, w]| Differences::minus(
        x.product(y),
        z.product(w)
    ));
}

pub fn long<V: Long<Lane: Number>>(own: &mut Recorder<V>) {
    own.any("x y rough", &|[x, y, ..]| x.rough(y));
    own.any("x down:52", &|[x, ..]| x.down::<52>());
    own.any("x down:63", &|[x, ..]| x.down::<63>());
}

pub fn multiplier52<V: Multiplier52<Lane: Number>>(own: &mut Recorder<V>) {
    own.any("x y z add_low", &|[x, y, z, _]| x.add_low(y, z));
    own.any("x y z add_high", &|[x, y, z, _]| x.add_high(y, z));
    own.any("x y and", &|[x, y, ..]| x.and(y));
}

pub fn fused<V: Fused<Lane = f64>>(own: &mut Recorder<V>) {
    let (set, small) = (own.set, |random: &mut Random| random.signed(52).max(1 - (1 << 51)));
    own.moves::<i64, f64>("load_integers:1", &|random, _| small(random), &|memory, result| {
        V::load_integers(set, memory, 1).store(result, 0);
    });
    own.moves::<f64, i64>(
        "x store_integers:1",
        &|random, _| small(random) as f64,
        &|memory, result| {
            V::load(set, memory, 0).store_integers(result, 1);
        },
    );
    own.drawn("x y raise", &|random, k| raisable(random, k, 50), &|[x, y, ..]| x.raise(y));
    own.any("x y z mul_add", &|[x, y, z, _]| x.mul_add(y, z));
    own.any("x y z mul_sub", &|[x, y, z, _]| x.mul_sub(y, z));
    own.any("x y z sub_mul", &|[x, y, z, _]| x.sub_mul(y, z));
}
