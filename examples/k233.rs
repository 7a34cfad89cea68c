//! The curve K-233 (FIPS 186-4) in its normal basis: its base point, and a scalar multiplication.
//!
//! Run it with `cargo run --example k233`. It branches on the scalar, so it is not for secret ones.

use cyclotomic_mul::{HexError, cyclotomic_mul};

#[cyclotomic_mul(m = 233, basis = onb2)]
pub struct F233;

/// A point of y² + xy = x³ + 1, or `None` for the point at infinity.
type Point = Option<(F233, F233)>;

const ORDER: &str = "8000000000000000000000000000069d5bb915bcd46efb1ad5f173abdf";

fn add(p: Point, q: Point) -> Point {
    let (Some((x1, y1)), Some((x2, y2))) = (p, q) else { return p.or(q) };
    // A vertical line has no slope, and meets the curve at infinity.
    let slope = if p == q {
        x1 + y1 * x1.invert().into_option()?
    } else {
        (y1 + y2) * (x1 + x2).invert().into_option()?
    };
    let x = slope.square() + slope + x1 + x2;
    Some((x, slope * (x1 + x) + x + y1))
}

fn multiply(scalar: &str, point: Point) -> Point {
    let digits = scalar.chars().filter_map(|digit| digit.to_digit(16));
    let bits = digits.flat_map(|digit| [8, 4, 2, 1].map(|bit| digit & bit != 0));
    bits.fold(None, |sum, bit| add(add(sum, sum), point.filter(|_| bit)))
}

fn is_on_curve((x, y): (F233, F233)) -> bool {
    y.square() + x * y == x.square() * x + F233::ONE
}

fn main() -> Result<(), HexError> {
    let x = F233::from_hex("0fde76d9dcd26e643ac26f1aa901aa129784b71fc0722b2d05614d650b3")?;
    let y = F233::from_hex("0643e317633155c9e0447ba8020a3c43177450ee036d633501434cac978")?;
    assert!(is_on_curve((x, y)));
    assert!(multiply("c0ffee", Some((x, y))).is_some_and(is_on_curve));
    assert_eq!(multiply(ORDER, Some((x, y))), None);
    println!("The base point is on K-233, and its order times it is the point at infinity.");
    Ok(())
}

#[test]
fn the_base_point_is_on_the_curve_and_has_the_published_order() -> Result<(), HexError> {
    main()
}
