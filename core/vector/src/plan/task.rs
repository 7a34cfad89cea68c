//! The problems that a plan passes through, and the moves from one to the next.

use std::fmt;

use super::complex::Complex;
use cyclotomic_mul_base::schemes::toom_shift;

use crate::domain::Domain;
use crate::program::lane::Lane;
use crate::request::{Divisor, Request};
use crate::stages::Workload;
use crate::targets::Target;

/// A product of two polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Shape {
    /// Of so many terms, modulo the algebra's own polynomial.
    Own(usize),
    /// Modulo xⁿ − 1.
    Cyclic(usize),
    /// With no modulus.
    Plain(usize),
}

impl Shape {
    pub(crate) fn size(self) -> usize {
        let (Self::Own(size) | Self::Cyclic(size) | Self::Plain(size)) = self;
        size
    }

    pub(crate) fn divisor(self, request: &Request) -> Option<Divisor> {
        match self {
            Self::Own(_) => request.divisor.clone(),
            Self::Cyclic(n) => Some(Divisor::cyclic(n)),
            Self::Plain(_) => None,
        }
    }
}

/// A ring that a transform can split. Its modulus divides xᵒᴸ − 1 for a small o.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Twist {
    /// xᴸ − 1.
    Cyclic,
    /// xᴸ + 1.
    Negacyclic,
    /// x²ᵏ + xᵏ + 1.
    Third,
    /// x²ᵏ − xᵏ + 1.
    Sixth,
}

impl Twist {
    pub(crate) fn of(f: &Divisor) -> Option<Self> {
        match f.tail[..] {
            [(0, -1)] => Some(Self::Cyclic),
            [(0, 1)] => Some(Self::Negacyclic),
            [(0, 1), (k, 1)] if 2 * k == f.degree => Some(Self::Third),
            [(0, 1), (k, -1)] if 2 * k == f.degree => Some(Self::Sixth),
            _ => None,
        }
    }

    /// The order of the constants r in its factors xᵏ − r, and how many of those it has.
    pub(crate) fn order(self) -> (u64, usize) {
        match self {
            Self::Cyclic => (1, 1),
            Self::Negacyclic => (2, 1),
            Self::Third => (3, 2),
            Self::Sixth => (6, 2),
        }
    }
}

/// How a product will be done, before its coefficients are chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Route {
    /// By a transform of this length. If that is longer than the operands, they are padded.
    Transform(usize, Twist),
    /// As a matrix times a vector, padded to this size.
    Toeplitz(usize),
}

/// What the prices and the rules need to know of a domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Setting {
    pub(crate) lane: Lane,
    pub(crate) lanes: usize,
    /// How many times the largest prime fits in a lane, up to 64. It is 0 where words wrap.
    pub(crate) room: u8,
    /// Whether sums of products need no reduction.
    pub(crate) exact: bool,
}

/// `count` products modulo xᵏ − rᵢ. The rᵢ are a table, and no part of the task.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Blocks {
    pub(crate) setting: Setting,
    pub(crate) count: usize,
    pub(crate) size: usize,
    /// How many times more the rᵢ have roots: the product of the splits that are still possible.
    pub(crate) roots: usize,
    /// The lanes that each block still lies along.
    pub(crate) along: usize,
    /// Whether there were enough halves to be had to move the blocks across, bit by bit.
    pub(crate) crosses: bool,
    /// Whether the last step was a split in halves, which can trade places with a bit of the lanes.
    pub(crate) halved: bool,
    /// Whether they must be split as far as they can be.
    pub(crate) complete: bool,
}

/// `count` Toeplitz matrices times vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Matrices {
    pub(crate) setting: Setting,
    pub(crate) count: usize,
    pub(crate) size: usize,
    /// The top bits of a lane that the result does not need.
    pub(crate) spare: u32,
    /// Whether each lane has a product of its own.
    pub(crate) across: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Task {
    /// The request.
    Whole,
    /// Many of those side by side.
    Batch,
    /// The same through the whole transform of xⁿ + 1, in steps that can be taken one at a time.
    Spectrum,
    /// From coordinates to coordinates.
    Product(Shape),
    Routed(Shape, Route),
    Blocks(Blocks),
    Matrices(Matrices),
}

impl Task {
    /// Its product and that one's route, if only the coefficients are left to choose.
    pub(crate) fn routed(self, request: &Request) -> Option<(Shape, Route)> {
        match (self, request.algebra.dimension()) {
            (Self::Routed(shape, route), _) => Some((shape, route)),
            (Self::Spectrum, n) => {
                Some((Shape::Own(n), Route::Transform(n, Twist::of(request.divisor.as_ref()?)?)))
            }
            _ => None,
        }
    }
}

/// A way to cut a Toeplitz product into smaller ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Split {
    /// Fan and Hasan's, into so many blocks.
    Pairs(usize),
    /// Toom's into three blocks or four, transposed.
    Toom(usize),
}

impl Split {
    /// The bits by which its result is shifted up.
    pub(crate) fn shift(self) -> u32 {
        if let Self::Toom(ways) = self { toom_shift(ways) } else { 0 }
    }

    /// Its blocks, and its products.
    pub(crate) fn counts(self) -> (usize, usize) {
        match self {
            Self::Pairs(ways) => (ways, ways * (ways + 1) / 2),
            Self::Toom(ways) => (ways, 2 * ways - 1),
        }
    }

    /// The same for some splits in a row.
    pub(crate) fn totals(splits: &[Self]) -> (usize, usize) {
        let counts = splits.iter().map(|split| split.counts());
        counts.fold((1, 1), |(x, y), (blocks, parts)| (x * blocks, y * parts))
    }
}

/// Where the residues of a lift are kept until they are recombined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keep {
    /// Each in an array of its own.
    All,
    /// Added into the result as they come. With this goes every other way to save stack.
    Running,
}

/// What a rewrite has the program do.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Move {
    /// Nothing: it only restates the task.
    Restate,
    Definition(Domain),
    /// The same for a binomial, with two columns of its matrix in each register.
    Columns(Domain),
    /// The same for a batch, with each coordinate cut into so many limbs.
    Limbs(usize),
    Embed,
    Barrett,
    Native(Domain),
    Lift(Domain, Keep),
    Complex(Complex),
    /// Each block into so many.
    Factor(usize),
    Across,
    /// Some splits in one pass. If `in_turn`, each product is finished before the next is split.
    Split {
        splits: Vec<Split>,
        in_turn: bool,
    },
    Leaves,
    /// Products two columns at a time, after some splits whose parts stay in the registers.
    Pairs(Vec<Split>),
}

impl Move {
    /// The coefficients and lanes, if it chooses them.
    pub(crate) fn domain(&self) -> Option<&Domain> {
        match self {
            Self::Definition(own) | Self::Columns(own) | Self::Native(own) | Self::Lift(own, _) => {
                Some(own)
            }
            Self::Complex(own) => Some(&own.domain),
            Self::Restate
            | Self::Limbs(_)
            | Self::Embed
            | Self::Barrett
            | Self::Factor(_)
            | Self::Across
            | Self::Split { .. }
            | Self::Leaves
            | Self::Pairs(_) => None,
        }
    }
}

/// One rewrite of a task.
#[derive(Clone, Debug)]
pub(crate) struct Rewritten {
    pub(crate) action: Move,
    /// The cycles outside its part.
    pub(crate) cycles: f64,
    /// The bytes of its large arrays.
    pub(crate) stack: usize,
    /// The task that is left, and how many times it is done.
    pub(crate) part: Option<(Task, usize)>,
}

impl Rewritten {
    pub(crate) fn new(action: Move, cycles: f64, part: Option<(Task, usize)>) -> Self {
        Self { action, cycles, stack: 0, part }
    }

    pub(crate) fn restating(task: Task) -> Self {
        Self::new(Move::Restate, 0.0, Some((task, 1)))
    }
}

/// How many times a call does each kind of work. What is prepared is left out.
#[derive(Clone, Copy)]
pub(crate) struct Counts {
    /// The elements that go forward as the vector of a product, as its matrix, and as either.
    pub(crate) vectors: f64,
    pub(crate) matrices: f64,
    pub(crate) forwards: f64,
    pub(crate) products: f64,
    /// The sums that go back.
    pub(crate) backs: f64,
    /// The ways forward and back together.
    pub(crate) transforms: f64,
}

/// What every rule is given.
#[derive(Clone)]
pub(crate) struct Context {
    pub(crate) request: Request,
    pub(crate) target: &'static Target,
    pub(crate) workload: Workload,
}

impl Context {
    /// For one product of two general operands.
    pub(crate) fn product(request: &Request, target: &'static Target) -> Self {
        let workload = Workload::product(request.ring.half());
        Self { request: request.clone(), target, workload }
    }

    /// The workload, as factors on prices.
    pub(crate) fn counts(&self) -> Counts {
        let Workload { forwards, products, backs, .. } = self.workload;
        let [vectors, matrices, products, backs] =
            [forwards[0], forwards[1], products, backs].map(|count| count as f64);
        let forwards = vectors + matrices;
        Counts { vectors, matrices, forwards, products, backs, transforms: forwards + backs }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Own(size) => write!(f, "product of degree {size}"),
            Self::Cyclic(n) => write!(f, "product modulo x^{n}-1"),
            Self::Plain(size) => write!(f, "product of {size}-term polynomials"),
        }
    }
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Whole => f.write_str("the product"),
            Self::Batch => f.write_str("products side by side"),
            Self::Spectrum => f.write_str("the product, through the whole transform"),
            Self::Product(shape) => shape.fmt(f),
            Self::Routed(_, Route::Toeplitz(size)) => write!(f, "as a matrix of size {size}"),
            Self::Routed(_, Route::Transform(length, twist)) => match twist {
                Twist::Cyclic => write!(f, "modulo x^{length}-1"),
                Twist::Negacyclic => write!(f, "modulo x^{length}+1"),
                Twist::Third => write!(f, "modulo x^{length}+x^{}+1", length / 2),
                Twist::Sixth => write!(f, "modulo x^{length}-x^{}+1", length / 2),
            },
            Self::Blocks(Blocks { count, size, setting, along, .. }) => {
                write!(f, "{count} modulo x^{size}-r")?;
                match setting.lanes / along {
                    1 => Ok(()),
                    side => write!(f, ", {side} to a register"),
                }
            }
            Self::Matrices(Matrices { count, size, across, .. }) => {
                write!(
                    f,
                    "{count} Toeplitz of size {size}{}",
                    if across { " in each lane" } else { "" }
                )
            }
        }
    }
}
