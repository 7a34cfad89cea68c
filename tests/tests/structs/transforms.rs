//! `Ntt` against the definition in FIPS 203 and FIPS 204, in each kind of lane.

use cyclotomic_mul::cyclotomic_mul;
use cyclotomic_mul::prelude::*;
use cyclotomic_mul::subtle::ConditionallySelectable;
use cyclotomic_mul_tests::reference::Reference;

use crate::cases::{Kem, Negacyclic};
use crate::{Case, message, on_each_program};

fn power(x: u128, exponent: usize, q: u128) -> u128 {
    (0..exponent).fold(1, |power, _| power * x % q)
}

/// The remainders modulo xᵏ − ζ^(2·bitrev(i) + 1), where ζ has the order 2·`blocks`.
fn remainders(a: &[u64], q: u128, (zeta, blocks): (u128, usize)) -> Vec<u64> {
    assert_eq!(power(zeta, blocks, q), q - 1);
    let size = a.len() / blocks;
    let block = |i: usize| {
        let r =
            power(zeta, 2 * i.reverse_bits().unbounded_shr(usize::BITS - blocks.ilog2()) + 1, q);
        (0..size).map(move |k| {
            a[k..].iter().step_by(size).rev().fold(0, |sum, &x| (sum * r + u128::from(x)) % q)
                as u64
        })
    };
    (0..blocks).flat_map(block).collect()
}

fn check<T, W, const N: usize>(root: (u128, usize))
where
    T: Case + Splits<Coordinates = [W; N]> + From<Ntt<T>>,
    W: Copy + Into<u64> + TryFrom<u128>,
{
    let (q, all) = (T::algebra().modulus, T::samples(7));
    let products = Vec::from_iter(all.iter().zip(all.iter().rev()).map(|(a, b)| a.by(b)));
    on_each_program(|| {
        let [a, mut b] = [(); 2].map(|()| Vec::from_iter(all.iter().map(Ntt::from)));
        for (&x, &transform) in all.iter().zip(&a) {
            let coordinates = transform.to_coordinates();
            assert_eq!(coordinates.map(Into::into).to_vec(), remainders(&x.coordinates(), q, root));
            assert_eq!(Ntt::from_coordinates(&coordinates).unwrap(), transform);
            assert_eq!(T::from(transform), x);
            assert_eq!(T::from(transform + a[5]), x.and(&all[5]));
            assert_eq!(T::from(transform - a[5]).and(&all[5]), x);
            assert_eq!(-transform + transform, Ntt::ZERO);
            assert_eq!(Ntt::conditional_select(&a[5], &transform, 1.into()), transform);
        }
        b.reverse();
        for length in 0..=all.len() {
            let (a, b) = (&a[all.len() - length..], &b[all.len() - length..]);
            let expected = products[all.len() - length..].iter().fold(T::ZERO, |sum, x| sum.and(x));
            assert_eq!(T::from(Ntt::dot(a, b)), expected);
            assert_eq!(T::from(a.iter().zip(b).map(|(a, b)| a * b).sum()), expected);
        }
        let mut large = a[5].to_coordinates();
        large[N - 1] = q.try_into().ok().unwrap();
        assert!(bool::from(Ntt::<T>::from_coordinates(&large).is_none()));
        let inverse = all[6].invert().into_option();
        assert_eq!(
            inverse.map(|x| x.by(&all[6])),
            Some(T::ONE).filter(|_| {
                let blocks = remainders(&all[6].coordinates(), q, root);
                blocks.chunks(N / root.1).all(|block| block.iter().any(|&x| x != 0))
            })
        );
    });
}

/// The least number of order 2·`blocks`, a power of two, from a `generator` that is no square.
fn least_root(q: u128, generator: u128, blocks: usize) -> (u128, usize) {
    let exponent = (q - 1) / (2 * blocks as u128);
    let root = (0..128)
        .rev()
        .fold(1, |x, bit| x * x % q * if exponent >> bit & 1 == 1 { generator } else { 1 } % q);
    ((0..blocks).map(|k| power(root, 2 * k + 1, q)).min().unwrap(), blocks)
}

macro_rules! rings {
    ($($test:ident: $n:literal, $q:literal, $root:expr;)*) => {$(
        #[test]
        fn $test() {
            #[cyclotomic_mul(basis = power, n = 2 * $n, q = $q)]
            struct R;

            impl Case for R {
                fn algebra() -> Reference {
                    Reference::poly($n, &[(0, 1)], $q)
                }

                fn new(coordinates: &[u64]) -> Self {
                    Self::from_coordinates(&std::array::from_fn(|k| coordinates[k] as _)).unwrap()
                }

                fn coordinates(&self) -> Vec<u64> {
                    self.to_coordinates().map(u64::from).to_vec()
                }
            }
            check::<R, _, $n>($root);
        }
    )*};
}

rings! {
    ml_dsa: 256, 8380417, (1753, 256);
    words_narrower_than_their_lanes: 128, 193, least_root(193, 5, 32);
    blocks_too_large_to_multiply: 64, 5, (2, 2);
    lanes_of_doubles: 64, 1125899904679937, least_root(1125899904679937, 3, 64);
    a_prime_that_fills_its_word: 16, 18446744069414584321, least_root(18446744069414584321, 7, 16);
    one_coordinate: 1, 13, (12, 1);
}

#[test]
fn ml_kem() {
    check::<Kem, _, 256>((17, 128));
}

#[test]
fn a_ring_smaller_than_a_register() {
    check::<Negacyclic, _, 8>((3, 8));
}

#[test]
fn unequal_lengths_panic() {
    let found = message(|| Ntt::<Kem>::dot(&[Ntt::ZERO], &[]));
    assert_eq!(found, "`dot` needs equal lengths, but `a` has 1 and `b` has 0");
}
