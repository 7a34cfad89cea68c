//! What a lift through complex doubles chooses.
//!
//! Over the reals, xᴸ + 1 is x^(L/2) − i over the complex numbers, which splits in halves to the end.
//! The factors are cut into limbs until the worst error is under ½, so rounding gives the exact integers.

use crate::domain::Domain;
use crate::request::Ring;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Complex {
    pub(crate) domain: Domain,
    /// L. If that is more than the operands' length, they are padded.
    pub(crate) length: usize,
    /// How many limbs each side is cut into, and their bits.
    pub(crate) limbs: [u32; 2],
    pub(crate) bits: u32,
}

impl Complex {
    /// For each power of 2^`bits` that matters, the limbs of the two sides whose products have it.
    pub(crate) fn columns(&self, ring: Ring) -> Vec<Vec<[usize; 2]>> {
        let [first, second] = self.limbs.map(|count| count as usize);
        let matters =
            |&k: &usize| matches!(ring, Ring::Prime(_)) || k as u32 * self.bits < ring.bits();
        let pairs = |k: usize| {
            (0..first.min(k + 1)).map(|i| [i, k - i]).filter(|own| own[1] < second).collect()
        };
        (0..first + second - 1).filter(matters).map(pairs).collect()
    }
}
