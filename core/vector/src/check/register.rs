//! What is known of a word, and of a register of them.

use super::Claim;
use super::degree::Degree;
use super::effect::Term;
use super::fault::{Cause, Fault};
use super::form::Form;
use super::lift::Recombination;
use crate::program::interval::Interval;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    /// It does not depend on the operands.
    Constant,
    Form(Form),
    Recombination(Box<Recombination>),
    /// A double that is near a real polynomial of this degree, or near zero.
    Real(Option<Degree>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Fact {
    pub(super) range: Interval,
    pub(super) meaning: Meaning,
}

/// What is known of a word, or why nothing is.
pub(super) type Word = Result<Fact, Fault>;

/// A bit for each lane.
pub(super) type Mask = u64;

/// One fact that holds for all the lanes but some.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Register {
    /// That of the lanes that are known, if there are any.
    pub(super) fact: Option<Fact>,
    pub(super) unknown: Mask,
    /// Why the first of those are unknown.
    pub(super) fault: Option<Fault>,
    /// The lanes that are zero, whose product with an unknown lane is still known.
    pub(super) zero: Mask,
}

pub(super) fn mask(lanes: usize) -> Mask {
    Mask::MAX >> (64 - lanes)
}

impl Fact {
    pub(super) const ZERO: Self =
        Self { range: Interval::ZERO, meaning: Meaning::Form(Form::ZERO) };

    /// Its value, if it is a constant that has only one.
    fn only(&self) -> Option<i128> {
        (self.meaning == Meaning::Constant && self.range.low == self.range.high)
            .then_some(self.range.low)
    }

    /// What it means in a sum. One number k is zero modulo k, and a table is of degree 0.
    fn form(&self) -> Result<Form, Cause> {
        match (&self.meaning, self.only()) {
            (Meaning::Form(form), _) => Ok(*form),
            (Meaning::Constant, Some(k)) => Ok(Form { modulus: k.unsigned_abs(), terms: None }),
            (Meaning::Constant, None) => Ok(Form::variable(Degree::CONSTANT, self.range.size())),
            (Meaning::Recombination(_) | Meaning::Real(_), _) => Err(Cause::Lift),
        }
    }

    /// What holds of two sets of words together.
    fn union(&self, other: &Self) -> Result<Self, Cause> {
        if let (Meaning::Real(x), Meaning::Real(y)) = (&self.meaning, &other.meaning) {
            let meaning = Meaning::Real(x.iter().chain(y).copied().reduce(Degree::or));
            return Ok(Self { range: self.range, meaning });
        }
        let (own, form) = (self.form()?, other.form()?);
        if own.terms.zip(form.terms).is_some_and(|(x, y)| !x.degree.is_like(y.degree)) {
            return Err(Cause::Degree);
        }
        let meaning = Meaning::Form(own.plus(form)?);
        Ok(Self { range: self.range.union(other.range), meaning })
    }
}

impl Meaning {
    /// The same after a multiple of some number has been added.
    pub(super) fn modulo(self, modulus: u128, claim: &Claim) -> Result<Self, Cause> {
        match self {
            _ if modulus == 0 => Ok(self),
            Self::Constant => Ok(self),
            Self::Real(_) => Err(Cause::Lift),
            Self::Form(form) => form.modulo(modulus).map(Self::Form),
            Self::Recombination(own) => own.modulo(modulus, claim).map(Self::from),
        }
    }

    /// That of a sum of some terms, each with the facts of its one or two factors.
    pub(super) fn sum(
        terms: &[(Term, &Fact, Option<&Fact>)],
        (modulus, radix): (u128, u32),
        claim: &Claim,
    ) -> Result<Self, Cause> {
        let (mut form, mut constant) = (Form { modulus, terms: None }, 0i128);
        let mut recombination: Option<Recombination> = None;
        for &(Term { weight, .. }, x, y) in terms {
            let (x, y) = match y {
                Some(y) if x.meaning == Self::Constant => (y, Some(x)),
                _ => (x, y),
            };
            match (&x.meaning, y, x.only()) {
                (_, Some(y), _) if y.only() == Some(0) => {}
                (Self::Recombination(own), ..) => {
                    let factor = y.map_or(Some(1), Fact::only).ok_or(Cause::Lift)?;
                    let own = own.clone().modulo(modulus, claim)?.scaled(weight, claim)?;
                    let own = own.scaled(factor, claim)?;
                    recombination = Some(match recombination {
                        Some(sum) => sum.plus(own, claim)?,
                        None => own,
                    });
                }
                (_, None, Some(k)) => {
                    let sum = k.checked_mul(weight).and_then(|k| k.checked_add(constant));
                    constant = sum.ok_or(Cause::Overflow)?;
                }
                (_, Some(y), _) if y.meaning != Self::Constant => {
                    form = form.plus(x.form()?.times(y.form()?)?)?;
                }
                _ => form = form.plus(x.form()?)?,
            }
        }
        let Some(own) = recombination else {
            return form.modulo(constant.unsigned_abs()).map(Self::Form);
        };
        if form.terms.is_some() {
            return Err(Cause::Lift);
        }
        let own = own.modulo(form.modulus, claim)?.plus_constant(constant, claim)?;
        if radix > 0 { own.divided(radix, claim) } else { Ok(own) }.map(Self::from)
    }
}

impl From<Recombination> for Meaning {
    fn from(own: Recombination) -> Self {
        Self::Recombination(Box::new(own))
    }
}

impl Register {
    pub(super) fn filled(word: Word, lanes: usize) -> Self {
        match word {
            Ok(fact) => {
                let zero = if fact.range == Interval::ZERO { mask(lanes) } else { 0 };
                Self { fact: Some(fact), unknown: 0, fault: None, zero }
            }
            Err(fault) => Self { fact: None, unknown: mask(lanes), fault: Some(fault), zero: 0 },
        }
    }

    /// From what is known of each lane. A row that runs past its data may find old words there, of
    /// another prime or degree. So a lane that cannot share a fact with those before it is unknown.
    pub(super) fn gathered<'a>(
        lanes: impl Iterator<Item = Result<&'a Fact, Fault>>,
        pass: usize,
    ) -> Self {
        let mut all = Self { fact: None, unknown: 0, fault: None, zero: 0 };
        let mut last: Option<&Fact> = None;
        for (lane, word) in lanes.enumerate() {
            let taken = word.and_then(|fact| {
                all.zero |= Mask::from(fact.range == Interval::ZERO) << lane;
                if last.is_none_or(|last| !std::ptr::eq(last, fact)) {
                    let union = all.fact.as_ref().map_or(Ok(fact.clone()), |own| own.union(fact));
                    (all.fact, last) =
                        (Some(union.map_err(|cause| cause.within(pass))?), Some(fact));
                }
                Ok(())
            });
            if let Err(fault) = taken {
                all.unknown |= 1 << lane;
                all.fault.get_or_insert(Fault { pass: fault.pass.or(Some(pass)), ..fault });
            }
        }
        all
    }

    pub(super) fn lane(&self, lane: usize) -> Result<&Fact, Fault> {
        match (&self.fact, self.fault) {
            _ if self.zero >> lane & 1 == 1 => Ok(const { &Fact::ZERO }),
            (Some(fact), _) if self.unknown >> lane & 1 == 0 => Ok(fact),
            (_, fault) => Err(fault.unwrap_or(Fault { cause: Cause::Malformed, pass: None })),
        }
    }

    /// The same with another fact for its known lanes.
    pub(super) fn map(self, lanes: usize, change: impl FnOnce(Fact) -> Word) -> Self {
        match self.fact.map(change) {
            Some(Err(fault)) => Self::filled(Err(fault), lanes),
            fact => Self { fact: fact.and_then(Result::ok), ..self },
        }
    }
}
