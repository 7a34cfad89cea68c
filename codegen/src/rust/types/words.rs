//! The struct for odd q and for `bits`: an array of words around a generated function.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::algebra::{Algebra, Coefficients};
use cyclotomic_mul_core::remedy::{Output, Remedy};
use cyclotomic_mul_core::spec::Spec;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::packed::refuse_op;
use crate::describe;
use crate::rust::element::{Element, unsigned_type};
use crate::rust::function::{Function, function, program_docs};
use crate::rust::tokens::docs;
use crate::rust::vector::Methods;

/// Up to this many coordinates, a field carries the matrix of its q-th power.
const SMALL_FIELD: usize = 8;

/// Such a struct, but for its product.
pub(crate) struct Words {
    pub(crate) element: Element,
    /// The first lines of its docs.
    pub(crate) opening: Vec<String>,
    /// The lines between the braces of the runtime's `words!`.
    pub(crate) fields: Vec<String>,
    #[cfg_attr(not(feature = "files"), allow(dead_code))]
    pub(crate) field: bool,
}

/// Why the struct has no `Ntt`, as the runtime's `needs` names it. `top` is the largest coefficient.
fn transform_needs(spec: &Spec, algebra: &Algebra, top: u64) -> Option<&'static str> {
    let negacyclic = algebra.quotient().is_some_and(|modulus| modulus.tail() == [(0, 1)]);
    let needs = [
        ("OddPrime", algebra.coefficients().prime().is_some()),
        ("Negacyclic", negacyclic && algebra.dimension().is_power_of_two()),
        ("FourthRoot", top.is_multiple_of(4)),
        ("Programs", spec.circuit_option().is_none()),
    ];
    needs.into_iter().find(|(_, met)| !met).map(|(need, _)| need)
}

impl Words {
    pub(crate) fn new(
        spec: &Spec,
        runtime: &syn::Path,
        triple: Option<&str>,
    ) -> Result<Self, Error> {
        let algebra = spec.algebra()?;
        refuse_op(spec)?;
        let top: u64 = match algebra.coefficients() {
            Coefficients::Prime(q) => q - 1,
            Coefficients::Bits(bits @ ..=64) => u64::MAX >> (64 - bits),
            Coefficients::Any | Coefficients::Bits(_) => {
                let cause = "so wide a coordinate is past the limit of 64 bits for a struct";
                let function = Remedy::same().using(Output::Function);
                return Err(Error::request("bits", cause).offer([function]));
            }
        };
        let word = format_ident!("{}", unsigned_type(top.ilog2() + 1));
        let element =
            Element::new(&syn::parse_quote!(#word), algebra.coefficients(), Some(runtime))?
                .built_for(triple);
        let (normal, redundant, field) =
            (algebra.periods().is_some(), algebra.is_redundant(), algebra.is_field());
        let mut fields = vec![
            format!("word: {word},"),
            format!("size: {},", algebra.dimension()),
            format!("top: {top},"),
            format!("normal: {normal},"),
            format!("redundant: {redundant},"),
            format!("field: {field},"),
        ];
        if field && algebra.dimension() <= SMALL_FIELD {
            fields.extend(algebra.frobenius_matrix().into_iter().flat_map(|matrix| {
                let rows = matrix.into_iter().map(|row| format!("    {row:?},"));
                ["frobenius: [".to_owned()].into_iter().chain(rows).chain(["],".to_owned()])
            }));
        }
        fields.extend(
            transform_needs(spec, &algebra, top).map(|need| format!("transform_needs: {need},")),
        );
        let opening =
            [describe::wrap(&format!("An element of {algebra}.")), vec![String::new()]].concat();
        Ok(Self { element, opening, fields, field })
    }

    /// The product of arrays a and b, where that is a circuit.
    pub(crate) fn circuit(&self, spec: &Spec) -> Result<Function, Error> {
        function(spec, &self.element, &[&format_ident!("a"), &format_ident!("b")], None)
    }

    /// Its docs, and what stands between the braces of `words!`.
    pub(crate) fn tokens(
        &self,
        spec: &Spec,
        runtime: &syn::Path,
    ) -> Result<[TokenStream; 2], Error> {
        let parse =
            |lines: &[String]| lines.concat().parse::<TokenStream>().map_err(Error::internal);
        let (opening, fields) = (docs(&self.opening), parse(&self.fields)?);
        let Some(own) = Methods::new(spec, &self.element)? else {
            let Function { docs, body } = self.circuit(spec)?;
            return Ok([quote!(#opening #docs), quote!(#fields product: |a, b| { #body },)]);
        };
        let [a, b] = ["a", "b"].map(|name| format_ident!("{name}"));
        let (docs, body) = (
            docs(&program_docs(spec, &self.element, own.docs())?),
            own.product.body(&[&a, &b], None)?,
        );
        let methods = own
            .methods
            .iter()
            .map(|method| method.tokens(runtime))
            .collect::<Result<TokenStream, _>>()?;
        let more = parse(&own.fields)?;
        Ok([
            quote!(#opening #docs),
            quote!(#fields product: |a, b| { #body }, #more methods: { #methods },),
        ])
    }
}
