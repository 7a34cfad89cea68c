//! A formula as the paper writes it, with every subscript worked out.

use egg::{Id, RecExpr};

use super::language::Node;
use super::{Index, Range};
use crate::algebra::{Algebra, Structure};
use crate::spec::{Formula, Op};

/// One of the two factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// The left factor.
    A,
    /// The right factor.
    B,
}

/// A coefficient that depends on i and j. One that depends on i alone is a ring element.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    /// An operand's coefficient of a power of β.
    Coefficient(Operand, Index),
    /// x + y.
    Add(Box<Term>, Box<Term>),
    /// x − y.
    Sub(Box<Term>, Box<Term>),
    /// x·y.
    Mul(Box<Term>, Box<Term>),
    /// −x.
    Neg(Box<Term>),
    /// 2x.
    Dbl(Box<Term>),
    /// The sum over j.
    Sum(Range, Box<Term>),
    /// The sum over i of the term times a power of β.
    Place(Range, Box<Term>, Index),
    /// The normal-basis coordinates of a ring element: c\[leader\] − c\[0\].
    Coordinates(Box<Term>),
    /// The sum over the leaders i of the term times the period that holds β²ⁱ.
    Periods(Box<Term>),
}

/// What i, u and w stand for.
#[derive(Clone, Copy)]
struct Scope {
    i: Index,
    pair: [Index; 2],
}

impl Term {
    pub(super) fn new(expr: &RecExpr<Node>) -> Self {
        Self::read(expr, expr.root(), Scope { i: Index::I, pair: [Index::I; 2] })
    }

    fn read(expr: &RecExpr<Node>, id: Id, scope: Scope) -> Self {
        let term = |id: Id| Box::new(Self::read(expr, id, scope));
        let index = |id: Id| match &expr[id] {
            Node::Index(index) => index.substitute(scope.i),
            Node::U => scope.pair[0],
            Node::W => scope.pair[1],
            Node::A
            | Node::B
            | Node::Add(_)
            | Node::Sub(_)
            | Node::Mul(_)
            | Node::Neg(_)
            | Node::Dbl(_)
            | Node::At(_)
            | Node::Pair(_)
            | Node::Sum(_)
            | Node::Place(_)
            | Node::Field(_)
            | Node::Coordinates(_)
            | Node::Periods(_)
            | Node::Range(_) => unreachable!("the rules put a subscript here"),
        };
        let range = |id: Id| {
            let Node::Range(range) = expr[id] else { unreachable!("the rules put a range here") };
            range
        };
        match expr[id] {
            Node::A => Self::Coefficient(Operand::A, scope.i),
            Node::B => Self::Coefficient(Operand::B, scope.i),
            Node::Add([x, y]) => Self::Add(term(x), term(y)),
            Node::Sub([x, y]) => Self::Sub(term(x), term(y)),
            Node::Mul([x, y]) => Self::Mul(term(x), term(y)),
            Node::Neg(x) => Self::Neg(term(x)),
            Node::Dbl(x) => Self::Dbl(term(x)),
            Node::At([x, p]) => Self::read(expr, x, Scope { i: index(p), ..scope }),
            Node::Pair([f, p, r]) => {
                Self::read(expr, f, Scope { pair: [index(p), index(r)], ..scope })
            }
            Node::Sum([over, x]) => Self::Sum(range(over), term(x)),
            Node::Place([over, x, p]) => Self::Place(range(over), term(x), index(p)),
            // Any tuple of the class will do, so this is no operation.
            Node::Field(x) => *term(x),
            Node::Coordinates(x) => Self::Coordinates(term(x)),
            Node::Periods(x) => Self::Periods(term(x)),
            Node::U | Node::W | Node::Index(_) | Node::Range(_) => {
                unreachable!("the rules put a term here")
            }
        }
    }

    /// Whether this term or any within it passes the test.
    pub fn contains(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Coefficient(..) => false,
                Self::Add(x, y) | Self::Sub(x, y) | Self::Mul(x, y) => {
                    x.contains(test) || y.contains(test)
                }
                Self::Neg(x) | Self::Dbl(x) | Self::Sum(_, x) | Self::Place(_, x, _) => {
                    x.contains(test)
                }
                Self::Coordinates(x) | Self::Periods(x) => x.contains(test),
            }
    }

    /// Whether the term is the same at every i, like the paper's x, r, t and y.
    pub fn is_constant(&self) -> bool {
        !self.contains(&|term| match term {
            Self::Coefficient(_, index) => index.i != 0,
            Self::Sum(range, _) => *range == Range::Others,
            Self::Place(..) => true,
            Self::Add(..)
            | Self::Sub(..)
            | Self::Mul(..)
            | Self::Neg(_)
            | Self::Dbl(_)
            | Self::Coordinates(_)
            | Self::Periods(_) => false,
        })
    }

    /// The terms that this one adds up.
    pub fn summands(&self) -> Vec<&Self> {
        if let Self::Add(x, y) = self { [x.summands(), y.summands()].concat() } else { vec![self] }
    }

    /// Whether this is a product or a square.
    pub fn op(&self) -> Op {
        if self.contains(&|term| matches!(term, Self::Coefficient(Operand::B, _))) {
            Op::Mul
        } else {
            Op::Square
        }
    }

    /// The family of a finished formula.
    pub fn formula(&self) -> Formula {
        if self.contains(&|term| matches!(term, Self::Mul(x, _) if matches!(**x, Self::Add(..)))) {
            Formula::AddSubtract
        } else if self.contains(&|term| matches!(term, Self::Place(..) | Self::Periods(_))) {
            Formula::Symmetric
        } else {
            Formula::Direct
        }
    }

    /// The paper's number for a finished formula. Types above 2 extend the equation named.
    pub fn equation(&self, algebra: &Algebra) -> u8 {
        let ring = matches!(algebra.structure(), Structure::Ring(_) | Structure::Quotient(_));
        let mirrored = algebra.periods().is_some_and(|periods| periods.is_mirrored());
        let (symmetric, add_subtract) = match self {
            _ if self.op() == Op::Square
                && !self.contains(&|term| matches!(term, Self::Sum(..))) =>
            {
                (9, 9)
            }
            Self::Periods(_) if mirrored => (28, 29),
            Self::Periods(_) => (23, 24),
            Self::Place(..) => (18, if ring { 19 } else { 20 }),
            Self::Coefficient(..)
            | Self::Add(..)
            | Self::Sub(..)
            | Self::Mul(..)
            | Self::Neg(_)
            | Self::Dbl(_)
            | Self::Sum(..)
            | Self::Coordinates(_) => (9, if ring { 16 } else { 17 }),
        };
        match self.formula() {
            Formula::Symmetric => symmetric,
            Formula::AddSubtract => add_subtract,
            Formula::Direct | Formula::Auto => 6,
        }
    }
}
