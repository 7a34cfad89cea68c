//! Rust: the body of a function, or a packed type.

mod admit;
mod element;
#[cfg(feature = "files")]
mod file;
#[cfg(feature = "reports")]
mod finalists;
mod function;
mod scalar;
mod shape;
mod tokens;
mod types;
mod vector;

pub(crate) use admit::{admit_function, admit_struct, has_operators};
#[doc(hidden)]
pub use element::{Element, primitive_name, ungrouped};
#[cfg(feature = "files")]
pub use file::{function_file, linked_function_file, packed_file};
#[cfg(feature = "reports")]
#[doc(hidden)]
pub use finalists::finalists;
#[doc(hidden)]
pub use function::{Function, function};
#[doc(hidden)]
pub use shape::Shape;
#[doc(hidden)]
pub use types::{packed, packed_for};
#[cfg(feature = "reports")]
pub(crate) use vector::request;
#[doc(hidden)]
pub use vector::{Computation, computable};
