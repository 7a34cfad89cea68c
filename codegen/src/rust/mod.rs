//! Rust: the body of a function, or a packed type.

mod dialect;
mod element;
#[cfg(feature = "files")]
mod file;
mod loops;
mod montgomery;
mod packed;
mod straight;

use cyclotomic_mul_core::Multiplier;
use cyclotomic_mul_core::paper::Program;
use cyclotomic_mul_core::spec::Style;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::describe;
use crate::notation::Notation;
use dialect::Dialect;
pub use element::Element;
#[cfg(feature = "files")]
pub use file::{function_file, packed_file};
pub use packed::packed;

/// The parts of a generated function that its signature does not give.
#[non_exhaustive]
pub struct Function {
    /// `#[doc]` attributes.
    pub docs: TokenStream,
    /// The statements between the braces.
    pub body: TokenStream,
}

/// A function that multiplies the `&[element; N]` named by `operands`.
pub fn function(
    multiplier: &Multiplier,
    element: &Element,
    style: Style,
    operands: [&Ident; 2],
) -> Function {
    let (algebra, circuit) = (multiplier.algebra(), multiplier.circuit());
    let term = multiplier.derived().term();
    let dialect = Dialect::new(element);
    let looped = style == Style::Loops
        || style == Style::Auto && circuit.gates().len() > element.quick_gates();
    let program = Program::new(term);
    // The work is done in a nested function, so that no name of the caller's meets one of ours.
    let mut names = ["product", "inner", "multiply"].into_iter();
    let name = names.find(|name| operands.iter().all(|operand| *operand != name));
    let name = format_ident!("{}", name.unwrap_or_default());
    let size = algebra.dimension();
    let inner = match looped {
        true => loops::function(&name, &program, algebra, &dialect),
        false => straight::function(&name, circuit, &[("a", size), ("b", size)], &dialect),
    };
    let body = dialect.wrap(&inner, &name, size, operands);

    let mut lines = describe::wrap(&format!("Multiplies in {algebra}."));
    lines.push(String::new());
    lines.extend(describe::wrap(&format!(
        "{} {}",
        describe::coordinates(algebra),
        element.contract()
    )));
    lines.extend([String::new(), "```text".to_owned()]);
    lines.extend(Notation::new(algebra, term).equation(term));
    lines.extend(["```".to_owned(), String::new()]);
    lines.push(format!("- Formula: {}.", describe::formula(multiplier)));
    lines.push(format!("- Circuit: {}.", describe::size(multiplier)));
    if looped {
        let counts = describe::counts(program.counts(algebra), algebra);
        lines.push(format!("- Written as loops, which share less: {counts}."));
    }
    lines.push(format!("- Check: {}.", multiplier.check()));
    Function { docs: docs(&lines), body }
}

fn docs(lines: &[String]) -> TokenStream {
    let lines = lines.iter().map(|line| format!(" {}", line.trim_end()).trim_end().to_owned());
    quote!(#(#[doc = #lines])*)
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
