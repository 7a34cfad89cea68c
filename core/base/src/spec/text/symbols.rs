//! One plain spelling for each symbol of typeset text and of LaTeX.

/// What stands before a subscript in plain text.
pub(super) const SUBSCRIPT: char = '#';

/// The space that is set between groups of digits.
pub(super) const THIN: char = '\u{2009}';

fn shifted(c: char, from: char, to: char, period: u32) -> char {
    char::from_u32(to as u32 + (c as u32 - from as u32) % period).unwrap_or(c)
}

/// The ordinary character that this one is a form of, unless it is invisible.
fn upright(c: char) -> Option<char> {
    Some(match c {
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' => return None,
        '‐'..='―' | '−' | '﹣' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' => '*',
        'ˆ' => '^',
        '’' => '\'',
        '≔' => '=',
        '⟨' => '(',
        '⟩' => ')',
        '\u{a0}' | '\u{202f}' => THIN,
        '！'..='～' => shifted(c, '！', '!', 94),
        // Bold, italic and the other mathematical alphabets.
        '𝐀'..='𝚣' => shifted(c, '𝐀', 'a', 26),
        '𝟎'..='𝟿' => shifted(c, '𝟎', '0', 10),
        'ℎ' => 'h',
        _ => c,
    })
}

/// Superscripts as a power in brackets, and subscripts after [`SUBSCRIPT`].
fn level(text: &str) -> String {
    let find = |forms: &str, c: char| {
        forms.chars().zip("0123456789+-()".chars()).find(|&(form, _)| form == c).map(|pair| pair.1)
    };
    let (mut level, mut raised, mut lowered) = (String::new(), false, false);
    // The space closes a power at the very end.
    for c in text.chars().chain([' ']) {
        let (up, down) = match c.is_ascii() {
            true => (None, None),
            false => (find("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾", c), find("₀₁₂₃₄₅₆₇₈₉", c)),
        };
        if raised != up.is_some() {
            level += if raised { ")" } else { "^(" };
        }
        level.extend((down.is_some() && !lowered).then_some(SUBSCRIPT));
        level.push(up.or(down).unwrap_or(c));
        (raised, lowered) = (up.is_some(), down.is_some());
    }
    level
}

/// What a LaTeX command stands for. One that is not known, such as `\alpha`, is a name.
fn command(name: &str) -> &str {
    match name {
        "cdot" | "times" | "ast" => "*",
        "ll" => "<<",
        "coloneqq" => "=",
        "langle" => "(",
        "rangle" => ")",
        "," | ";" | ":" | " " => "\u{2009}",
        "!" | "(" | ")" | "[" | "]" | "left" | "right" | "big" | "bigl" | "bigr" => "",
        "mathrm" | "mathit" | "mathbf" | "mathtt" | "text" | "texttt" => "",
        _ => name,
    }
}

fn without_latex(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some(at) = text.find(['\\', '$', '_']) {
        let (mark, rest) = (&text[at..=at], &text[at + 1..]);
        plain += &text[..at];
        text = rest;
        if mark == "\\" {
            let letters = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
            let end = letters.max(rest.chars().next().map_or(0, char::len_utf8));
            plain += if end == 0 { mark } else { command(&rest[..end]) };
            text = &rest[end..];
        } else if mark == "$" {
            // Magma's nameless variable is `$.1`. Any other dollar opens or closes a formula.
            let named = rest.strip_prefix('.').is_some_and(|it| it.starts_with(char::is_numeric));
            plain.extend(named.then_some('$'));
        } else if let Some((index, rest)) = rest.strip_prefix('{').and_then(|it| it.split_once('}'))
        {
            plain.push(SUBSCRIPT);
            plain += index;
            text = rest;
        }
    }
    (plain + text).replace("{,}", ",")
}

/// The text in lower case and without `_`, with one spelling for each sign.
pub(crate) fn plain(text: &str) -> String {
    let upright: String = text.chars().filter_map(upright).collect();
    without_latex(&level(&upright.to_lowercase())).replace("**", "^").trim().to_owned()
}
