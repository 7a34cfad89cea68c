//! The packed type: choose a layout, test its kernel, and hand both to the runtime crate.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::proof::check_binary;
use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_kernels::{Kernel, Layout, SCRATCH};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{docs, number};
use crate::describe;

/// The most bits that an element may take.
const MAX_BITS: usize = 1 << 17;

/// A packed type whose kernel has passed its check.
pub(super) struct Packed {
    pub(super) docs: Vec<String>,
    /// The layout as the runtime's `packed!` takes it.
    pub(super) layout: (&'static str, Vec<usize>),
}

impl Packed {
    pub(super) fn new(spec: &Spec) -> Result<Self, Error> {
        let spec = spec.binary_by_default();
        let algebra = spec.algebra()?;
        for (option, value) in spec.given() {
            let why = match option {
                "basis" | "n" | "m" | "type" => continue,
                "q" if algebra.is_binary() => continue,
                _ if value == "auto" => continue,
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
        let (m, n) = (algebra.dimension(), algebra.order());
        let (layout, arguments) = match algebra.periods() {
            Some(periods) => {
                (Layout::normal(m, periods.kind()), ("normal", vec![m, periods.kind()]))
            }
            None if algebra.is_redundant() => (Layout::field(n), ("field", vec![n])),
            None => (Layout::ring(n), ("ring", vec![n])),
        };
        if layout.bits() > MAX_BITS {
            let message = format!(
                "an element would take {} bits, past the limit of {MAX_BITS} for a packed type; use a smaller size",
                layout.bits()
            );
            return Err(Error::request(spec.size_option(), message));
        }
        let check = check_binary(&algebra, |a, b| multiply(layout, a, b))?;
        let mut docs = describe::wrap(&format!("An element of {algebra}."));
        docs.push(String::new());
        docs.extend(describe::wrap(&describe::coordinates(&algebra)));
        docs.push(String::new());
        docs.push(format!("- In hexadecimal: {}", describe::bit_order(&algebra)));
        docs.push(format!(
            "- Formula: carry-less products on {} words, folded by β^{n} = 1.",
            layout.words()
        ));
        docs.push(format!("- Check: {check}."));
        Ok(Self { docs, layout: arguments })
    }
}

fn multiply(layout: Layout, a: &[bool], b: &[bool]) -> Vec<bool> {
    let [a, b] = [a, b].map(|coordinates| {
        let mut words = vec![0; layout.words()];
        coordinates.iter().enumerate().for_each(|(k, &bit)| layout.write(&mut words, k, bit));
        words
    });
    let (mut c, mut scratch) = (vec![0; a.len()], vec![0; SCRATCH * a.len()]);
    Kernel::detect().multiply_slices(layout, &a, &b, &mut c, &mut scratch);
    (0..layout.coordinates()).map(|k| layout.read(&c, k)).collect()
}

/// The definition of a packed type. Its docs follow the caller's `attributes`.
pub fn packed(
    spec: &Spec,
    attributes: &TokenStream,
    visibility: &syn::Visibility,
    name: &Ident,
) -> Result<TokenStream, Error> {
    let Packed { docs: lines, layout: (kind, sizes) } = Packed::new(spec)?;
    let (docs, kind, sizes) =
        (docs(&lines), format_ident!("{kind}"), sizes.into_iter().map(number));
    Ok(quote! {
        ::cyclotomic_mul::packed! { #attributes #docs #visibility struct #name: #kind(#(#sizes),*); }
    })
}
