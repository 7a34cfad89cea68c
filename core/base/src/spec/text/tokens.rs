//! Plain text as numbers, names and signs.

use super::fault::{Fault, MAX_DEGREE, fault};
use super::symbols::{SUBSCRIPT, THIN};
use crate::math::integer::Integer;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Number(Integer),
    Name(&'a str),
    Sign(&'static str),
}

const SIGNS: [&str; 15] =
    ["+", "-", "*", "/", "^", "<<", ">>", "|", ".pow", "(", ")", "[", "]", "{", "}"];

/// The integer types of Rust, and the suffixes of C.
const TYPES: [&str; 19] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize", "ull",
    "llu", "ul", "lu", "ll", "u", "l",
];

/// The text up to the first character that is not wanted, and the rest.
fn span(text: &str, wanted: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !wanted(c)).unwrap_or(text.len()))
}

fn value(digits: &str, radix: u32) -> Result<Integer, Fault> {
    let digits: Vec<u32> =
        digits.chars().filter_map(|c| c.to_digit(radix)).skip_while(|&digit| digit == 0).collect();
    if digits.len().saturating_sub(1) * radix.ilog2() as usize > MAX_DEGREE {
        return Err(Fault::Limit);
    }
    Ok(Integer::from_digits(&digits, radix))
}

fn radix(letter: char) -> Option<u32> {
    [('x', 16), ('h', 16), ('d', 10), ('o', 8), ('b', 2)]
        .into_iter()
        .find_map(|(known, radix)| (known == letter).then_some(radix))
}

/// A literal without the type at its end.
pub(crate) fn without_suffix(text: &str) -> &str {
    TYPES.iter().find_map(|suffix| text.strip_suffix(suffix)).unwrap_or(text)
}

/// The digits of a text that is all hexadecimal, with any `0x`, white space, and colons between bytes.
pub(crate) fn hexadecimal(text: &str) -> Option<String> {
    let text: String = text.split_whitespace().collect();
    let text = text.strip_prefix("0x").unwrap_or(&text);
    let fits = |(k, group): (usize, &str)| {
        let whole = !group.is_empty() && (k == 0 || group.len().is_multiple_of(2));
        whole && group.bytes().all(|digit| digit.is_ascii_hexdigit())
    };
    text.split(':').enumerate().all(fits).then(|| text.replace(':', ""))
}

/// The digits, the radix and the rest of `0x1b`, of Verilog's `8'h1b`, or of 1b₁₆.
fn with_radix(text: &str) -> Option<(&str, u32, &str)> {
    let (word, after) = span(text, |c| c.is_ascii_hexdigit());
    if let Some((index, rest)) = after.strip_prefix(SUBSCRIPT).map(|it| span(it, char::is_numeric))
    {
        let radix = index.parse().ok().filter(|radix| (2..=16).contains(radix))?;
        return word.chars().all(|c| c.is_digit(radix)).then_some((word, radix, rest));
    }
    let sized = span(text, |c| c.is_ascii_digit()).1.strip_prefix('\'');
    let marked =
        sized.or(text.strip_prefix('0').filter(|rest| rest.starts_with(['x', 'o', 'b'])))?;
    let radix = radix(marked.chars().next()?)?;
    let (digits, rest) = span(&marked[1..], |c| c.is_digit(radix));
    (!digits.is_empty()).then_some((digits, radix, rest))
}

/// Decimal digits, with any groups of three that follow them, and the rest.
fn decimal(text: &str, is_exponent: bool) -> (&str, &str) {
    let (first, mut rest) = span(text, |c| c.is_ascii_digit());
    // `x^8 100` has more likely lost a sign than gained a space.
    let separates = |c: &char| [',', '\'', THIN].contains(c) || *c == ' ' && !is_exponent;
    let leads = first.len() <= 3 && !first.starts_with('0');
    if let Some(separator) = rest.chars().next().filter(separates).filter(|_| leads) {
        while let Some(next) = rest.strip_prefix(separator)
            && span(next, |c| c.is_ascii_digit()).0.len() == 3
        {
            rest = &next[3..];
        }
    }
    text.split_at(text.len() - rest.len())
}

/// A literal and the rest. Where names may stand, the `u` of `3u` is one.
fn literal(text: &str, is_exponent: bool, names: bool) -> Result<(Integer, &str), Fault> {
    let (digits, radix, rest) = with_radix(text).unwrap_or_else(|| {
        let (digits, rest) = decimal(text, is_exponent);
        (digits, 10, rest)
    });
    let (suffix, after) = span(rest, char::is_alphanumeric);
    let typed = TYPES.contains(&suffix) && (suffix.len() > 1 || radix != 10 || !names);
    Ok((value(digits, radix)?, if typed { after } else { rest }))
}

/// A name and the rest. It may have an index, as `x1` and `R.1` do, or be a path.
fn name(text: &str) -> (&str, &str) {
    let mut rest = span(text, |c| c.is_alphanumeric() || ['$', ':', SUBSCRIPT].contains(&c)).1;
    if let Some(index) = rest.strip_prefix('.').filter(|it| it.starts_with(char::is_numeric)) {
        rest = span(index, char::is_numeric).1;
    }
    text.split_at(text.len() - rest.len())
}

/// The value of `u32::MAX` and its like.
fn greatest(name: &str) -> Option<Integer> {
    let bits: u32 = name.strip_suffix("::max")?.get(1..)?.parse().ok()?;
    let known = TYPES.contains(&name.strip_suffix("::max")?) && bits <= 64;
    known.then(|| ((1 << (bits - u32::from(name.starts_with('i')))) - 1).into())
}

/// A text that is one number in groups, as standards and OpenSSL print long ones.
fn block(text: &str) -> Option<(String, u32)> {
    let joined: String = without_suffix(text).split_whitespace().collect();
    if joined.starts_with("0x") || joined.contains(':') {
        return hexadecimal(&joined).map(|digits| (digits, 16));
    }
    let (digits, radix, rest) = with_radix(&joined)?;
    (rest.is_empty() && joined.starts_with('0')).then(|| (digits.to_owned(), radix))
}

/// The tokens of a plain text. Unless `names` may stand in it, the first one is a fault.
pub(super) fn tokens(text: &str, names: bool) -> Result<Vec<Token<'_>>, Fault> {
    if let Some((digits, radix)) = block(text) {
        return Ok(vec![Token::Number(value(&digits, radix)?)]);
    }
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let (token, after) = if first.is_ascii_digit() {
            let (number, after) = literal(rest, tokens.last() == Some(&Token::Sign("^")), names)?;
            (Token::Number(number), after)
        } else if let Some(sign) = SIGNS.iter().find(|sign| rest.starts_with(**sign)) {
            (Token::Sign(sign), &rest[sign.len()..])
        } else if first.is_alphabetic() || first == '$' {
            let (name, after) = name(rest);
            match greatest(name) {
                Some(number) => (Token::Number(number), after),
                None if names => (Token::Name(name), after),
                None => return Err(Fault::Name),
            }
        } else {
            return fault(format!("`{}` has no meaning here", first.escape_debug()));
        };
        tokens.push(token);
        rest = after.trim_start();
    }
    Ok(tokens)
}
