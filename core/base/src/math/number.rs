//! Elementary number theory on machine words.

pub fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[inline]
pub fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
    }
}

pub fn pow_mod(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut power = 1 % modulus;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = mul_mod(power, base, modulus);
        }
        base = mul_mod(base, base, modulus);
        exponent >>= 1;
    }
    power
}

/// The inverse modulo a prime.
pub fn inverse_mod(x: u64, q: u64) -> u64 {
    pow_mod(x, q - 2, q)
}

/// The residue in 0..q.
#[inline]
pub fn residue(x: i128, q: u64) -> u64 {
    x.rem_euclid(q.into()) as u64
}

/// The integer nearest zero with this residue, so that q − 1 is the free constant −1.
#[inline]
pub fn centred(x: u64, q: u64) -> i64 {
    if x > q / 2 { -((q - x) as i64) } else { x as i64 }
}

/// Miller–Rabin. The first twelve primes as witnesses decide every 64-bit number.
pub fn is_prime(n: u64) -> bool {
    const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || WITNESSES.iter().any(|&p| n.is_multiple_of(p)) {
        return WITNESSES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros();
    WITNESSES.iter().all(|&witness| {
        let first = pow_mod(witness, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(first), |&x| Some(mul_mod(x, x, n)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The distinct prime factors, ascending, by trial division.
pub fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut factors = Vec::new();
    let mut p = 2;
    while p * p <= n {
        if n.is_multiple_of(p) {
            factors.push(p);
            n = without_factor(n, p);
        }
        p += 1;
    }
    factors.extend((n > 1).then_some(n));
    factors
}

pub fn without_factor(mut n: u64, p: u64) -> u64 {
    while n.is_multiple_of(p) {
        n /= p;
    }
    n
}

pub fn totient(n: u64) -> u64 {
    prime_factors(n).iter().fold(n, |phi, p| phi / p * (p - 1))
}

/// The multiplicative order of `q` modulo `n`, to which it must be coprime.
pub fn order(q: u64, n: u64) -> u64 {
    let mut order = totient(n);
    for p in prime_factors(order) {
        while order.is_multiple_of(p) && pow_mod(q, order / p, n) == 1 {
            order /= p;
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in 0..5000 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
        assert!(is_prime(u64::MAX - 58));
        // A strong pseudoprime to the first eleven prime bases.
        assert!(!is_prime(149_491 * 747_451 * 34_233_211));
    }

    #[test]
    fn order_is_the_least_exponent() {
        for n in (1..400).filter(|n| n % 3 != 0) {
            assert_eq!(Some(order(3, n)), (1..=n).find(|&e| pow_mod(3, e, n) == 1 % n));
        }
    }
}
