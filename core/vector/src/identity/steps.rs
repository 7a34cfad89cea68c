//! What each statement of a pass does to labels. It takes it that `check` has proved the program.

use crate::program::complex::{Cross, Limb, Nearest};
use crate::program::primitive::Primitive;
use crate::program::recipe::{Lift, Recipe};
use crate::program::{Op, Statement};

/// The tag of a word's low bits. That of a signed word is its bits.
pub(super) const MASKED: u32 = 1 << 8;

/// Where an operation finds a multiple of the prime that it works modulo.
#[derive(Clone, Copy)]
pub(super) enum Modulus {
    None,
    Fixed(i128),
    /// The value of a statement.
    Of(usize),
    /// 2 to some power, less that.
    Below(u32, usize),
}

/// A weight times the value of one statement, or of two.
pub(super) type Product = (i128, usize, Option<usize>);

pub(super) enum Step<'a> {
    /// A constant, a load, a store, or what no store needs.
    None,
    /// The same residue. With a tag, it is another integer.
    Same(usize, Option<u32>),
    /// x + y, or x − y.
    Join(usize, usize, bool),
    /// A sum, over 2 to some power.
    Sum(Vec<Product>, Modulus, u32),
    /// It has a meaning only in the recombination of a lift.
    Estimate,
    /// x + y·z + y′·z′ in the even lanes.
    Dot,
    /// Each lane from a lane of one of two operands.
    Moved(Vec<(usize, usize)>),
    Pick,
    /// The integer nearest zero, modulo this.
    Centre(u64),
    Residue(&'a Lift),
    Limb(Limb),
    Within(u64),
    Cross(Cross),
    Nearest(Nearest),
}

fn of_primitive<'a>(
    primitive: Primitive,
    own: &Statement,
    all: &[Statement],
    lanes: usize,
) -> Step<'a> {
    let (operands, bytes) = (&own.operands, own.lane.bytes());
    let [x, y, z, w] = [0, 1, 2, 3].map(|k| operands[k % operands.len()]);
    match primitive {
        Primitive::Add | Primitive::Sub => Step::Join(x, y, primitive == Primitive::Sub),
        Primitive::Mul | Primitive::Product => Step::Sum(vec![(1, x, Some(y))], Modulus::None, 0),
        Primitive::Products => Step::Sum(vec![(1, x, Some(y)), (1, z, Some(w))], Modulus::None, 0),
        Primitive::Down(bits) if all[x].op == Op::Primitive(Primitive::Up(bits)) => {
            Step::Same(all[x].operands[0], Some(own.lane.bits() - bits))
        }
        Primitive::And => Step::Same(x, Some(MASKED)),
        Primitive::Cast(from) => {
            Step::Same(x, (from.bits() > own.lane.bits()).then_some(own.lane.bits()))
        }
        Primitive::Raise => Step::Sum(vec![(1, x, None)], Modulus::Of(y), 0),
        Primitive::Fold => Step::Sum(vec![(1, x, None)], Modulus::Below(own.lane.radix(), y), 0),
        Primitive::Dot => Step::Dot,
        Primitive::Pick => Step::Pick,
        Primitive::Slide(by) => {
            Step::Moved((by..by + lanes).map(|k| (k / lanes, k % lanes)).collect())
        }
        Primitive::Deal(shuffle, half) => {
            let source = |k: usize| shuffle.source(half, k * bytes);
            Step::Moved((0..lanes).map(source).map(|(side, byte)| (side, byte / bytes)).collect())
        }
        Primitive::High
        | Primitive::Down(_)
        | Primitive::Up(_)
        | Primitive::Rough
        | Primitive::Rounded
        | Primitive::Scale
        | Primitive::Bottom
        | Primitive::Top
        | Primitive::MulAdd
        | Primitive::MulSub
        | Primitive::SubMul
        | Primitive::AddLow
        | Primitive::AddHigh => Step::Estimate,
    }
}

fn of_recipe<'a>(recipe: &'a Recipe, own: &Statement) -> Step<'a> {
    let (operands, radix) = (&own.operands[..], own.lane.radix());
    let (x, p) = (operands[0], Modulus::Of(operands[operands.len() - 1]));
    let (same, product) = (vec![(1, x, None)], vec![(1, x, operands.get(1).copied())]);
    match recipe {
        Recipe::Montgomery => Step::Sum(product, p, radix),
        Recipe::Late | Recipe::LateWide | Recipe::LateProduct => Step::Sum(same, p, radix),
        Recipe::Shoup
        | Recipe::RoughShoup
        | Recipe::RoundedShoup
        | Recipe::Shoup52
        | Recipe::Fused => Step::Sum(product, p, 0),
        Recipe::Sum52 => {
            let pairs = operands[..operands.len() - 2].chunks(2);
            Step::Sum(pairs.map(|pair| (1, pair[0], Some(pair[1]))).collect(), p, radix)
        }
        Recipe::Remainder(_) | Recipe::Barrett(_) | Recipe::Table { .. } | Recipe::Round => {
            Step::Sum(same, p, 0)
        }
        Recipe::Centre(q) => Step::Centre(*q),
        Recipe::Weighted(own) => {
            let terms =
                operands.iter().zip(&own.weights).map(|(&x, &weight)| (weight.into(), x, None));
            Step::Sum(terms.collect(), Modulus::Fixed(own.modulus.into()), 0)
        }
        Recipe::Residue(lift) => Step::Residue(lift),
        Recipe::Limb(own) => Step::Limb(*own),
        Recipe::Within(size) => Step::Within(*size),
        Recipe::Cross(own) => Step::Cross(*own),
        Recipe::Nearest(own) => Step::Nearest(*own),
    }
}

/// The step of each statement, and whether any store needs its label. None needs a companion's.
pub(super) fn steps(all: &[Statement], lanes: usize) -> Vec<(Step<'_>, bool)> {
    let step = |own| match own {
        own @ &Statement { op: Op::Primitive(primitive), .. } => {
            of_primitive(primitive, own, all, lanes)
        }
        own @ Statement { op: Op::Recipe(recipe), .. } => of_recipe(recipe, own),
        Statement { op: Op::Constant(_) | Op::Load(..) | Op::Store(..), .. } => Step::None,
    };
    let mut steps =
        Vec::from_iter(all.iter().map(|own| (step(own), matches!(own.op, Op::Store(..)))));
    for k in (0..all.len()).rev() {
        let taken = if let Step::Sum(products, modulus, _) = &steps[k].0 {
            let prime = if let Modulus::Of(own) | Modulus::Below(_, own) = modulus {
                Some(*own)
            } else {
                None
            };
            products.iter().flat_map(|own| [Some(own.1), own.2]).chain([prime]).flatten().collect()
        } else if let Step::Same(x, _) = steps[k].0 {
            vec![x]
        } else {
            all[k].operands.clone()
        };
        let needed = steps[k].1;
        taken.into_iter().for_each(|operand: usize| steps[operand].1 |= needed);
    }
    steps
}
