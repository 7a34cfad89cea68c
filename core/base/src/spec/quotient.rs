//! The modulus that a request for `power` or `poly` names.

use super::request::Spec;
use super::text::MAX_DEGREE;
use super::values::Basis;
use crate::Error;
use crate::algebra::{Coefficients, MAX_TESTED_BINARY, Quotient, least_binary_modulus};
use crate::math::number::totient;
use crate::math::polynomial::cyclotomic;

/// How to ask for xᵏ + 1.
fn negacyclic(k: usize) -> String {
    match k.is_power_of_two() {
        true => format!("for x^{k} + 1 use `n = {}`", 2 * k),
        false => format!("for x^{k} + 1 use `basis = poly` with `modulus = x^{k}+1`"),
    }
}

impl Spec {
    /// Another request that was likely meant, if this one was expected to have `size` coordinates.
    pub fn meant_for(&self, size: usize) -> Option<String> {
        // Papers on lattices write n for the degree.
        let likely = self.n == Some(size) || size.is_power_of_two();
        (self.basis == Some(Basis::Power) && likely && size <= MAX_DEGREE).then(|| negacyclic(size))
    }

    pub(super) fn power(&self, over: Coefficients) -> Result<Quotient, Error> {
        let meant = self.m.and_then(|m| self.meant_for(m));
        let Some(n) = self.n else {
            let remedy = meant.unwrap_or("give `n`, which is 2k for x^k + 1".to_owned());
            let cause = "`power` is the ring modulo the n-th cyclotomic polynomial";
            return Err(Error::request("n", format!("{cause}; {remedy}")));
        };
        match totient(n as u64) as usize {
            degree if degree > MAX_DEGREE => Err(Error::request(
                "n",
                format!("the degree {degree} is past the limit of {MAX_DEGREE}; use a smaller `n`"),
            )),
            degree if self.m.is_some_and(|m| m != degree) => {
                let remedy = meant.unwrap_or("drop `m`".to_owned());
                Err(Error::request(
                    "m",
                    format!("`power` with `n = {n}` has degree {degree}; {remedy}"),
                ))
            }
            _ => Ok(Quotient { modulus: over.normalized(&cyclotomic(n)), order: Some(n) }),
        }
    }

    pub(super) fn poly(&self, over: Coefficients) -> Result<Quotient, Error> {
        let Some(given) = &self.modulus else { return self.usual_poly(over) };
        let modulus = given.monic(over).map_err(|why| Error::request("modulus", why))?;
        let degree = given.degree();
        let (option, remedy) = match (self.n, self.m) {
            (Some(_), _) => ("n", None),
            (_, Some(m)) if m != degree => {
                ("m", given.completed(m).map(|it| it + ", and else correct `m`"))
            }
            _ => return Ok(Quotient { modulus, order: None }),
        };
        let remedy = remedy.unwrap_or(format!("drop `{option}`"));
        Err(Error::request(option, format!("the modulus fixes the degree at {degree}; {remedy}")))
    }

    fn usual_poly(&self, over: Coefficients) -> Result<Quotient, Error> {
        let need = "`poly` needs a `modulus`, such as \"x^233+x^74+1\"";
        let (Some(m), None, Coefficients::BINARY) = (self.m, self.n, over) else {
            let message = format!("{need}; with `q = 2`, the degree `m` alone will do");
            return Err(Error::request("modulus", message));
        };
        let modulus = least_binary_modulus(m).ok_or_else(|| {
            Error::request("m", format!("past the limit of degree {MAX_TESTED_BINARY}, {need}"))
        })?;
        Ok(Quotient { modulus, order: None })
    }
}
