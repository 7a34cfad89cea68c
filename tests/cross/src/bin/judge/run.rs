//! What is known of a case after it has run.

use std::collections::BTreeSet;

use cross::Code;

pub struct Run {
    /// The kernel's name, and then the case's lines.
    pub text: String,
    pub ran: BTreeSet<Code>,
}

impl Run {
    /// One for each case in what the guest printed, with no code seen yet.
    pub fn all(printed: &str) -> Vec<Self> {
        let run = |text: &str| Self { text: text.to_owned(), ran: BTreeSet::new() };
        printed.split_terminator("\nend\n").map(run).collect()
    }
}
