//! The packed type: work out its constants, test the kernels on them, and hand them to the runtime.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::packing::Packing;
use cyclotomic_mul_core::proof::check_binary;
use cyclotomic_mul_core::remedy::{Output, Remedy};
use cyclotomic_mul_core::spec::{Op, Spec};
use cyclotomic_mul_kernels::Kernel;

use crate::describe;

/// A packed type whose constants have passed their check.
pub(crate) struct Packed {
    pub(crate) packing: Packing,
    pub(crate) docs: Vec<String>,
}

pub(crate) fn refuse_op(spec: &Spec) -> Result<(), Error> {
    if spec.op() == Op::Mul {
        Ok(())
    } else {
        Err(for_functions("op", "a struct has every operation".to_owned()))
    }
}

pub(crate) fn refuse_circuit(spec: &Spec) -> Result<(), Error> {
    let Some(option) = spec.circuit_option() else { return Ok(()) };
    let cause = format!("a packed type multiplies words, not gates, so `{option}` has no effect");
    Err(for_functions(option, cause))
}

/// The refusal of an option that only a function takes.
fn for_functions(option: &'static str, cause: String) -> Error {
    let remedies = [Remedy::same().drop(&[option]), Remedy::same().using(Output::Function)];
    Error::request(option, cause).offer(remedies)
}

impl Packed {
    pub(crate) fn new(spec: &Spec) -> Result<Self, Error> {
        let spec = spec.binary_by_default();
        refuse_op(&spec)?;
        refuse_circuit(&spec)?;
        let packing = Packing::new(&spec)?;
        let (algebra, layout) = (&packing.algebra, packing.layout());
        let check = check_binary(algebra, |a, b| packing.multiply(Kernel::detect(), a, b))?;
        let mut docs = describe::wrap(&format!("An element of {algebra}."));
        docs.push(String::new());
        docs.extend(describe::wrap(&describe::coordinates(algebra)));
        docs.push(String::new());
        docs.push(format!("- In hexadecimal: {}", describe::bit_order(&packing)));
        let form = if layout.is_normal() { ", in a polynomial basis" } else { "" };
        docs.push(format!("- Formula: a carry-less product and a reduction{form}."));
        docs.push(format!("- Check: {check}."));
        Ok(Self { packing, docs })
    }
}

/// The lines between the braces of the runtime's `packed!`.
pub(crate) fn fields(packing: &Packing) -> Vec<String> {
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
    let layout = packing.layout();
    let flags = [
        ("redundant", layout.redundant),
        ("field", !layout.trace.is_empty()),
        ("converts", packing.converts),
    ];
    let order = [("reversed", packing.reversed), ("little_endian", packing.little_endian)];
    [
        vec![format!("size: {},", layout.size)],
        flags.map(|(name, value)| format!("{name}: {value},")).to_vec(),
        order
            .iter()
            .filter(|(_, unusual)| *unusual)
            .map(|(name, _)| format!("{name}: true,"))
            .collect(),
        list("tail", sparse(layout.tail)),
        list("reciprocal", sparse(layout.reciprocal)),
        list("trace", dense(layout.trace)),
        list("enter", dense(layout.enter)),
        list("leave", dense(layout.leave)),
    ]
    .concat()
}
