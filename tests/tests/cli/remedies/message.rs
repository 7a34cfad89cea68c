//! Finds the remedies in a message. It reads only the text, as a user would.

use cyclotomic_mul_core::spec::OPTIONS;

const ADDING: [&str; 8] = ["use", "write", "add", "give", "try", "mean", "join", "end"];
const REMOVING: [&str; 3] = ["drop", "remove", "leave"];
const COMMANDS: [&str; 8] =
    ["rust", "verilog", "json", "bristol", "qasm", "explain", "explore", "report"];
const BASES: [&str; 7] = ["ring", "field", "onb1", "onb2", "gnb", "power", "poly"];

/// The items that the macro's messages ask for in words, the longest first.
const ITEMS: [&str; 3] =
    ["a function on arrays of your own type", "a function on arrays", "a unit struct"];

/// The reading of a remedy that names none, and so must keep the request's algebra.
pub const SAME: &str = "same";

#[derive(Debug)]
pub enum Step {
    /// An option by the macro's name, or a flag with its `--`.
    Set(String, String),
    Drop(String),
    /// A command, perhaps with flags.
    Command(String),
    Item(&'static str),
    /// Text to put in the place of what the message blames.
    Write(String),
}

#[derive(Debug)]
pub struct Remedy {
    /// The words before its verb.
    pub reading: String,
    pub steps: Vec<Step>,
}

/// The words and the quoted spans of each clause. A span keeps its first backtick.
fn clauses(message: &str) -> Vec<Vec<String>> {
    let mut clauses = vec![Vec::new()];
    for (k, piece) in message.split('`').enumerate() {
        if k % 2 == 1 {
            clauses.last_mut().unwrap().push(format!("`{piece}"));
            continue;
        }
        for word in piece.split_whitespace() {
            clauses.last_mut().unwrap().push(word.to_owned());
            if word.ends_with([';', '?']) {
                clauses.push(Vec::new());
            }
        }
    }
    clauses
}

fn is_option(name: &str) -> bool {
    OPTIONS.iter().any(|option| option.name == name)
}

fn assignment(span: &str) -> Option<Step> {
    let option = span.split_once(" = ").filter(|(name, _)| is_option(name));
    let flag = span.split_once(' ').filter(|(name, _)| name.starts_with("--"));
    option.or(flag).map(|(name, value)| Step::Set(name.to_owned(), value.to_owned()))
}

fn remedy(words: &[String], is_cause: bool) -> Option<Remedy> {
    // What follows "such as" or "as in" shows a syntax.
    let shows = |pair: &[String]| ["such as", "as in"].contains(&pair.join(" ").as_str());
    let example = words.windows(3).position(|it| shows(&it[..2]) && it[2].starts_with('`'));
    let words = &words[..example.unwrap_or(words.len())];
    let is_verb = |word: &String| ADDING.iter().chain(&REMOVING).any(|verb| verb == word);
    let Some(verb) = words.iter().position(is_verb) else {
        let pasted = words.iter().find_map(|word| assignment(word.strip_prefix('`')?));
        assert!(is_cause || pasted.is_none(), "a remedy with no verb: {words:?}");
        return None;
    };
    let said = words[verb..].join(" ");
    let mut steps = Vec::from_iter(ITEMS.into_iter().find(|it| said.contains(it)).map(Step::Item));
    let mut removes = false;
    for (before, word) in words[verb..].iter().zip(&words[verb + 1..]) {
        removes = if is_verb(before) { REMOVING.contains(&before.as_str()) } else { removes };
        let Some(span) = word.strip_prefix('`') else { continue };
        // A name with no value is nothing to paste.
        let names = is_option(span) || BASES.contains(&span);
        steps.extend(match assignment(span) {
            _ if removes => Some(Step::Drop(span.to_owned())),
            Some(step) => Some(step),
            None if COMMANDS.contains(&span.split(' ').next().unwrap()) => {
                Some(Step::Command(span.to_owned()))
            }
            None if names && before != "mean" => None,
            None => Some(Step::Write(span.to_owned())),
        });
    }
    let reading = match words[..verb].join(" ").trim_end_matches(',') {
        _ if words[verb] == "mean" => "did you mean".to_owned(),
        "" | "or" => SAME.to_owned(),
        reading => reading.to_owned(),
    };
    (!steps.is_empty()).then_some(Remedy { reading, steps })
}

/// Every clause that tells the reader to paste or to take out something.
pub fn remedies(message: &str) -> Vec<Remedy> {
    let clauses = clauses(message);
    clauses.iter().enumerate().filter_map(|(k, words)| remedy(words, k == 0)).collect()
}

/// The last thing that a message quotes before its first remedy.
pub fn blamed(message: &str) -> &str {
    let cause = message.split("; ").next().unwrap().split("did you mean").next().unwrap();
    cause.split('`').skip(1).step_by(2).last().unwrap_or_default()
}
