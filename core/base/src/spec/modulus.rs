//! The option `modulus`: a polynomial, a list, or a number whose bits are the coefficients.

use std::fmt;

use super::list::{List, choice};
use super::text::{Fault, MAX_DEGREE, hexadecimal, integer, plain, polynomial};
use crate::algebra::Coefficients;
use crate::math::integer::Integer;
use crate::math::number::{centred, inverse_mod, mul_mod, residue};
use crate::math::written::Written;

const FORMS: &str = "write it as `x^8+x^4+x^3+x+1`, as `8,4,3,1,0` or as `0x11b`";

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
fn check_radix(text: &str) -> Result<(), String> {
    let Some(digits) = hexadecimal(text).filter(|digits| digits == text) else { return Ok(()) };
    let read = |prefix: &str, how: &'static str| {
        integer(&format!("{prefix}{digits}")).ok().map(|number| (bits(&number), how))
    };
    let Some(decimal) = read("", "decimal") else {
        return match digits.bytes().all(|digit| digit.is_ascii_digit()) {
            true => Ok(()),
            false => Err(format!("if it is hexadecimal, write `0x{digits}`")),
        };
    };
    let octal = read("0o", "octal").filter(|_| digits.starts_with('0'));
    match read("0b", "binary").or(octal).filter(|other| other.0 != decimal.0 && other.0.len() > 1) {
        Some(other) => Err(format!("its radix is in doubt; write {}", choice(&[other, decimal]))),
        None => Ok(()),
    }
}

fn explain(fault: Fault) -> String {
    match fault {
        Fault::Other(cause) if !cause.contains(';') => format!("{cause}; {FORMS}"),
        Fault::Limit | Fault::Name | Fault::Other(_) => fault.to_string(),
    }
}

fn read(text: &str) -> Result<(Vec<i128>, Form), String> {
    if let Some(list) = List::parse(text) {
        let list = list.map_err(explain)?;
        return Ok((list.reading()?, Form::List(list)));
    }
    check_radix(text)?;
    let (mut terms, named) = polynomial(text.trim_end_matches(',')).map_err(explain)?;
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
            term.small().ok_or("a coefficient is past the limit of 127 bits; reduce it")?;
    }
    Ok((coefficients, Form::Polynomial))
}

impl Modulus {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let (mut coefficients, form) = read(body(&plain(text)))?;
        match coefficients[..] {
            _ if coefficients.len() > MAX_DEGREE + 1 => return Err(Fault::Limit.to_string()),
            [_, .., ..0] => coefficients.iter_mut().for_each(|c| *c = -*c),
            [_, _, ..] => {}
            _ => return Err(format!("it is a constant; {FORMS}")),
        }
        Ok(Self { coefficients, form })
    }

    pub(super) fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// For a degree below m: the modulus with xᵐ added, since tables often leave that term out.
    pub(super) fn completed(&self, m: usize) -> Option<String> {
        let mut whole = self.coefficients.clone();
        whole.resize(Some(m).filter(|&m| m > self.degree())?, 0);
        whole.push(1);
        let digit =
            |bits: &[i128]| format!("{:x}", bits.iter().rev().fold(0, |x, bit| 2 * x + bit));
        Some(match self.form {
            Form::Bits | Form::Decimal if m <= 1024 => {
                let digits: String = whole.chunks(4).rev().map(digit).collect();
                format!("if its top bit is implied, write `0x{digits}`")
            }
            Form::Bits | Form::Decimal | Form::Polynomial | Form::List(_) => {
                format!("if its top term is implied, write `{}`", Written::new(&whole))
            }
        })
    }

    /// Outside GF(2), the digits of a number in base q may be the coefficients.
    fn decimal_doubt(&self, base: Option<i128>) -> String {
        let mut readings = vec![(self.coefficients.clone(), "its bits")];
        if let Some(base) = base.filter(|_| self.degree() < 127) {
            let number = self.coefficients.iter().rev().fold(0, |number, bit| 2 * number + bit);
            let quotients = std::iter::successors(Some(number), |n| Some(n / base));
            let digits = quotients.take_while(|&n| n > 0).map(|n| n % base);
            readings.push((digits.collect(), "its digits in base q"));
        }
        format!("a decimal `modulus` is clear only over GF(2); write {}", choice(&readings))
    }

    /// The monic polynomial with the same multiples, constant term first.
    pub(super) fn monic(&self, over: Coefficients) -> Result<Vec<i64>, String> {
        match &self.form {
            Form::List(list) => list.confirm(over).map_err(|why| format!("over {over}, {why}"))?,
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
            return Err(format!(
                "the modulus is not monic, and its leading coefficient {lead} has no inverse{place}; \
                 make it 1"
            ));
        }
        if let Some(q) = over.prime() {
            let inverse = inverse_mod(residue(lead, q), q);
            let scaled = |&c: &i128| centred(mul_mod(residue(c, q), inverse, q), q);
            return Ok(self.coefficients.iter().map(scaled).collect());
        }
        // Newton's iteration doubles the right bits of an inverse modulo 2¹²⁸.
        let step = |x: i128, _| x.wrapping_mul(2i128.wrapping_sub(lead.wrapping_mul(x)));
        let inverse = (0..7).fold(1, step);
        let scaled = |&c: &i128| match over {
            Coefficients::Bits(bits) if lead != 1 => {
                let c = c.wrapping_mul(inverse) << (128 - bits) >> (128 - bits);
                if bits == 1 { -c } else { c }
            }
            Coefficients::Any | Coefficients::Prime(_) | Coefficients::Bits(_) => c,
        };
        let narrow = |c: i128| {
            i32::try_from(c).map(i64::from).map_err(|_| {
                format!("with no `q`, the coefficient {c} is past the limit of 32 bits; give `q`")
            })
        };
        self.coefficients.iter().map(scaled).map(narrow).collect()
    }
}

impl fmt::Display for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Written::new(&self.coefficients).fmt(f)
    }
}
