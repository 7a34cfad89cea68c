//! Shifts and automorphisms, as sparse matrices on the coordinates.

use std::collections::BTreeMap;

use crate::request::{Divisor, Request};

/// The most coordinates that one coordinate of the result may sum.
const TERMS: usize = 8;

/// xⁱ goes to x to the power `times`·i + `plus`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Map {
    pub(crate) times: u64,
    pub(crate) plus: u64,
    /// With n coordinates, block b keeps only the powers from bn to bn + n − 1, and divides them by xᵇⁿ.
    pub(crate) block: Option<usize>,
}

/// For each coordinate of the result, the coordinates that it sums, with their weights.
pub(crate) type Rows = Vec<Vec<(usize, i64)>>;

/// The remainders of xⁿ and of each power after it up to `last`, unless they have many terms.
fn remainders(request: &Request, f: &Divisor, last: usize) -> Option<Vec<BTreeMap<usize, u64>>> {
    let (n, ring, over) = (f.degree, request.ring, request.ring.arithmetic());
    let (mut all, mut power, mut terms) = (Vec::new(), BTreeMap::from([(n - 1, 1)]), 0);
    for _ in n..=last {
        let top = power.remove(&(n - 1)).unwrap_or(0);
        power = power.into_iter().map(|(k, c)| (k + 1, c)).collect();
        for &(k, c) in f.tail.iter().filter(|_| top != 0) {
            let own = power.entry(k).or_insert(0);
            *own = over.sub(*own, over.mul(top, over.constant(c)));
        }
        power.retain(|_, c| ring.centred(*c) != 0);
        terms += power.len();
        all.push(Some(power.clone()).filter(|_| terms <= 2 * TERMS * n)?);
    }
    Some(all)
}

impl Map {
    /// Its matrix, unless the modulus makes that dense.
    pub(crate) fn rows(self, request: &Request) -> Option<Rows> {
        let (f, algebra) = (request.divisor.as_ref()?, &request.algebra);
        let periodic = algebra.quotient().is_none_or(|f| f.cyclotomic_order().is_some());
        let (n, order) = (f.degree, if periodic { algebra.order() as u64 } else { u64::MAX });
        let image = |i: usize| ((self.times * i as u64 + self.plus) % order) as usize;
        let last = (0..n).map(image).max().filter(|_| self.block.is_none());
        let (mut rows, high) = (vec![Vec::new(); n], remainders(request, f, last.unwrap_or(0))?);
        for i in (0..n).filter(|&i| self.block.is_none_or(|block| image(i) / n == block)) {
            match image(i) {
                e if e < n || self.block.is_some() => rows[e % n].push((i, 1)),
                e => high[e - n]
                    .iter()
                    .for_each(|(&k, &c)| rows[k].push((i, request.ring.centred(c)))),
            }
        }
        Some(rows).filter(|rows| rows.iter().all(|row| row.len() <= TERMS))
    }
}

/// The coordinates of xᵏ, nearest zero. The periods of a normal basis sum to −1.
pub(crate) fn monomial(request: &Request, k: usize) -> Vec<i64> {
    let (n, over) = (request.algebra.dimension(), request.ring.arithmetic());
    let Some(f) = &request.divisor else { return vec![-1; n] };
    let mut power = vec![0; n.max(k + 1)];
    power[k] = 1;
    for e in (n..=k).rev() {
        let top = power[e];
        for &(j, c) in f.tail.iter().filter(|_| top != 0) {
            power[e - n + j] = over.sub(power[e - n + j], over.mul(top, over.constant(c)));
        }
    }
    power[..n].iter().map(|&c| request.ring.centred(c)).collect()
}
