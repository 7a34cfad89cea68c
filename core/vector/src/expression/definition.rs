//! The value of an expression, straight from the definition of each operation.

use cyclotomic_mul_base::algebra::{Algebra, Arithmetic};
use cyclotomic_mul_base::math::number::{inverse_mod, mul_mod, pow_mod};

use super::convolve::convolve;
use super::tree::{Expression, Extent, Term};

/// Up to so many coordinates, a product is summed term by term.
const SHORT: usize = 64;

/// An algebra on residues. With `Arithmetic::Wrapping`, the caller masks the results.
#[derive(Clone, Copy)]
pub(crate) struct Definition<'a> {
    pub(crate) algebra: &'a Algebra,
    pub(crate) over: Arithmetic,
}

impl Definition<'_> {
    /// k times one. The periods of a normal basis sum to −1.
    fn integer(self, k: i128) -> Vec<u64> {
        let k = match self.over {
            Arithmetic::Modulo(q) => k.rem_euclid(q.into()) as u64,
            Arithmetic::Wrapping | Arithmetic::Sliced | Arithmetic::Extension => k as u64,
        };
        let size = self.algebra.dimension();
        match self.algebra.periods() {
            Some(_) => vec![self.over.sub(0, k); size],
            None => (0..size).map(|i| if i == 0 { k } else { 0 }).collect(),
        }
    }

    /// The coordinates of a polynomial of any degree, in a basis of powers of x.
    pub(crate) fn reduced(self, mut polynomial: Vec<u64>) -> Vec<u64> {
        let size = self.algebra.dimension();
        polynomial.resize(polynomial.len().max(size), 0);
        let Some(f) = self.algebra.quotient() else {
            let sum = |i: usize| {
                polynomial[i..].iter().step_by(size).fold(0, |sum, &x| self.over.add(sum, x))
            };
            return (0..size).map(sum).collect();
        };
        // A cyclotomic modulus divides xⁿ − 1, which is quicker to divide by.
        if let Some(n) = f.cyclotomic_order().filter(|&n| n < polynomial.len()) {
            for (k, x) in polynomial.split_off(n).into_iter().enumerate() {
                polynomial[k % n] = self.over.add(polynomial[k % n], x);
            }
        }
        self.over.remainder(polynomial, &f.modulus)
    }

    pub(crate) fn product(self, x: &[u64], y: &[u64]) -> Vec<u64> {
        let (algebra, over, n) = (self.algebra, self.over, self.algebra.order());
        if algebra.dimension() <= SHORT {
            return algebra.product(over, x, y);
        }
        let Some(periods) = algebra.periods() else { return self.reduced(convolve(over, [x, y])) };
        // Eq. 4: the ring's coefficient at each leader, less that of β⁰.
        let [x, y] = [x, y]
            .map(|x| Vec::from_iter((0..n).map(|e| periods.coordinate(e).map_or(0, |k| x[k]))));
        let plain = convolve(over, [&x, &y]);
        let at = |e: usize| over.add(plain[e], plain.get(n + e).copied().unwrap_or(0));
        periods.leaders().map(|e| over.sub(at(e), at(0))).collect()
    }

    /// x·xᵏ, in a basis of powers of x.
    fn shift(self, x: &[u64], k: u64) -> Vec<u64> {
        self.reduced([&vec![0; k as usize], x].concat())
    }

    fn automorphism(self, x: &[u64], k: u64) -> Vec<u64> {
        let order = self.algebra.order() as u64;
        let mut moved = vec![0; order as usize];
        for (i, &word) in x.iter().enumerate() {
            moved[(k % order * i as u64 % order) as usize] = word;
        }
        self.reduced(moved)
    }

    /// The prime, the splits that it allows of xᴺ + 1, and the least root ζ of x^(2^splits) + 1.
    fn splits(self) -> Option<(u64, u32, u64)> {
        let Arithmetic::Modulo(q) = self.over else { return None };
        let levels = ((q - 1).trailing_zeros() - 1).min(self.algebra.dimension().ilog2());
        let (blocks, roots) =
            (1u64 << levels, (2..q).map(|x| pow_mod(x, (q - 1) >> (levels + 1), q)));
        let root = roots.into_iter().find(|&root| pow_mod(root, blocks, q) == q - 1)?;
        let square = mul_mod(root, root, q);
        let odd = std::iter::successors(Some(root), |&x| Some(mul_mod(x, square, q)));
        Some((q, levels, odd.take(blocks as usize).min()?))
    }

    /// The r of each factor xᵏ − r, in the standards' order: ζ^(2·bitrev(i) + 1).
    pub(crate) fn ntt_roots(self) -> Vec<u64> {
        let Some((q, levels, least)) = self.splits() else { return Vec::new() };
        let root = |i: u64| pow_mod(least, 2 * i.reverse_bits().unbounded_shr(64 - levels) + 1, q);
        (0..1 << levels).map(root).collect()
    }

    /// Between coordinates and the remainders modulo those factors.
    pub(crate) fn ntt(self, x: &[u64], inverse: bool) -> Vec<u64> {
        let Some((q, levels, least)) = self.splits() else { return x.to_vec() };
        let (blocks, root) = (1u64 << levels, if inverse { inverse_mod(least, q) } else { least });
        let powers = std::iter::successors(Some(1), |&x| Some(mul_mod(x, root, q)));
        let powers = Vec::from_iter(powers.take(blocks as usize));
        let mut words = x.to_vec();
        for level in (0..levels).map(|level| if inverse { levels - 1 - level } else { level }) {
            let half = x.len() >> (level + 1);
            for (block, own) in words.chunks_mut(2 * half).enumerate() {
                let r =
                    powers[((1usize << level) + block).reverse_bits() >> (usize::BITS - levels)];
                let (low, high) = own.split_at_mut(half);
                for (u, v) in low.iter_mut().zip(high) {
                    let t = if inverse { *v } else { mul_mod(*v, r, q) };
                    let (sum, difference) = (self.over.add(*u, t), self.over.sub(*u, t));
                    (*u, *v) = (sum, if inverse { mul_mod(difference, r, q) } else { difference });
                }
            }
        }
        let scale = if inverse { inverse_mod(blocks % q, q) } else { 1 };
        words.into_iter().map(|word| mul_mod(word, scale, q)).collect()
    }

    /// The result's words from each operand's, with the elements of each one after another.
    pub(crate) fn evaluate(self, expression: &Expression, operands: &[Vec<u64>]) -> Vec<u64> {
        let (size, over) = (self.algebra.dimension(), self.over);
        let sum = |x: &[u64], y: &[u64]| x.iter().zip(y).map(|(&x, &y)| over.add(x, y)).collect();
        let mut values: Vec<Vec<Vec<u64>>> = Vec::new();
        for &(term, extent) in &expression.terms {
            let at = |term: usize, k: usize| &*values[term][k % values[term].len()];
            let element = |k: usize| match term {
                Term::Operand(own) if expression.operands[own].ntt => {
                    self.ntt(&operands[own][k * size..][..size], true)
                }
                Term::Operand(own) => operands[own][k * size..][..size].to_vec(),
                Term::Integer(value) => self.integer(value),
                Term::Add(x, y) => sum(at(x, k), at(y, k)),
                Term::Sub(x, y) => {
                    at(x, k).iter().zip(at(y, k)).map(|(&x, &y)| over.sub(x, y)).collect()
                }
                Term::Mul(x, y) => self.product(at(x, k), at(y, k)),
                Term::Dot(x, y) => {
                    let [inner, columns] = expression.terms[y].1.grid();
                    (0..inner).fold(vec![0; size], |all, j| {
                        let (x, y) =
                            (at(x, k / columns * inner + j), at(y, j * columns + k % columns));
                        sum(&all, &self.product(x, y))
                    })
                }
                Term::Shift(x, power) => self.shift(at(x, k), power),
                Term::Automorphism(x, power) => self.automorphism(at(x, k), power),
            };
            let own = (0..Extent::count(extent)).map(element).collect();
            values.push(own);
        }
        let result = values.pop().unwrap_or_default().into_iter();
        result.flat_map(|x| if expression.ntt { self.ntt(&x, false) } else { x }).collect()
    }
}
