//! One run of a pass: from what is known of the words that it loads to those that it stores.

use super::constants::{Constants, table};
use super::degree::Degree;
use super::fault::{Cause, Fault};
use super::form::Form;
use super::register::{Fact, Meaning, Register};
use super::{Claim, primitives};
use crate::program::interval::Interval;
use crate::program::lane::{self, Lane, Word};
use crate::program::recipe::Recipe;
use crate::program::{Address, Buffer, Counter, Op, Program, Role, Statement};

/// A pass, with its constants as they are for one prime.
pub(super) struct Run<'a> {
    pub(super) claim: &'a Claim,
    pub(super) program: &'a Program,
    pub(super) pass: usize,
    pub(super) statements: &'a [Statement],
    pub(super) lanes: usize,
    /// Each statement's value. Those of constants are set once.
    pub(super) values: Vec<Register>,
    /// What each load found in memory, which may not fit its lane.
    pub(super) found: Vec<Option<Fact>>,
    pub(super) peak: Option<f64>,
}

impl<'a> Run<'a> {
    /// Fails unless the constants of every recipe agree, at these values of the counters.
    pub(super) fn new(
        (claim, program): (&'a Claim, &'a Program),
        pass: usize,
        fixed: &[(Counter, usize)],
    ) -> Result<Self, Cause> {
        let constants = Constants { program, pass: &program.passes[pass], fixed };
        let (statements, lanes) = (&*program.passes[pass].statements, program.passes[pass].lanes);
        let found = vec![None; statements.len()];
        let mut run =
            Self { claim, program, pass, statements, lanes, values: Vec::new(), found, peak: None };
        let mut agreed: Vec<(&Recipe, &[usize])> = Vec::new();
        for own in statements {
            let mut value = Err(Cause::Constant);
            if let Op::Recipe(recipe) = &own.op {
                // Many butterflies share a factor. The first operand is never a constant.
                let key = (recipe, &own.operands[1..]);
                let shared = own.operands.len() > 2 && agreed.contains(&key);
                if !shared && !constants.agree(recipe, own)? {
                    return Err(Cause::Constant);
                }
                agreed.extend((!shared).then_some(key));
            } else if run.is_constant(own)
                && let Some(range) = constants.range(own)?
            {
                let fact = Fact { range, meaning: Meaning::Constant };
                value = if range == Interval::ZERO {
                    Ok(fact)
                } else {
                    run.fitted(fact, own.lane.word())
                };
            }
            run.values.push(Register::filled(value.map_err(|cause| cause.within(pass)), lanes));
        }
        Ok(run)
    }

    pub(super) fn is_constant(&self, own: &Statement) -> bool {
        matches!(own.op, Op::Constant(_)) || table(&self.program.buffers, own).is_some()
    }

    /// A value as some words hold it. Cutting off its high bits reduces it modulo a power of two.
    pub(super) fn fitted(
        &self,
        Fact { mut range, mut meaning }: Fact,
        word: Word,
    ) -> Result<Fact, Cause> {
        if range == Interval::ZERO {
            return Ok(Fact::ZERO);
        } else if !word.range().holds(range) {
            if word.form == lane::Form::Float || !self.claim.wraps() {
                return Err(Cause::Overflow);
            }
            let cut = meaning.modulo(1 << word.bits.min(127), self.claim);
            let blame = |cause| if cause == Cause::Modulus { Cause::Overflow } else { cause };
            (range, meaning) = (word.range(), cut.map_err(blame)?);
        }
        let half = (self.claim.modulus / 2) as i128;
        let unique = [Interval::new(0, 2 * half - 1), Interval::new(-half, half - 1)];
        if self.claim.wraps() && unique.iter().any(|own| own.holds(range)) {
            meaning = self.renewed(meaning, range);
        }
        Ok(Fact { range, meaning })
    }

    /// The one representative of a residue, as a new variable.
    pub(super) fn renewed(&self, meaning: Meaning, range: Interval) -> Meaning {
        let Meaning::Form(Form { modulus, terms }) = meaning else { return meaning };
        if modulus == 0 || !modulus.is_multiple_of(self.claim.modulus) {
            return meaning;
        }
        Meaning::Form(terms.map_or(Form::ZERO, |terms| Form::variable(terms.degree, range.size())))
    }

    /// An address, with the pass's innermost loop named alike however many others are around it.
    fn home(&self, address: &Address) -> Address {
        let depths = self.statements.iter().filter_map(|own| {
            let (Op::Load(at, _) | Op::Store(at, _)) = &own.op else { return None };
            at.strides.iter().map(|stride| stride.0.depth).max()
        });
        let (innermost, mut home) = (depths.max(), address.clone());
        let own = home.strides.iter_mut().filter(|stride| Some(stride.0.depth) == innermost);
        own.for_each(|stride| stride.0.depth = usize::MAX);
        home
    }

    fn loaded(&mut self, k: usize, address: &Address, found: Register) -> Register {
        let (own, word) = (&self.statements[k], self.program.buffers[address.buffer].word);
        self.found[k].clone_from(&found.fact);
        let convert = |mut fact: Fact| {
            if let Meaning::Recombination(sum) = &mut fact.meaning
                && sum.home.take() != Some(self.home(address))
            {
                return Err(Cause::Lift);
            } else if own.converts(word) && !primitives::converts(fact.range) {
                return Err(Cause::Range);
            }
            self.fitted(fact, own.lane.word())
        };
        found.map(self.lanes, |fact| convert(fact).map_err(|cause| cause.within(self.pass)))
    }

    fn stored(&self, own: &Statement, address: &Address) -> Register {
        let Buffer { ref role, word, .. } = self.program.buffers[address.buffer];
        let convert = |Fact { range, meaning }: Fact| {
            if own.converts(word) && !primitives::converts(range) {
                return Err(Cause::Range);
            }
            let meaning = match meaning {
                Meaning::Constant => Meaning::Form(Form::variable(Degree::CONSTANT, range.size())),
                Meaning::Real(_) if word.form != lane::Form::Float => return Err(Cause::Lift),
                Meaning::Form(_) | Meaning::Real(_) => meaning,
                Meaning::Recombination(mut sum) => {
                    sum.home = Some(self.home(address));
                    sum.finished(self.claim).map_or(Meaning::Recombination(sum), Meaning::Form)
                }
            };
            let mut fact = self.fitted(Fact { range, meaning }, word)?;
            if let (Role::Value, Meaning::Form(Form { modulus, terms: Some(terms) })) =
                (role, &fact.meaning)
                && modulus.is_multiple_of(self.claim.modulus)
            {
                fact.meaning = Meaning::Form(Form::variable(terms.degree, fact.range.size()));
            }
            Ok(fact)
        };
        let value = self.values[own.operands[0]].clone();
        value.map(self.lanes, |fact| convert(fact).map_err(|cause| cause.within(self.pass)))
    }

    fn note_peak(&mut self, own: &Statement, value: &Register) {
        let Some(Fact { range, meaning }) = &value.fact else { return };
        let odd = matches!(meaning, Meaning::Form(form) if form.modulus % 2 == 1);
        if (odd || !self.claim.wraps()) && !matches!(meaning, Meaning::Real(_)) {
            let share = range.size() as f64 / own.lane.range(own.wide).size() as f64;
            self.peak = Some(self.peak.map_or(share, |peak| peak.max(share)));
        }
    }

    /// What each store writes, from what each load of an array that is no table finds.
    pub(super) fn stores(
        &mut self,
        mut loads: impl Iterator<Item = Register>,
    ) -> Result<Vec<Register>, Fault> {
        let mut stores = Vec::new();
        for (k, own) in self.statements.iter().enumerate() {
            let value = match &own.op {
                Op::Constant(_) => continue,
                Op::Load(..) if self.is_constant(own) => continue,
                Op::Load(address, _) => {
                    let found = loads.next().ok_or(Cause::Malformed.within(self.pass))?;
                    self.loaded(k, address, found)
                }
                Op::Store(address, _) => {
                    stores.push(self.stored(own, address));
                    continue;
                }
                Op::Primitive(primitive) => match self.limb(own) {
                    Some(limb) => Register::filled(Ok(limb), 1),
                    None => self
                        .moved(*primitive, own)
                        .or_else(|| self.inexact(own))
                        .unwrap_or_else(|| self.computed(k, own)),
                },
                Op::Recipe(_) => self.inexact(own).unwrap_or_else(|| self.computed(k, own)),
            };
            // An unknown double might be subnormal, and slow, even if it never reached the result.
            if let Some(fault) = value.fault.filter(|_| own.lane == Lane::F64 && value.unknown != 0)
            {
                return Err(fault);
            }
            self.note_peak(own, &value);
            self.values[k] = value;
        }
        Ok(stores)
    }
}
