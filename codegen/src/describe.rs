//! The sentences that generated docs and headers share.

use cyclotomic_mul_core::algebra::{Algebra, Coefficients};
use cyclotomic_mul_core::circuit::Counts;
use cyclotomic_mul_core::packing::Packing;
use cyclotomic_mul_core::paper::Term;
use cyclotomic_mul_core::spec::{Keyword, Op};
use cyclotomic_mul_core::{Method, Multiplier, Part};

const WIDTH: usize = 88;

/// Breaks a paragraph into lines that fit after a comment marker.
pub(crate) fn wrap(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < WIDTH => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

pub(crate) fn counts(counts: Counts, algebra: &Algebra) -> String {
    let (mul, add) = if algebra.is_binary() { ("AND", "XOR") } else { ("mul", "add") };
    let mut text = format!("{} {mul}, {} {add}", counts.mul, counts.add);
    for (count, name) in [(counts.dbl, "dbl"), (counts.scale, "scale")] {
        if count > 0 {
            text += &format!(", {count} {name}");
        }
    }
    text
}

pub(crate) fn size(multiplier: &Multiplier) -> String {
    let circuit = multiplier.circuit();
    let (counted, depth) = (circuit.counts(), circuit.depth());
    format!("{} ({} in all), depth {depth}", counts(counted, multiplier.algebra()), counted.total())
}

pub(crate) fn formula(multiplier: &Multiplier) -> String {
    match multiplier.method() {
        Method::Paper(derived) => equation(derived.term(), multiplier.algebra()),
        Method::Search(part) => {
            format!("found by search ({}){}", rules(part), squared(multiplier.op()))
        }
    }
}

fn squared(op: Op) -> &'static str {
    if op == Op::Square { ", with b = a" } else { "" }
}

pub(crate) fn equation(term: &Term, algebra: &Algebra) -> String {
    let (name, equation) = (term.formula().name(), term.equation(algebra));
    let extended = equation > 22 && algebra.periods().is_some_and(|periods| periods.kind() > 2);
    let extension = match algebra.quotient() {
        Some(_) => ", then reduced by the modulus",
        None if extended => ", extended to this type by eq. 4",
        None => "",
    };
    format!("{name}, eq. {equation} of arXiv:0807.3699{}{extension}", squared(term.op()))
}

/// The outermost rules of a decomposition.
fn rules(whole: &Part) -> String {
    fn largest(part: &Part) -> Option<&Part> {
        part.parts.iter().map(|(_, part)| &**part).max_by_key(|part| part.counts.total())
    }
    let mut rules: Vec<&str> = std::iter::successors(Some(whole), |part| largest(part))
        .filter_map(|part| part.rule)
        .collect();
    rules.dedup();
    rules.truncate(3);
    if rules.is_empty() { "one product".to_owned() } else { rules.join(", ") }
}

/// What a user could wrongly assume of a modulus.
pub(crate) fn cautions(algebra: &Algebra) -> Vec<&'static str> {
    let Some(modulus) = algebra.quotient() else { return Vec::new() };
    let (tail, over) = (modulus.tail(), algebra.coefficients());
    let exponents: Vec<usize> = tail.iter().map(|term| term.0).chain([modulus.degree()]).collect();
    let factors = match algebra.is_reducible() {
        Some(true) => Some("The modulus is reducible, so this is a ring and no field."),
        None if over.prime().is_some() => Some("The modulus is too large to test for factors."),
        _ => None,
    };
    let taps = !tail.is_empty() && exponents[0] > 0 && tail.iter().all(|term| term.1 == 1);
    let convention = match exponents[..] {
        _ if taps => Some("If its exponents are LFSR taps, add the + 1 that they imply."),
        [0, 1, 2, 7, 128] if algebra.is_binary() => Some(
            "In a block of GCM, coordinate 0 is the top bit of the first byte. The preset `gcm` has \
             that bit order, and `ghash` has only the polynomial.",
        ),
        [0, 121, 126, 127, 128] if algebra.is_binary() => Some(
            "A block of POLYVAL is little-endian: coordinate 0 is the lowest bit of the first byte. \
             This is the field's product; the `dot` of RFC 8452 has a further factor x^-128.",
        ),
        _ => None,
    };
    factors.into_iter().chain(convention).collect()
}

/// What coordinate i is the coefficient of.
pub(crate) fn coordinates(algebra: &Algebra) -> String {
    if algebra.quotient().is_some() {
        return [&["Coordinate i is the coefficient of x^i."], &cautions(algebra)[..]]
            .concat()
            .join(" ");
    }
    let n = algebra.order();
    let element = match (algebra.periods(), algebra.coefficients()) {
        (None, _) => "β^i".to_owned(),
        (Some(periods), Coefficients::Prime(q)) => {
            format!("θ^({q}^i), for the Gauss period θ of type {}", periods.kind())
        }
        (Some(periods), _) if periods.kind() == 1 => "β^(i+1)".to_owned(),
        (Some(periods), _) if periods.kind() == 2 => "β^(i+1) + β^-(i+1)".to_owned(),
        _ => "Gauss period i, in the order of their least exponents".to_owned(),
    };
    let mut text = format!("Coordinate i is the coefficient of {element}; β has order {n}.");
    if algebra.is_redundant() {
        text += " Tuples that differ by a constant are the same element.";
    }
    if algebra.is_improper_field() {
        text += " This is no true field, since 1 + x + … + x^(n-1) factors: products are right, \
                 but not every element has an inverse. The basis `power` leaves out the redundancy.";
    }
    text
}

/// Where a packed type has its coordinates in bytes and in hexadecimal.
pub(crate) fn bit_order(packing: &Packing) -> String {
    let bits = match (packing.algebra.periods().is_some(), packing.reversed) {
        (true, false) => "Coordinate 0 is the top bit, as in FIPS 186.",
        (false, true) => "Coordinate 0 is the top bit.",
        _ => "Coordinate i is bit i.",
    };
    let bytes = if packing.little_endian { " The lowest byte comes first." } else { "" };
    format!("{bits}{bytes}")
}

/// The command line that makes the same output.
#[cfg(feature = "files")]
pub(crate) fn command(name: &str, spec: &cyclotomic_mul_core::spec::Spec, flags: &str) -> String {
    let option = |(name, value): (&str, String)| {
        let quote = if ["compute", "operands"].contains(&name) { "'" } else { "" };
        format!(" --{} {quote}{value}{quote}", name.replace('_', "-"))
    };
    format!("cyclotomic-mul {name}{}{flags}", spec.given().map(option).collect::<String>())
}

/// The header of a file, as `//` comments.
#[cfg(feature = "files")]
pub(crate) fn comment(command: &str, paragraphs: &[String]) -> String {
    let lines = paragraphs.iter().flat_map(|paragraph| wrap(paragraph));
    format!(
        "// Generated by: {command}\n//\n{}",
        lines.map(|line| format!("// {line}\n")).collect::<String>()
    )
}

/// The request over GF(2), for a format that has only bits.
#[cfg(feature = "files")]
pub(crate) fn on_bits(spec: &crate::Spec, format: &str) -> Result<crate::Spec, crate::Error> {
    let spec = spec.binary_by_default();
    let (option, over) = match spec.coefficients()? {
        Coefficients::BINARY => return Ok(spec),
        over @ Coefficients::Prime(_) => ("q", over),
        over @ (Coefficients::Any | Coefficients::Bits(_)) => ("bits", over),
    };
    use cyclotomic_mul_core::remedy::{Output, Remedy};
    let others = [Output::Json, Output::Verilog].map(|output| Remedy::same().using(output));
    let binary = Remedy::reading("over GF(2)").drop(&[option]);
    let cause = format!("`{format}` is for GF(2), not {over}");
    Err(crate::Error::request(option, cause).offer(others).offer([binary]))
}

/// A name for a function or module, such as `onb2_233_mul`.
#[cfg(feature = "files")]
pub(crate) fn default_name(algebra: &Algebra, op: Op) -> String {
    let basis = match algebra.periods().map(|periods| periods.kind()) {
        Some(kind @ (1 | 2)) => format!("onb{kind}"),
        Some(kind) => format!("gnb{kind}"),
        None if algebra.quotient().is_some_and(|f| f.cyclotomic_order().is_some()) => {
            "power".to_owned()
        }
        None if algebra.quotient().is_some() => "poly".to_owned(),
        None if algebra.is_redundant() => "field".to_owned(),
        None => "ring".to_owned(),
    };
    format!("{basis}_{}_{}", algebra.dimension(), op.name())
}
