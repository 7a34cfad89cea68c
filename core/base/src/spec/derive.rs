//! The option `derive`: traits of other crates that a struct gets only on request.

use super::request::Spec;
use super::values::{Derive, Keyword, keyword, normalize};

/// Names between commas, `+` or spaces, perhaps with their paths.
pub(super) fn parse(text: &str) -> Result<Vec<Derive>, String> {
    let text = text.split("::").map(str::trim).collect::<Vec<_>>().join("::");
    let mut named = Vec::new();
    for path in text.split(|c: char| ",+()[]".contains(c) || c.is_whitespace()) {
        let name = path.rsplit("::").next().unwrap_or(path);
        match normalize(name).as_str() {
            _ if path.is_empty() => {}
            "field" | "fffield" => named.push(Derive::Field),
            _ => named.push(keyword(name)?),
        }
    }
    if named.is_empty() {
        named.push(keyword("")?);
    }
    Ok(Derive::ALL.iter().copied().filter(|it| named.contains(it)).collect())
}

/// In a form that a shell takes unquoted.
pub(super) fn show(derives: &[Derive]) -> String {
    derives.iter().map(|it| it.name().replace("::", "-")).collect::<Vec<_>>().join("+")
}

impl Spec {
    /// Splits off `derive`, for a struct.
    pub fn take_derives(&mut self) -> Vec<Derive> {
        self.derive.take().unwrap_or_default()
    }
}
