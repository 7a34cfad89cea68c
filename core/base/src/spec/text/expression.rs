//! Works out an expression in at most one variable, exactly, with the precedence of Rust:
//!
//! ```text
//! union   = shift {"|" shift}
//! shift   = sum {("<<" | ">>") sum}
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed | power}
//! signed  = ("+" | "-") signed | power
//! power   = atom {".pow" atom} ["^" signed]
//! atom    = number | name | a union in brackets
//! ```

use std::collections::{BTreeMap, BTreeSet};

use super::fault::{Fault, MAX_DEGREE, NO_CONSTANTS, fault};
use super::tokens::{Token, tokens};
use crate::math::integer::Integer;

/// The deepest nesting, and the most operations on limbs.
const MAX_DEPTH: usize = 64;
const MAX_WORK: usize = 1 << 24;

const NO_XOR: &str = "`^` is a power here, and could be taken for XOR; join bits with `|`";

/// The coefficients that are not zero, by exponent.
type Terms = BTreeMap<usize, Integer>;

fn monomial(exponent: usize, coefficient: Integer) -> Terms {
    Terms::from_iter((!coefficient.is_zero()).then_some((exponent, coefficient)))
}

fn add(sum: &mut Terms, exponent: usize, coefficient: &Integer) {
    let total = sum.remove(&exponent).unwrap_or_default().plus(coefficient);
    sum.extend(monomial(exponent, total));
}

fn is_constant(terms: &Terms) -> bool {
    terms.keys().all(|&exponent| exponent == 0)
}

/// An operand that must be a number, and not below zero.
fn natural(mut terms: Terms, role: &str) -> Result<Integer, Fault> {
    let constant = terms.remove(&0).unwrap_or_default();
    match terms.is_empty() && !constant.is_negative() {
        true => Ok(constant),
        false => fault(format!("{role} must be a number from 0 up")),
    }
}

fn small(terms: Terms, role: &str) -> Result<i128, Fault> {
    natural(terms, role)?.small().ok_or(Fault::Limit)
}

struct Parser<'a> {
    rest: &'a [Token<'a>],
    depth: usize,
    work: usize,
    /// How many operations on bits have been read.
    bitwise: usize,
    /// Whether a number other than 2 has been raised by `^`.
    odd_base: bool,
}

impl Parser<'_> {
    fn take(&mut self, signs: &[&str]) -> Option<&'static str> {
        let [Token::Sign(sign), rest @ ..] = self.rest else { return None };
        signs.contains(sign).then(|| {
            self.rest = rest;
            *sign
        })
    }

    fn unexpected<T>(&self) -> Result<T, Fault> {
        match self.rest.first() {
            None => fault("it ends too soon"),
            Some(Token::Sign(sign)) => fault(format!("`{sign}` is out of place")),
            Some(_) => fault("two terms stand side by side, with no sign between them"),
        }
    }

    fn times(&mut self, a: &Terms, b: &Terms) -> Result<Terms, Fault> {
        let mut product = Terms::new();
        for ((i, x), (j, y)) in a.iter().flat_map(|x| b.iter().map(move |y| (x, y))) {
            self.work += 16 + x.work(y);
            if self.work > MAX_WORK || i + j > MAX_DEGREE || x.bits() + y.bits() > MAX_DEGREE + 2 {
                return Err(Fault::Limit);
            }
            add(&mut product, i + j, &x.times(y));
        }
        Ok(product)
    }

    fn raised(&mut self, base: &Terms, exponent: Terms) -> Result<Terms, Fault> {
        let exponent = small(exponent, "an exponent")?;
        if let (1, Some(1)) = (base.len(), base.get(&1).and_then(Integer::small)) {
            let degree = usize::try_from(exponent).ok().filter(|&degree| degree <= MAX_DEGREE);
            return degree.map(|degree| monomial(degree, 1.into())).ok_or(Fault::Limit);
        }
        (0..128 - exponent.leading_zeros()).rev().try_fold(monomial(0, 1.into()), |power, k| {
            let square = self.times(&power, &power)?;
            if exponent >> k & 1 == 1 { self.times(&square, base) } else { Ok(square) }
        })
    }

    /// An operand of `|` or of a shift. Rust would read a bare `^` in it as XOR.
    fn beside_bits(&mut self, rule: fn(&mut Self) -> Result<Terms, Fault>) -> Result<Terms, Fault> {
        let start = self.rest;
        let value = rule(self)?;
        self.bitwise += 1;
        let mut depth = 0;
        for token in &start[..start.len() - self.rest.len()] {
            match token {
                Token::Sign("(" | "[" | "{") => depth += 1,
                Token::Sign(")" | "]" | "}") => depth -= 1,
                Token::Sign("^") if depth == 0 => return fault(NO_XOR),
                Token::Sign(_) | Token::Number(_) | Token::Name(_) => {}
            }
        }
        Ok(value)
    }

    fn union(&mut self) -> Result<Terms, Fault> {
        let (mut value, role) = (self.shift()?, "an operand of `|`");
        while self.take(&["|"]).is_some() {
            let other = natural(self.beside_bits(Self::shift)?, role)?;
            value = monomial(0, natural(value, role)?.or(&other));
        }
        Ok(value)
    }

    fn shift(&mut self) -> Result<Terms, Fault> {
        let (mut value, role) = (self.sum()?, "an operand of a shift");
        while let Some(sign) = self.take(&["<<", ">>"]) {
            let places = self.beside_bits(Self::sum)?;
            value = if sign == "<<" {
                let scale = self.raised(&monomial(0, 2.into()), places)?;
                self.times(&monomial(0, natural(value, role)?), &scale)?
            } else {
                monomial(0, (small(value, role)? >> small(places, role)?.min(127)).into())
            };
        }
        Ok(value)
    }

    fn sum(&mut self) -> Result<Terms, Fault> {
        let (mut sum, mut written, mut sign) = (Terms::new(), BTreeSet::new(), Some("+"));
        while sign.is_some() {
            let terms = self.product()?;
            // One power written twice is a slip, and over GF(2) it would vanish.
            if let (1, Some(&power @ 1..)) = (terms.len(), terms.keys().next())
                && !written.insert(power)
            {
                return fault(format!("the power {power} appears twice; keep one"));
            }
            for (exponent, term) in terms {
                add(&mut sum, exponent, &if sign == Some("-") { term.negated() } else { term });
            }
            sign = self.take(&["+", "-"]);
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Terms, Fault> {
        let (mut value, mut divided) = (self.signed()?, false);
        loop {
            let factor = match (self.take(&["*", "/"]), self.rest.first()) {
                (Some("*"), _) => self.signed()?,
                (Some(_), _) => {
                    let role = "an operand of `/`";
                    let (x, y) = (small(value, role)?, small(self.signed()?, role)?);
                    if x.checked_rem(y) != Some(0) {
                        return fault(format!("{x}/{y} is no whole number"));
                    }
                    (value, divided) = (monomial(0, (x / y).into()), true);
                    continue;
                }
                // `3x` and `x(x+1)` are products. `x^8 x^4`, `x(8)` and `6/2(3)` are in doubt.
                (None, Some(next @ (Token::Name(_) | Token::Sign("(" | "[" | "{")))) => {
                    let (round, start, factor) =
                        (*next == Token::Sign("("), self.rest, self.power()?);
                    let read = &start[..start.len() - self.rest.len()];
                    let clear = match read.iter().all(|token| !matches!(token, Token::Name(_))) {
                        true => round && is_constant(&value),
                        false => value.len() > 1 || factor.len() > 1 || is_constant(&value),
                    };
                    if divided || !clear {
                        return fault("two terms stand side by side, with no sign between them");
                    }
                    factor
                }
                _ => return Ok(value),
            };
            value = self.times(&value, &factor)?;
        }
    }

    fn nested(&mut self, rule: fn(&mut Self) -> Result<Terms, Fault>) -> Result<Terms, Fault> {
        if self.depth == MAX_DEPTH {
            return fault(format!("it is nested past the limit of {MAX_DEPTH}"));
        }
        self.depth += 1;
        let value = rule(self);
        self.depth -= 1;
        value
    }

    fn signed(&mut self) -> Result<Terms, Fault> {
        match self.take(&["+", "-"]) {
            Some("-") => {
                let terms = self.nested(Self::signed)?.into_iter();
                Ok(terms.map(|(exponent, term)| (exponent, term.negated())).collect())
            }
            Some(_) => self.nested(Self::signed),
            None => self.power(),
        }
    }

    fn power(&mut self) -> Result<Terms, Fault> {
        let before = self.bitwise;
        let mut base = self.atom()?;
        while self.take(&[".pow"]).is_some() {
            let exponent = self.atom()?;
            base = self.raised(&base, exponent)?;
        }
        if self.take(&["^"]).is_none() {
            return Ok(base);
        }
        if is_constant(&base) && self.bitwise > before {
            return fault(NO_XOR);
        }
        self.odd_base |= is_constant(&base) && base != monomial(0, 2.into());
        let exponent = self.nested(Self::signed)?;
        self.raised(&base, exponent)
    }

    fn atom(&mut self) -> Result<Terms, Fault> {
        for (opening, closing) in [("(", ")"), ("[", "]"), ("{", "}")] {
            if self.take(&[opening]).is_some() {
                let value = self.nested(Self::union)?;
                return self.take(&[closing]).map_or_else(|| self.unexpected(), |_| Ok(value));
            }
        }
        let value = match self.rest.first() {
            Some(Token::Number(number)) => monomial(0, number.clone()),
            Some(Token::Name(_)) => monomial(1, 1.into()),
            _ => return self.unexpected(),
        };
        self.rest = &self.rest[1..];
        Ok(value)
    }
}

/// The value, and whether a number other than 2 was raised by `^`.
fn evaluate(tokens: &[Token<'_>]) -> Result<(Terms, bool), Fault> {
    // `x^8++1` has lost a term.
    if tokens.windows(2).any(|pair| matches!(pair, [Token::Sign("+" | "-"), Token::Sign("+")])) {
        return fault("`+` is out of place");
    }
    let mut parser = Parser { rest: tokens, depth: 0, work: 0, bitwise: 0, odd_base: false };
    let value = parser.union()?;
    if parser.rest.is_empty() { Ok((value, parser.odd_base)) } else { parser.unexpected() }
}

/// The number that a plain text works out to.
pub(crate) fn integer(text: &str) -> Result<Integer, Fault> {
    Ok(evaluate(&tokens(text, false)?)?.0.remove(&0).unwrap_or_default())
}

/// The one name among the tokens, if there is any and it can only be a variable.
fn variable<'a>(tokens: &[Token<'a>]) -> Result<Option<&'a str>, Fault> {
    let names = || {
        tokens.iter().filter_map(|it| if let Token::Name(name) = it { Some(*name) } else { None })
    };
    let Some(name) = names().next() else { return Ok(None) };
    let powers = tokens.iter().any(|token| matches!(token, Token::Sign("^" | ".pow")));
    // Text from a PDF loses its superscripts.
    let flat = |name: &'a str| {
        let letter = name.trim_end_matches(|c: char| c.is_ascii_digit());
        (letter != name && letter.chars().count() == 1).then(|| name.split_at(letter.len()))
    };
    if let Some((letter, digits)) = names().find_map(flat).filter(|_| !powers) {
        return fault(format!("`{letter}{digits}` is a name, and `{letter}^{digits}` a power"));
    }
    if let Some(other) = names().find(|&other| other != name) {
        return fault(format!(
            "it has two variables, `{name}` and `{other}`; if one is a number, {NO_CONSTANTS}"
        ));
    }
    let letters = name.chars().filter(|c| c.is_alphabetic()).count();
    if letters == 2 && !["mu", "nu", "xi"].contains(&name) {
        return fault(format!("`{name}` could be a product; name the variable with one letter"));
    }
    let in_sum = letters <= 1 && tokens.iter().any(|it| matches!(it, Token::Sign("+" | "-")));
    if name == "x" || powers || in_sum { Ok(Some(name)) } else { Err(Fault::Name) }
}

/// The terms of the polynomial that a plain text works out to, and whether it has a variable.
pub(crate) fn polynomial(text: &str) -> Result<(Terms, bool), Fault> {
    let tokens = tokens(text, true)?;
    let named = variable(&tokens)?.is_some();
    match evaluate(&tokens)? {
        // In `0x100 ^ 0x1b` the numbers stand for bits.
        (_, true) if !named => fault(NO_XOR),
        (terms, _) => Ok((terms, named)),
    }
}
