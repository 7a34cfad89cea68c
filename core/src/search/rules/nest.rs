//! Nesting: an algorithm with few products for a small task, run on vectors in place of coefficients.

use super::limits::{block_lengths, dense_field};
use crate::circuit::{Circuit, Network, Palette, Value};
use crate::linear::matrix::Matrix;
use crate::math::number::gcd;
use crate::math::polynomial::Polynomials;
use crate::search::plan::{Fewest, Plan, Vector, layer, resized};
use crate::search::task::Task;

/// The largest outer ring.
const LARGEST_OUTER: usize = 5;

/// A linear circuit applied to each position of the blocks.
fn lifted(
    network: &mut Network,
    circuit: &Circuit,
    blocks: &[&[Value]],
    width: usize,
) -> Vec<Vector> {
    let position = |k: usize| {
        network.replay(circuit, &blocks.iter().map(|block| *block.get(k)?).collect::<Vector>())
    };
    let columns: Vec<Vector> = (0..width).map(position).collect();
    (0..circuit.outputs.len())
        .map(|output| columns.iter().map(|column| column[output]).collect())
        .collect()
}

/// The outer plan with `inner` for each product. `cut` makes an operand's blocks.
fn nested(
    task: &Task,
    (outer, inner): (&Plan, &Task),
    palette: Palette,
    cut: &dyn Fn(&mut Network, &[Value]) -> Vector,
    join: &dyn Fn(&mut Network, Vec<Vector>) -> Vector,
) -> Plan {
    let spread = outer.spread.each_ref().map(|circuit| {
        layer(task.size(), palette, |network, x| {
            let x = cut(network, x);
            lifted(network, circuit, &x.chunks(inner.size()).collect::<Vec<_>>(), inner.size())
                .concat()
        })
    });
    Plan::new(spread, vec![inner.clone(); outer.parts.len()], palette, &|network, products| {
        let blocks = lifted(network, &outer.gather, products, inner.results());
        join(network, blocks)
    })
}

/// For coprime r and s, a cyclic product of size rs is one of size r on those of size s.
pub(super) fn agarwal_cooley(
    task: &Task,
    palette: Palette,
    fewest_products: Fewest,
) -> Option<Vec<Plan>> {
    let n = task.size();
    let ring = |n: usize| Task::binomial(n, 1, palette.coefficients);
    if *task != ring(n) {
        return None;
    }
    let plan = |r: usize| {
        let s = n / r;
        let cut = |_: &mut Network, x: &[Value]| {
            let mut grid = vec![None; n];
            (0..n).for_each(|k| grid[k % r * s + k % s] = x[k]);
            grid
        };
        let join =
            |_: &mut Network, grid: Vec<Vector>| (0..n).map(|k| grid[k % r][k % s]).collect();
        Some(nested(task, (&fewest_products(&ring(r), palette)?, &ring(s)), palette, &cut, &join))
    };
    let coprime = |&r: &usize| r < n && n.is_multiple_of(r) && gcd(r as u64, (n / r) as u64) == 1;
    Some((2..=LARGEST_OUTER).filter(coprime).filter_map(plan).collect())
}

/// Toom's three-way split, where GF(q) has the four points that it needs besides ∞.
pub(super) fn toom(task: &Task, palette: Palette, fewest_products: Fewest) -> Option<Vec<Plan>> {
    let (&Task::Poly(size @ 6..), Some(5..)) = (task, palette.coefficients.prime()) else {
        return None;
    };
    let length = block_lengths(size, 3, palette).next()?;
    let outer = fewest_products(&Task::Poly(3), palette)?;
    let join = |network: &mut Network, blocks: Vec<Vector>| {
        let blocks: Vec<&[Value]> = blocks.iter().map(Vec::as_slice).collect();
        resized(super::karatsuba::overlapped(network, &blocks, length), 2 * size - 1)
    };
    Some(vec![nested(
        task,
        (&outer, &Task::Poly(length)),
        palette,
        &|_, x| resized(x.to_vec(), 3 * length),
        &join,
    )])
}

/// Modulo pᵏ, for an irreducible p, the ring is K\[t\]/(tᵏ) with K the field of p and t = p(x).
pub(super) fn prime_power(
    task: &Task,
    palette: Palette,
    fewest_products: Fewest,
) -> Option<Vec<Plan>> {
    let (Task::Modulo(monic), true) = (task, palette.objective.products_are_dear()) else {
        return None;
    };
    let ring = Polynomials { q: dense_field(task.size(), palette)? };
    let modulus = ring.reduced(monic);
    let [(p, k @ 2..)] = &ring.factor(&modulus)[..] else { return None };
    let short = Task::binomial(*k, 0, palette.coefficients);
    if *task == short {
        return None;
    }
    let omega = ring.lifted(&[0, 1], p, &modulus);
    let back = ring.products(&omega, p.len() - 1, ring.powers(p, &modulus).take(*k), &modulus);
    let back = Matrix::from_columns(ring.q, task.size(), back.into_iter());
    let forth = back.left_inverse()?;
    if p.len() == 2 {
        return Some(Plan::dense(&forth, &[short], &back, palette));
    }
    let [forth, back] = [forth, back].map(|matrix| matrix.forms().circuit(palette, false));
    Some(vec![nested(
        task,
        (&fewest_products(&short, palette)?, &Task::modulo(&ring.centred(p))),
        palette,
        &|network, x| network.replay(&forth, x),
        &|network, blocks| network.replay(&back, &blocks.concat()),
    )])
}
