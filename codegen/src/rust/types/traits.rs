//! The traits that only some structs have, which the runtime's `implement!` adds.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::spec::{Derive, Keyword, Spec};

/// The request without `derive`, and the traits of its struct as that macro names them.
pub(crate) fn split(spec: &Spec) -> Result<(Spec, Vec<String>), Error> {
    let mut spec = spec.clone();
    let derives = spec.take_derives();
    let algebra = spec.struct_algebra()?;
    let asked = derives.iter().map(|&derive| asked(derive, &algebra));
    Ok((spec, powers(&algebra).map(Ok).into_iter().chain(asked).collect::<Result<_, _>>()?))
}

fn powers(algebra: &Algebra) -> Option<String> {
    let order = match algebra.quotient() {
        _ if algebra.periods().is_some() => return None,
        Some(quotient) => quotient.cyclotomic_order(),
        None => Some(algebra.order()),
    };
    match order {
        Some(n) => Some(format!("Cyclotomic({n})")),
        // With one coordinate, x is no basis element.
        None => (algebra.dimension() > 1).then(|| "Shift".to_owned()),
    }
}

fn asked(derive: Derive, algebra: &Algebra) -> Result<String, Error> {
    let name = derive.name();
    match derive {
        Derive::Div | Derive::Field if !algebra.is_field() => {
            let cause = format!("`{name}` needs a field, which is not known of {algebra}");
            Err(Error::request(
                "derive",
                format!("{cause}; without that trait, units still have `invert`"),
            ))
        }
        Derive::Field if algebra.is_binary() => Ok("BinaryField".to_owned()),
        Derive::Field => Ok("OddField".to_owned()),
        Derive::Display | Derive::UpperHex | Derive::FromStr | Derive::Div => Ok(name.to_owned()),
    }
}
