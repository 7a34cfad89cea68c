//! The `cyclotomic-mul` command.

mod arguments;
mod output;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::ArgMatches;
use cyclotomic_mul_codegen::{json, report, rust, verilog};
use cyclotomic_mul_core::Error;

const BAD_REQUEST: u8 = 2;
const FAILURE: u8 = 1;

fn generate(command: &str, matches: &ArgMatches) -> Result<String, Error> {
    let spec = arguments::spec(matches)?;
    let text = |id: &str| matches.get_one::<String>(id).map(String::as_str);
    match command {
        "rust" if matches.get_flag("packed") => rust::packed_file(&spec, text("name")),
        "rust" => rust::function_file(&spec, text("name"), text("element")),
        "verilog" => verilog::file(&spec, text("name")),
        "json" => json::file(&spec),
        "explain" => report::explain(&spec, matches.get_flag("flow")),
        "explore" => report::explore(&spec),
        "table" if matches.get_flag("best-known") => report::best_known(),
        "table" => report::table(&spec),
        "list" => report::list(&spec),
        _ => Err(Error::internal(format_args!("no back end for `{command}`"))),
    }
}

fn fail(code: u8, message: impl std::fmt::Display) -> ExitCode {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(std::io::stderr(), "error: {message}");
    ExitCode::from(code)
}

fn main() -> ExitCode {
    let matches = arguments::command().get_matches();
    let Some((command, matches)) = matches.subcommand() else { return ExitCode::from(BAD_REQUEST) };
    let text = match generate(command, matches) {
        Ok(text) => text,
        Err(error) => return fail(error.option().map_or(FAILURE, |_| BAD_REQUEST), error),
    };
    match matches.get_one::<PathBuf>("output") {
        Some(path) => match output::replace(path, &text) {
            Ok(()) => ExitCode::SUCCESS,
            Err(error) => {
                fail(BAD_REQUEST, format_args!("cannot write {}: {error}", path.display()))
            }
        },
        None => match output::print(&text) {
            Ok(()) => ExitCode::SUCCESS,
            Err(error) => fail(FAILURE, format_args!("cannot write the output: {error}")),
        },
    }
}
