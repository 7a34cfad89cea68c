//! The one error type, shared by the macro and the command line.

use std::fmt;

/// Why nothing was emitted. The message names the cause and the remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The option to point at. `None` marks a fault in the compiler.
    option: Option<&'static str>,
    message: String,
}

impl Error {
    /// A bad request, to be reported at `option`.
    pub fn request(option: &'static str, message: impl Into<String>) -> Self {
        Self { option: Some(option), message: message.into() }
    }

    /// A fault in the compiler, such as a circuit that fails its proof.
    pub fn internal(cause: impl fmt::Display) -> Self {
        let message = format!(
            "internal error: {cause}; nothing was emitted. Please report this with the options used"
        );
        Self { option: None, message }
    }

    /// The option at fault, or `None` if the compiler is.
    pub fn option(&self) -> Option<&'static str> {
        self.option
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
