//! The words, numbers and signs of an expression's text.

use std::ops::Range;

/// A word, a number or one other character, and the bytes that it takes.
#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    /// Empty at the end of the text.
    pub(super) text: &'a str,
    pub(super) start: usize,
    end: usize,
}

impl Token<'_> {
    pub(super) fn bytes(self) -> Range<usize> {
        self.start..self.end
    }

    pub(super) fn is_name(self) -> bool {
        self.text.starts_with(|c: char| c.is_alphabetic() || c == '_')
    }

    pub(super) fn is_number(self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
    }

    /// Its value as an integer of Rust, with any base, underscores or suffix, if that is up to 2⁶⁴.
    pub(super) fn number(self) -> Option<i128> {
        let text = self.text.replace('_', "");
        let (digits, suffix) = text.split_at(text.find(['i', 'u']).unwrap_or(text.len()));
        let sizes = ["8", "16", "32", "64", "128", "size"];
        let prefixed = [("0x", 16), ("0o", 8), ("0b", 2), ("", 10)];
        let (digits, radix) = prefixed
            .into_iter()
            .find_map(|(prefix, radix)| Some((digits.strip_prefix(prefix)?, radix)))?;
        let typed = suffix.is_empty() || sizes.contains(&&suffix[1..]);
        i128::from_str_radix(digits, radix).ok().filter(|&value| typed && value <= 1 << 64)
    }
}

/// All the tokens, and an empty one after them.
pub(super) fn tokens(text: &str) -> Vec<Token<'_>> {
    let (mut all, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        // A number takes a point, so that a fraction is refused whole.
        let within =
            |c: char| c.is_alphanumeric() || c == '_' || c == '.' && first.is_ascii_digit();
        let length = rest.find(|c| !within(c)).unwrap_or(rest.len()).max(first.len_utf8());
        // The signs of typeset formulas.
        let own = match first {
            '·' | '⋅' | '×' | '∗' => "*",
            '−' | '–' => "-",
            _ => &rest[..length],
        };
        let start = text.len() - rest.len();
        all.push(Token { text: own, start, end: start + length });
        rest = rest[length..].trim_start();
    }
    let end = text.trim_end().len();
    all.push(Token { text: "", start: end, end });
    all
}
