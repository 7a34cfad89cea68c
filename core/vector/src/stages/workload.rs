//! What the search for a plan needs to know of an expression.

/// The work of all the stages that multiply. Each pair is for side 0 and side 1 of their series.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Workload {
    /// The elements that are factors, and those of them that are not prepared.
    pub(crate) factors: [usize; 2],
    pub(crate) forwards: [usize; 2],
    /// The products of two elements.
    pub(crate) products: usize,
    /// The sums of those, each of which goes back to coordinates.
    pub(crate) backs: usize,
    /// The most products in one sum.
    pub(crate) terms: usize,
    /// The largest size of a coordinate, taken nearest zero.
    pub(crate) sizes: [u64; 2],
}

impl Workload {
    /// That of one product, whose operands' coordinates have at most this size.
    pub(crate) fn product(size: u64) -> Self {
        let ones = [1, 1];
        Self { factors: ones, forwards: ones, products: 1, backs: 1, terms: 1, sizes: [size; 2] }
    }

    /// Whether it is one product, and none of its work is done beforehand.
    pub(crate) fn is_single(&self) -> bool {
        self.products == 1 && self.forwards == [1, 1]
    }
}
