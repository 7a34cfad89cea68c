//! Small products side by side, with one in each lane.

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::math::number::pow_mod;
use cyclotomic_mul_kernels::lanes::BATCH;

use super::definition::coordinates;
use super::misplaced::misplaced;
use super::transpose::squares;
use super::words::{entered, integer, leave, leave_sum};
use crate::build::{Array, Builder, Value};
use crate::domain::Domain;
use crate::plan::Plan;
use crate::plan::task::Move;
use crate::program::interval::Interval;
use crate::program::lane::Lane;
use crate::program::primitive::Primitive;
use crate::program::recipe::Recipe;
use crate::program::weights::Weights;
use crate::program::{Access, Address, Program};
use crate::request::Request;

const TITLE: &str = "Multiply, with one product in each lane";

/// Where an element is whole pieces of a register, the pass transposes them itself.
fn in_registers(to: &mut Builder, request: &Request, domain: &Domain, adds: bool) {
    let (size, lanes, piece) =
        (request.algebra.dimension(), domain.lanes, 16 / domain.lane.bytes());
    let i = to.each(BATCH / lanes, TITLE, domain);
    // Any order of the lanes will do, so elements of one piece are loaded as they lie.
    let (access, apart) =
        if size == piece { (Access::Row, lanes) } else { (Access::Pieces(piece * size), size) };
    let row = |buffer: usize, k: usize| {
        let at =
            Address::start(buffer).along(i, lanes * size).plus(k % piece * apart + k - k % piece);
        Array { at, range: request.operands() }
    };
    let load = |to: &mut Builder, buffer: usize| {
        Vec::from_iter((0..size).map(|k| to.fetch(&row(buffer, k), access, &[])))
    };
    let turned = |to: &mut Builder, rows: Vec<Value>| {
        Vec::from_iter(rows.chunks(piece).flat_map(|rows| squares(to, rows.to_vec())))
    };
    let operands = [0, 1].map(|buffer| {
        let rows = load(to, buffer);
        turned(to, rows)
    });
    let mut rows = coordinates(to, request, operands);
    rows.iter_mut().for_each(|x| *x = if domain.wraps() { *x } else { to.canonical(*x) });
    let mut rows = turned(to, rows);
    if adds {
        load(to, 2)
            .into_iter()
            .zip(&mut rows)
            .for_each(|(before, x)| *x = to.add_residues(*x, before));
    }
    rows.into_iter().enumerate().for_each(|(k, x)| _ = to.put(&row(2, k).at, access, x));
    to.close(i);
}

/// Elsewhere, passes on plain words do.
fn through_memory(to: &mut Builder, request: &Request, domain: &Domain, adds: bool) {
    let (size, words) = (request.algebra.dimension(), domain.on_words(domain.lane));
    let [a, b, c] = [(); 3].map(|()| to.scratch(domain.lane.word()));
    let operands = [(0, a), (1, b)].map(|(buffer, at)| {
        let (i, mut range) =
            (to.each(BATCH, "Put an element in each lane", &words), Interval::ZERO);
        for k in 0..size {
            let from = Array {
                at: Address::start(buffer).along(i, size).plus(k),
                range: request.operands(),
            };
            let x = entered(to, request, (1, &from), domain);
            range = range.union(to.store(&at.along(i, 1).plus(k * BATCH), x));
        }
        to.close(i);
        Array { at, range }
    });
    let (i, mut range) = (to.each(BATCH / domain.lanes, TITLE, domain), Interval::ZERO);
    let row = |at: &Address, k: usize| at.along(i, domain.lanes).plus(k * BATCH);
    let operands =
        operands.map(|x| Vec::from_iter((0..size).map(|k| to.load(&x.moved(row(&x.at, k))))));
    for (k, x) in coordinates(to, request, operands).into_iter().enumerate() {
        let x = if domain.wraps() { x } else { to.canonical(x) };
        range = range.union(to.store(&row(&c, k), x));
    }
    to.close(i);
    let i = to.each(BATCH, "Take the products out of the lanes", &words);
    let place = |k: usize| Address::start(2).along(i, size).plus(k);
    // The loads of c must come before its stores.
    (0..size).filter(|_| adds).for_each(|k| {
        to.domain = domain.on_words(domain.lane.integer());
        to.load(&Array { at: place(k), range: request.results() });
    });
    for k in 0..size {
        let x = integer(to, &Array { at: c.along(i, 1).plus(k * BATCH), range }, domain);
        (if adds { leave_sum } else { leave })(to, request, &place(k), x);
    }
    to.close(i);
}

/// A loop on plain words, which a compiler vectorises. It has no product of more than 64 bits.
fn on_limbs(to: &mut Builder, request: &Request, count: usize, adds: bool) -> Option<()> {
    let (f, ring, words) =
        (request.divisor.as_ref()?, request.ring, Domain::new(Lane::I64, 1, &[]));
    let (n, modulus, bits) = (f.degree, ring.top() + 1, ring.bits().div_ceil(count as u32));
    let i = to.each(BATCH, TITLE, &words);
    let place = |buffer: usize, k: usize| Address::start(buffer).along(i, n).plus(k);
    let mut limbs = |buffer: usize, k: usize| {
        let x = to.load(&Array { at: place(buffer, k), range: request.operands() });
        let limb = |j: u32| {
            let moved = if j == 0 { x } else { to.primitive(Primitive::Down(j * bits), &[x]) };
            let mask = to.constant((1 << bits.min(ring.bits() - j * bits)) - 1);
            to.primitive(Primitive::And, &[moved, mask])
        };
        Vec::from_iter((0..count as u32).map(limb))
    };
    let [a, b, c] = [0, 1, 2].map(|buffer| Vec::from_iter((0..n).map(|k| limbs(buffer, k))));
    // The terms of each column of each coordinate.
    let (mut terms, remainders) = (vec![vec![Vec::new(); 2 * count - 1]; n], f.remainders(ring));
    for (k, (j, column)) in
        (0..n * n).flat_map(|k| (0..count * count).map(move |j| (k, (j, j / count + j % count))))
    {
        let product = to.primitive(Primitive::Mul, &[a[k / n][j / count], b[k % n][j % count]]);
        match k / n + k % n {
            power if power < n => terms[power][column].push((1, product)),
            power => (0..n).for_each(|own| {
                terms[own][column].push((ring.centred(remainders[power - n][own]), product))
            }),
        }
    }
    let weights = Vec::from_iter(
        (0..2 * count - 1).map(|j| ring.centred(pow_mod(2, j as u64 * u64::from(bits), modulus))),
    );
    for (k, mut columns) in terms.into_iter().enumerate() {
        to.domain = words.clone();
        columns
            .iter_mut()
            .zip(&c[k])
            .filter(|_| adds)
            .for_each(|(column, &limb)| column.push((1, limb)));
        let sums = Vec::from_iter(columns.iter().map(|column| to.combination(column)));
        to.domain = Domain::new(Lane::I128, 1, &[modulus]);
        let x = to.recipe(Recipe::Weighted(Weights { modulus, weights: weights.clone() }), &sums);
        to.store(&place(2, k), x);
    }
    to.close(i);
    Some(())
}

/// c = a·b, or if it `adds` c += a·b, for each element of a batch.
pub(crate) fn batch(plan: &Plan, adds: bool) -> Result<Program, Error> {
    let (request, size) = (&plan.context.request, plan.context.request.algebra.dimension());
    let mut to = Builder::new(plan.context.target, request.word, BATCH * size);
    if adds {
        to.accumulate();
    }
    let domain = match &plan.links[0].rewritten.action {
        Move::Definition(domain) => domain,
        &Move::Limbs(count) => {
            return on_limbs(&mut to, request, count, adds)
                .map(|()| to.finish())
                .ok_or_else(misplaced);
        }
        Move::Restate
        | Move::Columns(_)
        | Move::Embed
        | Move::Barrett
        | Move::Native(_)
        | Move::Lift(..)
        | Move::Complex(_)
        | Move::Factor(_)
        | Move::Across
        | Move::Split { .. }
        | Move::Leaves
        | Move::Pairs(_) => return Err(misplaced()),
    };
    let piece = 16 / domain.lane.bytes();
    let whole = size == piece || size.is_multiple_of(piece) && domain.lane != Lane::F64;
    let unmasked = !domain.wraps() || request.ring.bits() == request.word.bits;
    if whole && unmasked && request.is_direct(domain) {
        in_registers(&mut to, request, domain, adds);
    } else {
        through_memory(&mut to, request, domain, adds);
    }
    Ok(to.finish())
}
