//! Functions with a body.

mod drawn;
mod spellings;
mod sweep;
mod written;
