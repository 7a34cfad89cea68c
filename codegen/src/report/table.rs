//! The paper's Tables 1 and 6, counted from circuits.

use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_core::{Error, compile};

use super::claims::{Claim, GENERAL, ONB1, ONB2, RINGS};
use super::columns;

/// The least n for which the closed forms hold, and the least m for ONB-I.
const LEAST_N: usize = 3;
const LEAST_ONB1: usize = 4;

/// Both tables at the size that `n` or `m` gives. Rings take n, which is m if only that is given.
pub fn table(spec: &Spec) -> Result<String, Error> {
    let Some(n) = spec.n().or(spec.m()) else {
        return Err(Error::request("n", "the size is missing; give `n`, `m` or both"));
    };
    if n < LEAST_N {
        let message = format!("the paper's closed forms start at n = {LEAST_N}; use that or more");
        return Err(Error::request("n", message));
    }
    let mut general =
        vec![["Multiplier", "size", "mul", "dbl", "add", ""].map(str::to_owned).to_vec()];
    general.extend(rows(GENERAL, n, ("n", n))?);
    let mut binary =
        vec![["Multiplier", "size", "AND", "XOR", "depth", ""].map(str::to_owned).to_vec()];
    binary.extend(rows(RINGS, n, ("n", n))?);
    let mut notes = String::new();
    for (kind, claims, least) in [(1, ONB1, LEAST_ONB1), (2, ONB2, 2)] {
        let m = spec.m().unwrap_or((n - 1) / kind);
        let size = spec.m().map_or(format!("n={n}"), |m| format!("m={m}"));
        if Spec::parse(&format!("basis=onb{kind} q=2 {size}"))?.algebra().is_err() {
            notes += &format!("GF(2) has no onb{kind} with {}.\n", size.replace('=', " = "));
        } else if m < least {
            notes += &format!("The closed forms for onb{kind} start at m = {least}.\n");
        } else {
            binary.extend(rows(claims, kind * m + 1, ("m", m))?);
        }
    }
    Ok(format!(
        "Each figure is counted from a checked circuit. The paper's closed form is in brackets.\n\n\
         Table 1\n{}\nTable 6, over GF(2). Depth counts the AND level too.\n{}{notes}",
        columns(&general, ""),
        columns(&binary, "")
    ))
}

fn rows(
    claims: &[Claim],
    n: usize,
    (letter, size): (&str, usize),
) -> Result<Vec<Vec<String>>, Error> {
    let row = |claim: &Claim| {
        let multiplier = compile(&Spec::parse(&format!("{} n={n}", claim.options))?)?;
        let (counts, depth) = (multiplier.circuit().counts(), multiplier.circuit().depth());
        let pairs = match (claim.figures)(size as u64) {
            (mul, dbl, add, None) => [(counts.mul, mul), (counts.dbl, dbl), (counts.add, add)],
            (mul, _, add, Some(levels)) => {
                [(counts.mul, mul), (counts.add, add), (depth.into(), levels)]
            }
        };
        let verdict = match pairs {
            _ if pairs.iter().any(|(ours, paper)| ours > paper) => "MISSED",
            _ if pairs.iter().any(|(ours, paper)| ours < paper) => "beaten",
            _ => "met",
        };
        let mut row = vec![claim.label.to_owned(), format!("{letter} = {size}")];
        row.extend(pairs.map(|(ours, paper)| format!("{ours} ({paper})")));
        row.push(verdict.to_owned());
        Ok(row)
    };
    claims.iter().map(row).collect()
}
