//! What the program prints: a line for each operation on each kernel.

use std::collections::BTreeSet;
use std::process::Command;

use crate::cases::{EXPRESSIONS, FUNCTIONS, PRODUCTS, STRUCTS};
use crate::program::succeed;

/// What an observer saw of one operation.
#[derive(Debug)]
pub struct Line {
    pub kernel: String,
    pub case: String,
    pub operation: String,
    /// `clean`, or the kind of leak and where it is.
    pub verdict: String,
    /// How many instructions were compared. valgrind does not count them.
    pub instructions: Option<u64>,
    /// Whether the observer followed it to its end.
    pub whole: bool,
    /// The families of instructions that it ran, among those that the observer names.
    pub families: Vec<String>,
}

impl Line {
    fn parse(text: &str) -> Self {
        let mut fields = text.split('\t').map(str::to_owned);
        let [kernel, case, operation, verdict] = [(); 4].map(|()| fields.next().expect(text));
        let instructions = fields.next().map(|count| count.parse().expect(text));
        let whole = fields.next().is_none_or(|extent| extent == "whole");
        Self { kernel, case, operation, verdict, instructions, whole, families: fields.collect() }
    }
}

/// The lines of one run of the program.
pub struct Report(pub Vec<Line>);

impl Report {
    /// Runs the program.
    pub fn of(command: &mut Command) -> Self {
        Self(succeed(command).lines().map(Line::parse).collect())
    }

    /// The kernels that it ran on.
    pub fn kernels(&self) -> Vec<&str> {
        let mut kernels = Vec::from_iter(self.0.iter().map(|line| &*line.kernel));
        kernels.dedup();
        kernels
    }

    /// The lines of one kernel.
    pub fn on(&self, kernel: &str) -> impl Iterator<Item = &Line> {
        self.0.iter().filter(move |line| line.kernel == kernel)
    }

    /// The families of instructions that a kernel ran.
    pub fn families(&self, kernel: &str) -> BTreeSet<&str> {
        self.on(kernel).flat_map(|line| &line.families).map(String::as_str).collect()
    }

    /// Every case ran on every kernel, and none leaked.
    pub fn assert_clean(&self) {
        let leaks = self.0.iter().filter(|line| line.verdict != "clean");
        let leaks = Vec::from_iter(leaks.map(|line| {
            format!("{}: {} of {}, on {}", line.verdict, line.operation, line.case, line.kernel)
        }));
        assert!(leaks.is_empty(), "\n{}", leaks.join("\n"));
        assert!(!self.0.is_empty());
        for kernel in self.kernels() {
            let cases = BTreeSet::from_iter(self.on(kernel).map(|line| &line.case));
            assert_eq!(
                cases.len(),
                STRUCTS.len() + PRODUCTS.len() + FUNCTIONS.len() + EXPRESSIONS.len(),
                "{kernel}"
            );
        }
    }

    /// The verdict on this control starts with these words.
    pub fn assert_caught(&self, control: &str, verdict: &str) {
        let line = self.0.iter().find(|line| line.operation == control).expect(control);
        assert!(line.verdict.starts_with(verdict), "{line:?}");
    }

    /// A line for each kernel, on how much was compared.
    pub fn summary(&self) -> String {
        let of_kernel = |kernel: &str| {
            format!(
                "{kernel}: {} operations, {} to their end; {} instructions for each set; {:?}\n",
                self.on(kernel).count(),
                self.on(kernel).filter(|line| line.whole).count(),
                self.on(kernel).filter_map(|line| line.instructions).sum::<u64>(),
                self.families(kernel),
            )
        };
        self.kernels().into_iter().map(of_kernel).collect()
    }
}
