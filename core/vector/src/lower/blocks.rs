//! The products that a transform ends in: modulo xᵏ − r, with one in each lane.

use super::layout::Layout;
use super::roots::Roots;
use super::transpose::Batch;
use super::words::clear;
use crate::build::{Array, Builder, Factor, Spread, Value};
use crate::domain::Domain;
use crate::program::interval::Interval;

/// The terms of each coefficient, as a Toeplitz matrix of b and rb times a.
pub(super) fn sums(
    to: &mut Builder,
    [a, mut entries]: [Vec<Value>; 2],
    r: &Factor,
) -> Vec<Vec<[Value; 2]>> {
    let size = a.len();
    to.prepare([&a, &entries], size);
    for k in 1..size {
        entries.push(to.times(entries[k], r));
    }
    to.prepare([&a, &entries], size);
    let entry = |k: usize, i: usize| entries[if i <= k { k - i } else { 2 * size - 1 + k - i }];
    (0..size).map(|k| (0..size).map(|i| [a[i], entry(k, i)]).collect()).collect()
}

/// The words that blocks take, when they are made up to whole batches.
pub(super) fn batched(layout: &Layout, lanes: usize) -> usize {
    layout.count.next_multiple_of(lanes) * layout.size
}

/// Multiplies blocks that still lie along the lanes, a batch at a time. They take the place of a's.
pub(super) fn transposed(
    to: &mut Builder,
    domain: &Domain,
    (layout, roots): (&Layout, &Roots),
    operands: &[Array; 2],
) -> Interval {
    let (size, lanes, length) = (layout.size, domain.lanes, layout.count * layout.size);
    for operand in operands {
        clear(to, &operand.at.plus(length), batched(layout, lanes) - length, domain.lane);
    }
    let rows = operands.each_ref().map(|x| Array {
        at: to.scratch(domain.lane.word()),
        range: x.range.union(Interval::ZERO),
    });
    let (batch, each) =
        (Batch { domain, entries: size, stride: size }, to.open(layout.count.div_ceil(lanes)));
    let own = [0, 1].map(|k| rows[k].moved(operands[k].at.along(each, lanes * size)));
    for (own, rows) in own.iter().zip(&rows) {
        batch.transpose(to, "Put a block in each lane", (own, &rows.at), true);
    }

    to.pass(&format!("Multiply blocks of {size}"), domain);
    let done = Vec::from_iter(
        (0..layout.slots.len()).filter(|&slot| layout.slots[slot].digit.block() > 0),
    );
    let mut places = layout.sums(&done, |slot| slot.digit.block());
    places.resize(each.count * lanes, 0);
    let level = roots.exponents.len() - 1;
    let r = to.factors(&Spread { counters: vec![each], places }, 0, &|prime, block| {
        roots.power(prime, roots.twiddle(level, block, 1), false)
    });
    let values = rows
        .each_ref()
        .map(|x| (0..size).map(|k| to.load(&x.moved(x.at.plus(k * lanes)))).collect());
    let mut product = Array { at: to.scratch(domain.lane.word()), range: Interval::ZERO };
    for (nth, sums) in sums(to, values, &r).chunks(4).enumerate() {
        for (k, x) in to.dots(sums).into_iter().enumerate() {
            product.range =
                product.range.union(to.store(&product.at.plus((4 * nth + k) * lanes), x));
        }
    }

    batch.transpose(to, "Take the products out of the lanes", (&product, &own[0].at), false);
    to.close(each);
    product.range
}

/// Each block of a times that of b, summed over some pairs.
pub(super) fn products(
    to: &mut Builder,
    blocks: &[(Factor, Vec<usize>)],
    pairs: &[[Vec<Value>; 2]],
) -> Vec<Value> {
    let (mut all, mut places, mut rows) = (Vec::new(), Vec::new(), pairs[0][0].clone());
    for (r, group) in blocks {
        let mut own = vec![Vec::new(); group.len()];
        for pair in pairs {
            let blocks = pair.each_ref().map(|x| group.iter().map(|&row| x[row]).collect());
            own.iter_mut().zip(sums(to, blocks, r)).for_each(|(own, terms)| own.extend(terms));
        }
        all.extend(own);
        places.extend(group.iter().copied());
    }
    for (places, sums) in places.chunks(4).zip(all.chunks(4)) {
        places.iter().zip(to.dots(sums)).for_each(|(&row, x)| rows[row] = x);
    }
    rows
}
