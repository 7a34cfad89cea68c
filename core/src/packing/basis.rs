//! The polynomial basis in which a normal basis is stored, and where θ lies in it.

use crate::Error;
use crate::algebra::Periods;
use crate::math::binary::{BinaryField, Words, add_shifted, bit};
use crate::remedy::Remedy;
use crate::spec::Conversion;

/// The images of the basis elements. Row k is for bit k of a number, which is coordinate m − 1 − k.
pub(super) fn conjugates(field: &BinaryField, theta: Words) -> Vec<Words> {
    let mut rows: Vec<Words> =
        std::iter::successors(Some(theta), |x| Some(field.square(x))).take(field.m).collect();
    rows.reverse();
    rows
}

/// The field that the user named, and the image of θ. With no choice made, it is the least one.
pub(super) fn given_basis(
    periods: &Periods,
    conversion: &Conversion,
) -> Result<(BinaryField, Words), Error> {
    let m = periods.degree();
    let field = BinaryField::new(m, conversion.tail.clone());
    if !field.is_field() {
        let terms = conversion.tail.iter().rev().map(|k| format!("x^{k}+")).collect::<String>();
        let taps = (!conversion.tail.contains(&0)).then(|| {
            Remedy::reading("if its exponents are LFSR taps, which imply + 1")
                .set("modulus", format_args!("x^{m}+{terms}1"))
        });
        let cause = "the modulus is reducible, so it gives no field to convert to";
        return Err(Error::request("modulus", cause).offer(taps));
    }
    let theta = field.period(periods.order(), periods.exponents(0)).unwrap_or_else(|| {
        let tail = minimal_tail(periods);
        field.root(&(0..=m).map(|k| (k == m || tail.contains(&k)).into()).collect::<Vec<u64>>())
    });
    let rows = conjugates(&field, theta);
    let x = inverse(&rows)
        .map(|leave| apply(&leave, &field.reduce(field.monomial(1))))
        .unwrap_or_default();
    let hex = |bit: &dyn Fn(usize) -> bool| {
        let digit = |place: usize| {
            (4 * place..m.min(4 * place + 4)).rev().fold(0, |digit, k| 2 * digit + u8::from(bit(k)))
        };
        let digits: String =
            (0..m.div_ceil(4)).rev().map(|place| format!("{:x}", digit(place))).collect();
        format!("0x{:0>1}", digits.trim_start_matches('0'))
    };
    // Taking row r for θ turns every number by m − 1 − r places.
    let fits = |&r: &usize| {
        conversion.theta.as_ref().is_none_or(|theta| *theta == hex(&|k| bit(&rows[r], k)))
            && conversion
                .root
                .as_ref()
                .is_none_or(|root| *root == hex(&|k| bit(&x, (k + r + 1) % m)))
    };
    let least = (0..m).filter(fits).min_by(|&r, &s| rows[r].iter().rev().cmp(rows[s].iter().rev()));
    least.map(|r| (field, rows[r].clone())).ok_or_else(|| {
        match (&conversion.root, &conversion.theta) {
            (Some(_), Some(_)) => Error::request(
                "theta",
                "no isomorphism has both this `root` and this `theta`; check them, and keep one",
            ),
            (Some(_), None) => Error::request(
                "root",
                "`root` is no root of the modulus; write one in the normal basis, coordinate 0 on \
                 top",
            ),
            _ => Error::request(
                "theta",
                "`theta` is not this basis's Gauss period modulo the modulus; check it and the \
                 `type`",
            ),
        }
    })
}

/// A modulus and the image of θ: a sparse one if that comes quickly, or else θ's own.
pub(super) fn polynomial_basis(periods: &Periods) -> (BinaryField, Words) {
    let sparse = BinaryField::short(periods.degree())
        .and_then(|field| Some((field.period(periods.order(), periods.exponents(0))?, field)));
    let (theta, field) = sparse.unwrap_or_else(|| {
        let field = BinaryField::new(periods.degree(), minimal_tail(periods));
        (field.reduce(field.monomial(1)), field)
    });
    (field, theta)
}

/// The exponents below m in the minimal polynomial of θ.
fn minimal_tail(periods: &Periods) -> Vec<usize> {
    let m = periods.degree();
    let blank = vec![0; m / 64 + 1];
    // θ·θₖ sums the periods at leader + h for each h in θ, and the one at 0 is T·1.
    let product = |leader: usize| {
        let mut sum = blank.clone();
        for &h in periods.exponents(0) {
            let found =
                periods.coordinate(leader + h).map_or(0..m * (periods.kind() % 2), |k| k..k + 1);
            found.for_each(|k| sum[k / 64] ^= 1 << (k % 64));
        }
        sum
    };
    let times_theta: Vec<Words> = periods.leaders().map(product).collect();
    let mut one = blank.clone();
    (0..m).for_each(|k| one[k / 64] |= 1 << (k % 64));
    let mut powers: Vec<Words> =
        std::iter::successors(Some(one), |x| Some(apply(&times_theta, x))).take(m + 1).collect();
    let top = powers.pop().unwrap_or_default();
    let tail = inverse(&powers).map_or(blank, |inverse| apply(&inverse, &top));
    (0..m).filter(|&k| bit(&tail, k)).collect()
}

/// The sum of the rows that a vector selects.
fn apply(rows: &[Words], x: &[u64]) -> Words {
    let mut sum = vec![0; x.len()];
    (0..rows.len()).filter(|&k| bit(x, k)).for_each(|k| add_shifted(&mut sum, &rows[k], 0));
    sum
}

pub(super) fn inverse(rows: &[Words]) -> Option<Vec<Words>> {
    let width = rows[0].len();
    let augment = |(k, row): (usize, &Words)| {
        let mut row = [row.clone(), vec![0; width]].concat();
        row[width + k / 64] = 1 << (k % 64);
        row
    };
    let mut rows: Vec<Words> = rows.iter().enumerate().map(augment).collect();
    for column in 0..rows.len() {
        let found = (column..rows.len()).find(|&r| bit(&rows[r], column))?;
        rows.swap(column, found);
        let pivot = rows[column].clone();
        for row in rows.iter_mut().filter(|row| bit(row, column)) {
            add_shifted(row, &pivot[column / 64..], column / 64 * 64);
        }
        rows[column] = pivot;
    }
    Some(rows.into_iter().map(|mut row| row.split_off(width)).collect())
}
