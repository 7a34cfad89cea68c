//! Pastes a remedy into a command line, and reads which algebra comes out.

use std::process::{Command, Output};

use cyclotomic_mul_tests::tools::binary;

use super::message::{Remedy, Step, blamed};

pub fn run(words: &[String]) -> Output {
    Command::new(binary()).args(words).output().unwrap()
}

/// The message of a refusal. Clap's tips are put in the words of ours.
pub fn message(output: &Output) -> String {
    let text = String::from_utf8_lossy(&output.stderr);
    let text = text.trim_start_matches("error: ").trim_end();
    match text.split_once("tip: a similar argument exists: ") {
        Some((cause, tip)) => {
            format!("{cause}; did you mean {}", tip.lines().next().unwrap()).replace('\'', "`")
        }
        None => text.to_owned(),
    }
}

fn flag(name: &str) -> String {
    format!("--{}", name.trim_start_matches("--").replace('_', "-"))
}

/// Takes out a flag with its value, and tells whether it was there.
fn remove(words: &mut Vec<String>, name: &str) -> bool {
    let Some(at) = words.iter().position(|word| *word == flag(name)) else { return false };
    let valued = words.get(at + 1).is_some_and(|next| !next.starts_with("--"));
    words.drain(at..=at + usize::from(valued));
    true
}

fn set(words: &mut Vec<String>, name: &str, value: &str) {
    remove(words, name);
    words.extend([flag(name), value.to_owned()]);
}

pub fn mended(request: &[String], message: &str, remedy: &Remedy) -> Vec<String> {
    let mut words = request.to_vec();
    for step in &remedy.steps {
        match (step, blamed(message).split_once(" = ")) {
            (Step::Set(name, value), _) => set(&mut words, name, value),
            (Step::Drop(name), _) => assert!(remove(&mut words, name), "{request:?}: {message}"),
            (Step::Command(command), _) => {
                let command = Vec::from_iter(command.split(' ').map(str::to_owned));
                remove(&mut words, "packed");
                command.get(1).map(|own| remove(&mut words, own));
                words.splice(..1, command);
            }
            (Step::Write(text), Some((name, _))) => set(&mut words, name, text),
            (Step::Write(text), None) => {
                words.iter_mut().for_each(|word| *word = word.replace(blamed(message), text));
            }
            (Step::Item(item), _) => panic!("a command line cannot ask for {item}: {message}"),
        }
    }
    words
}

/// The opening of a good request's output, without its line breaks and comment marks.
pub fn header(words: &[String]) -> Result<String, String> {
    let output = run(words);
    if !output.status.success() {
        return Err(format!("`{}` is refused: {}", words.join(" "), message(&output)));
    }
    if words[0] == "bristol" {
        // That format has no comments, and Verilog has the same defaults.
        return header(&[&["verilog".to_owned()], &words[1..]].concat());
    }
    let text = String::from_utf8_lossy(&output.stdout);
    let lines = text.lines().take(40).map(|line| line.trim().trim_start_matches('/').trim());
    Ok(lines.collect::<Vec<_>>().join(" "))
}

/// Whether a header ends a phrase with these words.
pub fn names(header: &str, algebra: &str) -> bool {
    // On machine words, "any commutative ring" would be the integers that wrap.
    let wraps = algebra.ends_with("any commutative ring") && header.contains("arithmetic wraps");
    !wraps && [".", ",", "\"", " in "].iter().any(|end| header.contains(&format!("{algebra}{end}")))
}
