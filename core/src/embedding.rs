//! GF(qᵐ) as a subring of the least cyclotomic ring that holds it: the paper's Examples 1 and 3.
//!
//! The image is an ideal, so its identity is not the ring's, but products there are ring products.

use crate::Error;
use crate::admit::circuit_algebra;
use crate::algebra::{Algebra, Arithmetic, Periods, Structure, least_ring};
use crate::circuit::{Block, Circuit, Network, Palette, Value};
use crate::linear::matrix::{Matrix, minimal_polynomial};
use crate::math::extension::Extension;
use crate::math::number::{centred, inverse_mod, mul_mod, order};
use crate::math::polynomial::{Polynomial, Polynomials, cyclotomic, padded};
use crate::proof::{Check, verdict};
use crate::random::Random;
use crate::spec::{Op, Spec};

/// The largest ring, and the largest field in it, for which a root is searched.
const MAX_SEARCHED: u64 = 300;
const MAX_SEARCHED_DEGREE: u64 = 64;

/// The largest ring that is a Gaussian basis's own, and so needs no search.
const MAX_ORDER: usize = 1 << 13;

/// The words of random operands that a large ring is tested on.
const TRIALS: usize = 2;

/// One direction of a checked embedding.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Embedding {
    /// The order of the ring.
    pub order: usize,
    /// The linear map.
    pub block: Block,
    /// How it was checked.
    pub check: Check,
}

impl Embedding {
    /// The order of the ring for a request.
    pub fn order(spec: &Spec) -> Result<usize, Error> {
        let algebra = circuit_algebra(spec)?;
        let Some(q) = algebra
            .coefficients()
            .prime()
            .filter(|_| algebra.is_field() && !algebra.is_redundant())
        else {
            let message = "only a field can be embedded, which takes `q`, and a normal basis or a \
                           modulus that is not reducible";
            return Err(Error::request("op", message));
        };
        let closed = |n: usize| {
            algebra.periods().is_some_and(|periods| periods.order() == n) && n <= MAX_ORDER
        };
        let small = |n: u64| n <= MAX_SEARCHED && order(q, n) <= MAX_SEARCHED_DEGREE;
        least_ring(algebra.dimension(), q).filter(|&n| closed(n) || small(n as u64)).ok_or_else(
            || {
                Error::request(
                    spec.size_option(),
                    "this field's least ring is past the limit for an embedding",
                )
            },
        )
    }

    /// The map for `op = embed` or `op = project`.
    pub fn new(spec: &Spec) -> Result<Self, Error> {
        let (n, field) = (Self::order(spec)?, spec.algebra()?);
        let (palette, q) =
            (Palette::new(spec, field.coefficients()), field.coefficients().prime().unwrap_or(2));
        let [forth, back] = match field.periods() {
            Some(periods) if periods.order() == n => by_periods(periods, q, palette),
            _ => by_root(&field, n, q)
                .ok_or_else(|| Error::internal("no embedding was found"))?
                .map(|map| map.forms().circuit(palette, false)),
        };
        let ring = Algebra::with_structure(Structure::Ring(n), field.coefficients());
        let (over, mut random) = (Arithmetic::of(field.coefficients()), Random::new(8));
        let trials = if n as u64 > MAX_SEARCHED { TRIALS } else { 64 / over.lanes() };
        let agrees = |_| {
            let [a, b] = [(); 2].map(|()| over.sample(&mut random, field.dimension()));
            let (product, c) = (
                ring.product(over, &forth.evaluate(over, &a), &forth.evaluate(over, &b)),
                field.product(over, &a, &b),
            );
            product == forth.evaluate(over, &c) && back.evaluate(over, &product) == c
        };
        let check = verdict((0..trials).all(agrees), Check::Sampled(trials * over.lanes()))?;
        let circuit = if spec.op() == Op::Embed { forth } else { back };
        let inputs = circuit.inputs();
        Ok(Self { order: n, block: Block::flat(circuit, inputs), check })
    }
}

/// Eq. 4, less the multiple of the all-ones vector that makes the coefficients sum to zero.
fn by_periods(periods: &Periods, q: u64, palette: Palette) -> [Circuit; 2] {
    let (m, n) = (periods.degree(), periods.order());
    let mut forth = Network::new(m, palette);
    let sum = forth.total(&forth.inputs());
    let mean =
        forth.times(sum, centred(mul_mod(periods.kind() as u64, inverse_mod(n as u64, q), q), q));
    let coefficients: Vec<Value> = (0..n)
        .map(|e| forth.sub(periods.coordinate(e).and_then(|k| forth.input(k)), mean))
        .collect();
    let mut back = Network::new(n, palette);
    let coordinates: Vec<Value> =
        periods.leaders().map(|e| back.sub(back.input(e), back.input(0))).collect();
    [forth.finish(&coefficients), back.finish(&coordinates)]
}

/// Through a factor g of Φₙ: the field's generator goes to a root of its polynomial modulo g, and
/// to zero modulo the other factors. Of the roots, the one with the least image is taken.
fn by_root(field: &Algebra, n: usize, q: u64) -> Option<[Matrix; 2]> {
    let (ring, m) = (Polynomials { q }, field.dimension());
    let whole = ring.reduced(&[vec![-1], vec![0; n - 1], vec![1]].concat());
    let (g, _) = ring.factor(&ring.reduced(&cyclotomic(n))).into_iter().next()?;
    // x·g′·(xⁿ − 1)/(n·g) is 1 modulo g, as the derivative of xⁿ − 1 shows.
    let scaled: Polynomial = (0..)
        .zip(&g)
        .map(|(k, &c)| mul_mod(mul_mod(k, c, q), inverse_mod(n as u64, q), q))
        .collect();
    let identity = ring.mul_mod(&scaled, &ring.divide(&whole, &g).0, &whole);
    let image = |x: &Polynomial| padded(&ring.mul_mod(x, &identity, &whole), n);

    let minimal = match field.quotient() {
        Some(quotient) => ring.reduced(&quotient.modulus),
        None if field.periods().is_some() => {
            minimal_polynomial(q, &field.powers_of_theta(q).take(m + 1).collect::<Vec<_>>())?
        }
        None => vec![q - 1, 1],
    };
    let extension = Extension { ring, modulus: &g };
    let conjugates =
        |x: Polynomial| std::iter::successors(Some(x), |x| Some(extension.frobenius(x))).take(m);
    let root = conjugates(extension.root(&minimal))
        .min_by_key(|x| image(x).into_iter().rev().collect::<Vec<_>>())?;
    let basis: Vec<Polynomial> = if field.periods().is_some() {
        conjugates(root).collect()
    } else {
        ring.powers(&root, &g).take(m).collect()
    };
    let residues = Matrix::from_columns(q, g.len() - 1, ring.powers(&[0, 1], &g).take(n));
    let back = Matrix::from_columns(q, g.len() - 1, basis.iter().cloned())
        .left_inverse()?
        .times(&residues);
    Some([Matrix::from_columns(q, n, basis.iter().map(image)), back])
}
