//! Packed elements as hexadecimal text.

use core::fmt::{self, Write};

/// Why text is not an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HexError {
    /// There are no digits.
    Empty,
    /// A character is neither a digit, `_`, white space nor a colon between bytes.
    #[non_exhaustive]
    InvalidDigit {
        /// The character.
        found: char,
    },
    /// The number has more bits than an element.
    #[non_exhaustive]
    TooLarge {
        /// The bits that an element has.
        bits: usize,
    },
    /// A coordinate is not below q, or has more than `bits` bits.
    Unreduced,
    /// A little-endian element has more or fewer digits than its bytes take.
    #[non_exhaustive]
    Length {
        /// The digits that an element has.
        digits: usize,
    },
}

impl fmt::Display for HexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("there are no hexadecimal digits"),
            Self::InvalidDigit { found: ':' } => {
                f.write_str("a colon must stand between whole bytes")
            }
            Self::Length { digits } => {
                write!(f, "a little-endian element needs exactly {digits} digits")
            }
            Self::InvalidDigit { found } => write!(f, "{found:?} is not a hexadecimal digit"),
            Self::Unreduced => f.write_str("a coordinate is too large"),
            Self::TooLarge { bits } => write!(f, "the number does not fit in {bits} bits"),
        }
    }
}

impl core::error::Error for HexError {}

/// The first character of some UTF-8, and the rest.
const fn next(text: &[u8]) -> Option<(char, &[u8])> {
    let [first, rest @ ..] = text else { return None };
    let ones = first.leading_ones();
    let (mut code, mut rest, mut left) = (*first as u32 & 0x7f >> ones, rest, ones);
    while left > 1 {
        let [byte, later @ ..] = rest else { return None };
        (code, rest, left) = (code << 6 | *byte as u32 & 0x3f, later, left - 1);
    }
    match char::from_u32(code) {
        Some(c) => Some((c, rest)),
        None => None,
    }
}

/// The text after its `0x`, if it is well formed, and the number of digits in it.
const fn digits(text: &str) -> Result<(&[u8], usize), HexError> {
    let mut text = text.as_bytes();
    while let Some((c, rest)) = next(text) {
        if !c.is_whitespace() {
            break;
        }
        text = rest;
    }
    if let [b'0', b'x' | b'X', rest @ ..] = text {
        text = rest;
    }
    // Joining `1:2` would make one byte of two.
    let (mut count, mut group, mut colons, mut whole_bytes) = (0, 0, false, true);
    let mut unread = text;
    while let Some((c, rest)) = next(unread) {
        match c {
            '0'..='9' | 'a'..='f' | 'A'..='F' => (count, group) = (count + 1, group + 1),
            ':' => {
                whole_bytes &= group > 0 && (!colons || group % 2 == 0);
                (group, colons) = (0, true);
            }
            _ if c == '_' || c.is_whitespace() => {}
            found => return Err(HexError::InvalidDigit { found }),
        }
        unread = rest;
    }
    if colons && !(whole_bytes && group > 0 && group % 2 == 0) {
        return Err(HexError::InvalidDigit { found: ':' });
    }
    if count == 0 { Err(HexError::Empty) } else { Ok((text, count)) }
}

/// Reads a number of at most `bits` bits into big-endian bytes that are zero. A little-endian
/// element is each byte in turn, and needs them all: a short text could belong at either end.
pub(crate) const fn parse_element(
    text: &str,
    bits: usize,
    little_endian: bool,
    bytes: &mut [u8],
) -> Result<(), HexError> {
    let (mut text, mut place) = match digits(text) {
        Ok(found) => found,
        Err(error) => return Err(error),
    };
    if little_endian && place != 2 * bytes.len() {
        return Err(HexError::Length { digits: 2 * bytes.len() });
    }
    let bits = if little_endian { 8 * bytes.len() } else { bits };
    while let [byte, rest @ ..] = text {
        text = rest;
        let Some(digit) = (*byte as char).to_digit(16) else { continue };
        place -= 1;
        if digit != 0 {
            // The first test keeps the product within a `usize` of 32 bits.
            if place >= bits || 4 * place + digit.ilog2() as usize >= bits {
                return Err(HexError::TooLarge { bits });
            }
            bytes[bytes.len() - 1 - place / 2] |= (digit as u8) << (place % 2 * 4);
        }
    }
    Ok(())
}

/// Stops the build of a `constant!` whose text is bad. A `const` cannot format the error.
#[track_caller]
pub(crate) const fn require(outcome: Result<(), HexError>) {
    let cause = match outcome {
        Ok(()) => return,
        Err(HexError::Empty) => "there are no hexadecimal digits",
        Err(HexError::InvalidDigit { found: ':' }) => "a colon must stand between whole bytes",
        Err(HexError::InvalidDigit { .. }) => "a character is not a hexadecimal digit",
        Err(HexError::TooLarge { .. }) => "the number has more bits than an element",
        Err(HexError::Unreduced) => "a coordinate is too large",
        Err(HexError::Length { .. }) => "a little-endian element needs two digits for each byte",
    };
    panic!("{}", cause)
}

/// Writes every digit of an element, leading zeros too, with the formatter's width and `#`.
pub(crate) fn format(
    bytes: &[u8],
    bits: usize,
    upper: bool,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let (places, prefix) = (bits.div_ceil(4), if f.alternate() { "0x" } else { "" });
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
        let digit = bytes
            .iter()
            .nth_back(place / 2)
            .map_or(0, |byte| usize::from(byte >> (place % 2 * 4) & 15));
        let digit = char::from(b"0123456789abcdef"[digit]);
        f.write_char(if upper { digit.to_ascii_uppercase() } else { digit })?;
    }
    (before + zeros..spare).try_for_each(|_| f.write_char(f.fill()))
}
