//! The command line, run as a program.

mod checker;
mod errors;
mod formats;
mod manual;
mod output;
#[cfg(target_os = "linux")]
mod redirection;
mod remedies;
mod reports;
mod samples;
mod table;
