//! A product over the integers, through complex doubles.

use crate::plan::task::{Context, Rewritten, Task};

pub(super) fn complex(_: Task, _: &Context) -> Option<Vec<Rewritten>> {
    None
}
