//! Requests that must be refused.

use std::process::Command;

use cyclotomic_mul_tests::snapshot;
use cyclotomic_mul_tests::tools::binary;

use crate::table::{Row, rows};

#[test]
fn a_bad_request_exits_2_with_the_cause_and_the_remedy() {
    let mut page = String::new();
    for Row { line: request, words, .. } in rows(include_str!("refusals.txt")) {
        let output = Command::new(binary()).args(words).output().unwrap();
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{request}");
        page +=
            &format!("$ cyclotomic-mul {request}\n{}\n", String::from_utf8(output.stderr).unwrap());
    }
    snapshot!("cli", "errors", page);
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
    for Row { line: request, .. } in rows(include_str!("past-limits.txt")) {
        let line = format!("ulimit -v 2000000; exec \"$0\" {request}");
        let output = Command::new("sh").args(["-c", &line]).arg(binary()).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && message.contains("limit"),
            "{request}: {message}"
        );
    }
}
