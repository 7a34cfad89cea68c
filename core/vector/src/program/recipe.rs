//! Modular arithmetic as short runs of primitives, each with the range that its result lies in.
//!
//! Within a recipe values may wrap, since the wraps cancel. R is 2 to the lane's radix.

use super::interval::Interval;
use super::lane::{Lane, from_double};
use super::primitive::{LOW_52, Primitive, Primitive::*, ROUNDER};
use super::weights::Weights;

/// A quotient by p, estimated as ((x ≫ `before`)·v + half) ≫ `after`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Estimate {
    pub(crate) before: u32,
    pub(crate) after: u32,
    /// Whether that is one `Rounded`.
    pub(crate) rounded: bool,
    /// Each p that the program meets here, with its v.
    pub(crate) divisors: Vec<(i128, i128)>,
}

/// A value that is congruent to its first operand, or to a product, and is small.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Recipe {
    /// x·w/R, from (x, w, w/p mod R, p).
    Montgomery,
    /// x/R for a wide x, from (x, 1/p mod R, p).
    Late,
    /// The same in registers of 32-bit lanes, where it is quicker to stay wide until the end.
    LateWide,
    /// The same where a full product is cheaper than its high part.
    LateProduct,
    /// x·w, from (x, w, wR/p to the nearest, p).
    Shoup,
    /// The same in registers of 64-bit lanes, which have only a rough high part at a fair price.
    RoughShoup,
    /// x·w with a rounded quotient, from (x, w, wR/2p to the nearest, p).
    RoundedShoup,
    /// x·w on the multiplier of 52 bits, from (x, w, ⌊wR/p⌋, R − p, p) with x and w unsigned.
    Shoup52,
    /// Σ xᵢyᵢ/R on that multiplier, from its unsigned factors in pairs, then −1/p mod R and p.
    Sum52,
    /// x mod p exactly, for a plain word from 0 to 2⁶², from (x, ⌈2ᵏR/p⌉, p) with this k.
    Remainder(u32),
    /// x, from (x, v, p).
    Barrett(Estimate),
    /// x, from (x, m, p). For a j that is x without its low bits, lane j of m has the multiple of p
    /// that is nearest to the middle of all such x.
    Table {
        /// The low bits.
        shift: u32,
        /// How many lanes m has.
        lanes: usize,
    },
    /// x·y in doubles, from (x, y, 1/p, p).
    Fused,
    /// x in doubles, from (x, 1/p, p).
    Round,
    /// The x nearest zero, from an x below this odd modulus that may fill the sign bit too.
    Centre(u64),
    /// Σ xᵢwᵢ below a modulus of up to 64 bits, from plain words xᵢ that are well under 2⁵⁰.
    Weighted(Weights),
}

/// Where a recipe writes its primitives.
pub(crate) trait Cook {
    fn apply(&mut self, primitive: Primitive, operands: &[usize]) -> usize;
    fn constant(&mut self, value: i128) -> usize;
    /// Goes on in another lane.
    fn lane(&mut self, lane: Lane);
    /// Marks a value as wide.
    fn widen(&mut self, value: usize) -> usize;
}

impl Estimate {
    fn is_shift(&self) -> bool {
        self.divisors.iter().all(|&(_, v)| v == 1)
    }

    fn range(&self, lane: Lane, x: Interval) -> Option<Interval> {
        let (shift, mut range) = (self.before + self.after, Interval::ZERO);
        for &(p, v) in &self.divisors {
            let half = 1 << (self.after - 1);
            let scaled = x.down(self.before).times(Interval::new(v, v));
            if !lane.range(self.rounded).holds(scaled.plus(Interval::new(half, half))) {
                return None;
            }
            let (unit, product) = (1i128 << shift, v.checked_mul(p)?);
            // Two shifts round as one does, unless a product stands between them.
            let dropped = if v == 1 { 0 } else { (1i128 << self.before) - 1 };
            let error =
                x.size() as f64 * (product - unit).abs() as f64 + dropped as f64 * product as f64;
            range = range.union(Interval::about((p / 2) as f64 + error / unit as f64));
        }
        Some(range)
    }
}

impl Recipe {
    /// The range of the result, unless the operands are too large for the recipe.
    pub(crate) fn range(&self, lane: Lane, operands: &[Interval]) -> Option<Interval> {
        let (x, p) = (operands[0], operands[operands.len() - 1]);
        let (radix, half) = (lane.radix(), Interval::within(p.high / 2 + 1));
        // Two roundings, of 2⁻⁵³ each, stand between a quotient and its estimate.
        let rounded = |size: f64| {
            (size * 1.000001 < p.low as f64 * (1u64 << 51) as f64)
                .then(|| Interval::about(p.high as f64 / 2.0 + size / (1u64 << 52) as f64))
        };
        match self {
            Self::Montgomery => Some(x.times(operands[1]))
                .filter(|&product| lane.range(true).holds(product))
                .map(|product| product.down(radix).plus(half)),
            Self::Late | Self::LateWide | Self::LateProduct => Some(x.down(radix).plus(half)),
            Self::Shoup | Self::RoughShoup => {
                let error = x.size() as f64 * p.high as f64 / (2i128 << radix) as f64;
                let rough = *self == Self::RoughShoup;
                let most = Interval::within(lane.range(false).high - (1 << 31));
                let error = Interval::about(error + if rough { p.high as f64 / 4.0 } else { 0.0 });
                (!rough || most.holds(x)).then(|| error.plus(Interval::new(0, p.high)))
            }
            // The companion is at most R/4 in size, so its product is never saturated.
            Self::RoundedShoup => Some(Interval::about(
                p.high as f64 * (0.5 + x.size() as f64 / (1i128 << radix) as f64),
            )),
            Self::Shoup52 => (x.low >= 0 && x.high <= LOW_52)
                .then(|| Interval::new(0, p.high + ((x.high * p.high) >> radix) + 1)),
            Self::Sum52 => {
                let factors = &operands[..operands.len() - 2];
                let sum = factors.chunks(2).fold(0, |sum, pair| sum + pair[0].high * pair[1].high);
                let unsigned = factors.iter().all(|&x| Interval::new(0, LOW_52).holds(x));
                unsigned.then(|| Interval::new(0, p.high + (sum >> radix) + 1))
            }
            &Self::Remainder(shift) => {
                // The quotient is exact while x times the excess of v·p is under the unit.
                let unit = 1 << (radix + shift);
                let excess = operands[1].times(p).minus(Interval::new(unit, unit));
                let exact = x.low >= 0 && excess.low >= 0 && x.times(excess).high < unit;
                exact.then_some(Interval::new(0, p.high - 1))
            }
            Self::Barrett(estimate) => estimate.range(lane, x),
            &Self::Table { shift, lanes } => Interval::signed(shift + lanes.ilog2())
                .holds(x)
                .then(|| half.plus(Interval::within(1 << (shift - 1)))),
            Self::Weighted(weights) => weights.range(operands),
            Self::Fused => rounded(x.size() as f64 * operands[1].size() as f64),
            Self::Round => rounded(x.size() as f64),
            &Self::Centre(q) => Interval::new(0, i128::from(q) - 1)
                .holds(x)
                .then_some(Interval::within((q / 2).into())),
        }
    }

    /// Writes the primitives, and returns the result.
    pub(crate) fn expand(&self, lane: Lane, operands: &[usize], to: &mut dyn Cook) -> usize {
        macro_rules! cook {
            ($primitive:expr $(, $operand:expr)+) => {{
                let operands = [$($operand),+];
                to.apply($primitive, &operands)
            }};
        }
        let [x, y, z] = [0, 1, 2].map(|k| operands[k % operands.len()]);
        let p = operands[operands.len() - 1];
        match self {
            Self::Montgomery | Self::Late => {
                let (high, mut multiple) = match self {
                    Self::Late => (cook!(Top, x), cook!(Mul, cook!(Bottom, x), y)),
                    _ => (cook!(High, x, y), cook!(Mul, x, z)),
                };
                if lane == Lane::I128 {
                    multiple = cook!(Bottom, multiple);
                }
                cook!(Sub, high, cook!(High, multiple, p))
            }
            Self::Shoup => cook!(Sub, cook!(Mul, x, y), cook!(Mul, cook!(High, x, z), p)),
            Self::RoughShoup => cook!(Sub, cook!(Mul, x, y), cook!(Mul, cook!(Rough, x, z), p)),
            Self::RoundedShoup => cook!(Sub, cook!(Mul, x, y), cook!(Mul, cook!(Rounded, x, z), p)),
            Self::Shoup52 => {
                let zero = to.constant(0);
                let rest = cook!(
                    AddLow,
                    cook!(AddLow, zero, x, y),
                    cook!(AddHigh, zero, x, z),
                    operands[3]
                );
                cook!(And, rest, to.constant(LOW_52))
            }
            Self::Sum52 => {
                let (zero, (pairs, rest)) = (to.constant(0), operands.split_at(operands.len() - 2));
                let [low, high] = [AddLow, AddHigh].map(|half| {
                    pairs.chunks(2).fold(zero, |sum, pair| cook!(half, sum, pair[0], pair[1]))
                });
                let multiple = cook!(AddLow, zero, low, rest[0]);
                cook!(
                    Add,
                    cook!(AddHigh, high, multiple, p),
                    cook!(Down(52), cook!(AddLow, low, multiple, p))
                )
            }
            Self::LateWide => {
                let mut value = x;
                for factor in [y, p] {
                    value = cook!(Scale, value, factor);
                    to.widen(value);
                }
                value = cook!(Sub, x, value);
                cook!(Top, to.widen(value))
            }
            Self::LateProduct => {
                let multiple = cook!(Product, cook!(Mul, cook!(Bottom, x), y), p);
                let value = cook!(Sub, x, to.widen(multiple));
                cook!(Top, to.widen(value))
            }
            &Self::Remainder(shift) => {
                let high = cook!(High, x, y);
                cook!(
                    Sub,
                    x,
                    cook!(Mul, if shift == 0 { high } else { cook!(Down(shift), high) }, p)
                )
            }
            Self::Barrett(Estimate { rounded: true, .. }) => {
                cook!(Sub, x, cook!(Mul, cook!(Rounded, x, y), p))
            }
            Self::Barrett(estimate) => {
                let top = if estimate.before == 0 { x } else { cook!(Down(estimate.before), x) };
                let scaled = if estimate.is_shift() { top } else { cook!(Mul, top, y) };
                let half = to.constant(1 << (estimate.after - 1));
                cook!(Sub, x, cook!(Mul, cook!(Down(estimate.after), cook!(Add, scaled, half)), p))
            }
            Self::Fused | Self::Round => {
                let rounder = to.constant(from_double(ROUNDER));
                let (high, inverse) =
                    if *self == Self::Fused { (cook!(Mul, x, y), z) } else { (x, y) };
                let quotient = cook!(Sub, cook!(MulAdd, high, inverse, rounder), rounder);
                let rest = cook!(SubMul, quotient, p, high);
                if *self == Self::Fused {
                    cook!(Add, rest, cook!(MulSub, x, y, high))
                } else {
                    rest
                }
            }
            &Self::Table { shift, .. } => cook!(Sub, x, cook!(Pick, y, cook!(Down(shift), x))),
            Self::Weighted(weights) => weights.expand(operands, to),
            &Self::Centre(q) => {
                let (half, q) = (to.constant((q / 2).into()), lane.word().wrapped(q.into()));
                let above = cook!(Down(lane.bits() - 1), cook!(Sub, half, x));
                cook!(Sub, x, cook!(And, above, to.constant(q)))
            }
        }
    }
}
