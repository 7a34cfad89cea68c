//! The mathematics that the compiler itself computes with.

pub mod arithmetic;
pub mod binary;
pub mod extension;
pub mod factor;
pub mod integer;
pub mod number;
pub mod period;
pub mod polynomial;
pub mod root;
pub mod written;
