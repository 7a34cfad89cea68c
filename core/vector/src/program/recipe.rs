//! Modular arithmetic as short runs of primitives.
//!
//! Within a recipe values may wrap, since the wraps cancel. R is 2 to the lane's radix.

use super::complex::{Cross, Limb, Nearest};
use super::cook::Cook;
use super::lane::{Lane, from_double};
use super::primitive::{LOW_52, Primitive::*, ROUNDER};
use super::weights::Weights;

/// A quotient by p, estimated as ((x ≫ `before`)·v + half) ≫ `after`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Estimate {
    pub(crate) before: u32,
    pub(crate) after: u32,
    pub(crate) quotient: Quotient,
}

/// How that estimate is worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Quotient {
    Product,
    /// With no product, since v is 1.
    Shift,
    /// By one `Rounded`.
    Rounded,
}

/// A product over the integers, which is worked out modulo each of some primes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Lift {
    pub(crate) primes: Vec<u64>,
    pub(crate) product: Lifted,
    /// How many such products are summed.
    pub(crate) terms: usize,
}

/// Which product that is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Lifted {
    /// Modulo the algebra's own polynomial.
    Own,
    /// Modulo xⁿ − 1, for the algebra's order n.
    Cyclic,
    /// With no modulus.
    Plain,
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
    /// x itself, with no primitive. It tells the check that x is a residue of this lift, and is from
    /// here on an integer to be recombined with the others.
    Residue(Lift),
    /// A piece of x.
    Limb(Limb),
    /// x itself, with no primitive. It tells the check how large a double can be that goes into a complex transform.
    Within(u64),
    /// A part of a product of complex doubles.
    Cross(Cross),
    /// The way back from those to an integer.
    Nearest(Nearest),
}

impl Recipe {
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
                let (high, mut multiple) = if *self == Self::Late {
                    (cook!(Top, x), cook!(Mul, cook!(Bottom, x), y))
                } else {
                    (cook!(High, x, y), cook!(Mul, x, z))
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
            Self::Barrett(Estimate { quotient: Quotient::Rounded, .. }) => {
                cook!(Sub, x, cook!(Mul, cook!(Rounded, x, y), p))
            }
            Self::Barrett(estimate) => {
                let top = if estimate.before == 0 { x } else { cook!(Down(estimate.before), x) };
                let scaled =
                    if estimate.quotient == Quotient::Shift { top } else { cook!(Mul, top, y) };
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
            Self::Residue(_) | Self::Within(_) => x,
            Self::Limb(own) => own.expand(lane, x, to),
            Self::Cross(own) => own.expand(operands, to),
            Self::Nearest(own) => own.expand(x, to),
            &Self::Centre(q) => {
                let (half, q) = (to.constant((q / 2).into()), lane.word().wrapped(q.into()));
                let above = cook!(Down(lane.bits() - 1), cook!(Sub, half, x));
                cook!(Sub, x, cook!(And, above, to.constant(q)))
            }
        }
    }
}
