//! The circuits that a request could be, before any pass over them.

use std::rc::Rc;

use super::multiplier::{Candidate, Method};
use crate::Error;
use crate::admit::{bilinear, circuit_algebra, past_limit};
use crate::algebra::Algebra;
use crate::circuit::Palette;
use crate::paper::{self, Derived, Program};
use crate::search::{Design, Search};
use crate::spec::{Formula, Op, Spec, Style};

/// The most terms that one of the paper's formulas may unroll to.
const MAX_TERMS: usize = 1 << 24;

/// Past this many coordinates the paper's formulas only compete on depth.
const QUADRATIC: usize = 64;

/// Past this many [`terms`], the shallow circuits take hundreds of megabytes each. So the paper's
/// formulas, and designs with more gates than this and than twice the cheapest's, are built only
/// for a limit on depth that nothing else meets.
pub const BULKY: usize = 1 << 20;

/// Whether to build the circuits that are [`BULKY`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bulky {
    Skipped,
    Built,
}

/// In characteristic 2 a square has no cross terms, so there is nothing to decompose.
fn is_linear(spec: &Spec, algebra: &Algebra) -> bool {
    spec.op() == Op::Square && algebra.is_binary() && spec.formula() != Formula::Direct
}

/// The terms that one of the paper's formulas unrolls to. Its time and memory grow with them.
pub fn terms(spec: &Spec, algebra: &Algebra) -> usize {
    let rows = if algebra.quotient().is_some() { algebra.order() } else { algebra.dimension() };
    algebra.order().saturating_mul(if is_linear(spec, algebra) { 1 } else { rows })
}

/// Whether a request is searched for. Loops exist for the paper's formulas only.
pub(super) fn is_searched(spec: &Spec, algebra: &Algebra) -> bool {
    spec.formula() == Formula::Auto && spec.style() != Style::Loops && !is_linear(spec, algebra)
}

/// Refuses a request whose formulas have too many terms.
fn unrollable(spec: &Spec, algebra: &Algebra) -> Result<(), Error> {
    match terms(spec, algebra) {
        ..=MAX_TERMS => Ok(()),
        terms => Err(past_limit(spec, &format!("{terms} terms"), MAX_TERMS)),
    }
}

/// The request's algebra, if it is sure to have a circuit at some depth. With too many terms for a
/// formula it is refused, though a search may find one.
pub fn admit(spec: &Spec) -> Result<Algebra, Error> {
    let algebra = circuit_algebra(spec)?;
    bilinear(spec.op())?;
    unrollable(spec, &algebra)?;
    Ok(algebra)
}

/// Those of the paper's formulas that are worth building.
pub(super) fn formulas(
    spec: &Spec,
    algebra: &Algebra,
    palette: Palette,
) -> Result<Vec<Derived>, Error> {
    let formula = if is_linear(spec, algebra) { Formula::Symmetric } else { spec.formula() };
    paper::derive(algebra, spec.op(), formula, palette.objective)
}

/// A request with its search, which serves every limit on depth.
pub(super) struct Pool<'a> {
    spec: &'a Spec,
    algebra: &'a Algebra,
    search: Option<Search>,
}

impl<'a> Pool<'a> {
    /// The palette must mind depth if any later one does.
    pub(super) fn new(
        spec: &'a Spec,
        algebra: &'a Algebra,
        palette: Palette,
    ) -> Result<Self, Error> {
        bilinear(spec.op())?;
        let search = is_searched(spec, algebra).then(|| Search::new(algebra, palette));
        Ok(Self { spec, algebra, search: search.transpose()? })
    }

    /// Whether [`Bulky`] makes a difference.
    pub(super) fn has_bulky(&self) -> bool {
        self.search.is_some() && terms(self.spec, self.algebra) > BULKY
    }

    /// Whether there is just one candidate, whatever the limit on depth.
    pub(super) fn is_fixed(&self) -> bool {
        self.spec.formula() != Formula::Auto || is_linear(self.spec, self.algebra)
    }

    /// The search's designs, cheapest first by estimate.
    pub(super) fn designs(&self, palette: Palette) -> Vec<Rc<Design>> {
        self.search.as_ref().map_or(Vec::new(), |search| search.designs(palette))
    }

    /// There is at least one, unless some are skipped.
    pub(super) fn candidates(
        &self,
        palette: Palette,
        bulky: Bulky,
    ) -> Result<Vec<Candidate>, Error> {
        let (spec, algebra, objective) = (self.spec, self.algebra, palette.objective);
        let mut designs = self.designs(palette);
        let skips = bulky == Bulky::Skipped && self.has_bulky();
        if skips {
            let most = designs.first().map_or(0, |cheapest| 2 * cheapest.gates()).max(BULKY as u64);
            let fits = |design: &&Rc<Design>| design.gates() <= most;
            designs.truncate(designs.iter().take_while(fits).count());
        }
        let (mut found, terms) = (Vec::new(), terms(spec, algebra));
        if designs.is_empty() {
            unrollable(spec, algebra)?;
        }
        let competes = algebra.dimension() <= QUADRATIC || objective.minds_depth();
        if terms <= MAX_TERMS && !skips && (designs.is_empty() || competes) {
            for derived in formulas(spec, algebra, palette)? {
                let circuit = Program::new(derived.term(), algebra).circuit(algebra, palette);
                found.push(Candidate::flat(Method::Paper(derived), circuit, objective));
            }
        }
        found.extend(designs.into_iter().map(|design| match spec.op() == Op::Square {
            true => Candidate::squared(&design, palette),
            false => Candidate::searched(design, objective),
        }));
        Ok(found)
    }
}
