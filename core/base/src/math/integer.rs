//! Integers of any size, for numbers that spell a long modulus or name a large field.

use std::cmp::Ordering;

/// A sign and a magnitude, lowest limb first, with no zero on top. Zero is not negative.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Integer {
    negative: bool,
    limbs: Vec<u32>,
}

impl From<i128> for Integer {
    fn from(value: i128) -> Self {
        Self::new(value < 0, (0..4).map(|k| (value.unsigned_abs() >> (32 * k)) as u32).collect())
    }
}

impl Integer {
    fn new(negative: bool, mut limbs: Vec<u32>) -> Self {
        while limbs.last() == Some(&0) {
            limbs.pop();
        }
        Self { negative: negative && !limbs.is_empty(), limbs }
    }

    /// The number with these digits, highest first. The radix is at most 16.
    pub fn from_digits(digits: &[u32], radix: u32) -> Self {
        let mut limbs = Vec::new();
        for chunk in digits.chunks(7) {
            let scale = u64::from(radix).pow(chunk.len() as u32);
            let mut carry = u64::from(chunk.iter().fold(0, |sum, digit| sum * radix + digit));
            for limb in &mut limbs {
                carry += u64::from(*limb) * scale;
                (*limb, carry) = (carry as u32, carry >> 32);
            }
            limbs.extend((carry > 0).then_some(carry as u32));
        }
        Self::new(false, limbs)
    }

    pub fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// The length of the magnitude in bits.
    pub fn bits(&self) -> usize {
        self.limbs.last().map_or(0, |top| 32 * self.limbs.len() - top.leading_zeros() as usize)
    }

    /// One bit of the magnitude.
    pub fn bit(&self, k: usize) -> bool {
        self.limb(k / 32) >> (k % 32) & 1 == 1
    }

    fn limb(&self, k: usize) -> u32 {
        self.limbs.get(k).copied().unwrap_or(0)
    }

    /// The value, if its magnitude has at most 127 bits.
    pub fn small(&self) -> Option<i128> {
        let size = || self.limbs.iter().rev().fold(0, |sum, &limb| sum << 32 | i128::from(limb));
        (self.bits() < 128).then(|| if self.negative { -size() } else { size() })
    }

    fn compare_size(&self, other: &Self) -> Ordering {
        let by_limbs = || self.limbs.iter().rev().cmp(other.limbs.iter().rev());
        self.limbs.len().cmp(&other.limbs.len()).then_with(by_limbs)
    }

    pub fn negated(&self) -> Self {
        Self::new(!self.negative, self.limbs.clone())
    }

    pub fn plus(&self, other: &Self) -> Self {
        let (large, small) =
            if self.compare_size(other).is_lt() { (other, self) } else { (self, other) };
        let (sign, mut carry) = (if large.negative == small.negative { 1 } else { -1 }, 0);
        let limb = |k: usize| {
            let sum = carry + i64::from(large.limb(k)) + sign * i64::from(small.limb(k));
            carry = sum >> 32;
            sum as u32
        };
        Self::new(large.negative, (0..=large.limbs.len()).map(limb).collect())
    }

    /// The products of limbs that [`Self::times`] takes.
    pub fn work(&self, other: &Self) -> usize {
        let rows = self.limbs.iter().filter(|&&limb| limb != 0).count();
        rows * other.limbs.len() + self.limbs.len()
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut limbs = vec![0; self.limbs.len() + other.limbs.len()];
        for (i, &x) in self.limbs.iter().enumerate().filter(|&(_, &x)| x != 0) {
            let mut carry = 0;
            for (j, &y) in other.limbs.iter().enumerate() {
                carry += u64::from(x) * u64::from(y) + u64::from(limbs[i + j]);
                (limbs[i + j], carry) = (carry as u32, carry >> 32);
            }
            limbs[i + other.limbs.len()] = carry as u32;
        }
        Self::new(self.negative != other.negative, limbs)
    }

    /// The bits that either magnitude has.
    pub fn or(&self, other: &Self) -> Self {
        let limbs = 0..self.limbs.len().max(other.limbs.len());
        Self::new(false, limbs.map(|k| self.limb(k) | other.limb(k)).collect())
    }

    fn pow(&self, exponent: usize) -> Self {
        (0..=exponent.ilog2()).rev().fold(Self::from(1), |power, k| {
            let square = power.times(&power);
            if exponent >> k & 1 == 1 { square.times(self) } else { square }
        })
    }

    /// The least word of which this is a power, and the exponent. Past 1,024 bits only 2 is tried.
    pub fn as_power(&self) -> Option<(u64, usize)> {
        let bits = self.bits();
        if self.negative || bits < 2 {
            return None;
        }
        if (0..bits - 1).all(|k| !self.bit(k)) {
            return Some((2, bits - 1));
        }
        let exponents = (bits.div_ceil(64)..bits).rev().filter(|_| bits <= 1024);
        exponents.into_iter().find_map(|exponent| {
            let power = |root: u64| Self::from(i128::from(root)).pow(exponent);
            let root = (0..bits.div_ceil(exponent)).rev().fold(0, |root, k| {
                if power(root | 1 << k).compare_size(self).is_le() { root | 1 << k } else { root }
            });
            (power(root) == *self).then_some((root, exponent))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_the_machine() {
        let values = [0, 1, -1, 7, 1 << 32, 1 - (1 << 32), (1 << 63) - 1, -(1 << 63)];
        for (x, y) in values.into_iter().flat_map(|x| values.map(|y| (x, y))) {
            let (a, b) = (Integer::from(x), Integer::from(y));
            assert_eq!([a.plus(&b), a.times(&b)], [(x + y).into(), (x * y).into()], "{x}, {y}");
            assert_eq!(a.times(&b).small(), Some(x * y));
        }
    }

    #[test]
    fn a_power_is_found_with_its_least_root() {
        for (root, exponent) in [(2, 2000), (3, 97), (11, 2), (6, 4), (15, 1), (u64::MAX - 58, 3)] {
            let power = Integer::from(i128::from(root)).pow(exponent);
            assert_eq!(power.as_power(), Some((root, exponent)));
        }
        assert_eq!(Integer::from((1 << 64) + 13).as_power(), None);
    }
}
