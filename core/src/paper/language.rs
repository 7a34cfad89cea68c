//! The e-graph's language, and the facts that guard its rules.
//!
//! A term is a coefficient that depends on the indices i and j. One that depends on i alone is a
//! vector, and stands for the ring element with that coefficient at βⁱ. Nothing mentions the
//! value of n, so the e-graph is the same for every size.

use egg::{Analysis, DidMerge, EGraph, Id, define_language};

use super::{Index, Range};
use crate::algebra::{Algebra, Periods};

define_language! {
    pub(super) enum Node {
        // The operands as vectors, aᵢ and bᵢ.
        "a" = A,
        "b" = B,
        "+" = Add([Id; 2]),
        "-" = Sub([Id; 2]),
        "*" = Mul([Id; 2]),
        "neg" = Neg(Id),
        "dbl" = Dbl(Id),
        // (at x p): the vector x at subscript p.
        "at" = At([Id; 2]),
        // (pair f p r): f with u = p and w = r. Every such f is symmetric in u and w.
        "pair" = Pair([Id; 3]),
        "u" = U,
        "w" = W,
        // (sum range x): the sum of x over j.
        "sum" = Sum([Id; 2]),
        // (place range x p): the sum of x·βᵖ over i.
        "place" = Place([Id; 3]),
        // (field x): x modulo the all-ones vector.
        "field" = Field(Id),
        // (coordinates x): x, which the periods span, read back as c[leader] − c[0].
        "coordinates" = Coordinates(Id),
        // (periods x): the sum over the leaders i of x times the period that holds β²ⁱ.
        "periods" = Periods(Id),
        Index(Index),
        Range(Range),
    }
}

/// All that a derivation knows of its algebra.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Setting {
    pub(super) odd: bool,
    pub(super) binary: bool,
    /// The operands come from a normal basis, so a₀ = b₀ = 0.
    pub(super) normal: bool,
    /// aᵢ = aₙ₋ᵢ and bᵢ = bₙ₋ᵢ.
    pub(super) mirrored: bool,
}

impl Setting {
    pub(super) fn of(algebra: &Algebra) -> Self {
        Self {
            odd: algebra.order() % 2 == 1,
            binary: algebra.is_binary(),
            normal: algebra.periods().is_some(),
            mirrored: algebra.periods().is_some_and(Periods::is_mirrored),
        }
    }
}

/// What is known of a class. `false` means unknown, and no guard passes on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Facts {
    /// It does not depend on i: as a vector, it is a multiple of the all-ones vector.
    pub(super) constant: bool,
    /// x₀ = 0.
    pub(super) zero_at_origin: bool,
    /// xᵢ = xₙ₋ᵢ.
    pub(super) mirrored: bool,
}

pub(super) type Graph = EGraph<Node, Setting>;

impl Analysis<Node> for Setting {
    type Data = Facts;

    fn make(graph: &mut Graph, node: &Node, _: Id) -> Facts {
        let of = |id: &Id| graph[*id].data;
        let constant = |constant: bool| Facts { constant, ..Facts::default() };
        match node {
            Node::A | Node::B => Facts {
                constant: false,
                zero_at_origin: graph.analysis.normal,
                mirrored: graph.analysis.mirrored,
            },
            Node::Add([x, y]) | Node::Sub([x, y]) | Node::Mul([x, y]) => Facts {
                constant: of(x).constant && of(y).constant,
                zero_at_origin: of(x).zero_at_origin && of(y).zero_at_origin,
                mirrored: of(x).mirrored && of(y).mirrored,
            },
            Node::Neg(x) | Node::Dbl(x) => of(x),
            Node::Index(index) => constant(index.i == 0),
            Node::Range(range) => constant(*range != Range::Others),
            Node::At([_, p]) => constant(of(p).constant),
            Node::Pair([_, x, y]) | Node::Sum([x, y]) => constant(of(x).constant && of(y).constant),
            Node::U
            | Node::W
            | Node::Place(_)
            | Node::Field(_)
            | Node::Coordinates(_)
            | Node::Periods(_) => Facts::default(),
        }
    }

    fn merge(&mut self, to: &mut Facts, from: Facts) -> DidMerge {
        let before = *to;
        to.constant |= from.constant;
        to.zero_at_origin |= from.zero_at_origin;
        to.mirrored |= from.mirrored;
        DidMerge(*to != before, *to != from)
    }
}
