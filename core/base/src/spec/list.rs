//! A modulus written as a list, which may hold exponents, or coefficients from either end.

use super::text::{Fault, MAX_DEGREE, integer};
use crate::Error;
use crate::algebra::Coefficients;
use crate::math::written::Written;
use crate::remedy::Remedy;

#[derive(Clone, Debug)]
pub(super) struct List {
    entries: Vec<i128>,
    /// It has neither commas nor brackets, so it could also be a number in groups.
    bare: bool,
}

/// The refusal of a text that may mean several polynomials, with each and how it comes about.
pub(super) fn choice(cause: &str, readings: &[(Vec<i128>, &str)]) -> Error {
    let remedy = |(reading, how): &(Vec<i128>, &str)| {
        Remedy::reading(format!("for {how}")).set("modulus", Written::new(reading))
    };
    let readings = readings.iter().filter(|(reading, _)| reading.iter().skip(1).any(|&c| c != 0));
    refusal(cause).offer(readings.map(remedy))
}

pub(super) fn refusal(cause: impl Into<String>) -> Error {
    Error::request("modulus", cause)
}

/// Without zeros on top, and with a positive leading coefficient.
fn tidied(mut coefficients: Vec<i128>) -> Vec<i128> {
    while coefficients.last() == Some(&0) {
        coefficients.pop();
    }
    let sign = coefficients.last().map_or(1, |lead| lead.signum());
    coefficients.iter().map(|c| sign * c).collect()
}

impl List {
    /// The list in a plain text, if it is one.
    pub(super) fn parse(text: &str) -> Option<Result<Self, Fault>> {
        let text = text.trim_start_matches("vec!").trim_start_matches('&');
        let bracket = |c: char| "[](){}".contains(c) || c.is_whitespace();
        let whole = |word: &str| word.trim_start_matches('-').parse::<u128>().is_ok();
        let inside = text.trim_matches(bracket);
        let words: Vec<&str> = match inside.contains(',') {
            true => inside.strip_suffix(',').unwrap_or(inside).split(',').collect(),
            false => Some(inside.split_whitespace().collect())
                .filter(|words: &Vec<&str>| words.len() > 1 && words.iter().all(|it| whole(it)))?,
        };
        // The brackets of the first and last entries went with those of the list.
        let entry = |word: &&str| {
            let [opened, closed] = ['(', ')'].map(|c| word.matches(c).count());
            let (before, after) = (closed.saturating_sub(opened), opened.saturating_sub(closed));
            let word = format!("{}{word}{}", "(".repeat(before), ")".repeat(after));
            integer(&word)?.small().ok_or(Fault::Limit)
        };
        let entries: Vec<_> = words.iter().map(entry).collect();
        // In a polynomial, commas group digits.
        if entries.contains(&Err(Fault::Name)) && text.contains(['^', '+', '-', '*']) {
            return None;
        }
        let bare = !text.contains([',', '[']);
        Some(entries.into_iter().collect::<Result<_, _>>().map(|entries| Self { entries, bare }))
    }

    fn as_exponents(&self) -> Option<Vec<i128>> {
        let mut coefficients = Vec::new();
        for &entry in &self.entries {
            let power = usize::try_from(entry).ok().filter(|&power| power <= MAX_DEGREE)?;
            coefficients.resize(coefficients.len().max(power + 1), 0);
            if std::mem::replace(&mut coefficients[power], 1) != 0 {
                return None;
            }
        }
        Some(coefficients)
    }

    /// With the highest coefficient first, and with the constant first.
    fn as_coefficients(&self) -> [Vec<i128>; 2] {
        // Zeros may pad a list that can only hold coefficients.
        let padded = self.as_exponents().is_none();
        [self.entries.iter().rev().copied().collect(), self.entries.clone()]
            .map(|list| if padded { tidied(list) } else { list })
    }

    /// Whether it is how standards list exponents: in order, and with 0.
    fn is_standard(&self) -> bool {
        let ordered =
            self.entries.is_sorted_by(|x, y| x < y) || self.entries.is_sorted_by(|x, y| x > y);
        ordered && self.entries.iter().min() == Some(&0)
    }

    fn doubt(&self) -> Error {
        let [falling, rising] = self.as_coefficients();
        let mut readings = vec![
            (falling, "coefficients with the highest first"),
            (rising, "coefficients with the constant first"),
        ];
        if let Some(exponents) = self.as_exponents() {
            let taps = (exponents[0] == 0).then(|| [&[1], &exponents[1..]].concat());
            readings.push((exponents, "exponents"));
            readings.extend(taps.map(|taps| (taps, "LFSR taps, which imply + 1")));
        }
        let doubt = choice("the list has no one reading", &readings);
        match doubt.remedies() {
            [] => refusal("the list gives no polynomial; list two exponents or more"),
            _ => doubt,
        }
    }

    /// The one reading that is monic. [`Self::confirm`] rules out the others.
    pub(super) fn reading(&self) -> Result<Vec<i128>, Error> {
        let exponents = self.as_exponents();
        if self.is_standard() && self.entries.len() > 1 {
            return exponents.ok_or_else(|| refusal(Fault::Limit.to_string()));
        }
        let monic = self.as_coefficients().into_iter().filter(|list| list.last() == Some(&1));
        let mut readings: Vec<_> = monic.chain(exponents).collect();
        readings.dedup();
        match readings.pop() {
            Some(reading) if readings.is_empty() && !self.bare && self.entries.len() > 1 => {
                Ok(reading)
            }
            _ => Err(self.doubt()),
        }
    }

    /// Refuses a reading that does not suit these coefficients, or has a rival that does.
    pub(super) fn confirm(&self, over: Coefficients) -> Result<(), Error> {
        let reduced = self.entries.iter().all(|&entry| over.holds(entry));
        let [falling, rising] = self.as_coefficients();
        let suits = |list: &Vec<i128>| reduced && list.last().is_some_and(|&c| over.is_unit(c));
        let clear = match self.as_exponents() {
            Some(_) => self.is_standard() || !(suits(&falling) || suits(&rising)),
            None => falling == rising && reduced || suits(&falling) != suits(&rising),
        };
        if clear { Ok(()) } else { Err(self.doubt()) }
    }
}
