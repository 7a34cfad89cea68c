//! The rules for doubles that need not be integers, and for the ways to them and back.
//!
//! Only degrees are followed here. That rounding gives the right integers, and that those are as
//! small as the program says, is left to `identity`, which no such program can do without.

use super::degree::Degree;
use super::fault::Cause;
use super::form::Form;
use super::pass::Run;
use super::register::{Fact, Meaning, Register};
use crate::program::complex::Limb;
use crate::program::interval::Interval;
use crate::program::primitive::Primitive;
use crate::program::recipe::Recipe;
use crate::program::{Op, Statement};

impl Run<'_> {
    fn known(&self, k: usize) -> Result<&Fact, Cause> {
        let Register { fact, unknown, fault, .. } = &self.values[k];
        fact.as_ref()
            .filter(|_| *unknown == 0)
            .ok_or(fault.map_or(Cause::Malformed, |own| own.cause))
    }

    /// That of a double which stands for a sum of the operands' words, unless it is zero.
    fn degree(&self, k: usize) -> Result<Option<Degree>, Cause> {
        match self.known(k)?.meaning {
            Meaning::Real(degree) => Ok(degree),
            Meaning::Form(Form { modulus: 0, terms }) => Ok(terms.map(|terms| terms.degree)),
            Meaning::Constant if self.known(k)?.range == Interval::ZERO => Ok(None),
            Meaning::Constant | Meaning::Form(_) | Meaning::Recombination(_) => Err(Cause::Degree),
        }
    }

    fn degree_of_sum(&self, terms: &[usize]) -> Result<Option<Degree>, Cause> {
        let degrees = terms.iter().map(|&k| self.degree(k)).collect::<Result<Vec<_>, _>>()?;
        Ok(degrees.into_iter().flatten().reduce(Degree::or))
    }

    /// The limbs sum to x exactly if it cannot overflow, and else modulo a power of two.
    fn piece(
        &self,
        Limb { bits, nth, count, total }: Limb,
        own: &Statement,
    ) -> Result<Fact, Cause> {
        let Fact { range, meaning: Meaning::Form(form) } = self.known(own.operands[0])? else {
            return Err(Cause::Degree);
        };
        if bits == 0
            || nth >= count
            || total > own.lane.bits().min(64)
            || (count - 1) * bits >= total
        {
            return Err(Cause::Malformed);
        }
        let carried = range.plus(Interval::new(0, (1..count).map(|k| 1 << (k * bits - 1)).sum()));
        let exact = Interval::signed(total).holds(carried);
        let modulus = form.modulo(if exact { 0 } else { 1 << total })?.modulus;
        let range = match nth + 1 == count {
            true if exact => carried.down(nth * bits),
            true => Interval::signed(total - nth * bits),
            false => Interval::signed(bits),
        };
        let form =
            form.terms.map_or(Form::ZERO, |terms| Form::variable(terms.degree, range.size()));
        modulus
            .is_multiple_of(self.claim.modulus)
            .then_some(Fact { range, meaning: Meaning::Form(form) })
            .ok_or(Cause::Modulus)
    }

    /// The result of a statement, if it is one of these.
    pub(super) fn inexact(&self, own: &Statement) -> Option<Register> {
        let real = |degree: Option<Degree>| Fact {
            range: Interval::within(1),
            meaning: Meaning::Real(degree),
        };
        let is_real = |&k: &usize| {
            matches!(self.values[k].fact, Some(Fact { meaning: Meaning::Real(_), .. }))
        };
        let (operands, x) = (&own.operands[..], own.operands[0]);
        let fact = if let Op::Recipe(Recipe::Cross(_)) = own.op {
            let product = || {
                let first = self.degree_of_sum(&operands[..2])?;
                let product =
                    match operands[2..4].iter().all(|&k| self.is_constant(&self.statements[k])) {
                        true => first,
                        false => first
                            .zip(self.degree_of_sum(&operands[2..4])?)
                            .and_then(|(x, y)| x.times(y)),
                    };
                Ok(real(
                    product
                        .into_iter()
                        .chain(self.degree_of_sum(&operands[4..])?)
                        .reduce(Degree::or),
                ))
            };
            product()
        } else if let Op::Recipe(Recipe::Limb(limb)) = own.op {
            self.piece(limb, own)
        } else if let Op::Recipe(Recipe::Within(size)) = own.op {
            let small = self.known(x).and_then(|fact| {
                (fact.range.size() <= size.into()).then_some(fact).ok_or(Cause::Range)
            });
            self.degree(x).and(small.cloned())
        } else if let Op::Recipe(Recipe::Nearest(nearest)) = own.op {
            let range = Interval::within(nearest.size.into());
            let form = |degree: Option<Degree>| {
                degree.map_or(Form::ZERO, |own| Form::variable(own, range.size()))
            };
            self.degree(x).map(|degree| Fact { range, meaning: Meaning::Form(form(degree)) })
        } else if matches!(own.op, Op::Primitive(Primitive::Add | Primitive::Sub))
            && operands.iter().any(is_real)
        {
            self.degree_of_sum(operands).map(real)
        } else {
            return None;
        };
        Some(Register::filled(fact.map_err(|cause| cause.within(self.pass)), self.lanes))
    }
}
