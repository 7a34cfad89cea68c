//! What a refusal offers to paste: changes to the request, and what they take it to mean.
//!
//! They are data, so that a front end can try each on the whole request before it is shown.

use std::fmt;

/// What a request asks to be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Function,
    /// A function on a type that brings its own arithmetic.
    Generic,
    Struct,
    Verilog,
    Json,
    Bristol,
    Qasm,
    Explanation,
    /// A front, a page or a derivation in LaTeX.
    Report,
    /// A table or a list, which is of no one algebra.
    Listing,
}

impl Output {
    /// Whether a request with no `q` or `bits` is over GF(2), and not over any ring.
    pub fn is_binary_by_default(self) -> bool {
        match self {
            Self::Struct | Self::Verilog | Self::Bristol | Self::Qasm | Self::Listing => true,
            Self::Function | Self::Generic | Self::Json | Self::Explanation | Self::Report => false,
        }
    }

    /// How it is asked for in words, and as a command.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Function => ("a function on arrays", "rust"),
            Self::Generic => ("a function on arrays of your own type", "rust --element generic"),
            Self::Struct => ("a unit struct", "rust --packed"),
            Self::Verilog => ("Verilog", "verilog"),
            Self::Json => ("JSON", "json"),
            Self::Bristol => ("Bristol Fashion", "bristol"),
            Self::Qasm => ("OpenQASM", "qasm"),
            Self::Explanation => ("an explanation", "explain"),
            Self::Report => ("a report", "report"),
            Self::Listing => ("a list", "list"),
        }
    }
}

/// Options with their values as they were written. A flag that no `Spec` holds keeps its `--`.
pub type Given = Vec<(&'static str, String)>;

/// One way to mend a request.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Remedy {
    /// What it takes the request to mean. Only a remedy that keeps the algebra may have none.
    /// Of several with one reading, the first that works is shown.
    pub reading: Option<String>,
    pub output: Option<Output>,
    /// Whether the output is named by its command.
    pub as_command: bool,
    pub sets: Given,
    pub drops: Vec<&'static str>,
    /// It is hidden until it has been found to give a field of this degree.
    pub if_field: Option<usize>,
}

impl Remedy {
    /// A remedy that keeps the algebra.
    pub fn same() -> Self {
        Self::default()
    }

    /// A remedy for one reading of the request, such as "for x^8 + 1".
    pub fn reading(reading: impl Into<String>) -> Self {
        Self { reading: Some(reading.into()), ..Self::default() }
    }

    #[must_use]
    pub fn set(mut self, option: &'static str, value: impl fmt::Display) -> Self {
        self.sets.push((option, value.to_string()));
        self
    }

    #[must_use]
    pub fn drop(mut self, options: &[&'static str]) -> Self {
        self.drops.extend(options);
        self
    }

    #[must_use]
    pub fn using(self, output: Output) -> Self {
        Self { output: Some(output), ..self }
    }

    /// Whether it sets or drops an option.
    pub fn touches(&self, option: &str) -> bool {
        self.drops.contains(&option) || self.sets.iter().any(|(name, _)| *name == option)
    }

    /// Without the changes that these options do not need. `None` if no change is left.
    pub fn against(mut self, given: &Given) -> Option<Self> {
        // A `Spec` shows a doubtful modulus as one of its readings, and that one must stay.
        self.sets.retain(|set| set.0 == "modulus" || !given.contains(set));
        self.drops.retain(|option| given.iter().any(|(name, _)| name == option));
        (self.output.is_some() || !self.sets.is_empty() || !self.drops.is_empty()).then_some(self)
    }

    /// The options after its changes.
    pub fn applied(&self, given: &Given) -> Given {
        given.iter().filter(|(name, _)| !self.touches(name)).chain(&self.sets).cloned().collect()
    }
}

/// "a", "a and b", "a, b and c".
fn listed(items: &[String]) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let output = self.output.map(Output::names).map(|(words, command)| {
            if self.as_command { format!("`{command}`") } else { words.to_owned() }
        });
        let sets = self.sets.iter().map(|(name, value)| {
            format!("`{name}{}{value}`", if name.starts_with("--") { " " } else { " = " })
        });
        let uses = match &Vec::from_iter(output.into_iter().chain(sets))[..] {
            [] => None,
            [only] => Some(format!("use {only}")),
            [first, rest @ ..] => Some(format!("use {first} with {}", listed(rest))),
        };
        let drops = Vec::from_iter(self.drops.iter().map(|name| format!("`{name}`")));
        let and = if uses.is_some() { "and " } else { "" };
        let drops = (!drops.is_empty()).then(|| format!("{and}drop {}", listed(&drops)));
        let parts = [self.reading.clone(), uses, drops];
        f.write_str(&Vec::from_iter(parts.into_iter().flatten()).join(", "))
    }
}
