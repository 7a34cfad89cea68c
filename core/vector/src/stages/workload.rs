//! What the search for a plan needs to know of an expression.

use super::gather::Stages;
use super::stage::{Ending, Work};

/// The work of all the stages that multiply. Each pair is for side 0 and side 1 of their series.
/// What is done when an operand is prepared is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Workload {
    /// The elements that are factors, prepared or not, and those of them that go forward.
    pub(crate) factors: [usize; 2],
    pub(crate) forwards: [usize; 2],
    /// The products of two elements.
    pub(crate) products: usize,
    /// The sums that go back to coordinates.
    pub(crate) backs: usize,
    /// The most products in one sum, and the most elements that one stage gives.
    pub(crate) terms: usize,
    pub(crate) results: usize,
    /// The largest size of a coordinate, taken nearest zero.
    pub(crate) sizes: [u64; 2],
    /// Whether products are summed before they go back. If not, this is the work of one.
    pub(crate) summed: bool,
}

impl Workload {
    /// That of one product, whose operands' coordinates have at most this size.
    pub(crate) fn product(size: u64) -> Self {
        let (forwards, sizes) = ([1, 1], [size; 2]);
        Self {
            factors: [1, 1],
            forwards,
            products: 1,
            backs: 1,
            terms: 1,
            results: 1,
            sizes,
            summed: false,
        }
    }

    /// That of the stages on coordinates, and with `spectra` of those on spectra too.
    pub(crate) fn of(stages: &Stages, spectra: bool) -> Self {
        let mut own = Self {
            factors: [0; 2],
            forwards: [0; 2],
            products: 0,
            backs: 0,
            summed: true,
            ..Self::product(1)
        };
        for stage in &stages.all {
            let count = if stage.fixed { 0 } else { stage.count };
            let (products, back) = match &stage.work {
                Work::Products(products) => (products, true),
                Work::Spectra(products, ending) if spectra => {
                    (products, *ending == Ending::Coordinates)
                }
                Work::Forward(_) if spectra => {
                    own.forwards[0] += count;
                    continue;
                }
                Work::Operand(_)
                | Work::Constant(_)
                | Work::Sum(_)
                | Work::Moved(..)
                | Work::Forward(_)
                | Work::Adopt(_)
                | Work::Kept(_)
                | Work::Spectra(..) => continue,
            };
            for (k, factor) in products.factors.iter().enumerate() {
                let first = products.series.iter().any(|series| series.sides[0].factor == k);
                own.factors[usize::from(!first)] += factor.count;
                if matches!(stage.work, Work::Products(_)) && !factor.fixed {
                    own.forwards[usize::from(!first)] += factor.count;
                }
            }
            for (k, side) in products.series.iter().flat_map(|own| own.sides.iter().enumerate()) {
                own.sizes[k] =
                    own.sizes[k].max(stages.all[products.factors[side.factor].value].size);
            }
            own.products += count * products.terms();
            own.backs += if back { count } else { 0 };
            (own.terms, own.results) =
                (own.terms.max(products.terms()), own.results.max(stage.count));
        }
        own
    }

    /// That of one of its products, where each is done whole.
    pub(crate) fn one_by_one(&self) -> Self {
        Self { forwards: [1, self.forwards[1].min(1)], sizes: self.sizes, ..Self::product(1) }
    }
}
