//! The option `q`, and what a number that is no prime may have been meant as.

use super::text::{integer, plain};
use super::values::number;
use crate::Error;
use crate::math::number::is_prime;
use crate::remedy::{Output, Remedy};

pub(super) fn parse(text: &str) -> Result<u64, Error> {
    let small = number(text, 2..=u64::MAX);
    let power = || integer(&plain(text)).ok()?.as_power().filter(|&(p, _)| is_prime(p));
    match (small.clone().ok().filter(|&q| is_prime(q)), small) {
        (Some(q), _) => Ok(q),
        (None, small) => Err(match (power(), small) {
            (Some((p, k)), _) => prime_power(p, k),
            (None, Ok(q)) => Error::request(
                "q",
                format!("not a prime, and coefficients in Z/{q} are not built in"),
            )
            .offer([any_ring()]),
            (None, Err(cause)) => Error::request("q", cause),
        }),
    }
}

/// A circuit over the integers is right in every commutative ring.
fn any_ring() -> Remedy {
    Remedy::reading("for code that is right in any commutative ring")
        .using(Output::Generic)
        .drop(&["q", "bits"])
}

/// pᵏ is the size of a field and of a ring of integers.
fn prime_power(p: u64, k: usize) -> Error {
    let field = format!("GF({p}^{k})");
    let whole = u32::try_from(k).ok().and_then(|k| p.checked_pow(k)).filter(|_| p > 2);
    let ring = whole.map_or(format!("Z/{p}^{k}"), |q| format!("Z/{q}"));
    let wrapping = (p == 2 && k <= 128).then(|| {
        Remedy::reading(format!("for coefficients in {ring}")).set("bits", k).drop(&["q"])
    });
    let unsupported = if wrapping.is_some() { "the field" } else { "either" };
    let cause = format!(
        "not a prime: it could mean the field {field} or the ring {ring}, and coefficients in \
         {unsupported} are not built in"
    );
    let itself =
        Remedy::reading(format!("for {field} as the whole algebra")).set("q", p).set("m", k);
    let in_basis = |basis: &str| itself.clone().set("basis", basis).drop(&["n", "type", "modulus"]);
    // The request's own basis comes first. In a `ring`, the same options would give another algebra.
    let own = Remedy { if_field: Some(k), ..itself.clone() };
    let fields = [own, in_basis(if p == 2 { "poly" } else { "gnb" })];
    Error::request("q", cause).offer(wrapping).offer(fields).offer([any_ring()])
}
