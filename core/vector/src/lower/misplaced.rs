//! The one way in which lowering fails.

use cyclotomic_mul_base::Error;

/// For a plan whose moves cannot be lowered in the order that it has them.
pub(super) fn misplaced() -> Error {
    Error::internal("a plan has a move where it cannot be lowered")
}
