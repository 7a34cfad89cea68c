//! The one error type, shared by the macro and the command line.

use std::fmt;

use crate::remedy::Remedy;

/// Why nothing was emitted. The message names the cause and the remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The option to point at. `None` marks a fault in the compiler.
    option: Option<&'static str>,
    message: String,
    remedies: Vec<Remedy>,
}

impl Error {
    /// A bad request, to be reported at `option`.
    pub fn request(option: &'static str, message: impl Into<String>) -> Self {
        Self { option: Some(option), message: message.into(), remedies: Vec::new() }
    }

    /// A fault in the compiler, such as a circuit that fails its proof.
    pub fn internal(cause: impl fmt::Display) -> Self {
        let message = format!(
            "internal error: {cause}; nothing was emitted. Please report this with the options used"
        );
        Self { option: None, message, remedies: Vec::new() }
    }

    /// The option at fault, or `None` if the compiler is.
    pub fn option(&self) -> Option<&'static str> {
        self.option
    }

    /// The same error with more remedies.
    #[doc(hidden)]
    #[must_use]
    pub fn offer(mut self, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        self.remedies.extend(remedies);
        self
    }

    #[doc(hidden)]
    pub fn remedies(&self) -> &[Remedy] {
        &self.remedies
    }

    /// The same error with each remedy changed, or left out.
    #[doc(hidden)]
    #[must_use]
    pub fn revised(self, revise: impl FnMut(Remedy) -> Option<Remedy>) -> Self {
        Self { remedies: self.remedies.into_iter().filter_map(revise).collect(), ..self }
    }

    /// The same error after some words, and at another option.
    pub(crate) fn within(self, option: &'static str, words: impl fmt::Display) -> Self {
        Self { option: Some(option), message: format!("{words}{}", self.message), ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        let mut shown = Vec::new();
        for remedy in self.remedies.iter().filter(|remedy| remedy.if_field.is_none()) {
            match &remedy.reading {
                None if !shown.is_empty() => write!(f, "; or {remedy}")?,
                Some(_) if shown.contains(&&remedy.reading) => {}
                None | Some(_) => write!(f, "; {remedy}")?,
            }
            shown.push(&remedy.reading);
        }
        Ok(())
    }
}

impl std::error::Error for Error {}
