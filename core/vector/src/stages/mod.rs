//! An expression as the steps that a program takes, each from whole arrays to a whole array.

mod gather;
mod stage;
mod workload;

pub(crate) use gather::Stages;
pub(crate) use stage::{Ending, Products, Side, Stage, Work};
pub(crate) use workload::Workload;
