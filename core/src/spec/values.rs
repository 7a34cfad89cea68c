//! The values that options take, and how they are read from text.

use std::fmt::Display;
use std::ops::RangeInclusive;

/// An option value that is one of a few words.
pub trait Keyword: Copy + 'static {
    /// Every value.
    const ALL: &'static [Self];

    /// The spelling used in messages and headers.
    fn name(self) -> &'static str;
}

macro_rules! keywords {
    ($(#[$doc:meta])* $name:ident { $($(#[$note:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name { $($(#[$note])* $variant,)* }

        impl Keyword for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),*];

            fn name(self) -> &'static str {
                match self { $(Self::$variant => $text,)* }
            }
        }
    };
}

keywords! {
    /// The option `basis`.
    Basis {
        /// R\[x\]/(xⁿ − 1).
        Ring = "ring",
        /// The ring modulo 1 + β + … + βⁿ⁻¹.
        Field = "field",
        /// Gauss periods of type 1.
        Onb1 = "onb1",
        /// Gauss periods of type 2.
        Onb2 = "onb2",
        /// Gauss periods of any type.
        Gnb = "gnb",
        /// R\[x\]/Φₙ(x).
        Power = "power",
        /// R\[x\]/(f) for a given monic f.
        Poly = "poly",
    }
}

keywords! {
    /// The option `formula`.
    Formula {
        /// Whatever the cost model prefers.
        Auto = "auto",
        /// The definition, eq. 6.
        Direct = "direct",
        /// Eqs. 9, 18, 23 and 28.
        Symmetric = "symmetric",
        /// Eqs. 16, 17, 19, 20, 24 and 29.
        AddSubtract = "add-subtract",
    }
}

keywords! {
    /// The option `minimize`.
    Minimize {
        /// Operations, with products priced by `mul_cost`.
        Cost = "cost",
        /// Products, then cost.
        Mul = "mul",
        /// Depth, then cost.
        Depth = "depth",
    }
}

keywords! {
    /// The option `style`.
    Style {
        /// Straight-line code while that builds quickly.
        Auto = "auto",
        /// Straight-line code at any size.
        StraightLine = "straight-line",
        /// Loops over the formula's indices.
        Loops = "loops",
    }
}

keywords! {
    /// The option `op`.
    Op {
        /// a·b.
        Mul = "mul",
        /// a².
        Square = "square",
        /// 1/a, in Verilog.
        Invert = "invert",
        /// From a field into the least cyclotomic ring that holds it, in Rust.
        Embed = "embed",
        /// Back from that ring.
        Project = "project",
    }
}

keywords! {
    /// The option `target`.
    Target {
        /// Two-input gates, or operations on coefficients.
        Gates = "gates",
        /// Look-up tables with four inputs.
        Lut4 = "lut4",
        /// Look-up tables with six inputs.
        Lut6 = "lut6",
    }
}

/// Text with the differences that options ignore taken out.
pub(super) fn normalize(text: &str) -> String {
    text.trim().replace(['-', '_'], "").to_lowercase()
}

pub(super) fn names<K: Keyword>() -> String {
    K::ALL.iter().map(|value| value.name()).collect::<Vec<_>>().join(", ")
}

/// A hint at the name that is nearest to some text, if any is near.
pub(super) fn suggestion<'a>(text: &str, names: impl Iterator<Item = &'a str>) -> String {
    let text = normalize(text);
    let distances = names.map(|name| (strsim::damerau_levenshtein(&text, &normalize(name)), name));
    let nearest = distances
        .min_by_key(|&(distance, _)| distance)
        .filter(|&(distance, _)| 2 * distance <= text.len());
    nearest.map_or(String::new(), |(_, name)| format!("did you mean `{name}`? "))
}

pub(super) fn keyword<K: Keyword>(text: &str) -> Result<K, String> {
    // The paper writes ONB-I and ONB-II.
    let plain = normalize(text).replace(' ', "").replace("onbii", "onb2").replace("onbi", "onb1");
    let found = K::ALL.iter().find(|value| normalize(value.name()) == plain);
    found.copied().ok_or_else(|| {
        format!(
            "{}expected one of {}",
            suggestion(text, K::ALL.iter().map(|value| value.name())),
            names::<K>()
        )
    })
}

/// A sum of products of powers, such as `15*2^27+1`. Past 127 bits it is the largest number.
fn evaluate(text: &str) -> Option<i128> {
    let literal = |digits: &str| {
        let (digits, radix) = digits.strip_prefix("0x").map_or((digits, 10), |hex| (hex, 16));
        (!digits.is_empty() && digits.chars().all(|c| c.is_digit(radix)))
            .then(|| i128::from_str_radix(digits, radix).unwrap_or(i128::MAX))
    };
    let power = |factor: &str| match factor.split_once('^') {
        Some((base, exponent)) => {
            Some(literal(base)?.saturating_pow(literal(exponent)?.min(999) as u32))
        }
        None => literal(factor),
    };
    text.replace("**", "^").replace('-', "+-").split('+').try_fold(0i128, |sum, term| {
        let (sign, factors) = term.strip_prefix('-').map_or((1, term), |factors| (-1, factors));
        let product = factors.split('*').try_fold(1i128, |product, factor| {
            Some(product.saturating_mul(power(factor.trim())?))
        })?;
        Some(if sum == i128::MAX || product == i128::MAX {
            i128::MAX
        } else {
            sum.saturating_add(sign * product)
        })
    })
}

/// A number within `range`: decimal, hexadecimal with `0x`, or worked out as in `2^31-1`.
pub(super) fn number<N>(text: &str, range: RangeInclusive<N>) -> Result<N, String>
where
    N: TryFrom<i128> + PartialOrd + Display,
{
    let (least, most) = (range.start(), range.end());
    let Some(value) = evaluate(&text.replace('_', "").to_lowercase()) else {
        return Err(format!("expected a whole number from {least} to {most}"));
    };
    match N::try_from(value) {
        Ok(value) if range.contains(&value) => Ok(value),
        Ok(value) if value < *least => Err(format!("too small; use at least {least}")),
        Err(_) if value < 0 => Err(format!("too small; use at least {least}")),
        _ => Err(format!("past the limit; use at most {most}")),
    }
}

/// The digits of a hexadecimal number, without `0x`, separators or leading zeros.
pub(super) fn hex(text: &str) -> Result<String, String> {
    let text = text.replace('_', "").to_lowercase().split_whitespace().collect::<String>();
    let digits = text.strip_prefix("0x").unwrap_or(&text);
    if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        return Err("expected a hexadecimal number".to_owned());
    }
    Ok(format!("0x{:0>1}", digits.trim_start_matches('0')))
}
