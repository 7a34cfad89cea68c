//! The loads and stores of a pass, in a form that is quick to follow through its loops.

use super::statement::{Access, Address, Op, Statement};

/// A load or a store.
pub(crate) struct Touch {
    pub(crate) statement: usize,
    pub(crate) buffer: usize,
    /// It starts at this one of the bases, plus the offset and any index.
    pub(crate) base: usize,
    pub(crate) offset: isize,
    /// The statement that gives the index.
    pub(crate) index: Option<usize>,
    /// How far past the start each lane's word is.
    pub(crate) places: Vec<usize>,
    /// The farthest of those.
    pub(crate) reach: usize,
    /// Whether the pass both reads and writes the array.
    pub(crate) shared: bool,
}

pub(crate) struct Touches {
    pub(crate) loads: Vec<Touch>,
    pub(crate) stores: Vec<Touch>,
    /// The distinct ways in which the counters move an address, and how far each has now.
    motions: Vec<Address>,
    pub(crate) bases: Vec<isize>,
}

impl Touches {
    pub(crate) fn new(statements: &[Statement], lanes: usize) -> Self {
        let (mut lists, mut motions) = ([Vec::new(), Vec::new()], Vec::new());
        for (statement, Statement { op, operands, lane, .. }) in statements.iter().enumerate() {
            let (Op::Load(address, access) | Op::Store(address, access)) = op else { continue };
            let motion = Address { buffer: 0, offset: 0, strides: address.strides.clone() };
            let base = motions.iter().position(|known| *known == motion).unwrap_or(motions.len());
            motions.extend((base == motions.len()).then_some(motion));
            let count = if let (Op::Store(..), Access::Half(words)) = (op, access) {
                *words
            } else {
                lanes
            };
            let places = Vec::from_iter((0..count).map(|k| access.place(*lane, k)));
            lists[usize::from(matches!(op, Op::Store(..)))].push(Touch {
                statement,
                buffer: address.buffer,
                base,
                offset: address.offset,
                index: (*access == Access::Indexed).then(|| operands[0]),
                reach: places.iter().copied().max().unwrap_or(0),
                places,
                shared: false,
            });
        }
        let buffers =
            lists.each_ref().map(|list| Vec::from_iter(list.iter().map(|touch| touch.buffer)));
        for touch in lists.iter_mut().flatten() {
            touch.shared = buffers.iter().all(|list| list.contains(&touch.buffer));
        }
        let [loads, stores] = lists;
        Self { loads, stores, bases: vec![0; motions.len()], motions }
    }

    /// Moves the bases to these values of the counters.
    pub(crate) fn follow(&mut self, counters: &[usize]) {
        let (motions, bases, mut nth) = (&*self.motions, &mut *self.bases, 0);
        while nth < motions.len() {
            let (strides, mut k) = (&*motions[nth].strides, 0);
            bases[nth] = 0;
            while k < strides.len() {
                bases[nth] += counters[strides[k].0.depth] as isize * strides[k].1;
                k += 1;
            }
            nth += 1;
        }
    }
}
