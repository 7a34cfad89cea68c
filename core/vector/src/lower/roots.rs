//! The constants of a transform.

use cyclotomic_mul_base::math::number::{mul_mod, pow_mod, prime_factors};

use crate::plan::task::Twist;

/// The r of each block's modulus xᵏ − r, as a power of one root of unity.
pub(crate) struct Roots {
    pub(super) primes: Vec<u64>,
    /// For each prime, the root's powers.
    powers: Vec<Vec<u64>>,
    order: usize,
    /// Before each stage and after the last, the exponent for each block.
    pub(super) exponents: Vec<Vec<usize>>,
    /// The sum of a trinomial's two r, which is ±1.
    pub(super) trace: Option<i64>,
}

/// The exponent of a root. Of −1, the odd root −1 is the one that costs nothing.
fn root(exponent: usize, ways: usize, order: usize) -> usize {
    if ways % 2 == 1 && 2 * exponent == order { exponent } else { exponent / ways }
}

impl Roots {
    /// For a ring that is split into so many parts in turn. With `least`, where the parts are
    /// halves, the root is the least of its order.
    pub(crate) fn new(primes: &[u64], twist: Twist, splits: &[usize], least: bool) -> Self {
        Self::of_order(primes, (twist.order().0 as usize, twist.order().1), splits, least)
    }

    /// Only the exponents, for xᵏ − i.
    pub(super) fn complex(splits: &[usize]) -> Self {
        Self::of_order(&[], (4, 1), splits, false)
    }

    /// For one factor xᵏ − r or two, whose r have this order.
    fn of_order(
        primes: &[u64],
        (own, factors): (usize, usize),
        splits: &[usize],
        least: bool,
    ) -> Self {
        let order = own * splits[factors - 1..].iter().product::<usize>();
        let mut exponents = match factors {
            1 => vec![vec![order / own % order]],
            _ => vec![Vec::new(), vec![order / own, order - order / own]],
        };
        for &ways in &splits[factors - 1..] {
            let last = &exponents[exponents.len() - 1];
            let part = |k: usize| {
                last.iter().map(move |&e| (root(e, ways, order) + k * order / ways) % order)
            };
            exponents.push((0..ways).flat_map(part).collect());
        }
        let powers = |&p: &u64| {
            let order = order as u64;
            let primitive =
                |&g: &u64| prime_factors(order).iter().all(|r| pow_mod(g, order / r, p) != 1);
            let root = (1..p).map(|x| pow_mod(x, (p - 1) / order, p)).find(primitive).unwrap_or(1);
            let powers = |root: u64| {
                std::iter::successors(Some(1), move |&x| Some(mul_mod(x, root, p)))
                    .take(order as usize)
            };
            powers(if least { powers(root).skip(1).step_by(2).fold(root, u64::min) } else { root })
                .collect()
        };
        let trace = (factors == 2).then_some(if own == 6 { 1 } else { -1 });
        Self {
            primes: primes.to_vec(),
            powers: primes.iter().map(powers).collect(),
            order,
            exponents,
            trace,
        }
    }

    pub(super) fn order(&self) -> usize {
        self.order
    }

    /// The exponent of the root of r that a block is split by, at a stage.
    pub(crate) fn twiddle(&self, level: usize, block: usize, ways: usize) -> usize {
        root(self.exponents[level][block], ways, self.order())
    }

    pub(crate) fn power(&self, prime: usize, exponent: usize, inverse: bool) -> u64 {
        let powers = &self.powers[prime][..];
        let exponent = exponent % powers.len();
        powers[if inverse && exponent > 0 { powers.len() - exponent } else { exponent }]
    }
}
