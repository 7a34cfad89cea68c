//! The curves to interpolate on, and their points.

use super::place::Place;
use crate::linear::matrix::Matrix;
use crate::math::polynomial::{Polynomial, Polynomials, padded, trimmed};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Curve {
    Line,
    /// y² + (a₁x + a₃)y = x³ + a₂x² + a₄x + a₆ in characteristic 2, as \[a₃, a₁, a₆, a₄, a₂\].
    /// The bits of each number are its coefficients on the powers of ω.
    Elliptic([u64; 5]),
}

impl Curve {
    /// An elliptic curve for each number of points that one can have over this field K.
    pub(super) fn elliptic(base: &Place) -> Vec<Self> {
        let (order, mut curves) = (1 << base.e, Vec::new());
        for (unit, k) in (1..order).flat_map(|unit| (0..order * order).map(move |k| (unit, k))) {
            // Both forms are smooth: the first is ordinary and the second supersingular.
            for a in [[0, 1, unit, 0, k % order], [unit, 0, k % order, k / order, 0]] {
                let points = Self::Elliptic(a).places(base).count();
                if curves.iter().all(|&(known, _)| known != points) {
                    curves.push((points, Self::Elliptic(a)));
                }
            }
        }
        curves.into_iter().map(|(_, curve)| curve).collect()
    }

    pub(super) fn genus(self) -> usize {
        usize::from(self != Self::Line)
    }

    /// How many places it has of degree 1, 2, …, by its zeta function.
    pub(super) fn counts(self, base: &Place) -> impl Iterator<Item = usize> {
        let order = i128::from(base.ring.q).pow(base.e as u32);
        let trace =
            if self == Self::Line { 0 } else { order + 1 - self.places(base).count() as i128 };
        // The sums of the last two powers of the Frobenius eigenvalues.
        let (mut sums, mut counts) = ([2 * self.genus() as i128, trace], Vec::<i128>::new());
        (1..).map(move |degree: usize| {
            let lower = (1..degree).filter(|d| degree.is_multiple_of(*d));
            let points = order.pow(degree as u32) + 1 - sums[1];
            let own = points - lower.map(|d| d as i128 * counts[d - 1]).sum::<i128>();
            counts.push(own / degree as i128);
            sums = [sums[1], trace * sums[1] - order * sums[0]];
            usize::try_from(counts[degree - 1]).unwrap_or(usize::MAX)
        })
    }

    /// The points with this x, in the ring of `field`.
    pub(super) fn points(self, field: &Place, x: Polynomial) -> Vec<Place> {
        let Self::Elliptic(a) = self else { return vec![Place { x, ..field.clone() }] };
        let ring = field.ring;
        let value = |a: &[u64]| {
            a.iter().rev().fold(Vec::new(), |sum, &c| {
                let c = ring.compose(&ring.numbered(c), &field.omega, &field.modulus);
                ring.add(&field.mul(&sum, &x), &c)
            })
        };
        let roots = roots(field, &value(&a[..2]), &value(&[a[2], a[3], a[4], 1]));
        roots.into_iter().map(|y| Place { x: x.clone(), y: Some(y), ..field.clone() }).collect()
    }

    /// The places whose residues fill this field. Infinity comes second, since its values are as
    /// cheap as those at zero.
    pub(super) fn places(self, field: &Place) -> impl Iterator<Item = Place> {
        let y = (self != Self::Line).then(Vec::new);
        let infinity = Place { x: Vec::new(), y, reversed: true, ..field.clone() };
        let mut finite =
            field.elements().flat_map(move |x| self.points(field, x)).filter(Place::leads);
        finite.next().into_iter().chain((field.size() == field.e).then_some(infinity)).chain(finite)
    }
}

/// The y with y² + hy = r. The left side is linear over GF(2), and vanishes at 0 and h alone.
fn roots(field: &Place, h: &[u64], r: &[u64]) -> Vec<Polynomial> {
    let (ring, size) = (Polynomials { q: 2 }, field.size());
    let side = |y: &[u64]| field.mul(y, &ring.add(y, h));
    let free = h.len().checked_sub(1);
    let units = (0..size).filter(|&k| Some(k) != free).map(|k| [vec![0; k], vec![1]].concat());
    let Some(inverse) = Matrix::from_columns(2, size, units.map(|y| side(&y))).left_inverse()
    else {
        return Vec::new();
    };
    let mut y = inverse.apply(&padded(r, size));
    free.inspect(|&k| y.insert(k, 0));
    let y = trimmed(y);
    let other = free.map(|_| ring.add(&y, h));
    [y].into_iter().chain(other).filter(|y| side(y) == r).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_places_are_as_many_as_the_zeta_function_says() {
        for (q, minimal, classes) in [(2, &[0, 1][..], 5), (2, &[1, 1, 1], 9), (3, &[0, 1], 0)] {
            let field = |degree| Place::field(Polynomials { q }, minimal, degree).unwrap();
            let base = field(1);
            let curves = if q == 2 { Curve::elliptic(&base) } else { Vec::new() };
            // Over these two fields, every count within Hasse's bound occurs.
            assert_eq!(curves.len(), classes);
            for curve in curves.into_iter().chain([Curve::Line]) {
                let found = (1..=4).map(|degree| curve.places(&field(degree)).count());
                assert!(found.eq(curve.counts(&base).take(4)));
            }
        }
    }
}
