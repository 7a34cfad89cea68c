//! What a struct can do, in parts. Each is a case of its own, so that it is seen what each one ran.

use core::array::from_fn;

use cyclotomic_mul::prelude::*;
use cyclotomic_mul::subtle::CtOption;

use crate::record::{Coordinates, Draw, PAIRS, Record};

/// A struct's own methods, which no trait of the prelude has.
pub trait Sample: Element + Coordinates {
    fn draw(record: &mut Record, draw: Draw) -> Self;
    fn squared(&self) -> Self;
    fn power(&self, exponent: u64) -> Self;
    /// Writes it as bytes and as hexadecimal, and reads each back.
    fn through_text(&self, record: &mut Record) -> [Self; 3];
}

/// The same for a field.
pub trait Field: Sample {
    fn conjugate(&self, times: usize) -> Self;
    fn root(&self) -> CtOption<Self>;
    fn note_trace(&self, record: &mut Record);
}

fn random<T: Sample, const N: usize>(record: &mut Record) -> [T; N] {
    from_fn(|_| T::draw(record, Draw::Random))
}

pub fn product<T: Sample>(record: &mut Record) {
    for pair in PAIRS {
        let [a, b] = pair.map(|draw| T::draw(record, draw));
        record.sum("a * b", &(a * b), &[[&a, &b]]);
    }
}

/// Sums, squares, selection and the encodings.
pub fn basics<T: Sample>(record: &mut Record) {
    let (a, b, one) = (T::draw(record, Draw::Edges), T::draw(record, Draw::Random), &T::ONE);
    record.sum("ONE", &b, &[[one, &b]]);
    record.sum("a + b", &(a + b), &[[one, &a], [one, &b]]);
    record.sum("a - b", &a, &[[one, &(a - b)], [one, &b]]);
    record.sum("-b", &T::ZERO, &[[one, &-b], [one, &b]]);
    record.sum("square", &b.squared(), &[[&b, &b]]);
    assert!(a != b && [0, 1].map(|bit| T::conditional_select(&a, &b, bit.into())) == [a, b]);
    assert!(b.through_text(record) == [b; 3]);
}

/// `N` should fill the widest group of elements twice, and leave some over.
pub fn slices<T: Sample, const N: usize>(record: &mut Record) {
    let (mut a, mut b, [k]) = (random::<T, N>(record), random::<T, N>(record), random(record));
    [a[0], b[0]] = [T::draw(record, Draw::Top); 2];
    let pairs: [[&dyn Coordinates; 2]; N] = from_fn(|i| [&a[i] as _, &b[i] as _]);
    for length in [0, 1, N] {
        record.sum("dot", &T::dot(&a[..length], &b[..length]), &pairs[..length]);
    }
    let (mut products, mut sums) = (a, b);
    T::mul_slices(&mut products, &a, &b);
    T::add_multiple(&mut sums, &k, &a);
    for i in 0..N {
        record.sum("mul_slices", &products[i], &pairs[i..=i]);
        record.sum("add_multiple", &sums[i], &[[&k, &a[i]], [&T::ONE, &b[i]]]);
    }
}

pub fn prepared<T: Sample>(record: &mut Record) {
    for pair in PAIRS {
        let [a, b] = pair.map(|draw| T::draw(record, draw));
        record.sum("Prepared", &(&Prepared::new(&a) * &b), &[[&a, &b]]);
    }
}

pub fn inverse<T: Sample>(record: &mut Record) {
    let unit = (0..64).find_map(|_| {
        let a = T::draw(record, Draw::Random);
        Some((a, a.invert().into_option()?))
    });
    let (a, inverse) = unit.expect("no unit was found");
    record.sum("invert", &T::ONE, &[[&a, &inverse]]);
    assert!(bool::from(T::ZERO.invert().is_none()));
}

pub fn field<T: Field>(record: &mut Record) {
    let [a] = random::<T, 1>(record);
    let root = a.squared().root().unwrap();
    record.sum("sqrt", &a.squared(), &[[&root, &root]]);
    record.note("is a square", &bool::from(a.root().is_some()));
    record.sum("pow", &a.power(3), &[[&a.squared(), &a]]);
    assert!(a.conjugate(1) == a.power(record.modulus as u64));
    record.note("frobenius", &a.conjugate(LARGE));
    a.note_trace(record);
}

/// The largest prime that a `usize` of 32 bits holds, so that arithmetic on it overflows there.
const LARGE: usize = 4_294_967_291;

pub fn shifts<T: Sample + Shift>(record: &mut Record) {
    let ([a], x) = (random::<T, 1>(record), T::ONE.shift(1));
    record.note("x", &x);
    for k in [1, 77, LARGE] {
        record.sum("shift", &a.shift(k), &[[&x.power(k as u64), &a]]);
    }
}

/// `ORDER` is that of x.
pub fn automorphisms<T: Sample + Automorphism, const ORDER: usize>(record: &mut Record) {
    let [a] = random::<T, 1>(record);
    for k in [ORDER - 1, LARGE] {
        record.substitute(&a.automorphism(k), &a, k, ORDER);
    }
}

pub fn scalars<T: Sample + Modular>(record: &mut Record) {
    let [a] = random::<T, 1>(record);
    let minus_one = T::from_signed(&(-T::ONE).to_signed());
    record.sum("to_signed", &-a, &[[&minus_one, &T::from_signed(&a.to_signed())]]);
    record.sum("scale", &a.scale(3.into()), &[[&T::ONE as _, &a as _]; 3]);
}

pub fn transforms<T, W, const N: usize>(record: &mut Record)
where
    T: Sample + Splits<Coordinates = [W; N]> + From<Ntt<T>>,
    W: Into<i128>,
{
    let (mut a, b) = (random::<T, 5>(record), random::<T, 5>(record));
    a[0] = T::draw(record, Draw::Top);
    let [x, y] = [a, b].map(|row| row.map(Ntt::from));
    record.transform(&y[0].to_coordinates().map(W::into), &b[0]);
    assert!(Ntt::from_coordinates(&y[0].to_coordinates()).unwrap() == y[0]);
    let pairs: [[&dyn Coordinates; 2]; 5] = from_fn(|i| [&a[i] as _, &b[i] as _]);
    record.sum("Ntt * Ntt", &T::from(x[0] * y[0]), &pairs[..1]);
    for length in [2, 3, 5] {
        record.sum("Ntt::dot", &T::from(Ntt::dot(&x[..length], &y[..length])), &pairs[..length]);
    }
}
