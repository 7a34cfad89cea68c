//! The `cyclotomic-mul` command.

mod arguments;
mod output;
mod progress;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::ArgMatches;
use cyclotomic_mul_codegen::{json, report, rust, verilog};
use cyclotomic_mul_core::Error;

const BAD_REQUEST: u8 = 2;
const FAILURE: u8 = 1;

/// The command's output, and a test bench if one was asked for.
fn generate(command: &str, matches: &ArgMatches) -> Result<(String, Option<String>), Error> {
    let spec = arguments::spec(matches)?;
    let text = |id: &str| matches.get_one::<String>(id).map(String::as_str);
    let format = |name: &str| text("format").is_some_and(|given| given.eq_ignore_ascii_case(name));
    let output = match command {
        "rust" if matches.get_flag("packed") => {
            rust::packed_file(&spec, text("name"), text("crate"))
        }
        "rust" => rust::function_file(&spec, text("name"), text("element")),
        "verilog" => {
            let files = verilog::files(&spec, &arguments::hardware(matches))?;
            return Ok((files.design, files.testbench));
        }
        "json" => json::file(&spec),
        "explain" if format("latex") => report::latex(&spec),
        "explore" if format("svg") => report::explore_plot(&spec),
        "report" => report::html(&spec),
        "completions" => Ok(arguments::completions(matches)),
        "explain" => report::explain(&spec, matches.get_flag("flow")),
        "explore" => report::explore(&spec),
        "table" if matches.get_flag("best-known") => report::best_known(),
        "table" => report::table(&spec),
        "list" => report::list(&spec),
        _ => Err(Error::internal(format_args!("no back end for `{command}`"))),
    };
    output.map(|text| (text, None))
}

fn fail(code: u8, message: impl std::fmt::Display) -> ExitCode {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(std::io::stderr(), "error: {message}");
    ExitCode::from(code)
}

fn main() -> ExitCode {
    let matches = arguments::command().get_matches();
    let Some((command, matches)) = matches.subcommand() else { return ExitCode::from(BAD_REQUEST) };
    let path = |id: &str| matches.try_get_one::<PathBuf>(id).ok().flatten().map(PathBuf::as_path);
    let (output, bench) =
        (path("output").filter(|&path| path != Path::new("-")), path("testbench"));
    if output.zip(bench).is_some_and(|(x, y)| output::resolved(x) == output::resolved(y)) {
        return fail(
            BAD_REQUEST,
            "the design and the test bench would be one file; give them different names",
        );
    }
    let (text, testbench) = match progress::with_progress(|| generate(command, matches)) {
        Ok(texts) => texts,
        Err(error) => return fail(error.option().map_or(FAILURE, |_| BAD_REQUEST), error),
    };
    let files = [bench.zip(testbench.as_deref()), output.zip(Some(text.as_str()))];
    if let Err((path, error)) = output::replace(&Vec::from_iter(files.into_iter().flatten())) {
        return fail(BAD_REQUEST, format_args!("cannot write {}: {error}", path.display()));
    }
    match output.map_or_else(|| output::print(&text), |_| Ok(())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => fail(FAILURE, format_args!("cannot write the output: {error}")),
    }
}
