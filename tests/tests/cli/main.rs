//! The command line, run as a program.

mod checker;
mod errors;
mod manual;
mod output;
mod reports;
mod samples;
