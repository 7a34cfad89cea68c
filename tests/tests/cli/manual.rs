//! The examples in the manual and in the help.

use std::fs;
use std::process::Command;

use cyclotomic_mul_tests::root;
use cyclotomic_mul_tests::tools::{binary, cli, succeed};

#[test]
fn the_commands_in_the_manual_run() {
    let (folder, mut commands) = (tempfile::tempdir().unwrap(), 0);
    let pages = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    for page in pages
        .filter(|path| path.extension().is_some_and(|kind| kind == "md"))
        .chain([root().join("README.md")])
    {
        for line in fs::read_to_string(page).unwrap().lines() {
            if let Some(rest) = line
                .strip_prefix("cyclotomic-mul ")
                .or(line.strip_prefix("cargo run -p codegen -- "))
                .filter(|rest| !rest.contains("COMMAND"))
            {
                let arguments =
                    crate::table::words(rest).into_iter().take_while(|word| word != "#");
                succeed(Command::new(binary()).args(arguments).current_dir(folder.path()));
                commands += 1;
            }
        }
    }
    assert!(commands >= 5);
}

#[test]
fn the_examples_in_the_help_run() {
    let (help, folder) = (cli("--help"), tempfile::tempdir().unwrap());
    let examples: Vec<_> =
        help.lines().filter_map(|line| line.strip_prefix("  cyclotomic-mul ")).collect();
    assert!(examples.len() >= 9);
    for example in examples {
        succeed(
            Command::new(binary()).args(crate::table::words(example)).current_dir(folder.path()),
        );
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(cli(&format!("completions {shell}")).contains("max-depth"));
    }
}
