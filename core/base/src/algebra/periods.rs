//! Gauss periods (eq. 4): when they form a basis, and which powers of β each one sums.

use super::coefficients::Coefficients;
use crate::math::number::{gcd, is_prime, mul_mod, order, pow_mod, prime_factors};

/// The largest order n of β.
#[doc(hidden)]
pub const MAX_ORDER: usize = 1 << 22;

/// The largest type of Gauss period.
pub(crate) const MAX_TYPE: usize = 1000;

/// The partition of β¹ … βⁿ⁻¹ into m periods of T terms each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Periods {
    /// For each coordinate, its exponents in ascending order.
    cosets: Vec<Vec<usize>>,
    /// For each exponent but 0, its coordinate.
    coordinates: Vec<Option<usize>>,
}

impl Periods {
    /// The periods of a basis that has no [`obstacle`].
    #[doc(hidden)]
    pub fn new(m: usize, kind: usize, coefficients: Coefficients) -> Self {
        let n = (m * kind + 1) as u64;
        let factors = prime_factors(kind as u64);
        let primitive = |&h: &u64| factors.iter().all(|p| pow_mod(h, kind as u64 / p, n) != 1);
        let generator = (1..n).map(|x| pow_mod(x, m as u64, n)).find(primitive).unwrap_or(1);
        let mut periods = Self { cosets: Vec::new(), coordinates: vec![None; n as usize] };
        let mut leader = 1;
        for coordinate in 0..m {
            while periods.coordinates[leader as usize].is_some() {
                leader = match coefficients.prime() {
                    Some(q) => mul_mod(leader, q, n),
                    None => leader + 1,
                };
            }
            let orbit = std::iter::successors(Some(leader), |&e| Some(mul_mod(e, generator, n)));
            let mut coset: Vec<usize> = orbit.take(kind).map(|e| e as usize).collect();
            coset.sort_unstable();
            for &exponent in &coset {
                periods.coordinates[exponent] = Some(coordinate);
            }
            periods.cosets.push(coset);
        }
        periods
    }

    /// The extension degree m.
    pub fn degree(&self) -> usize {
        self.cosets.len()
    }

    /// The type T.
    pub fn kind(&self) -> usize {
        self.cosets[0].len()
    }

    /// The order n = Tm + 1 of β.
    pub fn order(&self) -> usize {
        self.coordinates.len()
    }

    /// Whether βⁱ and β⁻ⁱ share a period, so that aᵢ = aₙ₋ᵢ.
    #[doc(hidden)]
    pub fn is_mirrored(&self) -> bool {
        self.kind().is_multiple_of(2)
    }

    /// The exponents of β that one basis element sums, ascending.
    pub fn exponents(&self, coordinate: usize) -> &[usize] {
        &self.cosets[coordinate]
    }

    /// The least exponent of each period, by coordinate.
    pub fn leaders(&self) -> impl Iterator<Item = usize> {
        self.cosets.iter().map(|coset| coset[0])
    }

    /// The coordinate whose period holds this power of β. β⁰ is in none.
    pub fn coordinate(&self, exponent: usize) -> Option<usize> {
        self.coordinates[exponent % self.order()]
    }
}

/// Why the periods of this degree and type are no basis, if they are not.
pub(crate) fn obstacle(m: usize, kind: usize, coefficients: Coefficients) -> Option<String> {
    let n = m as u64 * kind as u64 + 1;
    if n > MAX_ORDER as u64 {
        return Some(format!("n = {n} is past the limit of {MAX_ORDER}"));
    }
    if !is_prime(n) {
        return Some(format!("n = {kind}·{m} + 1 = {n} is not prime"));
    }
    let q = coefficients.prime()?;
    if q == n {
        return Some(format!("n = {n} equals q"));
    }
    let order = order(q, n);
    let index = (n - 1) / order;
    (gcd(index, m as u64) != 1).then(|| {
        format!("{q} has order {order} modulo n = {n}, and (n − 1)/{order} shares a factor with m")
    })
}

/// The types within the limit of the Gaussian normal bases of degree m, ascending.
pub fn gaussian_types(m: usize, coefficients: Coefficients) -> impl Iterator<Item = usize> {
    (1..=MAX_TYPE).filter(move |&kind| obstacle(m, kind, coefficients).is_none())
}
