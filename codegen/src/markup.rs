//! The pieces of a formula as plain text, LaTeX or MathML.

#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "reports"), allow(dead_code))]
pub(crate) enum Markup {
    Text,
    Latex,
    MathMl,
}

impl Markup {
    /// Letters, digits and signs, each a symbol of its own.
    pub(crate) fn symbols(self, text: &str) -> String {
        let element = |symbol: char| match symbol {
            '-' => "<mo>−</mo>".to_owned(),
            '\'' => "<mo>′</mo>".to_owned(),
            '(' | ')' => format!("<mo stretchy=\"false\">{symbol}</mo>"),
            _ if symbol.is_ascii_digit() => format!("<mn>{symbol}</mn>"),
            _ if symbol.is_alphabetic() => format!("<mi>{symbol}</mi>"),
            _ => format!("<mo>{symbol}</mo>"),
        };
        match self {
            Self::Text => text.to_owned(),
            Self::Latex => text.replace('≠', r"\neq").replace('±', r"\pm ").replace('θ', r"\theta"),
            Self::MathMl => {
                format!("<mrow>{}</mrow>", text.chars().map(element).collect::<String>())
            }
        }
    }

    pub(crate) fn words(self, text: &str) -> String {
        match self {
            Self::Text => text.to_owned(),
            Self::Latex => format!(r"\text{{{text}}}"),
            Self::MathMl => format!("<mtext>{}</mtext>", text.replace(' ', "&nbsp;")),
        }
    }

    pub(crate) fn join(self, x: &str, sign: char, y: &str) -> String {
        match (self, sign) {
            (Self::MathMl, '-') => format!("{x}<mo>−</mo>{y}"),
            (Self::MathMl, _) => format!("{x}<mo>{sign}</mo>{y}"),
            (Self::Text | Self::Latex, _) => format!("{x} {sign} {y}"),
        }
    }

    pub(crate) fn subscript(self, name: char, index: &str) -> String {
        match self {
            Self::Text => format!("{name}[{index}]"),
            Self::Latex => format!("{name}_{{{index}}}"),
            Self::MathMl => format!("<msub><mi>{name}</mi>{}</msub>", self.symbols(index)),
        }
    }

    pub(crate) fn numbered(self, name: char, index: usize) -> String {
        if self == Self::Text {
            format!("{name}{index}")
        } else {
            self.subscript(name, &index.to_string())
        }
    }

    /// A power of β.
    pub(crate) fn power(self, exponent: &str) -> String {
        match self {
            Self::Text if exponent.len() == 1 || exponent.ends_with(')') => format!("β^{exponent}"),
            Self::Text => format!("β^({exponent})"),
            Self::Latex => format!(r"\beta^{{{exponent}}}"),
            Self::MathMl => format!("<msup><mi>β</mi>{}</msup>", self.symbols(exponent)),
        }
    }

    /// A summation sign. With no bounds, the condition is in words.
    pub(crate) fn sum(self, index: &str, [first, last, condition]: [&str; 3]) -> String {
        let also = if condition.is_empty() { String::new() } else { format!(", {condition}") };
        let below = match first {
            "" => self.symbols(index) + &self.words(&also),
            _ if self == Self::Text => format!("{index}={first}..{last}{also}"),
            _ => self.symbols(&format!("{index}={first}{}", also.replace(' ', ""))),
        };
        match self {
            Self::Text => format!("Σ({below})"),
            Self::Latex => format!(r"\sum_{{{below}}}^{{{last}}}"),
            Self::MathMl => format!(
                "<munderover><mo>∑</mo><mrow>{below}</mrow>{}</munderover>",
                self.symbols(last)
            ),
        }
    }

    /// Parentheses, or braces round something with a sum in it.
    pub(crate) fn fence(self, inside: &str, braces: bool) -> String {
        match (self, braces) {
            (Self::Text, true) => format!("{{ {inside} }}"),
            (Self::Latex, true) => format!(r"\Bigl\{{ {inside} \Bigr\}}"),
            (Self::MathMl, true) => format!("<mrow><mo>{{</mo>{inside}<mo>}}</mo></mrow>"),
            (Self::MathMl, false) => format!("<mrow><mo>(</mo>{inside}<mo>)</mo></mrow>"),
            (Self::Text | Self::Latex, false) => format!("({inside})"),
        }
    }
}
