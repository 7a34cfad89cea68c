//! Products of labels. Those of two blocks' coefficients are gathered until they make a coefficient of their product.

use super::label::{Atom, Label, Over, Partial, Term};
use super::sources::Sources;

/// The places from one to another, as bits.
fn places(first: u32, last: u32) -> u128 {
    u128::MAX >> (127 - last) >> first << first
}

impl Partial {
    /// The sum of two, if they are different parts of one term.
    pub(super) fn with(&self, other: &Self) -> Option<Self> {
        let (x, y) = (&self.term, &other.term);
        let alike =
            x.weight == y.weight && x.atom.source == y.atom.source && x.atom.place == y.atom.place;
        if alike
            && x.atom.step == y.atom.step
            && x.atom.root == y.atom.root
            && self.taken & other.taken == 0
        {
            return Some(Self { taken: self.taken | other.taken, ..*self });
        }
        None
    }

    pub(super) fn label(self, over: Over) -> Label {
        if self.taken == self.needed {
            Label::One(over, self.term)
        } else {
            Label::Part(over, self)
        }
    }
}

impl Sources {
    /// x·y, for terms in one arithmetic.
    pub(super) fn times(&mut self, over: Over, x: Term, y: Term) -> Option<Label> {
        let (u, v, mut weight) = (x.atom, y.atom, over.mul(x.weight, y.weight));
        let (source, [first, second]) =
            (self.product(u.source, v.source), [self.length(u.source), self.length(v.source)]);
        let mut atom = Atom { source, place: u.place + v.place, ..if u.step == 0 { v } else { u } };
        let Atom { step, root, .. } = atom;
        let needed = if u.step == 0 && v.step == 0 && first <= 128 {
            places(atom.place.saturating_sub(second - 1), atom.place.min(first - 1))
        } else if step <= 128 && u.is_modulo(step, root, first) && v.is_modulo(step, root, second) {
            // In the product's coefficient, a term that wraps round has the factor r.
            if atom.place >= step {
                (atom.place, weight) = (atom.place - step, self.over_root(over, weight, root)?);
            }
            places(0, step - 1)
        } else {
            return None;
        };
        Some(Partial { term: Term { atom, weight }, taken: 1 << u.place, needed }.label(over))
    }
}
