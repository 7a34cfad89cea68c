//! Primitives on plain words: a method where Rust has one, and else a small function.

use std::collections::BTreeMap;

use cyclotomic_mul_core::Error;
use cyclotomic_mul_vector::{Lane, Primitive, ROUNDER};

use super::names::unprintable;

/// The functions that have been called, by name.
#[derive(Default)]
pub(super) struct Helpers(BTreeMap<String, String>);

impl Helpers {
    pub(super) fn definitions(&self) -> impl Iterator<Item = String> {
        self.0.values().map(|definition| format!("#[inline(always)]\n{definition}"))
    }

    /// A primitive on some operands.
    pub(super) fn call(
        &mut self,
        primitive: Primitive,
        lane: Lane,
        operands: &[String],
    ) -> Result<String, Error> {
        let (own, radix) = (lane.word().to_string(), lane.radix());
        let (wide, sign) = (format!("i{}", 2 * radix), lane.bits() - 1);
        let method = |name: &str| Ok(format!("{}.wrapping_{name}({})", operands[0], operands[1]));
        let widened =
            |name: &str| if wide == own { name.to_owned() } else { format!("({name} as {wide})") };
        let narrowed =
            |value: String| if wide == own { value } else { format!("({value}) as {own}") };
        let y = if wide == own { "y".to_owned() } else { format!("y as {wide}") };
        let (product, pair) =
            (format!("{}.wrapping_mul({y})", widened("x")), format!("x: {own}, y: {own}"));
        let (name, parameters, result, value) = match primitive {
            Primitive::Add if lane == Lane::F64 => ("plus", pair, &own, "x + y".to_owned()),
            Primitive::Sub if lane == Lane::F64 => ("minus", pair, &own, "x - y".to_owned()),
            Primitive::Mul if lane == Lane::F64 => ("times", pair, &own, "x * y".to_owned()),
            Primitive::Add => return method("add"),
            Primitive::Sub => return method("sub"),
            Primitive::Mul => return method("mul"),
            Primitive::Down(bits) => return Ok(format!("{}.wrapping_shr({bits})", operands[0])),
            Primitive::Up(bits) => return Ok(format!("{}.wrapping_shl({bits})", operands[0])),
            Primitive::And => ("and", pair, &own, "x & y".to_owned()),
            Primitive::High => ("high", pair, &own, narrowed(format!("{product} >> {radix}"))),
            Primitive::Rounded => (
                "rounded",
                pair,
                &own,
                narrowed(format!("({product} >> {}).wrapping_add(1) >> 1", radix - 2)),
            ),
            Primitive::Raise => ("raise", pair, &own, format!("x.wrapping_add(y & (x >> {sign}))")),
            Primitive::Product => ("product", pair, &wide, product),
            Primitive::Fold => {
                let value = format!(
                    "(x >> {radix}).wrapping_mul(y as {wide}).wrapping_add(x as u{radix} as {wide})"
                );
                ("fold", format!("x: {wide}, y: {own}"), &wide, value)
            }
            Primitive::Bottom if wide == own => {
                ("bottom", format!("x: {wide}"), &own, "x as i64 as i128".to_owned())
            }
            Primitive::Bottom => ("bottom", format!("x: {wide}"), &own, format!("x as {own}")),
            Primitive::Top => {
                ("top", format!("x: {wide}"), &own, narrowed(format!("x >> {radix}")))
            }
            // AVX2 has no conversion between doubles and integers of 64 bits.
            Primitive::Cast(Lane::I64) if lane == Lane::F64 => {
                let value = format!(
                    "f64::from_bits((x as u64).wrapping_add({:#x})) - {ROUNDER:?}",
                    ROUNDER.to_bits()
                );
                ("double", "x: i64".to_owned(), &own, value)
            }
            Primitive::Cast(Lane::F64) => {
                let value = format!(
                    "(x + {ROUNDER:?}).to_bits().wrapping_sub({:#x}) as i64",
                    ROUNDER.to_bits()
                );
                ("integer", "x: f64".to_owned(), &own, value)
            }
            Primitive::Cast(Lane::I16 | Lane::I32 | Lane::I52 | Lane::I64 | Lane::I128) => {
                return Ok(format!("{} as {own}", operands[0]));
            }
            Primitive::Rough
            | Primitive::Products
            | Primitive::Scale
            | Primitive::MulAdd
            | Primitive::MulSub
            | Primitive::SubMul
            | Primitive::AddLow
            | Primitive::AddHigh
            | Primitive::Dot
            | Primitive::Slide(_)
            | Primitive::Pick
            | Primitive::Deal(..) => return Err(unprintable(primitive, "plain words")),
        };
        let name = format!("{name}{}", lane.bits());
        self.0
            .entry(name.clone())
            .or_insert_with(|| format!("fn {name}({parameters}) -> {result} {{\n    {value}\n}}"));
        Ok(format!("{name}({})", operands.join(", ")))
    }
}
