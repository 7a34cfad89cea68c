//! Ranges of integers. They saturate, and a range that has saturated fits no lane.

/// The integers from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Interval {
    pub(crate) low: i128,
    pub(crate) high: i128,
}

impl Interval {
    pub(crate) const ZERO: Self = Self::new(0, 0);

    pub(crate) const fn new(low: i128, high: i128) -> Self {
        Self { low, high }
    }

    pub(crate) fn within(size: i128) -> Self {
        Self::new(-size, size)
    }

    pub(crate) fn signed(bits: u32) -> Self {
        match bits {
            128.. => Self::within(i128::MAX - 1),
            _ => Self::new(-1 << (bits - 1), (1 << (bits - 1)) - 1),
        }
    }

    /// The largest absolute value.
    pub(crate) fn size(self) -> i128 {
        self.high.max(self.low.saturating_neg())
    }

    pub(crate) fn holds(self, other: Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self::new(self.low.saturating_add(other.low), self.high.saturating_add(other.high))
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        Self::new(self.low.saturating_sub(other.high), self.high.saturating_sub(other.low))
    }

    pub(crate) fn times(self, other: Self) -> Self {
        let by = |x: i128| {
            let (p, q) = (x.saturating_mul(other.low), x.saturating_mul(other.high));
            Self::new(p.min(q), p.max(q))
        };
        by(self.low).union(by(self.high))
    }

    pub(crate) fn down(self, bits: u32) -> Self {
        Self::new(self.low >> bits, self.high >> bits)
    }
}
