//! The traits of the generated structs: `use cyclotomic_mul::prelude::*`.
//!
//! A struct lives in its user's crate, who may give it a `dot` of their own. So these methods are
//! on traits, which also lets code be generic over rings. Only the macro implements them.

pub use crate::binary::ByteView;
pub use crate::traits::{Automorphism, Element, Modular, Shift, Splits, SquareRoot};
pub use crate::{Ntt, Prepared};
