//! Our counts beside the best known, as the Markdown table of `docs/circuits.md`.

use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_core::{Error, compile};

const ATTACK: &str = "published with the ECC2K-130 attack";
const CONVERTED: &str = "published M(m) plus conversions";
const RECURRENCES: &str = "from the published recurrences";
const ESTIMATE: &str = "an estimate, by change of basis";

/// The options over GF(2), and the best known gate count with its origin.
const KNOWN: &[(&str, u64, &str)] = &[
    ("basis=onb2 m=113", 10_804, CONVERTED),
    ("basis=onb2 m=131", 13_520, ATTACK),
    ("basis=onb2 m=131 effort=3", 13_520, ATTACK),
    ("basis=onb2 m=233", 32_455, CONVERTED),
    ("basis=onb2 m=233 max_depth=36", 35_956, RECURRENCES),
    ("basis=onb2 m=233 max_depth=16", 77_715, RECURRENCES),
    ("basis=onb1 m=162", 17_098, RECURRENCES),
    ("basis=onb1 m=162 max_depth=15", 23_296, RECURRENCES),
    ("basis=ring n=163", 17_085, "published M(n) plus the fold"),
    ("basis=poly modulus=x^233+x^74+1", 29_818, "a public circuit collection"),
    ("basis=poly modulus=x^8+x^4+x^3+x+1", 107, "the reported record; NIST's has 117"),
    ("basis=gnb m=163", 35_490, ESTIMATE),
    ("basis=gnb m=283", 87_758, ESTIMATE),
];

/// Derives, checks and counts each circuit of the table.
pub fn best_known() -> Result<String, Error> {
    let mut text =
        "| Over GF(2) | Gates | AND | Depth | Best known | Ours against it | Its origin |\n"
            .to_owned();
    text += "|---|--:|--:|--:|--:|--:|---|\n";
    for (options, known, origin) in KNOWN {
        let multiplier = compile(&Spec::parse(options)?.binary_by_default())?;
        let (counts, depth) = (multiplier.circuit().counts(), multiplier.circuit().depth());
        let (total, mul) = (counts.total(), counts.mul);
        let gap = 100.0 * (total as f64 / *known as f64 - 1.0);
        text += &format!(
            "| `{options}` | {total} | {mul} | {depth} | {known} | {gap:+.1}% | {origin} |\n"
        );
    }
    Ok(text)
}
