//! An expression as the steps that a program takes, each from whole arrays to a whole array.

mod products;
mod workload;

pub(crate) use products::{Factor, Products, Series, Side};
pub(crate) use workload::Workload;
