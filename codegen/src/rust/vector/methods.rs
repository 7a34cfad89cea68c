//! A struct's programs: its product, and the rest as methods of the runtime's `WordShape`.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_kernels::lanes::BATCH;
use cyclotomic_mul_vector::{self as vector, Routine, derive_methods};

use super::architecture::targets;
use super::function::{Written, written};
use super::product::{Product, request};
use super::source::Source;
use crate::rust::element::Element;

pub(crate) struct Methods<'a> {
    pub(crate) product: Product<'a>,
    /// More lines for the runtime's `words!`, which tell it what the methods are.
    pub(crate) fields: Vec<String>,
    pub(crate) methods: Vec<Source>,
}

impl<'a> Methods<'a> {
    /// Those of a request, unless it is for a circuit.
    pub(crate) fn new(spec: &Spec, element: &'a Element) -> Result<Option<Self>, Error> {
        let Some(request) = request(spec, element)? else { return Ok(None) };
        let vector::Methods { product, batch, transform, shares, .. } =
            derive_methods(&request, &targets(element.triple.as_deref()))?;
        let (word, mut fields, mut methods) = (&element.name(), Vec::new(), Vec::new());
        let array = &format!("[{word}; {}]", product[0].program.buffers[0].length);
        let mut method = |name: &str, parameters: &[(&'static str, &str)], routine: &Routine| {
            let typed = |(k, &(name, ty)): (usize, &(&'static str, &str))| {
                (name, format!("&{}{ty}", if k == 0 { "mut " } else { "" }))
            };
            let flattened = |(k, &(name, ty)): (usize, &(&str, &str))| {
                let unique = if k == 0 { "_mut" } else { "" };
                ty.starts_with("[[").then(|| format!("let {name} = {name}.as_flattened{unique}();"))
            };
            let prologue = parameters.iter().enumerate().filter_map(flattened).collect();
            let parameters = parameters.iter().enumerate().map(typed).collect();
            let programs =
                Vec::from_iter(routine.iter().map(|(target, program)| (*target, program)));
            methods.push(written(
                &Written {
                    name,
                    element: word,
                    parameters,
                    prologue,
                    contract: None,
                    linked: true,
                    method: true,
                },
                &programs,
            ));
        };
        let of = |ty| [("c", ty), ("a", ty), ("b", ty)];
        let many = &format!("[{array}; {BATCH}]");
        fields.extend(batch.is_some().then(|| "batches: true,".to_owned()));
        for (name, routine) in
            ["multiply_batch", "add_batch"].into_iter().zip(batch.iter().flatten())
        {
            method(name, &of(&**many), routine);
        }
        if let Some(own) = &transform {
            fields.push(format!(
                "transform: {{ block: {}, blockwise: {}, quick: {} }},",
                own.block,
                own.products.is_some(),
                own.is_quick
            ));
            for (name, routine) in [
                ("forward", &own.forward),
                ("back", &own.back),
                ("publish", &own.publish),
                ("adopt", &own.adopt),
            ] {
                method(name, &of(array)[..2], routine);
            }
            for (name, routine) in
                ["multiply_spectra", "add_spectra"].into_iter().zip(own.products.iter().flatten())
            {
                method(name, &of(array), routine);
            }
            for ((name, terms), routine) in
                ["sum_two", "sum_three", "sum_four"].into_iter().zip(2..).zip(&own.sums)
            {
                let several = &format!("[{array}; {terms}]");
                method(name, &[("c", array), ("a", several), ("b", several)], routine);
            }
        }
        if let Some(own) = &shares {
            let words = own.bytes.div_ceil(16);
            fields.push(format!("share: {words},"));
            let share = ("share", &*format!("[u128; {words}]"));
            method("prepare", &[share, ("b", array)], &own.prepare);
            method("finish", &[("c", array), ("a", array), share], &own.finish);
        }
        Ok(Some(Self { product: Product { element, programs: product }, fields, methods }))
    }
}
