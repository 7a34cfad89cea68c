//! A polynomial as text that reads back, and that a shell takes unquoted.

use std::fmt;

/// Each term from the top, with its sign.
pub struct Written(Vec<String>);

impl Written {
    /// From the coefficients, constant term first.
    pub fn new<C: Copy + Into<i128>>(coefficients: &[C]) -> Self {
        let term = |(power, factor): (usize, i128)| {
            let sign = if factor < 0 { '-' } else { '+' };
            let size = match factor.unsigned_abs() {
                1 if power > 0 => String::new(),
                size => size.to_string(),
            };
            match power {
                0 => format!("{sign}{size}"),
                1 => format!("{sign}{size}x"),
                _ => format!("{sign}{size}x^{power}"),
            }
        };
        let terms = coefficients.iter().map(|&factor| factor.into()).enumerate().rev();
        Self(terms.filter(|&(_, factor)| factor != 0).map(term).collect())
    }

    /// The polynomial, with the end of a long one left out.
    pub fn brief(&self) -> String {
        match self.0.len() {
            ..=9 => self.to_string(),
            count => format!("{}+… ({count} terms)", self.0[..3].concat().trim_start_matches('+')),
        }
    }
}

impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.concat().trim_start_matches('+'))
    }
}
