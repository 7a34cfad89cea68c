//! The options that hold an expression as text. It is read once the type of its words is known.

use super::request::Spec;
use super::values::number;
use crate::Error;

/// The text on one line, so that a header can repeat it.
pub(super) fn parse(text: &str) -> Result<String, String> {
    Ok(text.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// The k of `within`, in any spelling of a number.
#[doc(hidden)]
pub fn within(text: &str) -> Result<u64, String> {
    number(text, 0..=u64::MAX)
        .map_err(|cause| format!("`within` takes a size, as in `within(2)`: {cause}"))
}

impl Spec {
    /// The request without `compute` and `operands`, and their texts if it has an expression.
    #[doc(hidden)]
    pub fn split_expression(&self) -> Result<(Self, Option<[String; 2]>), Error> {
        let mut spec = self.clone();
        match (spec.compute.take(), spec.operands.take()) {
            (Some(text), list) => Ok((spec, Some([text, list.unwrap_or_default()]))),
            (None, None) => Ok((spec, None)),
            (None, Some(_)) => Err(Error::request(
                "operands",
                "`operands` describes those of `compute`, which is missing",
            )),
        }
    }
}
