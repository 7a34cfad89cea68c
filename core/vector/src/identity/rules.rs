//! The label of each step's result, lane by lane.

use super::complex::Reals;
use super::label::{Atom, Label, Over, Term, ZERO};
use super::lifted::{Lifts, joined};
use super::sources::Sources;
use super::steps::{MASKED, Modulus, Product, Step};
use crate::check::Claim;

pub(super) struct Rules<'a> {
    pub(super) claim: &'a Claim,
    pub(super) sources: Sources,
    pub(super) reals: Reals,
    pub(super) lifts: Lifts<'a>,
    /// The coefficients' own, and those of any lift, from the largest.
    pub(super) primes: Vec<u64>,
    /// Whether the program leaves the coefficients, so that it matters which integer stands for a residue.
    pub(super) lifting: bool,
    /// The last prime and power of two that were divided by, and the inverse.
    pub(super) divided: (u64, u32, u64),
}

/// The lanes of all a pass's earlier statements, and the lane in hand.
#[derive(Clone, Copy)]
pub(super) struct At<'a> {
    pub(super) values: &'a [Label],
    pub(super) lanes: usize,
    pub(super) lane: usize,
}

impl<'a> At<'a> {
    fn of(self, statement: usize) -> &'a Label {
        &self.values[statement * self.lanes + self.lane]
    }
}

impl<'a> Rules<'a> {
    /// The arithmetic that is left when a multiple of k may have been added to a label.
    fn modulo(&self, label: &Label, k: i128) -> Option<Over> {
        match label.over() {
            Some(Over(p @ 1..)) => (k == p as i128 || k % p as i128 == 0).then_some(Over(p)),
            _ => self.primes.iter().find(|&&p| k % p as i128 == 0).map(|&p| Over(p)),
        }
    }

    /// The source of a label that is one coordinate of one element, and its place.
    fn coordinate(&self, label: &Label) -> Option<(u32, u32)> {
        let Label::One(over, Term { atom: Atom { source, step: 0, place, .. }, weight: 1 }) =
            *label
        else {
            return None;
        };
        let own = over.0 == 0 || u128::from(over.0) == self.claim.modulus;
        if own && self.sources.is_plain(source) { Some((source, place)) } else { None }
    }

    /// The same residue as another integer, if that matters.
    pub(super) fn renamed(&mut self, label: &Label, tag: u32) -> Option<Label> {
        let (source, place) = if self.lifting { self.coordinate(label)? } else { return None };
        Some(Label::One(
            Over::INTEGERS,
            Term::of(Atom::single(self.sources.renamed(source, tag), place)),
        ))
    }

    fn plus(&mut self, x: &Label, y: &Label, minus: bool) -> Label {
        match (x, y) {
            (&Label::One(over, x), &Label::One(other, y)) if over.0 == other.0 => {
                let y = if minus { Term { weight: over.neg(y.weight), ..y } } else { y };
                self.sources.plus(over, &Label::One(over, x), &Label::One(over, y))
            }
            (_, &Label::Real(y)) => {
                Reals::butterfly(&self.sources, x, y, minus).unwrap_or(Label::Unknown)
            }
            (Label::Lifted(..), _) | (_, Label::Lifted(..)) => joined([x, y].into_iter()),
            (Label::Number(x), Label::Number(y)) => {
                Label::Number(if minus { x.wrapping_sub(*y) } else { x.wrapping_add(*y) })
            }
            (own, Label::Number(0)) if own.over().is_some() => own.clone(),
            (own, &Label::Number(k)) => {
                self.modulo(own, k).map_or(Label::Unknown, |over| own.reduced(over))
            }
            (Label::Number(_), own) => {
                let own = if minus {
                    own.over().map_or(Label::Unknown, |over| own.scaled(over.neg(1)))
                } else {
                    own.clone()
                };
                self.plus(&own, x, false)
            }
            _ => {
                let Some(over) = x.over().zip(y.over()).map(|(x, y)| Over(x.0.max(y.0))) else {
                    return Label::Unknown;
                };
                let (x, y) = (x.reduced(over), y.reduced(over));
                self.sources.plus(over, &x, &if minus { y.scaled(over.neg(1)) } else { y })
            }
        }
    }

    fn times(&mut self, over: Option<Over>, x: &Label, y: &Label) -> Label {
        match (x, y) {
            (Label::Number(0), _) | (_, Label::Number(0)) => ZERO,
            (Label::Number(x), Label::Number(y)) => Label::Number(x.wrapping_mul(*y)),
            (Label::Lifted(..), _) | (_, Label::Lifted(..)) => joined([x, y].into_iter()),
            (&Label::Number(k), own) | (own, &Label::Number(k)) => match (own, over.or(own.over()))
            {
                (&Label::One(before, term), Some(over)) if before.0 == over.0 => {
                    Label::One(over, Term { weight: over.mul(term.weight, over.of(k)), ..term })
                }
                (_, Some(over)) => own.reduced(over).scaled(over.of(k)),
                (_, None) => Label::Unknown,
            },
            _ => {
                let Some(own) = x.over().zip(y.over()).map(|(x, y)| Over(x.0.max(y.0))) else {
                    return Label::Unknown;
                };
                let over = over.unwrap_or(own);
                match [self.sources.settle(&x.reduced(over)), self.sources.settle(&y.reduced(over))]
                {
                    [Label::One(_, x), Label::One(_, y)] => {
                        self.sources.times(over, x, y).unwrap_or(Label::Unknown)
                    }
                    [Label::Number(0), _] | [_, Label::Number(0)] => ZERO,
                    _ => Label::Unknown,
                }
            }
        }
    }

    fn sum(
        &mut self,
        products: &[Product],
        (modulus, radix): (Modulus, u32),
        at: At,
    ) -> Option<Label> {
        let number = |statement: usize| {
            if let Label::Number(k) = *at.of(statement) { Some(k) } else { None }
        };
        let multiple = match modulus {
            Modulus::None => 0,
            Modulus::Fixed(own) => own,
            Modulus::Of(own) => number(own)?,
            Modulus::Below(bits, own) => (1 << bits) - number(own)?,
        };
        let over =
            if multiple == 0 { None } else { Some(self.modulo(at.of(products[0].1), multiple)?) };
        let (mut sum, mut k) = (ZERO, 0);
        // A plain counter, because the macro runs this unoptimised.
        while k < products.len() {
            let (weight, x, y) = products[k];
            let own = match (at.of(x), y, over) {
                (x, Some(y), _) => self.times(over, x, at.of(y)),
                (x @ (Label::Lifted(..) | Label::Number(_)), None, _) if weight == 1 => x.clone(),
                (x, None, Some(over)) if weight == 1 => x.reduced(over),
                (x, None, _) => self.times(over, x, &Label::Number(weight)),
            };
            sum = if k == 0 { own } else { self.plus(&sum, &own, false) };
            k += 1;
        }
        Some(match (&sum, over) {
            (Label::Lifted(..), _) | (_, None) => sum,
            // A constant that is zero modulo the prime stays zero, and no other is reduced.
            (&Label::Number(k), Some(over)) => (over.of(k) == 0).then_some(ZERO)?,
            (_, Some(_)) if radix == 0 => sum,
            (_, Some(over)) => {
                if (self.divided.0, self.divided.1) != (over.0, radix) {
                    self.divided = (over.0, radix, over.inverse(over.of(1 << radix))?);
                }
                sum.scaled(self.divided.2)
            }
        })
    }

    /// One lane of a statement with these operands.
    pub(super) fn apply(&mut self, step: &Step<'a>, operands: &[usize], at: At) -> Option<Label> {
        let x = at.of(operands[0]);
        Some(match *step {
            Step::Join(x, y, minus) => self.plus(at.of(x), at.of(y), minus),
            Step::Sum(ref products, modulus, radix) => self.sum(products, (modulus, radix), at)?,
            Step::Moved(ref sources) => {
                let (side, lane) = sources[at.lane];
                At { lane, ..at }.of(operands[side]).clone()
            }
            Step::Same(x, Some(tag)) if self.claim.modulus.is_power_of_two() => {
                self.renamed(at.of(x), tag).unwrap_or_else(|| at.of(x).clone())
            }
            // Modulo a prime, a mask takes bits that are no residue.
            Step::Same(_, Some(MASKED)) => return None,
            Step::Same(x, _) => at.of(x).clone(),
            Step::Centre(_) if matches!(x, Label::Lifted(..)) => x.clone(),
            Step::Centre(q) if u128::from(q) == self.claim.modulus => {
                self.renamed(x, 0).unwrap_or_else(|| x.reduced(Over(q)))
            }
            Step::Centre(q) => x.reduced(Over(q)),
            Step::Estimate => joined(operands.iter().map(|&k| at.of(k))),
            Step::Dot if at.lane.is_multiple_of(2) => {
                let [even, odd] = [at, At { lane: at.lane + 1, ..at }]
                    .map(|at| self.times(None, at.of(operands[1]), at.of(operands[2])));
                let sum = self.plus(x, &even, false);
                self.plus(&sum, &odd, false)
            }
            Step::Pick => {
                let Label::Number(lane) = *at.of(operands[1]) else { return None };
                At { lane: lane as usize & (at.lanes - 1), ..at }.of(operands[0]).clone()
            }
            Step::Residue(lift) => self.lifts.residue(&mut self.sources, lift, x)?,
            Step::Limb(_) if matches!(x, Label::Number(0)) => ZERO,
            Step::Limb(limb) => {
                let (source, place) =
                    self.coordinate(x).filter(|_| x.over() == Some(Over::INTEGERS))?;
                Label::One(
                    Over::INTEGERS,
                    Term::of(Atom::single(self.sources.limb(source, limb), place)),
                )
            }
            Step::Within(size) => {
                self.reals.within(x, size);
                x.clone()
            }
            Step::Cross(own) => {
                let all = [
                    x,
                    at.of(operands[1]),
                    at.of(operands[2]),
                    at.of(operands[3]),
                    at.of(operands[operands.len() - 1]),
                ];
                Label::Real(self.reals.cross(&mut self.sources, own, &all[..operands.len()])?)
            }
            Step::Nearest(own) => {
                let rounded = if let Label::Real(x) = *x {
                    self.reals.nearest(&self.sources, own, x)
                } else {
                    None
                };
                self.reals.doubtful |= rounded.is_none();
                rounded?
            }
            Step::Dot | Step::None => return None,
        })
    }
}
