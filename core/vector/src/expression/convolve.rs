//! The plain product of two long polynomials, for the definition to be tested with in any ring.
//!
//! It goes by textbook transforms modulo up to three primes, and shares nothing with a derived program.

use cyclotomic_mul_base::algebra::Arithmetic;
use cyclotomic_mul_base::math::number::{inverse_mod, mul_mod, pow_mod};

/// Each is 1 modulo 2²⁰, just under 2⁶², and comes with a number that is no square.
const PRIMES: [(u64, u64); 3] =
    [(0x3fff_ffff_feb0_0001, 3), (0x3fff_ffff_fa00_0001, 3), (0x3fff_ffff_f9f0_0001, 5)];

/// From coefficients to values in bit-reversed order, or back but for a factor of the length.
/// The loops have plain counters, because the macro runs this unoptimised.
fn transform(x: &mut [u64], powers: &[u64], p: u64, back: bool) {
    let (length, wide) = (x.len(), u128::from(p));
    for level in 0..length.ilog2() {
        let half = if back { 1 << level } else { length >> (level + 1) };
        let (step, mut k) = (length / (2 * half), 0);
        while k < length {
            let (u, v, e) = (x[k], x[k + half], (k & (half - 1)) * step);
            if back {
                let t = (v as u128 * powers[(length - e) & (length - 1)] as u128 % wide) as u64;
                (x[k], x[k + half]) = ((u + t) % p, (u + p - t) % p);
            } else {
                (x[k], x[k + half]) =
                    ((u + v) % p, ((u + p - v) as u128 * powers[e] as u128 % wide) as u64);
            }
            k += if (k + 1) & (half - 1) == 0 { half + 1 } else { 1 };
        }
    }
}

fn modulo(operands: [&[u64]; 2], (p, no_square): (u64, u64)) -> Vec<u64> {
    let count = operands[0].len() + operands[1].len() - 1;
    let length = count.next_power_of_two();
    let root = pow_mod(no_square, (p - 1) / length as u64, p);
    let powers =
        Vec::from_iter(std::iter::successors(Some(1), |&x| Some(mul_mod(x, root, p))).take(length));
    let [mut a, b] = operands.map(|x| {
        let mut own = Vec::from_iter(x.iter().map(|&x| x % p));
        own.resize(length, 0);
        transform(&mut own, &powers, p, false);
        own
    });
    let scale = inverse_mod(length as u64, p);
    a.iter_mut().zip(b).for_each(|(x, y)| *x = mul_mod(mul_mod(*x, y, p), scale, p));
    transform(&mut a, &powers, p, true);
    a.truncate(count);
    a
}

/// Garner's method takes the residues to the integers, a digit for each prime.
pub(super) fn convolve(over: Arithmetic, operands: [&[u64]; 2]) -> Vec<u64> {
    let bits = |x: &[u64]| x.iter().max().map_or(0, |most| 64 - most.leading_zeros());
    let bits = bits(operands[0]) + bits(operands[1]) + operands[0].len().ilog2() + 1;
    let reduced = |x: u64| if let Arithmetic::Modulo(q) = over { x % q } else { x };
    let (mut digits, mut sums, mut weight) = (Vec::<Vec<u64>>::new(), Vec::new(), 1);
    for prime @ (p, _) in PRIMES.into_iter().take(bits.div_ceil(61) as usize) {
        let mut own = modulo(operands, prime);
        for (earlier, (other, _)) in digits.iter().zip(PRIMES) {
            let inverse = inverse_mod(other % p, p);
            own.iter_mut().zip(earlier).for_each(|(x, y)| *x = mul_mod(*x + p - y % p, inverse, p));
        }
        sums.resize(own.len(), 0);
        sums.iter_mut()
            .zip(&own)
            .for_each(|(sum, &x)| *sum = over.add(*sum, over.mul(reduced(x), weight)));
        weight = over.mul(weight, reduced(p));
        digits.push(own);
    }
    sums
}
