//! The values that options take, and how they are read from text.

use std::fmt::Display;
use std::ops::RangeInclusive;

use super::text::{Fault, hexadecimal, integer, plain, without_suffix};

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

keywords! {
    /// The option `bit_order`.
    BitOrder {
        /// Coordinate 0 is the lowest bit.
        Lsb = "lsb",
        /// Coordinate 0 is the top bit.
        Msb = "msb",
    }
}

keywords! {
    /// The option `byte_order`.
    ByteOrder {
        /// The top byte comes first.
        Big = "big",
        /// The lowest byte comes first.
        Little = "little",
    }
}

keywords! {
    /// An entry of the option `derive`.
    Derive {
        /// Hexadecimal.
        Display = "Display",
        /// Hexadecimal in capitals.
        UpperHex = "UpperHex",
        /// From hexadecimal.
        FromStr = "FromStr",
        /// Division in a field.
        Div = "Div",
        /// The trait of the `ff` crate.
        Field = "ff::Field",
    }
}

/// Text with the differences that options ignore taken out.
pub(super) fn normalize(text: &str) -> String {
    plain(text).replace(|c: char| c.is_whitespace() || "-()".contains(c), "")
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
    let plain = normalize(text).replace("onbii", "onb2").replace("onbi", "onb1");
    let found = K::ALL.iter().find(|value| normalize(value.name()) == plain);
    found.copied().ok_or_else(|| {
        format!(
            "{}expected one of {}",
            suggestion(text, K::ALL.iter().map(|value| value.name())),
            names::<K>()
        )
    })
}

/// A number within `range`, which may be an expression such as `2^31-1`.
pub(super) fn number<N>(text: &str, range: RangeInclusive<N>) -> Result<N, String>
where
    N: TryFrom<i128> + PartialOrd + Display,
{
    let (least, most) = (range.start(), range.end());
    let value = match integer(&plain(text)) {
        Ok(value) => value.small().unwrap_or(if value.is_negative() { -1 } else { i128::MAX }),
        Err(Fault::Limit) => i128::MAX,
        Err(why) => return Err(format!("expected a whole number from {least} to {most}; {why}")),
    };
    match N::try_from(value) {
        Ok(value) if range.contains(&value) => Ok(value),
        Ok(value) if value < *least => Err(format!("too small; the least is {least}")),
        Err(_) if value < 0 => Err(format!("too small; the least is {least}")),
        _ => Err(format!("past the limit of {most}")),
    }
}

/// The digits of a hexadecimal number, without `0x`, separators or leading zeros.
pub(super) fn hex(text: &str) -> Result<String, String> {
    let digits =
        hexadecimal(without_suffix(&plain(text))).ok_or("expected a hexadecimal number")?;
    Ok(format!("0x{:0>1}", digits.trim_start_matches('0')))
}
