//! Running other programs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::OnceLock;

use crate::root;

/// The built command line. It belongs to another package, so Cargo does not name it to us.
pub fn binary() -> &'static Path {
    static PATH: OnceLock<PathBuf> = OnceLock::new();
    PATH.get_or_init(|| {
        // The workspace and a test give the features of the test run, so nothing is built twice.
        let arguments = "build --workspace --exclude codegen --bin cyclotomic-mul --test cli \
                         --message-format=json"
            .split(' ');
        let log = succeed(Command::new(env!("CARGO")).args(arguments).current_dir(crate::root()));
        let messages =
            log.lines().filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok());
        let mut programs = messages.filter(|message| message["target"]["name"] == "cyclotomic-mul");
        programs.find_map(|message| message["executable"].as_str().map(PathBuf::from)).unwrap()
    })
}

/// Runs the command line, whatever comes of it.
pub fn run(arguments: &str) -> Output {
    Command::new(binary()).args(arguments.split_whitespace()).output().unwrap()
}

/// What the command line prints for a good request.
pub fn cli(arguments: &str) -> String {
    succeed(Command::new(binary()).args(arguments.split_whitespace()))
}

/// Standard output and then standard error of a program that must succeed.
pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert!(output.status.success(), "{command:?}: {}\n{text}", output.status);
    text
}

/// The same for a program and its arguments written as one line, run in `folder`.
pub fn shell(folder: &Path, line: &str) -> String {
    let mut words = line.split_whitespace();
    succeed(Command::new(words.next().unwrap()).args(words).current_dir(folder))
}

/// Python, with no cache files. A version manager's stand-in takes longer to start than most of our
/// scripts take to run, so it is asked only once.
pub fn python() -> Command {
    static PATH: OnceLock<String> = OnceLock::new();
    let find = || {
        let mut python = Command::new("python3");
        let found = python.args(["-c", "import sys; print(sys.executable, end='')"]).output();
        String::from_utf8(found.unwrap().stdout).unwrap()
    };
    let mut command = Command::new(PATH.get_or_init(find));
    command.arg("-B");
    command
}

/// What a program prints, with `input` beside its source. It has no macro, so that egg is not built again.
pub fn run_in_release(folder: &Path, source: &str, input: &str) -> String {
    let manifest = format!(
        "[package]\nname = \"programs\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n\
         cyclotomic-mul = {{ path = {:?}, default-features = false }}\ncyclotomic-mul-kernels.path = {:?}",
        root().join("runtime"),
        root().join("runtime/kernels"),
    );
    fs::create_dir_all(folder.join("src")).unwrap();
    for (file, text) in [("Cargo.toml", &*manifest), ("src/main.rs", source), ("src/input", input)]
    {
        fs::write(folder.join(file), text).unwrap();
    }
    fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    succeed(
        cargo.args(["run", "--quiet", "--release", "--target-dir", "target"]).current_dir(folder),
    )
}
