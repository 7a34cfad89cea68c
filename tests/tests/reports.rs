//! Reports, help, limits and progress on the command line.

use std::fs;
use std::process::Command;

use cyclotomic_mul_tests::snapshot;
use cyclotomic_mul_tests::tools::{binary, cli, run, succeed};

/// Fails unless every tag of the page is closed in order.
fn assert_nested(page: &str) {
    let mut open = Vec::new();
    for tag in page.split('<').skip(1).map(|rest| rest.split_once('>').unwrap().0) {
        match tag.split_whitespace().next().unwrap() {
            name if name.starts_with('!') || name == "meta" || tag.ends_with('/') => {}
            name if name.starts_with('/') => assert_eq!(open.pop(), Some(&name[1..])),
            name => open.push(name),
        }
    }
    assert_eq!(open, [""; 0]);
}

#[test]
fn a_report_is_one_page_that_needs_nothing_else() {
    let small = cli("report --basis onb2 --m 3 --q 2 --formula add-subtract");
    assert_eq!(small.matches("<svg").count(), 2, "the front and the circuit");
    assert!(small.contains("<math") && small.contains("<table"));
    let large = cli("report --basis onb2 --m 41 --q 2");
    assert_eq!(large.matches("<svg").count(), 1);
    for page in [small, large, cli("report --preset aes"), cli("report --basis ring --n 1")] {
        assert_nested(&page);
        for fetch in ["<script", "<link", "src=", "href=", "url(", "NaN"] {
            assert!(!page.contains(fetch), "{fetch}");
        }
    }
}

#[test]
fn latex_and_the_plot() {
    snapshot!(
        "cli",
        "latex",
        cli("explain --basis onb1 --m 4 --q 2 --formula add-subtract --format latex")
    );
    assert_nested(&cli("explore --basis onb2 --m 11 --q 2 --format svg"));
}

#[test]
fn the_examples_in_the_help_run() {
    let (help, folder) = (cli("--help"), tempfile::tempdir().unwrap());
    let examples: Vec<_> =
        help.lines().filter_map(|line| line.strip_prefix("  cyclotomic-mul ")).collect();
    assert!(examples.len() >= 9);
    for example in examples {
        succeed(Command::new(binary()).args(example.split(' ')).current_dir(folder.path()));
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(cli(&format!("completions {shell}")).contains("max-depth"));
    }
}

#[test]
fn user_text_never_becomes_code_or_markup() {
    for text in ["a;b", "a\nb", "<b>", "a*/b", "x()"] {
        for request in [
            "rust --basis ring --n 3 --name",
            "rust --basis ring --n 3 --element",
            "rust --packed --basis ring --n 3 --name",
            "rust --packed --basis ring --n 3 --crate",
            "verilog --basis ring --n 3 --name",
            "report --basis poly --modulus",
            "report --preset",
        ] {
            let output =
                Command::new(binary()).args(request.split(' ')).arg(text).output().unwrap();
            assert_eq!(
                (output.status.code(), output.stdout.len()),
                (Some(2), 0),
                "{request} {text}"
            );
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn past_a_limit_the_refusal_needs_little_memory() {
    for request in include_str!("../past-limits.txt").lines() {
        let line = format!("ulimit -v 2000000; exec \"$0\" {request}");
        let output = Command::new("sh").args(["-c", &line]).arg(binary()).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && message.contains("limit"),
            "{request}: {message}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_long_search_shows_progress_on_a_terminal_only() {
    let folder = tempfile::tempdir().unwrap();
    let request =
        format!("json --basis onb2 --m 131 --q 2 --effort 2 -o {}/out", folder.path().display());
    assert!(run(&request).stderr.is_empty());
    let piped = fs::read(folder.path().join("out")).unwrap();
    // `script` runs its command on a terminal of its own.
    let line = format!("'{}' {request}", binary().display());
    let screen =
        succeed(Command::new("script").args(["-qec", &line, "/dev/null"]).env("TERM", "xterm"));
    assert!(screen.contains("Searching"), "{screen}");
    assert!(fs::read(folder.path().join("out")).unwrap() == piped);
}
