//! The option `modulus`: a polynomial, a list, or a number whose bits are the coefficients.

use std::fmt;

use super::list::{List, choice, refusal};
use super::text::{Fault, MAX_DEGREE, hexadecimal, integer, plain, polynomial};
use crate::Error;
use crate::algebra::Coefficients;
use crate::math::integer::Integer;
use crate::math::number::{centred, inverse_mod, mul_mod, residue};
use crate::math::written::Written;
use crate::remedy::Remedy;

const FORMS: &str = "it takes forms such as `x^8+x^4+x^3+x+1`, `8,4,3,1,0` and `0x11b`";

/// How a modulus was written, since some forms are clear only over some coefficients.
#[derive(Clone, Debug)]
enum Form {
    Polynomial,
    Bits,
    Decimal,
    List(List),
}

#[derive(Clone, Debug)]
pub(super) struct Modulus {
    /// From the constant term to the leading one, which is positive.
    coefficients: Vec<i128>,
    form: Form,
}

impl PartialEq for Modulus {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients
    }
}

impl Eq for Modulus {}

/// The text without `f(x) =` before it, `= 0` after it, or the mark that ends a sentence.
fn body(text: &str) -> &str {
    let text = text.trim_end_matches([';', '.']).trim_end();
    let text = text.rsplit_once('=').filter(|it| it.1.trim() == "0").map_or(text, |it| it.0);
    let is_label = |left: &str| {
        left.starts_with(char::is_alphabetic)
            && left != "x"
            && !left.contains(['^', '+', '-', '*', '.'])
    };
    text.split_once('=').filter(|it| is_label(it.0.trim())).map_or(text, |it| it.1).trim()
}

fn bits(number: &Integer) -> Vec<i128> {
    (0..number.bits()).map(|k| number.bit(k).into()).collect()
}

/// Refuses digits that may have lost the mark of their radix.
fn check_radix(text: &str) -> Result<(), Error> {
    let Some(digits) = hexadecimal(text).filter(|digits| digits == text) else { return Ok(()) };
    let read = |prefix: &str, how: &'static str| {
        integer(&format!("{prefix}{digits}")).ok().map(|number| (bits(&number), how))
    };
    let Some(decimal) = read("", "decimal") else {
        return match digits.bytes().all(|digit| digit.is_ascii_digit()) {
            true => Ok(()),
            false => {
                let marked =
                    Remedy::reading("for hexadecimal").set("modulus", format_args!("0x{digits}"));
                Err(refusal("it is no decimal number").offer([marked]))
            }
        };
    };
    let octal = read("0o", "octal").filter(|_| digits.starts_with('0'));
    match read("0b", "binary").or(octal).filter(|other| other.0 != decimal.0 && other.0.len() > 1) {
        Some(other) => Err(choice("its radix is in doubt", &[other, decimal])),
        None => Ok(()),
    }
}

fn explain(fault: Fault) -> Error {
    refusal(match fault {
        Fault::Other(cause) if !cause.contains(';') => format!("{cause}; {FORMS}"),
        Fault::Limit | Fault::Name | Fault::Other(_) => fault.to_string(),
    })
}

/// Text from a PDF loses its superscripts. This reads the digits after each letter as its power.
fn with_powers(text: &str) -> Option<Remedy> {
    let mut raised = String::new();
    for symbol in text.chars() {
        if symbol.is_ascii_digit() && raised.ends_with(char::is_alphabetic) {
            raised.push('^');
        }
        raised.push(symbol);
    }
    let flat = raised != text && !["^", "0x", "0b", "0o"].iter().any(|mark| text.contains(mark));
    let (coefficients, _) = flat.then(|| read(&raised))?.ok()?;
    Some(Remedy::reading("if the digits are powers").set("modulus", Written::new(&coefficients)))
}

fn read(text: &str) -> Result<(Vec<i128>, Form), Error> {
    if let Some(list) = List::parse(text) {
        let list = list.map_err(explain)?;
        return Ok((list.reading()?, Form::List(list)));
    }
    check_radix(text)?;
    let (mut terms, named) = polynomial(text.trim_end_matches(','))
        .map_err(|fault| explain(fault).offer(with_powers(text)))?;
    if !named {
        let number = terms.remove(&0).filter(|it| !it.is_negative()).unwrap_or_default();
        let binary = ["0x", "0b", "0o", "<<", "'h", "'b", ":"]
            .iter()
            .any(|it| text.replace(' ', "").contains(it));
        return Ok((bits(&number), if binary { Form::Bits } else { Form::Decimal }));
    }
    let mut coefficients = vec![0; terms.keys().last().map_or(0, |degree| degree + 1)];
    for (power, term) in terms {
        coefficients[power] =
            term.small().ok_or_else(|| refusal("a coefficient is past the limit of 127 bits"))?;
    }
    Ok((coefficients, Form::Polynomial))
}

impl Modulus {
    pub(super) fn parse(text: &str) -> Result<Self, Error> {
        let (mut coefficients, form) = read(body(&plain(text)))?;
        match coefficients[..] {
            _ if coefficients.len() > MAX_DEGREE + 1 => return Err(explain(Fault::Limit)),
            [_, .., ..0] => coefficients.iter_mut().for_each(|c| *c = -*c),
            [_, _, ..] => {}
            _ => return Err(refusal(format!("it is a constant; {FORMS}"))),
        }
        Ok(Self { coefficients, form })
    }

    pub(super) fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// A polynomial in this modulus's form: a number if it was one, and is not too long.
    fn like(&self, coefficients: &[i128]) -> String {
        let digit =
            |bits: &[i128]| format!("{:x}", bits.iter().rev().fold(0, |x, bit| 2 * x + bit));
        if self.is_number() && coefficients.len() <= 1025 {
            format!("0x{}", coefficients.chunks(4).rev().map(digit).collect::<String>())
        } else {
            Written::new(coefficients).to_string()
        }
    }

    fn is_number(&self) -> bool {
        match self.form {
            Form::Bits | Form::Decimal => true,
            Form::Polynomial | Form::List(_) => false,
        }
    }

    /// For a degree below m: the modulus with xᵐ added, since tables often leave that term out.
    pub(super) fn completed(&self, m: usize) -> Option<Remedy> {
        let mut whole = self.coefficients.clone();
        whole.resize(Some(m).filter(|&m| m > self.degree())?, 0);
        whole.push(1);
        let top = if self.is_number() { "bit" } else { "term" };
        Some(
            Remedy::reading(format!("if its top {top} is implied"))
                .set("modulus", self.like(&whole)),
        )
    }

    /// The other ways in which CRCs write a modulus of degree m as a number of m bits. Both have
    /// the top bit set: it is the constant term when reflected, and xᵐ in Koopman's notation.
    pub(super) fn as_crc(&self, m: usize) -> Vec<Remedy> {
        if !self.is_number() || self.degree() + 1 != m {
            return Vec::new();
        }
        let reading = |how: &str, coefficients: &[i128]| {
            Remedy::reading(how).set("modulus", self.like(coefficients)).set("q", 2)
        };
        let koopman = [&[1], &self.coefficients[..]].concat();
        let reflected = Vec::from_iter(koopman.iter().rev().copied());
        let reflected = reading("if it is reflected, as in CRC-32", &reflected);
        // An output with no bits takes no `bit_order`.
        let ordered = reflected.clone().set("bit_order", "msb");
        vec![ordered, reflected, reading("if its + 1 is implied, as Koopman writes it", &koopman)]
    }

    /// Outside GF(2), the digits of a number in base q may be the coefficients.
    fn decimal_doubt(&self, base: Option<i128>) -> Error {
        let mut readings = vec![(self.coefficients.clone(), "its bits")];
        if let Some(base) = base.filter(|_| self.degree() < 127) {
            let number = self.coefficients.iter().rev().fold(0, |number, bit| 2 * number + bit);
            let quotients = std::iter::successors(Some(number), |n| Some(n / base));
            let digits = quotients.take_while(|&n| n > 0).map(|n| n % base);
            readings.push((digits.collect(), "its digits in base q"));
        }
        choice("a decimal `modulus` is clear only over GF(2)", &readings)
    }

    /// The monic polynomial with the same multiples, constant term first.
    pub(super) fn monic(&self, over: Coefficients) -> Result<Vec<i64>, Error> {
        match &self.form {
            Form::List(list) => list
                .confirm(over)
                .map_err(|why| why.within("modulus", format_args!("over {over}, ")))?,
            Form::Decimal if ![Coefficients::Any, Coefficients::BINARY].contains(&over) => {
                return Err(self.decimal_doubt(over.prime().map(i128::from)));
            }
            Form::Polynomial | Form::Bits | Form::Decimal => {}
        }
        let lead = self.coefficients[self.degree()];
        if !over.is_unit(lead) {
            let place = if over == Coefficients::Any {
                " with no `q`".to_owned()
            } else {
                format!(" in {over}")
            };
            return Err(refusal(format!(
                "the modulus is not monic, and its leading coefficient {lead} has no inverse{place}"
            )));
        }
        if let Some(q) = over.prime() {
            let inverse = inverse_mod(residue(lead, q), q);
            let scaled = |&c: &i128| centred(mul_mod(residue(c, q), inverse, q), q);
            return Ok(self.coefficients.iter().map(scaled).collect());
        }
        // Newton's iteration doubles the right bits of an inverse modulo 2¹²⁸.
        let step = |x: i128, _| x.wrapping_mul(2i128.wrapping_sub(lead.wrapping_mul(x)));
        let inverse = (0..7).fold(1, step);
        let (limit, scaled): (u32, Vec<i128>) = match over {
            Coefficients::Bits(bits) => {
                // A small coefficient of a monic modulus stays as written, since stored files name it so.
                let scaled =
                    |&c: &i128| match c.wrapping_mul(inverse) << (128 - bits) >> (128 - bits) {
                        _ if lead == 1 && i32::try_from(c).is_ok() => c,
                        nearest if bits == 1 => -nearest,
                        nearest => nearest,
                    };
                (64, self.coefficients.iter().map(scaled).collect())
            }
            Coefficients::Any | Coefficients::Prime(_) => (32, self.coefficients.clone()),
        };
        // The least 64-bit integer has no negative.
        let fits = |c: &i64| *c != i64::MIN && (limit == 64 || i32::try_from(*c).is_ok());
        let narrow = |c: i128| {
            i64::try_from(c).ok().filter(fits).ok_or_else(|| {
                refusal(format!(
                    "over {over}, the coefficient {c} is past the limit of {limit} bits with a sign"
                ))
            })
        };
        scaled.into_iter().map(narrow).collect()
    }
}

impl fmt::Display for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Written::new(&self.coefficients).fmt(f)
    }
}
