//! Packed elements as hexadecimal text.

use core::fmt::{self, Write};

use cyclotomic_mul_kernels::Layout;

/// Why text is not an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HexError {
    /// There are no digits.
    Empty,
    /// A character is neither a digit, `_` nor white space.
    #[non_exhaustive]
    InvalidDigit {
        /// The character.
        found: char,
    },
    /// The number has more bits than the element has coordinates.
    #[non_exhaustive]
    TooLarge {
        /// The number of coordinates.
        bits: usize,
    },
}

impl fmt::Display for HexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("there are no hexadecimal digits"),
            Self::InvalidDigit { found } => write!(f, "{found:?} is not a hexadecimal digit"),
            Self::TooLarge { bits } => write!(f, "the number does not fit in {bits} bits"),
        }
    }
}

impl core::error::Error for HexError {}

/// The coordinate at a bit of the number. A normal basis has coordinate 0 on top, as in FIPS 186.
fn coordinate(layout: Layout, bit: usize) -> Option<usize> {
    let from_top = layout.coordinates().checked_sub(bit + 1)?;
    Some(if layout.is_normal() { from_top } else { bit })
}

/// Reads an element into words that are zero.
pub fn parse_hex(layout: Layout, text: &str, words: &mut [u64]) -> Result<(), HexError> {
    let text = text.trim_start();
    let text = text.strip_prefix("0x").or(text.strip_prefix("0X")).unwrap_or(text);
    let digits = text.chars().filter(|&c| c != '_' && !c.is_whitespace());
    if let Some(found) = digits.clone().find(|c| !c.is_ascii_hexdigit()) {
        return Err(HexError::InvalidDigit { found });
    }
    let mut result = Err(HexError::Empty);
    for (place, digit) in digits.rev().filter_map(|c| c.to_digit(16)).enumerate() {
        for bit in 0..4 {
            let value = digit >> bit & 1 == 1;
            match coordinate(layout, 4 * place + bit) {
                Some(coordinate) => layout.write(words, coordinate, value),
                None if value => return Err(HexError::TooLarge { bits: layout.coordinates() }),
                None => {}
            }
        }
        result = Ok(());
    }
    result
}

/// Writes every digit of an element, leading zeros too, with the formatter's width and `#`.
pub fn format_hex(layout: Layout, words: &[u64], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let (places, prefix) =
        (layout.coordinates().div_ceil(4), if f.alternate() { "0x" } else { "" });
    let spare = f.width().unwrap_or(0).saturating_sub(prefix.len() + places);
    let (before, zeros) = match f.align() {
        _ if f.sign_aware_zero_pad() => (0, spare),
        Some(fmt::Alignment::Left) => (0, 0),
        Some(fmt::Alignment::Center) => (spare / 2, 0),
        _ => (spare, 0),
    };
    (0..before).try_for_each(|_| f.write_char(f.fill()))?;
    f.write_str(prefix)?;
    for place in (0..places + zeros).rev() {
        let bit =
            |k: usize| coordinate(layout, 4 * place + k).is_some_and(|i| layout.read(words, i));
        let digit = (0..4).fold(0, |digit, k| digit | usize::from(bit(k)) << k);
        f.write_char(char::from(b"0123456789abcdef"[digit]))?;
    }
    (before + zeros..spare).try_for_each(|_| f.write_char(f.fill()))
}
