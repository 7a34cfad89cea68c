//! From a lift's residues to the integer that they are residues of.
//!
//! `check` has proved that residues recombine, if they are all of one sum of products whose weights are
//! as small as the lift says. Here those weights are found from each prime's label, and their sizes summed.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::label::{Atom, Label, Over, Residue, Sum, Term};
use super::sources::{Source, Sources};
use crate::check::Claim;
use crate::program::recipe::Lift;

/// A sum of products over the integers: its source, and the sum of the sizes of its weights.
type Whole = (u32, u128);

#[derive(Default)]
pub(super) struct Lifts<'a> {
    /// The one whose residues were met last.
    current: Option<&'a Lift>,
    /// For each of its primes, the product of the others.
    others: Vec<u64>,
    /// What each list of residues of one coefficient has come to.
    known: FxHashMap<Vec<Residue>, Option<Whole>>,
}

/// The integer nearest zero that has these residues, by Garner's method, if 128 bits hold it.
fn integer(primes: &[u64], residues: &[u64]) -> Option<i128> {
    let (mut value, mut unit) = (0i128, Some(1i128));
    for (k, (&p, &residue)) in primes.iter().zip(residues).enumerate() {
        let over = Over(p);
        let before = primes[..k].iter().fold(1, |all, &other| over.mul(all, other % p));
        let digit = over
            .nearest(over.mul(over.add(residue, over.neg(over.of(value))), over.inverse(before)?));
        if digit != 0 {
            value = value.checked_add(unit?.checked_mul(digit.into())?)?;
        }
        unit = unit.and_then(|unit| unit.checked_mul(p.into()));
    }
    Some(value)
}

/// The result of an operation on values that are on their way to one integer.
pub(super) fn joined<'a>(operands: impl Iterator<Item = &'a Label>) -> Label {
    let mut found = Label::Number(0);
    for operand in operands {
        found = match (operand, &found) {
            (Label::Number(_), _) => continue,
            (Label::Lifted(..), Label::Number(_)) => operand.clone(),
            (Label::Lifted(own, _), Label::Lifted(other, _)) if Rc::ptr_eq(own, other) => continue,
            (Label::Lifted(own, primes), Label::Lifted(other, others)) => {
                let both = |residue: &&Residue| (primes & others) >> residue.prime & 1 == 1;
                if primes & others != 0 && !own.iter().filter(both).eq(other.iter().filter(both)) {
                    return Label::Unknown;
                }
                let mut all = Vec::from_iter(
                    other.iter().chain(own.iter().filter(|own| !both(own))).copied(),
                );
                all.sort_by_key(|own| own.prime);
                Label::Lifted(all.into(), primes | others)
            }
            _ => return Label::Unknown,
        };
    }
    if let Label::Lifted(..) = found { found } else { Label::Unknown }
}

impl<'a> Lifts<'a> {
    /// A residue of a lift, which stands for itself times the other primes.
    pub(super) fn residue(
        &mut self,
        sources: &mut Sources,
        lift: &'a Lift,
        y: &Label,
    ) -> Option<Label> {
        if !self.current.is_some_and(|own| std::ptr::eq(own, lift) || own == lift) {
            let others = |&p: &u64| {
                lift.primes
                    .iter()
                    .filter(|&&own| own != p)
                    .fold(1, |all, &own| Over(p).mul(all, own % p))
            };
            *self = Self {
                current: Some(lift),
                others: lift.primes.iter().map(others).collect(),
                known: FxHashMap::default(),
            };
        }
        let y = sources.settle(y);
        let (over, Sum { terms, partials }) = (y.over()?, y.sum()?);
        let prime = lift
            .primes
            .iter()
            .position(|&p| p == over.0)
            .filter(|&own| own < 31 && partials.is_empty())?;
        let mut singles = Vec::new();
        terms
            .iter()
            .for_each(|term| term.singles(over, sources.length(term.atom.source), &mut singles));
        let residue = |Term { atom, weight }: Term| Residue {
            place: atom.place,
            prime: prime as u32,
            source: atom.source,
            weight: over.mul(weight, self.others[prime]),
        };
        Some(Label::Lifted(singles.into_iter().map(residue).collect(), 1 << prime))
    }

    /// Whether a value has taken in every prime.
    pub(super) fn is_whole(&self, primes: u32) -> bool {
        self.current.is_some_and(|lift| primes.count_ones() as usize == lift.primes.len())
    }

    /// The weights of one place of some products, from their residues. Each product is of two elements as they lie.
    fn whole(
        lift: &Lift,
        sources: &mut Sources,
        over: Over,
        residues: &[Residue],
    ) -> Option<Whole> {
        let (mut weights, length) =
            (Vec::<(u32, Vec<u64>)>::new(), sources.length(residues[0].source));
        for own in residues {
            let (prime, mut parts) = (Over(lift.primes[own.prime as usize]), Vec::new());
            sources.parts(prime, (own.source, own.weight), &mut parts);
            for (source, weight) in parts {
                let nth =
                    weights.iter().position(|known| known.0 == source).unwrap_or(weights.len());
                weights
                    .extend((nth == weights.len()).then(|| (source, vec![0; lift.primes.len()])));
                let sum = &mut weights[nth].1[own.prime as usize];
                *sum = prime.add(*sum, weight);
            }
        }
        let (mut parts, mut size) = (Vec::new(), 0u128);
        for (source, residues) in weights {
            let Source::Product(factors) = sources.all[source as usize] else { return None };
            factors
                .iter()
                .all(|&own| sources.is_plain(own) && 2 * sources.length(own) == length + 1)
                .then_some(())?;
            let weight = integer(&lift.primes, &residues)?;
            size = size.checked_add(weight.unsigned_abs())?;
            parts.push((source, over.nearest(over.of(weight))));
        }
        Some((sources.add(Source::Sum(parts), length), size))
    }

    /// The integer that all a lift's residues stand for, in the coefficients' arithmetic.
    pub(super) fn finish(
        &mut self,
        sources: &mut Sources,
        (claim, over): (&Claim, Over),
        residues: &[Residue],
    ) -> Option<Label> {
        let (lift, mut all, mut terms, mut size) =
            (self.current?, residues.to_vec(), Vec::new(), 0u128);
        all.sort_by_key(|own| own.place);
        for own in all.chunk_by_mut(|x, y| x.place == y.place) {
            let place = own[0].place;
            own.iter_mut().for_each(|own| own.place = 0);
            if !self.known.contains_key(own) {
                self.known.insert(own.to_vec(), Self::whole(lift, sources, over, own));
            }
            let (source, weights) = self.known[&*own]?;
            size = size.checked_add(
                weights.checked_mul((place + 1).min(sources.length(source) - place).into())?,
            )?;
            terms.push(Term::of(Atom::single(source, place)));
        }
        (size <= claim.weight(lift)?)
            .then(|| Label::from_sum(over, Sum { terms, partials: Vec::new() }))
    }
}
