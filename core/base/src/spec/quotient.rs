//! The modulus that a request for `power` or `poly` names.

use super::request::Spec;
use super::text::MAX_DEGREE;
use super::values::Basis;
use crate::Error;
use crate::algebra::{Coefficients, MAX_TESTED_BINARY, Quotient, least_binary_modulus};
use crate::math::number::totient;
use crate::math::polynomial::cyclotomic;
use crate::remedy::Remedy;

/// How to ask for xᵏ + 1.
fn negacyclic(k: usize) -> Remedy {
    let remedy = Remedy::reading(format!("for x^{k} + 1"));
    match k.is_power_of_two() {
        true => remedy.set("n", 2 * k),
        false => remedy.set("basis", "poly").set("modulus", format_args!("x^{k}+1")).drop(&["n"]),
    }
}

impl Spec {
    /// Another request that was likely meant, if this one was expected to have `size` coordinates.
    pub fn meant_for(&self, size: usize) -> Option<String> {
        Some(self.lattice_ring(size)?.against(&self.given().collect())?.to_string())
    }

    fn lattice_ring(&self, size: usize) -> Option<Remedy> {
        // Papers on lattices write n for the degree.
        let likely = self.n == Some(size) || size.is_power_of_two();
        let stale: &[_] = if self.m == Some(size) { &[] } else { &["m"] };
        (self.basis == Some(Basis::Power) && likely && size <= MAX_DEGREE)
            .then(|| negacyclic(size).drop(stale))
    }

    pub(super) fn power(&self, over: Coefficients) -> Result<Quotient, Error> {
        let meant = self.m.and_then(|m| self.lattice_ring(m));
        let Some(n) = self.n else {
            let cause = "`power` is the ring modulo the n-th cyclotomic polynomial, so it needs \
                         `n`, which is 2k for x^k + 1";
            let order = self.m.map(|m| {
                let reading = format!("for the order {m}, which homomorphic libraries call m");
                Remedy::reading(reading).set("n", m).drop(&["m"])
            });
            return self.refuse("n", cause, meant.into_iter().chain(order));
        };
        match totient(n as u64) as usize {
            degree if degree > MAX_DEGREE => self.refuse(
                "n",
                format!("the degree {degree} is past the limit of {MAX_DEGREE}"),
                [],
            ),
            degree if self.m.is_some_and(|m| m != degree) => {
                let order = Remedy::reading(format!("for the order {n}")).drop(&["m"]);
                let cause = format!("`power` with `n = {n}` has degree {degree}");
                self.refuse("m", cause, meant.into_iter().chain([order]))
            }
            _ => Ok(Quotient { modulus: over.normalized(&cyclotomic(n)), order: Some(n) }),
        }
    }

    pub(super) fn poly(&self, over: Coefficients) -> Result<Quotient, Error> {
        let Some(given) = &self.modulus else { return self.usual_poly(over) };
        let (modulus, degree) = (given.monic(over)?, given.degree());
        let (option, mut remedies) = match (self.n, self.m) {
            (Some(_), _) => ("n", Vec::new()),
            (_, Some(m)) if m != degree => ("m", Vec::from_iter(given.completed(m))),
            _ => return Ok(Quotient { modulus, order: None }),
        };
        let on_bits = option == "m" && [Coefficients::BINARY, Coefficients::Any].contains(&over);
        remedies.extend(self.m.filter(|_| on_bits).into_iter().flat_map(|m| given.as_crc(m)));
        remedies.push(Remedy::reading(format!("for the degree {degree}")).drop(&[option]));
        self.refuse(option, format!("the modulus fixes the degree at {degree}"), remedies)
    }

    fn usual_poly(&self, over: Coefficients) -> Result<Quotient, Error> {
        let need = "`poly` needs a `modulus`, such as \"x^233+x^74+1\"";
        let (Some(m), None, Coefficients::BINARY) = (self.m, self.n, over) else {
            let least = self.m.map(|m| {
                let reading = format!("for GF(2^{m}) with its least modulus");
                Remedy::reading(reading).set("q", 2).drop(&["n", "bits"])
            });
            let cause = format!("{need}, unless it has the degree `m` alone and is over GF(2)");
            return self.refuse("modulus", cause, least);
        };
        let modulus = least_binary_modulus(m).ok_or_else(|| {
            Error::request("m", format!("past the limit of degree {MAX_TESTED_BINARY}, {need}"))
        })?;
        Ok(Quotient { modulus, order: None })
    }
}
