//! The Gauss periods that a request for a normal basis names.

use super::request::Spec;
use super::values::Basis;
use crate::Error;
use crate::algebra::{
    Coefficients, MAX_ORDER, MAX_TYPE, Periods, gaussian_types, least_ring, obstacle,
};
use crate::remedy::Remedy;

impl Spec {
    pub(super) fn periods(
        &self,
        kind: Option<usize>,
        over: Coefficients,
    ) -> Result<Periods, Error> {
        let (m, kind) = match (self.n, self.m, kind) {
            (None, None, _) => {
                return self.refuse("m", "the size is missing; give the degree `m`, or `n`", []);
            }
            (None, Some(m), Some(kind)) => (m, kind),
            (None, Some(m), None) => match gaussian_types(m, over).next() {
                Some(kind) => (m, kind),
                None => return self.refuse("m", no_gaussian_basis(m, over), holding_ring(m, over)),
            },
            (Some(n), Some(m), Some(kind)) if n as u64 != kind as u64 * m as u64 + 1 => {
                let right = kind as u64 * m as u64 + 1;
                let cause = format!(
                    "`n = {n}` and `m = {m}` disagree: type {kind} has n = {kind}·m + 1 = {right}"
                );
                let order = Remedy::reading(format!("for the order {n}")).drop(&["m"]);
                return self.refuse("n", cause, [of_degree(m), order]);
            }
            (Some(n), Some(m), _) => (m, self.cofactor(n, "m", m)?),
            (Some(n), None, Some(kind)) => (self.cofactor(n, "type", kind)?, kind),
            (Some(n), None, None) => {
                let fits = |&kind: &usize| {
                    (n - 1) % kind == 0 && obstacle((n - 1) / kind, kind, over).is_none()
                };
                let kind = (1..n.min(MAX_TYPE + 1)).find(fits).unwrap_or(1);
                (self.cofactor(n, "type", kind)?, kind)
            }
        };
        if kind > MAX_TYPE {
            let least = Remedy::reading("for the least type").drop(&["n"]);
            return self.refuse(
                "n",
                format!("type {kind} is past the limit of {MAX_TYPE}"),
                [least],
            );
        }
        match obstacle(m, kind, over) {
            None => Ok(Periods::new(m, kind, over)),
            Some(why) => self.no_such_basis(m, kind, over, &why),
        }
    }

    /// Solves n = type·m + 1 for the other factor.
    fn cofactor(&self, n: usize, name: &str, factor: usize) -> Result<usize, Error> {
        if n > 1 && (n - 1).is_multiple_of(factor) {
            return Ok((n - 1) / factor);
        }
        let cause = format!(
            "a normal basis has n = type·m + 1, which `n = {n}` cannot be with {name} = {factor}"
        );
        self.refuse("n", cause, [of_degree(self.m.unwrap_or(n))])
    }

    fn no_such_basis(
        &self,
        m: usize,
        kind: usize,
        over: Coefficients,
        why: &str,
    ) -> Result<Periods, Error> {
        let (option, what) = match (self.basis == Some(Basis::Gnb), self.kind) {
            (true, Some(_)) => ("type", format!("`gnb` of type {kind}")),
            (true, None) => ("n", format!("`gnb` of type {kind}")),
            (false, _) => ("basis", format!("`onb{kind}`")),
        };
        let mut cause = format!("{what} does not exist for m = {m} over {over}: {why}");
        let exists = |&other: &usize| obstacle(other, kind, over).is_none();
        let nearest = [(1..m).rev().take(1000).find(exists), (m + 1..).take(1000).find(exists)];
        let nearest: Vec<String> = nearest.into_iter().flatten().map(|m| m.to_string()).collect();
        if !nearest.is_empty() {
            cause += &format!("; the nearest degrees with type {kind}: {}", nearest.join(" and "));
        }
        let Some(least) = gaussian_types(m, over).next() else {
            let cause = format!("{cause}; {}", no_gaussian_basis(m, over));
            return self.refuse(option, cause, holding_ring(m, over));
        };
        let basis = if least <= 2 { format!("onb{least}") } else { "gnb".to_owned() };
        let remedy = Remedy::reading(format!("for the basis of type {least}")).set("basis", basis);
        self.refuse(option, cause, [remedy.set("m", m).drop(&["n", "type"])])
    }
}

fn of_degree(m: usize) -> Remedy {
    Remedy::reading(format!("for the degree {m}")).set("m", m).drop(&["n"])
}

fn holding_ring(m: usize, over: Coefficients) -> Option<Remedy> {
    let n = least_ring(m, over.prime()?)?;
    let ring = Remedy::reading("for a ring that holds that field").set("basis", "ring");
    Some(ring.set("n", n).drop(&["type"]))
}

fn no_gaussian_basis(m: usize, over: Coefficients) -> String {
    // Wassermann's criterion.
    let forbidden = over.prime().and_then(|q| q.checked_mul(if q % 4 == 1 { 2 } else { 4 }));
    let cause = match forbidden.filter(|&divisor| (m as u64).is_multiple_of(divisor)) {
        Some(divisor) => format!("no Gaussian basis exists over {over} when {divisor} divides m"),
        None => format!("no Gaussian basis of degree {m} is within the limit n ≤ {MAX_ORDER}"),
    };
    let others = [m - 1, m + 1]
        .into_iter()
        .filter(|&other| other > 0 && gaussian_types(other, over).next().is_some());
    others.fold(cause, |cause, other| format!("{cause}; m = {other} has one"))
}
