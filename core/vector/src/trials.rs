//! Products from the definition, to test a program on.
//!
//! A program that has been proved bilinear is right if it is right on operands that span the rest.
//! In a large ring the definition is too slow for two dense operands. There a
//! is a sum of two products of sparse factors, which span every polynomial and multiply b quickly.

use cyclotomic_mul_base::algebra::Arithmetic;
use cyclotomic_mul_base::random::Random;

use super::interpret;
use super::program::Program;
use super::request::{Request, Ring};

/// The terms of each sparse factor. Up to this many coordinates, a is any operand.
const TERMS: usize = 16;

/// Two operands and their product, as residues.
pub(super) struct Trial {
    pub(super) operands: [Vec<u64>; 2],
    pub(super) product: Vec<u64>,
    pub(super) random: bool,
}

/// sum += k·x^shift·x.
fn add_multiple(over: Arithmetic, sum: &mut Vec<u64>, k: u64, shift: usize, x: &[u64]) {
    sum.resize(sum.len().max(shift + x.len()), 0);
    let (sum, k, mut i) = (&mut sum[shift..], u128::from(k), 0);
    let modulus = if let Arithmetic::Modulo(q) = over { q.into() } else { 1 << 64 };
    // A plain counter, because the macro runs this unoptimised.
    while i < x.len() {
        sum[i] = ((sum[i] as u128 + k * x[i] as u128) % modulus) as u64;
        i += 1;
    }
}

/// A random a of b's length, and its plain product with b.
fn structured(over: Arithmetic, random: &mut Random, b: &[u64]) -> [Vec<u64>; 2] {
    let mut sums = [Vec::new(), Vec::new()];
    for end in 0..2 {
        let (mut pair, mut width) = ([vec![1], b.to_vec()], 1);
        while 2 * width <= b.len() {
            let factor = over.sample(random, TERMS.min(b.len() / width));
            pair = pair.map(|x| {
                let mut product = Vec::new();
                (0..factor.len())
                    .for_each(|j| add_multiple(over, &mut product, factor[j], j * width, &x));
                product
            });
            width *= factor.len();
        }
        sums.iter_mut()
            .zip(&pair)
            .for_each(|(sum, x)| add_multiple(over, sum, 1, end * (b.len() - width), x));
    }
    sums
}

impl Request {
    /// The coordinates of a plain product of polynomials, which for a normal basis are in its ring.
    fn reduced(&self, mut plain: Vec<u64>) -> Vec<u64> {
        let (algebra, over) = (&self.algebra, self.ring.arithmetic());
        let high = plain.split_off(algebra.order().min(plain.len()));
        add_multiple(over, &mut plain, 1, 0, &high);
        match (algebra.quotient(), algebra.periods()) {
            (Some(f), _) => over.remainder(plain, &f.modulus),
            (_, Some(periods)) => periods.leaders().map(|e| over.sub(plain[e], plain[0])).collect(),
            _ => plain,
        }
    }

    /// Every coordinate of a is x and of b is y, which is where sums and lifts are largest.
    pub(super) fn level(&self, x: u64, y: u64) -> Trial {
        let (algebra, over) = (&self.algebra, self.ring.arithmetic());
        let (size, xy) = (algebra.dimension(), over.mul(x, y));
        let product = match algebra.periods() {
            // The periods sum to −1.
            Some(_) => vec![over.sub(0, xy); size],
            None => {
                let terms = |k: usize| over.mul(xy, (k + 1).min(2 * size - 1 - k) as u64);
                self.reduced((0..2 * size - 1).map(terms).collect())
            }
        };
        Trial { operands: [vec![x; size], vec![y; size]], product, random: false }
    }

    pub(super) fn random(&self, random: &mut Random) -> Trial {
        let (algebra, over) = (&self.algebra, self.ring.arithmetic());
        let (size, n) = (algebra.dimension(), algebra.order());
        let b = over.sample(random, size);
        let (a, product) = match algebra.periods() {
            // No sparse factor is constant on the periods, so here a large a is sparse itself.
            Some(_) => {
                let (mut a, share) =
                    (over.sample(random, size), ((1 << 22) / (n * n / size)).max(2));
                let offset = random.below(size as u64) as usize;
                (0..size)
                    .filter(|k| !(k + offset).is_multiple_of(size.div_ceil(share)))
                    .for_each(|k| a[k] = 0);
                let product = algebra.product(over, &a, &b);
                (a, product)
            }
            None if size <= 4 * TERMS => {
                let a = over.sample(random, size);
                let product = algebra.product(over, &a, &b);
                (a, product)
            }
            None => {
                let [a, plain] = structured(over, random, &b);
                (a, self.reduced(plain))
            }
        };
        Trial { operands: [a, b], product, random: true }
    }

    /// As many random trials as are quick, and at least one. The last has the largest operands.
    pub(super) fn trials(&self) -> Vec<Trial> {
        let (mut random, half) = (Random::new(0x0807_3699), self.ring.top().div_ceil(2));
        let other = if let Ring::Prime(q) = self.ring { q - half } else { half };
        // A normal basis is multiplied in its ring, which may be far larger.
        let size = self.divisor.as_ref().map_or(self.algebra.order(), |f| f.degree);
        let count = (4096 / size).min(16);
        let mut trials = Vec::from_iter((0..count.max(1)).map(|_| self.random(&mut random)));
        trials.push(self.level(half, other));
        trials
    }
}

/// Whether a program gives the products of some trials.
pub(crate) fn agrees(request: &Request, program: &Program, trials: &[Trial]) -> bool {
    let word = |&x: &u64| match request.ring {
        Ring::Bits(_) if request.results().low < 0 => request.ring.centred(x).into(),
        Ring::Bits(_) | Ring::Prime(_) => i128::from(x & request.ring.mask()),
    };
    // An operand may have bits above its coordinate's, or be a negative residue.
    let operand = |(k, &x): (usize, &u64)| match request.ring {
        Ring::Prime(q) if request.operands().low < 0 && x > 0 && k % 2 == 0 => {
            i128::from(x) - i128::from(q)
        }
        Ring::Prime(_) | Ring::Bits(_) => request.word.wrapped(x.into()),
    };
    trials.iter().all(|Trial { operands, product, .. }| {
        let [a, b] = operands.each_ref().map(|x| Vec::from_iter(x.iter().enumerate().map(operand)));
        interpret::run(program, &[&a, &b]) == Vec::from_iter(product.iter().map(word))
    })
}
