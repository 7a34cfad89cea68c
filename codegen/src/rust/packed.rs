//! The packed type: work out its constants, test the kernels on them, and hand them to the runtime.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::algebra::Coefficients;
use cyclotomic_mul_core::packing::Packing;
use cyclotomic_mul_core::proof::check_binary;
use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_kernels::{Kernel, Layout};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::docs;
use crate::describe;

/// A packed type whose constants have passed their check.
pub(super) struct Packed {
    pub(super) packing: Packing,
    pub(super) docs: Vec<String>,
}

impl Packed {
    pub(super) fn new(spec: &Spec) -> Result<Self, Error> {
        let spec = spec.binary_by_default();
        for (option, value) in spec.given() {
            let why = match option {
                "basis" | "n" | "m" | "type" | "modulus" => continue,
                "q" if spec.coefficients()? == Coefficients::BINARY => continue,
                _ if value == "auto" => continue,
                "op" => "a packed type has every operation".to_owned(),
                "q" | "bits" => "a packed type holds GF(2) coefficients only".to_owned(),
                _ => format!(
                    "a packed type multiplies words, not gates, so `{option}` has no effect"
                ),
            };
            return Err(Error::request(
                option,
                format!("{why}; drop `{option}`, or generate a function on arrays"),
            ));
        }
        let packing = Packing::new(&spec)?;
        let Packing { algebra, size, tail, reciprocal, enter, leave, .. } = &packing;
        let layout = Layout {
            size: *size,
            redundant: algebra.is_redundant(),
            tail,
            reciprocal,
            enter,
            leave,
        };
        let check =
            check_binary(algebra, |a, b| Kernel::detect().multiply_coordinates(layout, a, b))?;
        let mut docs = describe::wrap(&format!("An element of {algebra}."));
        docs.push(String::new());
        docs.extend(describe::wrap(&describe::coordinates(algebra)));
        docs.push(String::new());
        docs.push(format!("- In hexadecimal: {}", describe::bit_order(algebra)));
        let form = if enter.is_empty() { "" } else { ", in a private polynomial basis" };
        docs.push(format!("- Formula: a carry-less product and a reduction{form}."));
        docs.push(format!("- Check: {check}."));
        Ok(Self { packing, docs })
    }
}

/// The lines between the braces of the runtime's `packed!`.
pub(super) fn fields(packing: &Packing) -> Vec<String> {
    let list = |name: &str, entries: Vec<String>| -> Vec<String> {
        if entries.len() <= 2 {
            return vec![format!("{name}: [{}],", entries.join(", "))];
        }
        let rows = entries.chunks(4).map(|row| format!("    {},", row.join(", ")));
        [format!("{name}: [")].into_iter().chain(rows).chain(["],".to_owned()]).collect()
    };
    let sparse = |words: &[(usize, u64)]| {
        words.iter().map(|(place, word)| format!("({place}, {word:#x})")).collect()
    };
    let dense = |words: &[u64]| words.iter().map(|word| format!("{word:#018x}")).collect();
    [
        vec![
            format!("size: {},", packing.size),
            format!("redundant: {},", packing.algebra.is_redundant()),
        ],
        list("tail", sparse(&packing.tail)),
        list("reciprocal", sparse(&packing.reciprocal)),
        list("enter", dense(&packing.enter)),
        list("leave", dense(&packing.leave)),
    ]
    .concat()
}

/// The definition of a packed type. Its docs follow the caller's `attributes`.
pub fn packed(
    spec: &Spec,
    attributes: &TokenStream,
    visibility: &syn::Visibility,
    name: &Ident,
) -> Result<TokenStream, Error> {
    let Packed { docs: lines, packing } = Packed::new(spec)?;
    let (docs, fields) =
        (docs(&lines), fields(&packing).concat().parse::<TokenStream>().map_err(Error::internal)?);
    Ok(quote!(::cyclotomic_mul::packed! { #attributes #docs #visibility struct #name { #fields } }))
}
