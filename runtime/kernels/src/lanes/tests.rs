//! Each operation on narrow lanes against its meaning, where no program need happen to use it.

use super::operations::*;

macro_rules! check {
    ($module:ident, $lane:ty, $bytes:literal) => {
        if let Some(set) = super::$module::Set::detect() {
            const N: usize = $bytes / size_of::<$lane>();
            let (bits, low, high) = (<$lane>::BITS, <$lane>::MIN, <$lane>::MAX);
            let edges = [low, low + 1, low / 3, -77, -1, 0, 1, 3329, high / 5, high - 1, high];
            for (i, j) in (0..11).flat_map(|i| (0..11).map(move |j| (i, j))) {
                let a: [$lane; N] = core::array::from_fn(|k| edges[(i + k) % 11]);
                let b: [$lane; N] = core::array::from_fn(|k| edges[(j + 3 * k) % 11]);
                type V = super::$module::Register<$lane>;
                let [x, y] = [&a, &b].map(|words| V::load(set, words, 0));
                let same = |found: V, meaning: &dyn Fn(i128, i128) -> i128| {
                    let mut words: [$lane; N] = [0; N];
                    found.store(&mut words, 0);
                    let expected = |k: usize| meaning(a[k].into(), b[k].into()) as $lane;
                    assert_eq!(words, core::array::from_fn(expected), "{a:?} {b:?}");
                };
                same(x.plus(y), &|x, y| x + y);
                same(x.minus(y), &|x, y| x - y);
                same(x.times(y), &|x, y| x * y);
                same(x.high(y), &|x, y| (x * y) >> bits);
                same(x.down::<5>(), &|x, _| x >> 5);
                let lifted = |x: i128, _| (x >> 2) + if x < 0 { i128::from(high) } else { 0 };
                same(x.down::<2>().raise(V::splat(set, high)), &lifted);

                let sum = Wide::<V>::plus(x.product(y), x.down::<1>().product(x));
                let exact = |x: i128, y: i128| x * y + (x >> 1) * x;
                same(sum.bottom(), &exact);
                same(sum.top(), &|x, y| exact(x, y) >> bits);
                let folded = x.product(y).fold(V::splat(set, -1044));
                let exact =
                    |x: i128, y: i128| ((x * y) >> bits) * -1044 + (x * y & ((1 << bits) - 1));
                same(folded.bottom(), &exact);
                same(folded.top(), &|x, y| exact(x, y) >> bits);
            }
        }
    };
}

#[test]
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
fn avx2_and_avx512_keep_to_the_meanings() {
    check!(avx2, i16, 32);
    check!(avx2, i32, 32);
    check!(avx512, i16, 64);
    check!(avx512, i32, 64);
}

#[test]
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
fn neon_keeps_to_the_meanings() {
    assert_eq!(super::neon::Set::detect().is_some(), !cfg!(feature = "portable"));
    check!(neon, i16, 16);
    check!(neon, i32, 16);
}
