//! Straight-line code, with its recipes as they are or written out.

use super::cook::Cook;
use super::lane::Lane;
use super::primitive::Primitive;
use super::statement::{Op, Statement};

/// Straight-line code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pass {
    /// What it does, for a comment.
    pub title: String,
    /// The lanes of each value. With one, it is plain code that a compiler may vectorise.
    pub lanes: usize,
    /// Its statements, in order.
    pub statements: Vec<Statement>,
}

/// A pass with its recipes written out.
pub struct Expansion {
    /// No recipe is among them.
    pub statements: Vec<Statement>,
    /// Whether each is a step within a recipe.
    pub inner: Vec<bool>,
    lane: Lane,
}

impl Cook for Expansion {
    fn apply(&mut self, primitive: Primitive, operands: &[usize]) -> usize {
        self.push(Op::Primitive(primitive), operands.to_vec())
    }

    fn constant(&mut self, value: i128) -> usize {
        self.push(Op::Constant(value), Vec::new())
    }

    fn lane(&mut self, lane: Lane) {
        self.lane = lane;
    }

    fn widen(&mut self, value: usize) -> usize {
        self.statements[value].wide = true;
        value
    }
}

impl Expansion {
    fn push(&mut self, op: Op, operands: Vec<usize>) -> usize {
        self.statements.push(Statement { op, operands, lane: self.lane, wide: false });
        self.statements.len() - 1
    }
}

impl Pass {
    /// The primitives that are run and emitted.
    pub fn expanded(&self) -> Expansion {
        let mut to = Expansion { statements: Vec::new(), inner: Vec::new(), lane: Lane::I16 };
        let mut places: Vec<usize> = Vec::new();
        for statement in &self.statements {
            let operands: Vec<usize> = statement.operands.iter().map(|&k| places[k]).collect();
            to.lane = statement.lane;
            let place = if let Op::Recipe(recipe) = &statement.op {
                recipe.expand(statement.lane, &operands, &mut to)
            } else {
                to.statements.push(Statement { operands, ..statement.clone() });
                to.statements.len() - 1
            };
            places.push(place);
            to.inner.resize(to.statements.len(), true);
            to.inner[place] = false;
        }
        to
    }
}
