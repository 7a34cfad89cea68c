//! Where a recipe writes its primitives.

use super::lane::Lane;
use super::primitive::Primitive;

pub(crate) trait Cook {
    fn apply(&mut self, primitive: Primitive, operands: &[usize]) -> usize;
    fn constant(&mut self, value: i128) -> usize;
    /// Goes on in another lane.
    fn lane(&mut self, lane: Lane);
    /// Marks a value as wide.
    fn widen(&mut self, value: usize) -> usize;
}
