//! The `cyclotomic-mul` command. This library is no interface: it only lets two packages install it.

mod arguments;
mod destination;
mod output;
mod progress;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::ArgMatches;
use cyclotomic_mul_codegen::remedies::Request;
use cyclotomic_mul_codegen::{bristol, json, qasm, report, rust, verilog};
use cyclotomic_mul_core::Error;
use destination::Destination;

const BAD_REQUEST: u8 = 2;
const FAILURE: u8 = 1;

/// The command's output, and a test bench if one was asked for.
fn generate(
    command: &str,
    matches: &ArgMatches,
    request: &Request,
) -> Result<(String, Option<String>), Error> {
    let spec = request.spec()?;
    let text = |id: &str| matches.get_one::<String>(id).map(String::as_str);
    let format = |name: &str| text("format").is_some_and(|given| given.eq_ignore_ascii_case(name));
    let output = match command {
        "rust" if matches.get_flag("packed") => {
            rust::packed_file(&spec, text("name"), text("crate"))
        }
        "rust" => match text("crate") {
            Some(path) => rust::linked_function_file(&spec, text("name"), text("element"), path),
            None => rust::function_file(&spec, text("name"), text("element")),
        },
        "verilog" => {
            let files = verilog::files(&spec, &arguments::hardware(matches))?;
            return Ok((files.design, files.testbench));
        }
        "json" => json::file(&spec),
        "bristol" => bristol::file(&spec),
        "qasm" => qasm::file(&spec),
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

/// Does a command, or gives an exit code and its reason.
fn run(command: &str, matches: &ArgMatches) -> Result<(), (u8, String)> {
    let unwritten = |message: String| (FAILURE, message);
    let path = |id: &str| matches.try_get_one::<PathBuf>(id).ok().flatten().map(PathBuf::as_path);
    // Before the search, which can be long.
    let output = Destination::new(path("output")).map_err(unwritten)?;
    let bench = path("testbench").map(|path| Destination::new(Some(path)));
    let bench = bench.transpose().map_err(unwritten)?;
    if bench.as_ref().is_some_and(|bench| bench.clashes(&output)) {
        let message = "the design and the test bench would be one file; give them different names";
        return Err((BAD_REQUEST, message.to_owned()));
    }
    let request = arguments::request(command, matches);
    let (text, testbench) = progress::with_progress(|| generate(command, matches, &request))
        .map_err(|error| request.vetted(error))
        .map_err(|error| (error.option().map_or(FAILURE, |_| BAD_REQUEST), error.to_string()))?;
    let mut texts = vec![(&output, text.as_str())];
    texts.extend(bench.as_ref().zip(testbench.as_deref()));
    output::write(&texts).map_err(unwritten)
}

/// Runs the command on the arguments of this process.
#[doc(hidden)]
pub fn main() -> ExitCode {
    let done = match arguments::command().try_get_matches() {
        Ok(matches) => {
            matches.subcommand().map_or(Ok(()), |(command, matches)| run(command, matches))
        }
        Err(usage) if usage.use_stderr() => usage.exit(),
        // Help and the version are output too, and clap would hide a failure to write them.
        Err(help) => match help.print() {
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
                Err((FAILURE, format!("cannot write the output: {error}")))
            }
            _ => Ok(()),
        },
    };
    let Err((code, message)) = done else { return ExitCode::SUCCESS };
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(std::io::stderr(), "error: {message}");
    ExitCode::from(code)
}
