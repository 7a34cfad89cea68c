//! Shifts, automorphisms, square roots and Frobenius.

use cyclotomic_mul::prelude::*;

use crate::cases::*;
use crate::{Case, message};

/// xᵏ for each k below `count`.
fn powers_of_x<T: Case>(count: usize) -> Vec<T> {
    let size = T::algebra().size();
    let x = T::new(&(0..size).map(|k| u64::from(k == 1 % size)).collect::<Vec<_>>());
    std::iter::successors(Some(T::ONE), |power| Some(*power * x)).take(count).collect()
}

fn shifts<T: Case + Shift>() {
    let (size, a) = (T::algebra().size(), T::samples(5)[4]);
    for (k, power) in powers_of_x::<T>(2 * size + 9).into_iter().enumerate() {
        assert_eq!(a.shift(k), a * power, "{k}");
    }
    assert_eq!(a.shift(usize::MAX), a.shift(usize::MAX / 2).shift(usize::MAX / 2).shift(1));
}

fn automorphisms<T: Case + Automorphism>(n: usize) {
    shifts::<T>();
    let (algebra, a, powers) = (T::algebra(), T::samples(5)[4], powers_of_x::<T>(n));
    let coprime = |&k: &usize| (2..=n).all(|d| !n.is_multiple_of(d) || !k.is_multiple_of(d));
    for k in (0..8).chain([n - 1, n + 1, usize::MAX]).filter(coprime) {
        let term = |(i, c): (usize, u64)| -> Vec<u64> {
            let times = |x| (u128::from(x) * u128::from(c) % algebra.modulus) as u64;
            powers[i * (k % n) % n].coordinates().into_iter().map(times).collect()
        };
        let terms = a.coordinates().into_iter().enumerate().map(term);
        assert_eq!(
            a.automorphism(k),
            T::new(&terms.reduce(|x, y| algebra.add(&x, &y)).unwrap()),
            "{k}"
        );
    }
}

#[test]
fn shifts_multiply_by_x_and_automorphisms_substitute_for_it() {
    shifts::<Aes>();
    shifts::<Reducible>();
    shifts::<Quartic>();
    shifts::<Truncated>();
    automorphisms::<Bit>(1);
    automorphisms::<Cyclic>(131);
    automorphisms::<Even>(64);
    automorphisms::<Redundant>(7);
    automorphisms::<Power>(15);
    automorphisms::<LongPower>(81);
    automorphisms::<Prime>(1);
    automorphisms::<OddCyclic>(6);
    automorphisms::<OddRedundant>(7);
    automorphisms::<Negacyclic>(16);
    automorphisms::<Trinomial>(9);
    automorphisms::<Ntru>(11);
    automorphisms::<Wide>(8);
    assert_eq!(
        message(|| Trinomial::ONE.automorphism(6)),
        "x → x^6 is no automorphism, since 6 is not coprime to the order 9"
    );
}

/// An element is a square if its power (order − 1)/2 is not −1: Euler's criterion.
fn roots<T: Case + SquareRoot>(degree: u32) {
    let half = T::algebra().modulus.pow(degree) / 2;
    let mut outcomes = [0; 2];
    for a in T::samples(24) {
        let step = |x: T, bit: u32| if half >> bit & 1 == 1 { x * x * a } else { x * x };
        let square = (0..128).rev().fold(T::ONE, step) != -T::ONE;
        assert_eq!(a.sqrt().into_option().map(|root| root.by(&root)), square.then_some(a));
        outcomes[usize::from(square)] += 1;
    }
    assert!(outcomes[0] > 0 && outcomes[1] > 2);
}

#[test]
fn squares_have_roots_and_nothing_else_has() {
    roots::<Quartic>(4);
    roots::<Quadratic>(2);
    roots::<Cubic>(3);
    roots::<Prime>(1);
    roots::<OddNormal>(6);
    roots::<OddField>(4);
}

#[test]
fn the_constants_of_frobenius_give_the_power_q() {
    macro_rules! check {
        ($($name:ident),*) => {$(for a in $name::samples(6) {
            let q = [$name::algebra().modulus as u64];
            assert_eq!([a.frobenius(1), a.frobenius(2)], [a.pow(q), a.pow(q).pow(q)]);
        })*};
    }
    check!(Quartic, Quadratic, Cubic, Prime, OddField);
}
