//! What is known of the result of an operation that works within each lane.

use super::effect::{Effect, Identity, Term};
use super::fault::Cause;
use super::form::Form;
use super::lift::Recombination;
use super::pass::Run;
use super::register::{Fact, Mask, Meaning, Register, mask};
use super::{primitives, recipes};
use crate::program::interval::Interval;
use crate::program::lane::Word;
use crate::program::primitive::Primitive;
use crate::program::recipe::Recipe;
use crate::program::{Op, Role, Statement};

impl Run<'_> {
    /// Some bits of an operand's word, as a variable. Small products modulo a large prime are cut up so.
    pub(super) fn limb(&self, own: &Statement) -> Option<Fact> {
        let (Op::Primitive(Primitive::And), &[mut x, y]) = (&own.op, &own.operands[..]) else {
            return None;
        };
        let Op::Constant(mask) = self.statements[y].op else { return None };
        let mut bits = 128 - mask.leading_zeros();
        if let Op::Primitive(Primitive::Down(shift)) = self.statements[x].op {
            (x, bits) = (self.statements[x].operands[0], bits + shift);
        }
        let Op::Load(address, _) = &self.statements[x].op else { return None };
        let given = matches!(self.program.buffers[address.buffer].role, Role::Operand | Role::Sum);
        let Meaning::Form(Form { modulus: 0, terms: Some(terms) }) =
            self.found[x].as_ref()?.meaning
        else {
            return None;
        };
        let meaning = Meaning::Form(Form::variable(terms.degree, mask));
        (given && self.claim.limbs && self.lanes == 1 && bits <= own.lane.bits())
            .then_some(Fact { range: Interval::new(0, mask), meaning })
    }

    /// What the known lanes of a result mean, from the terms that have any.
    fn meaning(
        &self,
        (k, own): (usize, &Statement),
        Effect { range, identity }: &Effect,
        terms: &[(Term, &Fact, Option<&Fact>)],
    ) -> Result<Meaning, Cause> {
        let meaning = match *identity {
            Identity::Sum { modulus, radix, .. } => {
                Meaning::sum(terms, (modulus, radix), self.claim)?
            }
            Identity::Floor { term, shift } => match Meaning::sum(terms, (0, 0), self.claim)? {
                Meaning::Recombination(sum) => {
                    sum.floor(shift, self.claim)?.map_or(Meaning::Form(Form::ZERO), Meaning::from)
                }
                Meaning::Form(form) if self.claim.wraps() && term.y.is_none() => {
                    Meaning::Form(form.shifted(own.lane.bits(), shift)?)
                }
                Meaning::Form(_) | Meaning::Constant | Meaning::Real(_) => {
                    return Err(Cause::Degree);
                }
            },
        };
        Ok(match (&own.op, meaning) {
            (Op::Recipe(Recipe::Centre(q)), meaning) if u128::from(*q) == self.claim.modulus => {
                self.renewed(meaning, *range)
            }
            (Op::Recipe(Recipe::Residue(lift)), Meaning::Form(y)) => {
                Recombination::new(lift, y, range.size(), [self.pass, k])?.into()
            }
            (_, meaning) => meaning,
        })
    }

    /// The result of a primitive that works within each lane, or of a recipe.
    pub(super) fn computed(&self, k: usize, own: &Statement) -> Register {
        // `Centre` alone can take a word that fills the sign bit of its lane.
        let centred = matches!(own.op, Op::Recipe(Recipe::Centre(_))) && self.lanes == 1;
        let found = self.found[own.operands[0]].clone().filter(|_| centred);
        let found = found.map(|fact| Register::filled(Ok(fact), 1));
        let value = |k: usize| found.as_ref().unwrap_or(&self.values[k]);
        let room = |k: usize| self.statements[k].lane.range(self.statements[k].wide);
        let range = |k: usize| value(k).fact.as_ref().map_or(room(k), |fact| fact.range);
        let effect = match &own.op {
            Op::Primitive(primitive) => {
                primitives::effect(*primitive, (own, self.statements), &range)
            }
            Op::Recipe(recipe) => recipes::effect(recipe, own, &range),
            Op::Constant(_) | Op::Load(..) | Op::Store(..) => None,
        };
        let Some(effect) = effect else {
            let first = value(own.operands[0]).fault;
            return Register::filled(
                Err(first.unwrap_or(Cause::Range.within(self.pass))),
                self.lanes,
            );
        };
        let (terms, keeps_zero) = match &effect.identity {
            Identity::Sum { terms, .. } => (&terms[..], matches!(own.op, Op::Primitive(_))),
            Identity::Floor { term, .. } => (std::slice::from_ref(term), true),
        };
        let all = mask(self.lanes);
        let (mut unknown, mut zero, mut fault, mut live) = (0, all, None, Vec::new());
        let paired = own.op == Op::Primitive(Primitive::Dot);
        for &term in terms {
            let (x, y) = (value(term.x), term.y.map(value));
            let zeros: Mask = if keeps_zero { x.zero | y.map_or(0, |y| y.zero) } else { 0 };
            let mut lost = (x.unknown | y.map_or(0, |y| y.unknown)) & !zeros;
            if let (Some(x), true) = (&x.fact, lost | zeros != all) {
                live.push((term, x, y.and_then(|y| y.fact.as_ref())));
            }
            if paired && y.is_some() {
                lost |= lost >> 1;
            }
            if lost != 0 {
                fault = fault.or(x.fault).or(y.and_then(|y| y.fault));
            }
            (unknown, zero) = (unknown | lost, zero & zeros);
        }
        if paired {
            let odd = all & 0xaaaa_aaaa_aaaa_aaaa;
            (unknown, zero, fault) =
                (unknown | odd, 0, fault.or(Some(Cause::Degree.within(self.pass))));
        }
        let bits = if own.wide { 2 * own.lane.radix() } else { own.lane.bits() };
        let fact = (unknown != all).then_some(Fact::ZERO);
        Register { fact, unknown, fault, zero }.map(self.lanes, |_| {
            let fixed = |&k: &usize| {
                value(k).fact.as_ref().is_some_and(|own| own.meaning == Meaning::Constant)
            };
            let meaning = match own.operands.iter().all(fixed) {
                true => Ok(Meaning::Constant),
                false => self.meaning((k, own), &effect, &live),
            };
            let word = Word { bits, ..own.lane.word() };
            let fact = meaning
                .and_then(|meaning| self.fitted(Fact { range: effect.range, meaning }, word));
            fact.map_err(|cause| cause.within(self.pass))
        })
    }
}
