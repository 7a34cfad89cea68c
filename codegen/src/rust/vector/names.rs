//! What a program's types, arrays, counters and numbers are called in Rust.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_vector::{Address, Buffer, Counter, Form, Program, Role, Word, to_double};

/// The error for an operation that Rust has no name for on these operands.
pub(super) fn unprintable(operation: impl std::fmt::Debug, operands: &str) -> Error {
    Error::internal(format!("{operation:?} cannot be written for {operands}"))
}

pub(super) fn number(value: i128, word: Word) -> String {
    if word.form == Form::Float { format!("{:?}", to_double(value)) } else { value.to_string() }
}

pub(super) fn counter(counter: Counter) -> String {
    format!("i{}", counter.depth).replace("i8", "j8")
}

/// The name of each array, and its type of word. That of an operand or the result is as the user wrote it.
pub(super) fn arrays(program: &Program, given: &[(String, String)]) -> Vec<(String, String)> {
    let (mut scratch, mut tables) = (0..=usize::MAX, 0..=usize::MAX);
    let shares = program.buffers.iter().filter(|own| matches!(own.role, Role::Share(_))).count();
    let name = |(k, buffer): (usize, &Buffer)| {
        let name = match buffer.role {
            Role::Value | Role::Scratch | Role::Zeros => {
                format!("w{}", scratch.next().unwrap_or(0))
            }
            Role::Table(_) => format!("t{}", tables.next().unwrap_or(0)),
            Role::Share(_) if shares == 1 => "share".to_owned(),
            Role::Share(_) => format!("share{k}"),
            Role::Operand => return given[k].clone(),
            Role::Result | Role::Sum => return given[given.len() - 1].clone(),
        };
        (name, buffer.word.to_string())
    };
    program.buffers.iter().enumerate().map(name).collect()
}

/// An index. What is taken away comes last, so that no step of it is negative.
pub(super) fn index(address: &Address) -> String {
    let term = |&(own, stride): &(Counter, isize)| match stride.unsigned_abs() {
        1 => (stride, counter(own)),
        size => (stride, format!("{size} * {}", counter(own))),
    };
    let mut terms: Vec<(isize, String)> = address.strides.iter().map(term).collect();
    if address.offset != 0 || terms.is_empty() {
        terms.push((address.offset, address.offset.unsigned_abs().to_string()));
    }
    let side = |negative: bool| {
        terms.iter().filter(move |term| (term.0 < 0) == negative).map(|term| &*term.1)
    };
    let sum = Vec::from_iter(side(false)).join(" + ");
    side(true).fold(sum, |sum, term| format!("{sum} - {term}"))
}
