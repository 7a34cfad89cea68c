//! Inverses, slices and byte views over GF(2), on every kernel, against their definitions.

#![forbid(unsafe_code)]

use cyclotomic_mul::cyclotomic_mul;
use cyclotomic_mul::prelude::*;
use cyclotomic_mul_tests::kernels::on_every_kernel;
use cyclotomic_mul_tests::reference::Reference;

/// The struct `F` for some options, and a function from coordinates to it.
macro_rules! define {
    ($f:ident, $new:ident, $($option:tt)*) => {
        #[cyclotomic_mul($($option)*)]
        struct $f;
        let $new = |x: &[u64]| $f::from_coordinates(&std::array::from_fn(|k| x[k] == 1));
    };
}

fn slices<T: Element>(algebra: &Reference, new: impl Fn(&[u64]) -> T) {
    let lengths: &[usize] = match algebra.size() {
        ..=16 => &[0, 1, 2, 15, 16, 17, 31, 32, 33, 64, 131],
        17..=128 => &[0, 1, 2, 3, 8, 9],
        _ => &[0, 1, 2, 3],
    };
    let most = lengths[lengths.len() - 1];
    let all = algebra.samples(3 * most + 3);
    let (k, a, b, c) = (&all[3 * most + 2], &all[2..], &all[most + 2..], &all[2 * most + 1..]);
    let products: Vec<_> = (0..most).map(|i| algebra.mul(&a[i], &b[i])).collect();
    let scaled: Vec<_> = (0..most).map(|i| algebra.add(&c[i], &algebra.mul(k, &a[i]))).collect();
    let elements = |x: &[Vec<u64>]| x[..most].iter().map(|x| new(x)).collect::<Vec<T>>();
    let [a, b, c, expected, scaled] = [a, b, c, &products, &scaled].map(elements);
    on_every_kernel(|kernel| {
        for &n in lengths {
            let sum = products[..n].iter().fold(all[0].clone(), |sum, x| algebra.add(&sum, x));
            assert_eq!(T::dot(&a[..n], &b[..n]), new(&sum), "{kernel:?}, {n} of {algebra:?}");
            let mut found = c[..n].to_vec();
            T::mul_slices(&mut found, &a[..n], &b[..n]);
            assert_eq!(found, expected[..n], "{kernel:?}, {n} of {algebra:?}");
            let mut found = c[..n].to_vec();
            T::add_multiple(&mut found, &new(k), &a[..n]);
            assert_eq!(found, scaled[..n], "{kernel:?}, {n} of {algebra:?}");
        }
        for i in 0..most {
            assert_eq!(a[i] * b[i], expected[i], "{kernel:?}, {algebra:?}");
        }
    });
}

macro_rules! slices {
    ($(($($option:tt)*), $algebra:expr;)*) => {$({
        define!(F, new, $($option)*);
        slices(&$algebra, new);
    })*};
}

#[test]
fn slices_of_small_elements() {
    let sixteen = Reference::binary(&[16, 12, 3, 1, 0]);
    slices! {
        (basis = ring, n = 1), Reference::ring(1, 2);
        (basis = poly, modulus = "x^3"), Reference::binary(&[3]);
        (basis = onb2, m = 5), Reference::normal(5, 2, 2);
        (basis = field, n = 8), Reference::field(8, 2);
        (preset = aes), Reference::binary(&[8, 4, 3, 1, 0]);
        (basis = poly, modulus = "8,4,3,2,0", bit_order = msb), Reference::binary(&[8, 4, 3, 2, 0]);
        (basis = poly, modulus = "12,3,0", bit_order = msb), Reference::binary(&[12, 3, 0]);
        (basis = poly, modulus = "16,12,3,1,0"), sixteen;
        (basis = poly, modulus = "16,12,3,1,0", byte_order = little), sixteen;
        (basis = poly, modulus = "16,12,3,1,0", bit_order = msb), sixteen;
    }
}

#[test]
fn slices_of_limbs() {
    slices! {
        (basis = field, n = 17), Reference::field(17, 2);
        (basis = poly, modulus = "64,4,3,1,0"), Reference::binary(&[64, 4, 3, 1, 0]);
        (preset = gcm), Reference::binary(&[128, 7, 2, 1, 0]);
        (preset = polyval), Reference::binary(&[128, 127, 126, 121, 0]);
        (basis = gnb, m = 163), Reference::normal(163, 4, 2);
        (basis = ring, n = 640), Reference::ring(640, 2);
        (basis = ring, n = 641), Reference::ring(641, 2);
    }
}

/// Whether a polynomial is coprime to f, by Euclid's algorithm.
fn coprime(a: &[u64], f: &[u64]) -> bool {
    let trimmed =
        |x: &[u64]| x[..x.iter().rposition(|&bit| bit == 1).map_or(0, |k| k + 1)].to_vec();
    let (mut a, mut b) = (trimmed(f), trimmed(a));
    while !b.is_empty() {
        while let Some(shift) = a.len().checked_sub(b.len()) {
            a[shift..].iter_mut().zip(&b).for_each(|(a, b)| *a ^= b);
            a = trimmed(&a);
        }
        (a, b) = (b, a);
    }
    a == [1]
}

/// Every element of a small ring, and samples of a large one. f is given by its exponents.
fn inverses<T: Element>(algebra: &Reference, f: &[usize], new: impl Fn(&[u64]) -> T) {
    let size = algebra.size();
    let f: Vec<u64> = (0..=size).map(|k| f.contains(&k).into()).collect();
    let all = match size {
        ..=9 => (0..1 << size).map(|x| (0..size).map(|k| x >> k & 1).collect()).collect(),
        _ => algebra.samples(20),
    };
    let units: Vec<bool> = all.iter().map(|a| coprime(a, &f)).collect();
    assert!(units[2..].contains(&true), "no sample of {algebra:?} is a unit");
    on_every_kernel(|kernel| {
        for (a, &unit) in all.iter().map(|a| new(a)).zip(&units) {
            let product = a.invert().into_option().map(|inverse| inverse * a);
            assert_eq!(product, unit.then_some(T::ONE), "{kernel:?}, {a:?} in {algebra:?}");
        }
    });
}

#[test]
fn just_the_units_have_inverses() {
    macro_rules! each {
        (ring: $($n:tt)*) => {$({
            define!(F, new, basis = ring, n = $n);
            inverses(&Reference::ring($n, 2), &[$n, 0], new);
        })*};
        (field: $($n:tt)*) => {$({
            define!(F, new, basis = field, n = $n);
            inverses(&Reference::field($n, 2), &Vec::from_iter(0..$n), new);
        })*};
        (poly: $($modulus:tt $f:tt)*) => {$({
            define!(F, new, basis = poly, modulus = $modulus);
            inverses(&Reference::binary(&$f), &$f, new);
        })*};
    }
    each!(ring: 2 3 7 9 64 107 128 130 255 389);
    each!(field: 4 6 7 9 101 128 130 141);
    each! { poly:
        "x^5+x+1" [5, 1, 0]
        "x^9+x^4+x" [9, 4, 1]
        "x^64+x^63" [64, 63]
        "x^128+x^100+x^64+1" [128, 100, 64, 0]
        "x^129+x^128+x^2+x" [129, 128, 2, 1]
        "x^200+x^130+x^70+x^2+1" [200, 130, 70, 2, 0]
    }
}

#[test]
fn a_field_of_roots_of_unity_squares_by_permutation() {
    define!(F, new, basis = field, n = 131);
    let algebra = Reference::field(131, 2);
    let square = |x: &Vec<u64>| Some(algebra.mul(x, x));
    let powers: Vec<F> = std::iter::successors(algebra.samples(4).pop(), square)
        .take(132)
        .map(|x| new(&x))
        .collect();
    on_every_kernel(|kernel| {
        for (times, &expected) in powers.iter().enumerate() {
            assert_eq!(powers[0].frobenius(times), expected, "{kernel:?}, {times} times");
        }
    });
}

/// xⁿ + 1 is x + 1 times an irreducible, so the units are of odd weight, and not all ones.
#[test]
fn bikes_units_are_those_of_odd_weight() {
    define!(F, new, preset = bike - 1);
    let mut a = Reference::ring(12323, 2).samples(4).pop().unwrap();
    a[0] ^= 1 ^ (a.iter().sum::<u64>() % 2);
    let (a, ones) = (new(&a), new(&[1; 12323]));
    on_every_kernel(|kernel| {
        assert_eq!(a.invert().unwrap() * a, F::ONE, "{kernel:?}");
        assert!(
            bool::from((a + F::ONE).invert().is_none() & ones.invert().is_none()),
            "{kernel:?}"
        );
    });
}

#[test]
fn small_elements_take_their_natural_size() {
    macro_rules! sizes {
        ($($n:tt)*) => {[$({
            #[cyclotomic_mul(basis = ring, n = $n)]
            struct F;
            size_of::<F>()
        }),*]};
    }
    assert_eq!(sizes!(2 8 9 16), [1, 1, 2, 2]);
}

#[test]
fn a_view_has_the_elements_that_its_bytes_spell() {
    let all: Vec<u8> = (0..=512u32).map(|k| (k * 37 + k / 256) as u8).collect();
    macro_rules! views {
        ($(($($option:tt)*))*) => {$({
            #[cyclotomic_mul($($option)*)]
            struct F;
            // From an odd address.
            let mut bytes = all.clone();
            let bytes = &mut bytes[1..];
            let read = |bytes: &[u8]| F::from_bytes(bytes.try_into().unwrap()).unwrap();
            let elements: Vec<F> = bytes.chunks(F::BYTES).map(read).collect();
            assert_eq!(F::view(bytes), elements);
            assert_eq!(F::view_bytes(&elements), bytes);
            F::view_mut(bytes).iter_mut().for_each(|x| *x = x.square());
            assert_eq!(bytes, Vec::from_iter(elements.iter().flat_map(|x| x.square().to_bytes())));
            assert!(F::view(&[]).is_empty());
        })*};
    }
    views! {
        (preset = aes)
        (basis = ring, n = 8, bit_order = msb)
        (basis = field, n = 16)
        (basis = poly, modulus = "16,12,3,1,0", byte_order = little)
        (basis = poly, modulus = "16,12,3,1,0", bit_order = msb)
        (basis = poly, modulus = "16,12,3,1,0", bit_order = msb, byte_order = little)
    }
}

#[test]
#[should_panic = "3 bytes are no whole number of elements of 2"]
fn a_view_leaves_no_byte_over() {
    #[cyclotomic_mul(basis = ring, n = 16)]
    struct F;
    let _ = F::view(&[0; 3]);
}

/// Tests run on threads with the default stack, and unoptimised.
#[test]
fn an_inverse_in_the_largest_ring_fits_a_threads_stack() {
    define!(F, new, basis = ring, n = 131071);
    let power = |k: usize| new(&Vec::from_iter((0..131071).map(|i| u64::from(i == k))));
    assert!(power(5).invert().unwrap() == power(131066));
}
