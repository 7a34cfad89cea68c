//! Where an element's coordinates sit in its words.
//!
//! Bit e holds the coefficient of βᵉ. A normal basis is stored embedded in its ring (eq. 4). When
//! its type is even the embedding is mirrored, and only β¹ … β^((n−1)/2) are kept, from bit 0.

/// An algebra over GF(2), as the kernels see it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub(crate) n: usize,
    pub(crate) kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Ring,
    Field,
    /// Gauss periods of `terms` terms, whose exponents differ by powers of `step`.
    Normal {
        terms: usize,
        step: usize,
    },
}

const fn times(x: usize, y: usize, n: usize) -> usize {
    (x as u64 * y as u64 % n as u64) as usize
}

const fn power(x: usize, exponent: usize, n: usize) -> usize {
    if exponent == 0 {
        return 1;
    }
    let square = power(times(x, x, n), exponent / 2, n);
    if exponent % 2 == 1 { times(square, x, n) } else { square }
}

const fn order(x: usize, n: usize) -> usize {
    let (mut power, mut order) = (x, 1);
    while power != 1 {
        (power, order) = (times(power, x, n), order + 1);
    }
    order
}

impl Layout {
    /// GF(2)\[x\]/(xⁿ − 1).
    pub const fn ring(n: usize) -> Self {
        Self { n, kind: Kind::Ring }
    }

    /// The same modulo the all-ones vector.
    pub const fn field(n: usize) -> Self {
        Self { n, kind: Kind::Field }
    }

    /// The Gaussian normal basis of this degree and type, which must exist.
    pub const fn normal(m: usize, terms: usize) -> Self {
        let (n, mut base) = (m * terms + 1, 1);
        while order(power(base, m, n), n) != terms {
            base += 1;
        }
        Self { n, kind: Kind::Normal { terms, step: power(base, m, n) } }
    }

    pub(crate) const fn is_mirrored(self) -> bool {
        matches!(self.kind, Kind::Normal { terms, .. } if terms % 2 == 0)
    }

    /// Whether this is a normal basis.
    pub const fn is_normal(self) -> bool {
        matches!(self.kind, Kind::Normal { .. })
    }

    /// The number of coordinates.
    pub const fn coordinates(self) -> usize {
        match self.kind {
            Kind::Ring | Kind::Field => self.n,
            Kind::Normal { terms, .. } => (self.n - 1) / terms,
        }
    }

    /// The number of bits stored.
    pub const fn bits(self) -> usize {
        if self.is_mirrored() { self.n / 2 } else { self.n }
    }

    /// The number of words stored.
    pub const fn words(self) -> usize {
        self.bits().div_ceil(64)
    }

    /// The bits of one word that are in use.
    #[inline(always)]
    pub(crate) const fn mask(self, word: usize) -> u64 {
        let rest = self.bits() - 64 * word;
        if rest >= 64 { u64::MAX } else { (1 << rest) - 1 }
    }

    /// The identity. In a normal basis it is the sum of all the periods.
    pub const fn one<const W: usize>(self) -> [u64; W] {
        let (mut words, mut word) = ([0; W], 0);
        while self.is_normal() && word < W {
            words[word] = self.mask(word);
            word += 1;
        }
        if !self.is_mirrored() {
            words[0] ^= 1;
        }
        words
    }

    /// The bits that hold a coordinate.
    fn positions(self, coordinate: usize) -> impl Iterator<Item = usize> {
        let n = self.n;
        let (first, terms, step) = match self.kind {
            Kind::Ring | Kind::Field => (coordinate, 1, 1),
            Kind::Normal { terms, step } => (power(2, coordinate, n), terms, step),
        };
        let exponents = core::iter::successors(Some(first), move |&e| Some(times(e, step, n)));
        exponents.take(terms).map(move |e| if self.is_mirrored() { e.min(n - e) - 1 } else { e })
    }

    /// Writes a coordinate that is still zero.
    pub fn write(self, words: &mut [u64], coordinate: usize, value: bool) {
        for bit in self.positions(coordinate) {
            words[bit / 64] |= u64::from(value) << (bit % 64);
        }
    }

    /// Reads a coordinate.
    pub fn read(self, words: &[u64], coordinate: usize) -> bool {
        let bit = self.positions(coordinate).next().unwrap_or(0);
        words[bit / 64] >> (bit % 64) & 1 == 1
    }

    /// Whether two stored tuples are the same element.
    #[inline]
    pub fn equal(self, a: &[u64], b: &[u64]) -> bool {
        let gap = if self.kind == Kind::Field { ((a[0] ^ b[0]) & 1).wrapping_neg() } else { 0 };
        (0..a.len()).fold(0, |any, k| any | (a[k] ^ b[k] ^ (gap & self.mask(k)))) == 0
    }
}
