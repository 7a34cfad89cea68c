//! Elements over an odd prime or a power of two, with a word for each coordinate.

mod batches;
mod constant;
mod element;
mod field;
mod powers;
mod prepared;
mod residues;
mod ring;
mod roots;
mod shape;
mod spectrum;
mod units;
mod word;

pub use element::Words;
pub use shape::{Align, WholeLines, WordShape};
pub use spectrum::Spectral;
pub use word::Word;
