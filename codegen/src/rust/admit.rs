//! The checks that come before a function's or a struct's search.

use cyclotomic_mul_core::algebra::{Algebra, Coefficients};
use cyclotomic_mul_core::packing::Packing;
use cyclotomic_mul_core::spec::{Op, Spec};
use cyclotomic_mul_core::{Error, admit};

use super::element::{Element, Kind};
use super::function::refuse_signed;
use super::shape::Shape;
use super::types::packed::{refuse_circuit, refuse_op};
use super::types::traits;
use super::types::words::Words;
use super::vector::{computable, request};

fn element(name: &str, coefficients: Coefficients) -> Result<Element, Error> {
    let ty = syn::parse_str(name).map_err(|error| Error::request("element", error.to_string()))?;
    Element::new(&ty, coefficients, None)
}

/// Whether the type of this name brings its own arithmetic.
pub(crate) fn has_operators(name: &str) -> bool {
    element(name, Coefficients::Any).is_ok_and(|it| matches!(it.kind, Kind::Operators(_)))
}

/// The algebra of a function on the type of this name, or on one that fits.
pub(crate) fn admit_function(spec: &Spec, name: Option<&str>) -> Result<Algebra, Error> {
    let (spec, expression) = &spec.split_expression()?;
    Shape::of(spec)?;
    let coefficients = spec.coefficients()?;
    if expression.is_some() {
        return computable(spec, &element(name.unwrap_or("u128"), coefficients)?)
            .and(spec.algebra());
    }
    let fitting = if coefficients == Coefficients::Any { "generic" } else { "u128" };
    admit_body(spec, &element(name.unwrap_or(fitting), coefficients)?)
}

fn admit_body(spec: &Spec, element: &Element) -> Result<Algebra, Error> {
    if request(spec, element)?.is_some() {
        return spec.algebra();
    }
    refuse_signed(spec, element)?;
    match spec.op() {
        Op::Embed | Op::Project => spec.algebra(),
        Op::Mul | Op::Square | Op::Invert => admit(spec),
    }
}

/// The algebra of a struct.
pub(crate) fn admit_struct(spec: &Spec) -> Result<Algebra, Error> {
    let spec = &traits::split(spec)?.0.binary_by_default();
    if spec.coefficients()? != Coefficients::BINARY {
        return admit_body(spec, &Words::new(spec, &syn::parse_quote!(crate), None)?.element);
    }
    refuse_op(spec)?;
    refuse_circuit(spec)?;
    Ok(Packing::new(spec)?.algebra)
}
