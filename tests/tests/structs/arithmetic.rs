//! Sums, products and inverses, for any struct.

use cyclotomic_mul::prelude::*;
use cyclotomic_mul_tests::reference::Reference;

use crate::Case;

pub fn prepared<T: Case>() {
    let all = T::samples(6);
    for a in &all[1..] {
        let prepared = Prepared::new(a);
        all[2..].iter().for_each(|b| assert_eq!(&prepared * b, a.by(b)));
    }
    assert_eq!(&Prepared::default() * all[5], T::ZERO);
}

pub fn slices<T: Case>() {
    for length in
        [0, 1, 2, 7, 32, 67].into_iter().filter(|length| length * T::algebra().size() < 1500)
    {
        let all = T::samples(3 * length + 4);
        let (k, a, b, c) =
            (all[3], &all[..length], &all[length + 2..][..length], &all[2 * length + 4..]);
        let products: Vec<T> = a.iter().zip(b).map(|(a, b)| a.by(b)).collect();
        assert_eq!(T::dot(a, b), products.iter().fold(T::ZERO, |sum, x| sum.and(x)));
        let mut found = c.to_vec();
        T::mul_slices(&mut found, a, b);
        assert_eq!(found, products);
        let mut found = c.to_vec();
        T::add_multiple(&mut found, &k, a);
        assert_eq!(found, c.iter().zip(a).map(|(c, a)| c.and(&k.by(a))).collect::<Vec<_>>());
    }
}

pub fn sums<T: Case>() {
    let all = T::samples(8);
    for (a, b) in all.iter().flat_map(|&a| all.iter().map(move |&b| (a, b))) {
        assert_eq!((a + b).coordinates(), a.and(&b).coordinates());
        assert_eq!((a - b).and(&b).coordinates(), a.coordinates());
        assert!((a - b).coordinates().iter().all(|&x| u128::from(x) < T::algebra().modulus));
        assert_eq!([0, 1].map(|bit| T::conditional_select(&a, &b, bit.into())), [a, b]);
    }
}

/// Whether multiplying by `a` is one to one, by elimination modulo the coefficients' prime.
fn is_unit(algebra: &Reference, a: &[u64]) -> bool {
    let p = if algebra.modulus.is_power_of_two() { 2 } else { algebra.modulus };
    let size = algebra.size();
    let row = |k| {
        algebra
            .canonical(&algebra.mul(a, &(0..size).map(|i| u64::from(i == k)).collect::<Vec<_>>()))
    };
    let mut rows: Vec<Vec<u128>> =
        (0..size).map(|k| row(k).iter().map(|&x| u128::from(x) % p).collect()).collect();
    let redundant = algebra.canonical(&vec![1; size])[0] == 0;
    (usize::from(redundant)..size).all(|column| {
        let Some(at) = rows.iter().position(|row| row[column] != 0) else { return false };
        let pivot = rows.swap_remove(at);
        for row in rows.iter_mut().filter(|row| row[column] != 0) {
            let factor = p - row[column];
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(x, y)| *x = (*x * pivot[column] % p + factor * y % p) % p);
        }
        true
    })
}

pub fn inverses<T: Case>() {
    let algebra = T::algebra();
    let mut all = T::samples(if algebra.size() > 64 { 5 } else { 24 });
    all.push(T::ONE + T::ONE);
    for a in all {
        match a.invert().into_option() {
            Some(inverse) => assert_eq!(a.by(&inverse), T::ONE),
            None => assert!(!is_unit(&algebra, &a.coordinates()), "{a:?} is a unit"),
        }
    }
}

pub fn coefficients<T, I, const N: usize>()
where
    T: Case + Modular<Signed = [I; N], Word: TryFrom<u128>>,
    I: Copy + Into<i128> + TryFrom<i128>,
{
    let (modulus, range) = (T::algebra().modulus, 1u128 << (8 * size_of::<I>()));
    let residue = |x: i128| x.rem_euclid(modulus as i128) as u64;
    let half = (modulus / 2) as u64;
    for a in T::samples(5).into_iter().chain([half - 1, half, half + 1].map(|x| T::new(&[x; N]))) {
        for k in [0, 1, 2, modulus - 1, range / 3, range - 1] {
            let expected =
                a.coordinates().into_iter().map(|x| (u128::from(x) * k % modulus) as u64);
            assert_eq!(
                a.scale(k.try_into().ok().unwrap()).coordinates(),
                expected.collect::<Vec<_>>()
            );
        }
        let signed = a.to_signed().map(Into::into);
        assert_eq!(signed.map(residue).to_vec(), a.coordinates());
        assert!(signed.iter().all(|x| (-(modulus as i128)..modulus as i128).contains(&(2 * x))));
    }
    let limit = (range / 2) as i128;
    for x in [-limit, -limit / 3, -1, 0, 1, limit / 3, limit - 1] {
        let signed: [i128; N] = std::array::from_fn(|k| x / (k as i128 + 1));
        let found = T::from_signed(&signed.map(|x| x.try_into().ok().unwrap()));
        assert_eq!(found.coordinates(), signed.map(residue));
    }
}
