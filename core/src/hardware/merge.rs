//! Joins the circuits for every clock, for all but the last, and for the first, into one step.

use rustc_hash::FxHashMap;

use super::serial::Enable;
use crate::circuit::{Builder, Circuit, Gate, Signal, Value};

pub(super) struct Merger<'a> {
    pub(super) builder: &'a mut Builder,
    pub(super) enables: [Signal; 3],
    pub(super) binary: bool,
    pub(super) masked: FxHashMap<(usize, Signal), Signal>,
}

impl Merger<'_> {
    fn mask(&mut self, enable: Enable, x: Value) -> Value {
        let enable = enable as usize;
        x.map(|x| {
            *self
                .masked
                .entry((enable, x))
                .or_insert_with(|| self.builder.mul(self.enables[enable], x))
        })
    }

    fn select(&mut self, first: Value, later: Value) -> Value {
        let [first, later] = [first, later].map(|x| x.map(|x| self.builder.settle(x)));
        let masked = [self.mask(Enable::First, first), self.mask(Enable::NotFirst, later)];
        self.builder.sum(&masked.into_iter().flatten().collect::<Vec<_>>())
    }

    /// Lays a circuit down with `product` for its products.
    fn replay(
        &mut self,
        piece: &Circuit,
        inputs: &[Value],
        mut product: impl FnMut(Value, Value) -> Value,
    ) -> Vec<Value> {
        piece.replay(inputs, |gate, x, y| match gate {
            Gate::Mul(..) => product(x, y),
            Gate::Add(..) | Gate::Sub(..) | Gate::Neg(_) | Gate::Dbl(_) | Gate::Scale(..) => {
                self.builder.apply(self.binary, gate, x, y)
            }
        })
    }

    /// The terms to add to each sum. If `shared`, the first clock runs the last piece alone.
    pub(super) fn merge(
        mut self,
        pieces: &[Circuit; 3],
        inputs: &[Value],
        shared: bool,
    ) -> Vec<Vec<Value>> {
        let factors = pieces.each_ref().map(|piece| {
            let mut factors = Vec::new();
            self.replay(piece, inputs, |x, y| {
                factors.push([x, y]);
                None
            });
            factors
        });
        let lent =
            if shared { factors[2].len().min(factors[0].len() + factors[1].len()) } else { 0 };
        let (mut products, mut borrowed): (Vec<Value>, Vec<Value>) = (Vec::new(), Vec::new());
        for (k, &later) in factors[0].iter().chain(&factors[1]).enumerate() {
            let [x, y] = if k < lent {
                [0, 1].map(|side| self.select(factors[2][k][side], later[side]))
            } else {
                later
            };
            products.push(x.zip(y).map(|(x, y)| self.builder.mul(x, y)));
        }
        borrowed.extend(&products[..lent]);
        borrowed.extend(factors[2][lent..].iter().map(|&[x, y]| Some(self.builder.mul(x?, y?))));
        let mut products = products.into_iter().chain(borrowed);
        let [always, early, once] = pieces
            .each_ref()
            .map(|piece| self.replay(piece, inputs, |_, _| products.next().flatten()));
        let terms = |slot: usize| {
            let early = self.mask(Enable::NotLast, early[slot]);
            if !shared {
                return vec![always[slot], early, self.mask(Enable::First, once[slot])];
            }
            let later =
                self.builder.sum(&[always[slot], early].into_iter().flatten().collect::<Vec<_>>());
            vec![self.select(once[slot], later)]
        };
        (0..always.len()).map(terms).collect()
    }
}
