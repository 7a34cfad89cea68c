//! From options to the algebra they name, or to the reason that there is none.

use super::presets::fixes_the_order;
use super::request::Spec;
use super::values::{Basis, Keyword, names};
use crate::Error;
use crate::algebra::{
    Algebra, Coefficients, MAX_ORDER, MAX_TYPE, Periods, Structure, gaussian_types, least_ring,
    obstacle, ring_holds,
};

fn refuse<T>(option: &'static str, message: impl Into<String>) -> Result<T, Error> {
    Err(Error::request(option, message))
}

impl Spec {
    /// The coefficients that `q` and `bits` name.
    pub fn coefficients(&self) -> Result<Coefficients, Error> {
        match (self.q, self.bits) {
            (None, None) => Ok(Coefficients::Any),
            (Some(q), None) => Ok(Coefficients::Prime(q)),
            (None, Some(bits)) => Ok(Coefficients::Bits(bits)),
            (Some(_), Some(_)) => {
                refuse("bits", "`q` and `bits` both name the coefficients; keep one")
            }
        }
    }

    /// The option to blame for a wrong size.
    #[doc(hidden)]
    pub fn size_option(&self) -> &'static str {
        match (&self.modulus, self.m) {
            (Some(_), _) => "modulus",
            (_, Some(_)) => "m",
            _ => "n",
        }
    }

    /// The algebra of a struct, whatever the order of its bits and its change of basis.
    pub fn struct_algebra(&self) -> Result<Algebra, Error> {
        let mut spec = self.binary_by_default();
        if spec.coefficients()? == Coefficients::BINARY {
            (spec.bit_order, spec.byte_order) = (None, None);
            spec = spec.conversion()?.0;
        }
        spec.algebra()
    }

    /// The algebra that the options name.
    pub fn algebra(&self) -> Result<Algebra, Error> {
        if self.derive.is_some() {
            return refuse("derive", "`derive` is for a struct, or `rust --packed`; drop it");
        }
        let coefficients = self.coefficients()?;
        if self.lut_inputs().is_some() && coefficients != Coefficients::BINARY {
            return refuse(
                "target",
                "look-up tables are counted over GF(2) only; add `q = 2`, or drop `target`",
            );
        }
        let Some(basis) = self.basis else {
            return refuse(
                "basis",
                format!("`basis` is missing; give one of {}", names::<Basis>()),
            );
        };
        let implied = match basis {
            Basis::Onb1 => Some(1),
            Basis::Onb2 => Some(2),
            Basis::Gnb => self.kind,
            Basis::Ring | Basis::Field | Basis::Power | Basis::Poly => None,
        };
        if let Some(kind) = self.kind.filter(|&kind| implied != Some(kind)) {
            let basis = basis.name();
            let message =
                format!("`{basis}` has no type {kind}; drop `type`, or use `basis = gnb`");
            return refuse("type", message);
        }
        if self.modulus.is_some() && basis != Basis::Poly {
            return refuse(
                "modulus",
                "a `modulus` is for `basis = poly`, or for a packed normal basis over GF(2) to convert to; drop it",
            );
        }
        if let Some(option) =
            self.root.as_ref().map(|_| "root").or(self.theta.as_ref().map(|_| "theta"))
        {
            return refuse(
                option,
                format!(
                    "`{option}` goes with a `modulus` on a packed normal basis; add one, or drop `{option}`"
                ),
            );
        }
        let order = self.bit_order.map(|_| "bit_order").or(self.byte_order.map(|_| "byte_order"));
        if let Some(option) = order.filter(|_| !fixes_the_order(self)) {
            let ports = if option == "bit_order" { " or a Verilog port" } else { "" };
            let message = format!(
                "`{option}` is for a packed type over GF(2){ports}, and would have no effect here; drop it"
            );
            return refuse(option, message);
        }
        let structure = match basis {
            Basis::Power => Structure::Quotient(self.power(coefficients)?),
            Basis::Poly => Structure::Quotient(self.poly(coefficients)?),
            Basis::Ring => Structure::Ring(self.cyclic_order(1)?),
            Basis::Field => Structure::Field(self.cyclic_order(2)?),
            Basis::Onb1 | Basis::Onb2 | Basis::Gnb => {
                Structure::Normal(self.periods(implied, coefficients)?)
            }
        };
        Ok(Algebra { structure, coefficients })
    }

    fn cyclic_order(&self, least: usize) -> Result<usize, Error> {
        match (self.n, self.m, self.q) {
            (None, None, _) => refuse("n", "the size is missing; give `n`, the order of β"),
            (Some(n), ..) if n < least => {
                refuse("n", "a `field` of order 1 has only zero; use n ≥ 2, or `basis = ring`")
            }
            (Some(n), None, _) => Ok(n),
            (_, Some(_), None) => {
                refuse("m", "`m` asks for a ring that holds GF(q^m); give `q` too, or `n` instead")
            }
            (Some(n), Some(m), Some(q)) if ring_holds(n, m, q) => Ok(n),
            (n, Some(m), Some(q)) => match (n, least_ring(m, q)) {
                (None, Some(found)) => Ok(found.max(least)),
                (Some(n), Some(found)) => refuse(
                    "n",
                    format!("the ring of order {n} does not hold GF({q}^{m}); use `n = {found}`"),
                ),
                (_, None) => refuse(
                    "m",
                    format!("no ring up to the limit n = {MAX_ORDER} holds GF({q}^{m}); lower `m`"),
                ),
            },
        }
    }

    fn periods(&self, kind: Option<usize>, over: Coefficients) -> Result<Periods, Error> {
        let (m, kind) = match (self.n, self.m, kind) {
            (None, None, _) => {
                return refuse("m", "the size is missing; give the degree `m`, or `n`");
            }
            (None, Some(m), Some(kind)) => (m, kind),
            (None, Some(m), None) => match gaussian_types(m, over).next() {
                Some(kind) => (m, kind),
                None => return refuse("m", no_gaussian_basis(m, over)),
            },
            (Some(n), Some(m), Some(kind)) if n as u64 != kind as u64 * m as u64 + 1 => {
                let right = kind as u64 * m as u64 + 1;
                let message = format!(
                    "`n = {n}` and `m = {m}` disagree: type {kind} has n = {kind}·m + 1 = {right}; \
                     give only one of them"
                );
                return refuse("n", message);
            }
            (Some(n), Some(m), _) => (m, cofactor(n, "m", m)?),
            (Some(n), None, Some(kind)) => (cofactor(n, "type", kind)?, kind),
            (Some(n), None, None) => {
                let fits = |&kind: &usize| {
                    (n - 1) % kind == 0 && obstacle((n - 1) / kind, kind, over).is_none()
                };
                let kind = (1..n.min(MAX_TYPE + 1)).find(fits).unwrap_or(1);
                (cofactor(n, "type", kind)?, kind)
            }
        };
        if kind > MAX_TYPE {
            return refuse(
                "n",
                format!("type {kind} is past the limit of {MAX_TYPE}; leave `n` out"),
            );
        }
        let Some(why) = obstacle(m, kind, over) else { return Ok(Periods::new(m, kind, over)) };
        let remedy = match gaussian_types(m, over).next() {
            Some(least @ (1 | 2)) => format!("use `basis = onb{least}` with `m = {m}`"),
            Some(least) => format!("use `basis = gnb` with `m = {m}`, which has type {least}"),
            None => no_gaussian_basis(m, over),
        };
        let exists = |&other: &usize| obstacle(other, kind, over).is_none();
        let nearest = [(1..m).rev().take(1000).find(exists), (m + 1..).take(1000).find(exists)];
        let nearest: Vec<String> = nearest.into_iter().flatten().map(|m| m.to_string()).collect();
        let remedy = match nearest.is_empty() {
            true => remedy,
            false => {
                format!("{remedy}; the nearest with type {kind}: m = {}", nearest.join(" and "))
            }
        };
        let (option, what) = match (self.basis, self.kind) {
            (Some(Basis::Gnb), Some(_)) => ("type", format!("`gnb` of type {kind}")),
            (Some(Basis::Gnb), None) => ("n", format!("`gnb` of type {kind}")),
            _ => ("basis", format!("`onb{kind}`")),
        };
        refuse(option, format!("{what} does not exist for m = {m} over {over}: {why}; {remedy}"))
    }
}

/// Solves n = type·m + 1 for the other factor.
fn cofactor(n: usize, name: &str, factor: usize) -> Result<usize, Error> {
    if n > 1 && (n - 1).is_multiple_of(factor) {
        return Ok((n - 1) / factor);
    }
    let message = format!(
        "a normal basis has n = type·m + 1, which `n = {n}` cannot be with {name} = {factor}; \
         give the degree `m` alone"
    );
    refuse("n", message)
}

fn no_gaussian_basis(m: usize, over: Coefficients) -> String {
    let q = over.prime();
    // Wassermann's criterion.
    let forbidden = q.and_then(|q| q.checked_mul(if q % 4 == 1 { 2 } else { 4 }));
    let cause = match forbidden.filter(|&divisor| (m as u64).is_multiple_of(divisor)) {
        Some(divisor) => format!("no Gaussian basis exists over {over} when {divisor} divides m"),
        None => format!("no Gaussian basis of degree {m} is within the limit n ≤ {MAX_ORDER}"),
    };
    let others = [m - 1, m + 1]
        .into_iter()
        .filter(|&other| other > 0 && gaussian_types(other, over).next().is_some());
    let cause = others.fold(cause, |cause, other| format!("{cause}; m = {other} has one"));
    match q.and_then(|q| least_ring(m, q)) {
        Some(n) => format!("{cause}; `basis = ring` with `n = {n}` holds that field"),
        None => format!("{cause}; choose another `m`"),
    }
}
