//! Elements over GF(2), with a bit for each coordinate.

mod constant;
mod element;
mod field;
mod order;
mod powers;
mod small;
mod storage;
mod units;

pub use element::Binary;
pub use order::Order;
pub use storage::{ByteView, Bytes, Count, Storage, Whole, small_bytes};
