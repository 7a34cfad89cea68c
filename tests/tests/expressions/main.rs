//! Functions with a body.

mod drawn;
mod sweep;
mod written;
