//! The programs that the search weighed, for a benchmark to compare with their estimates.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_vector::TARGETS;
use quote::format_ident;

use super::element::Element;
use super::vector::Product;

/// For the instruction set of this name and from the one that is chosen: each program's estimated
/// cycles, its plan, and the body of a function that writes a·b to c.
pub fn finalists(
    spec: &Spec,
    element: &str,
    target: &str,
) -> Result<Vec<(f64, String, String)>, Error> {
    let (ty, runtime) =
        (syn::parse_str(element).map_err(Error::internal)?, syn::parse_quote!(::cyclotomic_mul));
    let element = Element::new(&ty, spec.coefficients()?, Some(&runtime))?;
    let target = TARGETS
        .iter()
        .find(|own| own.name == target)
        .ok_or_else(|| Error::internal("no such target"))?;
    let [a, b, c] = ["a", "b", "c"].map(|name| format_ident!("{name}"));
    let body = |(cycles, plan, own): (f64, String, Product)| {
        Ok((cycles, plan, own.body(&[&a, &b], Some(&c))?.to_string()))
    };
    Product::finalists(spec, &element, target)?.into_iter().map(body).collect()
}
