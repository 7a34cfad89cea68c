//! An expression as the options `compute` and `operands` give it, with each refusal shown in its text.

use std::ops::Range;

use cyclotomic_mul_core::Error;
use cyclotomic_mul_vector::{Misread, Place, Request, listed};

/// The most characters that are shown on each side of a fault.
const AROUND: usize = 36;

/// A refusal, over the text with its fault marked.
fn marked(option: &'static str, message: &str, text: &str, bytes: Range<usize>) -> Error {
    let before = Vec::from_iter(text[..bytes.start].chars().rev().take(AROUND));
    let (own, after) =
        (text[bytes.clone()].chars().take(AROUND), text[bytes.end..].chars().take(AROUND));
    let marks = " ".repeat(before.len()) + &"^".repeat(own.clone().count().max(1));
    let line = before
        .into_iter()
        .rev()
        .chain(own)
        .chain(after)
        .map(|c| if c.is_control() { ' ' } else { c });
    Error::request(option, format!("{message}\n    {}\n    {marks}", String::from_iter(line)))
}

/// Where a name stands in a text, the last time.
fn find(text: &str, name: &str) -> Option<Range<usize>> {
    let within = |c: char| c.is_alphanumeric() || c == '_';
    let whole = |bytes: &Range<usize>| {
        !text[..bytes.start].ends_with(within) && !text[bytes.end..].starts_with(within)
    };
    text.rmatch_indices(name).map(|(at, _)| at..at + name.len()).find(whole)
}

/// The request that computes an expression. An operand with no type has the result's.
pub(crate) fn read(request: Request, [text, list]: &[String; 2]) -> Result<Request, Error> {
    let usual = request.expression().operands()[0].clone();
    let operands =
        listed(list, text, (usual.word, usual.direct)).map_err(|Misread { place, message }| {
            marked(
                "operands",
                &message,
                list,
                if let Place::Text(bytes) = place { bytes } else { 0..0 },
            )
        })?;
    let names = Vec::from_iter(operands.iter().map(|own| own.name.clone()));
    request.computing(text, operands).map_err(|Misread { place, message }| match place {
        Place::Text(bytes) => marked("compute", &message, text, bytes),
        Place::Name(k) | Place::Type(k) | Place::Within(k) | Place::Ntt(k) => {
            match find(list, &names[k]) {
                Some(bytes) => marked("operands", &message, list, bytes),
                None => marked("compute", &message, text, find(text, &names[k]).unwrap_or(0..0)),
            }
        }
    })
}
