//! The commands and their flags. The compiler's options come from its one table.

use std::path::PathBuf;

use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use clap_complete::Shell;
use cyclotomic_mul_codegen::remedies::{Output, Request, Source};
use cyclotomic_mul_codegen::verilog;
use cyclotomic_mul_core::spec::OPTIONS;

const EXAMPLES: [&str; 15] = [
    "list --m 233",
    "rust --basis ring --n 16 --q 2013265921 --name convolve",
    "rust --packed --preset k-233",
    "rust --preset saber --compute 'dot(a, s)' --operands 'a[3][3], s[3] i8 within 4'",
    "verilog --basis onb2 --m 113 -o multiplier.v",
    "verilog --preset k-233 --digit 8 -o core.v --testbench bench.v",
    "json --preset aes",
    "bristol --preset aes --minimize mul",
    "qasm --basis onb2 --m 11 --minimize mul -o multiplier.qasm",
    "explain --basis field --n 7 --formula add-subtract",
    "explain --basis onb1 --m 4 --format latex",
    "explore --basis onb2 --m 41 --q 2",
    "report --basis onb2 --m 5 --q 2 -o report.html",
    "table --m 18",
    "completions bash",
];

/// The flags that only some commands take, so that a remedy may have to drop them.
const FLAGS: [&str; 10] = [
    "--name",
    "--element",
    "--crate",
    "--digit",
    "--stages",
    "--butterflies",
    "--sqrt",
    "--testbench",
    "--flow",
    "--format",
];

/// The examples of one command, or of all.
fn examples(command: &str) -> String {
    let lines = EXAMPLES.iter().filter(|line| line.starts_with(command));
    lines.fold("Examples:".to_owned(), |text, line| format!("{text}\n  cyclotomic-mul {line}"))
}

pub(crate) fn completions(matches: &ArgMatches) -> String {
    let mut script = Vec::new();
    if let Some(&shell) = matches.get_one::<Shell>("shell") {
        clap_complete::generate(shell, &mut command(), "cyclotomic-mul", &mut script);
    }
    String::from_utf8_lossy(&script).into_owned()
}

fn subcommand(name: &'static str, about: &'static str, takes: impl Fn(&str) -> bool) -> Command {
    let options = OPTIONS.iter().filter(|option| takes(option.name)).map(|option| {
        let arg = Arg::new(option.name).long(option.name.replace('_', "-"));
        let arg = arg.allow_hyphen_values(option.name == "compute");
        arg.help(option.help).value_name(option.name.to_uppercase()).allow_negative_numbers(true)
    });
    let output = Arg::new("output").short('o').long("output").value_name("FILE");
    let output =
        output.value_parser(value_parser!(PathBuf)).help("Write here, not to standard output");
    Command::new(name).about(about).after_help(examples(name)).args(options).arg(output)
}

fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

fn hardware_flags() -> [Arg; 5] {
    let value = |id: &'static str, name: &'static str, help: &'static str| {
        Arg::new(id).long(id).value_name(name).help(help)
    };
    [
        value("digit", "D", "A serial core that takes D steps in each clock")
            .value_parser(value_parser!(usize)),
        value("stages", "S", "A pipeline with S stages of registers")
            .value_parser(value_parser!(usize)),
        value("butterflies", "P", "A transform core with P butterflies, for x^N + 1 or x^N - 1")
            .value_parser(value_parser!(usize)),
        flag("sqrt", "Add the port d, the square root of c"),
        value("testbench", "FILE", "Also write a self-checking test bench; - is standard output")
            .value_parser(value_parser!(PathBuf)),
    ]
}

pub(crate) fn hardware(matches: &ArgMatches) -> verilog::Options {
    let mut options = verilog::Options::default();
    options.name = matches.get_one("name").cloned();
    options.digit = matches.get_one("digit").copied();
    options.stages = matches.get_one("stages").copied();
    options.butterflies = matches.get_one("butterflies").copied();
    options.sqrt = matches.get_flag("sqrt");
    options.testbench = matches.contains_id("testbench");
    options
}

pub(crate) fn command() -> Command {
    let name = Arg::new("name")
        .long("name")
        .value_name("NAME")
        .help("The name of the function, type or module");
    let element = Arg::new("element").long("element").value_name("TYPE").conflicts_with("packed");
    let element =
        element.help("generic, bool or an integer type [default: what fits the coefficients]");
    let known = flag("best-known", "Count our smallest circuits beside the best known")
        .conflicts_with_all(["n", "m"]);
    let runtime = Arg::new("crate").long("crate").value_name("PATH");
    let runtime =
        runtime.help("The path of the cyclotomic-mul crate. With it, a function has a program for each instruction set");
    let format = |other: &'static str| {
        let format = Arg::new("format").long("format").value_name("FORMAT").help("[default: text]");
        format.value_parser(["text", other]).ignore_case(true)
    };
    let shell = Arg::new("shell").required(true).value_parser(value_parser!(Shell));
    let packed = flag("packed", "Emit a struct, which needs the runtime crate");
    let flow = flag("flow", "Add data-flow tables like the paper's Tables 2 to 5");
    let compiler = |name: &'static str, about: &'static str| {
        // Where an expression is of no use it is still read, so that its refusal can say why.
        let hidden = !["rust", "explain", "report"].contains(&name);
        subcommand(name, about, |option| option != "derive" || name == "rust")
            .mut_arg("compute", |arg| arg.hide(hidden))
            .mut_arg("operands", |arg| arg.hide(hidden))
    };
    let commands = [
        compiler("rust", "Emit a Rust function, or a packed type").args([
            name.clone(),
            element,
            runtime,
            packed,
        ]),
        compiler(
            "verilog",
            "Emit a Verilog module: combinational, serial, pipelined or a transform",
        )
        .arg(name.clone())
        .args(hardware_flags()),
        compiler("json", "Emit the circuit as JSON").arg(name.hide(true)),
        compiler("bristol", "Emit the circuit over GF(2) in Bristol Fashion"),
        compiler("qasm", "Emit a reversible circuit over GF(2) as OpenQASM 2"),
        compiler("explain", "Show the derivation, rewrite by rewrite")
            .args([flow.conflicts_with("format"), format("latex")]),
        compiler("explore", "Show the front of size against depth, with the paper's points")
            .arg(format("svg")),
        compiler("report", "Write one HTML page with the derivation, the front and the circuit"),
        subcommand("table", "Count the paper's Tables 1 and 6 from circuits", |name| {
            matches!(name, "n" | "m")
        })
        .arg(known),
        subcommand("list", "List the presets, or the bases and rings of a degree", |name| {
            matches!(name, "m" | "q")
        }),
        subcommand("completions", "Print a completion script for a shell", |_| false).arg(shell),
    ];
    Command::new("cyclotomic-mul")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Derives and checks multipliers for cyclotomic rings and finite fields")
        .after_help(examples(""))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(commands)
}

/// The request as it was written, in the order of the table of options.
pub(crate) fn request(command: &str, matches: &ArgMatches) -> Request {
    let is_given = |id: &&str| {
        matches.try_contains_id(id).is_ok()
            && matches.value_source(id) == Some(ValueSource::CommandLine)
    };
    let text = |id: &str| {
        let value = Some(id).filter(is_given).and_then(|id| matches.get_raw(id)?.next());
        value.map(|value| value.to_string_lossy().into_owned())
    };
    let options = OPTIONS.iter().filter_map(|option| Some((option.name, text(option.name)?)));
    let flags = FLAGS.into_iter().filter_map(|flag| Some((flag, text(&flag[2..])?.to_lowercase())));
    let output = match command {
        "rust" if is_given(&"packed") => Output::Struct,
        "rust" => Output::Function,
        "verilog" => Output::Verilog,
        "json" => Output::Json,
        "bristol" => Output::Bristol,
        "qasm" => Output::Qasm,
        "explain" if text("format").is_none_or(|it| it.eq_ignore_ascii_case("text")) => {
            Output::Explanation
        }
        "explain" | "explore" | "report" => Output::Report,
        _ => Output::Listing,
    };
    Request { source: Source::CommandLine, output, given: options.chain(flags).collect() }
}
