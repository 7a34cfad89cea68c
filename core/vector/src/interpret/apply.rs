//! The meaning of each primitive.

use crate::program::Statement;
use crate::program::lane::Lane;
use crate::program::primitive::{LOW_52, Primitive, ROUNDER};

/// The lanes of one value, over several runs of its pass. Only the list of its own kind is filled.
#[derive(Clone, Default)]
pub(super) struct Lanes {
    pub(super) integers: Vec<i128>,
    pub(super) doubles: Vec<f64>,
}

/// Works out the first `count` lanes of a statement, where a register has `lanes`.
pub(super) fn apply(
    (primitive, statement): (Primitive, &Statement),
    earlier: &[Lanes],
    result: &mut Lanes,
    [lanes, count]: [usize; 2],
) {
    let (lane, radix) = (statement.lane, statement.lane.radix());
    let operand = |k: usize| &earlier[statement.operands[k % statement.operands.len()]];
    let (x, y, z, w) = (
        &*operand(0).integers,
        &*operand(1).integers,
        &*operand(2).integers,
        &*operand(3).integers,
    );
    let (p, q, r) = (&*operand(0).doubles, &*operand(1).doubles, &*operand(2).doubles);
    let (integers, doubles) = (&mut *result.integers, &mut *result.doubles);
    let bits = if statement.wide { 2 * radix } else { lane.bits() };
    let mut k = 0;
    macro_rules! each {
        ($list:ident: $value:expr) => {
            while k < count {
                $list[k] = $value;
                k += 1;
            }
        };
        ($value:expr) => {
            match bits {
                16 => each!(integers: $value as i16 as i128),
                32 => each!(integers: $value as i32 as i128),
                64 => each!(integers: $value as i64 as i128),
                _ => each!(integers: $value),
            }
        };
    }
    match (primitive, lane) {
        (Primitive::Deal(shuffle, which), _) => {
            let source = |k: usize| shuffle.source(which, k * lane.bytes());
            let sources = Vec::from_iter(
                (0..lanes).map(source).map(|(side, byte)| (side, byte / lane.bytes())),
            );
            let (sources, both, pair, low) = (&*sources, [x, y], [p, q], lanes - 1);
            match lane {
                Lane::F64 => {
                    each!(doubles: pair[sources[k & low].0][(k & !low) + sources[k & low].1])
                }
                Lane::I16 | Lane::I32 | Lane::I52 | Lane::I64 | Lane::I128 => {
                    each!(integers: both[sources[k & low].0][(k & !low) + sources[k & low].1])
                }
            }
        }
        (Primitive::Slide(by), _) => {
            each!(integers: if k % lanes + by < lanes { x[k + by] } else { y[k + by - lanes] })
        }
        (Primitive::AddLow, _) => each!(x[k] + (((y[k] & LOW_52) * (z[k] & LOW_52)) & LOW_52)),
        (Primitive::AddHigh, _) => each!(x[k] + (((y[k] & LOW_52) * (z[k] & LOW_52)) >> 52)),
        (Primitive::Pick, _) => each!(integers: x[k - k % lanes + (y[k] as usize & (lanes - 1))]),
        (Primitive::Dot, _) => each!({
            let (even, odd) = (k & !1, k | 1);
            ((x[odd] << 16 | x[even] & 0xffff) + y[even] * z[even] + y[odd] * z[odd])
                >> (k % 2 * 16)
        }),
        (Primitive::Cast(_), Lane::F64) => each!(doubles: x[k] as i64 as f64),
        (Primitive::Cast(Lane::F64), _) => {
            each!(integers: (p[k] + ROUNDER).to_bits().wrapping_sub(const { ROUNDER.to_bits() }) as i64 as i128)
        }
        (Primitive::Cast(_), _) => each!(x[k]),
        (Primitive::Add, Lane::F64) => each!(doubles: p[k] + q[k]),
        (Primitive::Sub, Lane::F64) => each!(doubles: p[k] - q[k]),
        (Primitive::Mul, Lane::F64) => each!(doubles: p[k] * q[k]),
        (Primitive::Raise, Lane::F64) => {
            each!(doubles: if p[k] < 0.0 { p[k] + q[k] } else { p[k] })
        }
        (Primitive::MulAdd, _) => each!(doubles: p[k].mul_add(q[k], r[k])),
        (Primitive::MulSub, _) => each!(doubles: p[k].mul_add(q[k], -r[k])),
        (Primitive::SubMul, _) => each!(doubles: (-p[k]).mul_add(q[k], r[k])),
        // Unoptimised, an operator is far quicker than a method, and these cannot overflow.
        (Primitive::Add, _) if bits < 128 => each!(x[k] + y[k]),
        (Primitive::Sub, _) if bits < 128 => each!(x[k] - y[k]),
        (Primitive::Add, _) => each!(x[k].wrapping_add(y[k])),
        (Primitive::Sub, _) => each!(x[k].wrapping_sub(y[k])),
        (Primitive::Mul | Primitive::Product, _) => each!(x[k].wrapping_mul(y[k])),
        (Primitive::High, _) => each!(integers: x[k].wrapping_mul(y[k]) >> radix),
        (Primitive::Rough, _) => each!({
            let (low, other) = (x[k] as i32 as i128, y[k] as i32 as i128);
            let (high, top) =
                ((x[k] - low) as i64 as i128 >> 32, (y[k] - other) as i64 as i128 >> 32);
            high * top + ((high * other + low * top) as i64 as i128 >> 32)
        }),
        (Primitive::Scale, _) => each!(integers: x[k] as i32 as i128 * y[k]),
        (Primitive::Rounded, _) => each!(((x[k].wrapping_mul(y[k]) >> (radix - 2)) + 1) >> 1),
        (Primitive::Down(bits), _) => each!(integers: x[k] >> bits),
        (Primitive::Up(bits), _) => each!(x[k] << bits),
        (Primitive::And, _) => each!(integers: x[k] & y[k]),
        (Primitive::Raise, _) => each!(if x[k] < 0 { x[k] + y[k] } else { x[k] }),
        (Primitive::Products, _) => each!(x[k].wrapping_mul(y[k]) + z[k].wrapping_mul(w[k])),
        (Primitive::Fold, _) => {
            each!((x[k] >> radix).wrapping_mul(y[k]).wrapping_add(x[k] & ((1 << radix) - 1)))
        }
        (Primitive::Bottom, _) => each!(x[k] as i64 as i128),
        (Primitive::Top, _) => each!(integers: x[k] >> radix),
    }
}
