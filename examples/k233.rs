//! Checks that the base point of the curve K-233 (FIPS 186-4, in its normal basis) lies on it.
//!
//! Run it with `cargo run --example k233`.

use cyclotomic_mul::{HexError, cyclotomic_mul};

#[cyclotomic_mul(m = 233, basis = onb2)]
pub struct F233;

fn main() -> Result<(), HexError> {
    let x = F233::from_hex("0fde76d9dcd26e643ac26f1aa901aa129784b71fc0722b2d05614d650b3")?;
    let y = F233::from_hex("0643e317633155c9e0447ba8020a3c43177450ee036d633501434cac978")?;
    assert_eq!(y.square() + x * y, x.square() * x + F233::ONE);
    println!("y² + xy = x³ + 1 at x = {x:x}");
    Ok(())
}

#[test]
fn the_base_point_is_on_the_curve() -> Result<(), HexError> {
    main()
}
