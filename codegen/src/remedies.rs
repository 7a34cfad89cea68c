//! Tries each remedy of a refusal on the whole request, and keeps those that it admits.
//!
//! A trial makes the checks that come before a search. What only a search can find, such as a
//! `max_depth` that is too low, may still refuse a remedy.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::remedy::Remedy;
pub use cyclotomic_mul_core::remedy::{Given, Output};
use cyclotomic_mul_core::spec::Spec;

use crate::rust;

/// Where a request was written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// It has every output, and names them by their commands.
    CommandLine,
    /// It has only functions and structs.
    Macro,
    /// A call from a build script.
    Library,
}

/// A request as it was written.
#[derive(Clone)]
pub struct Request {
    pub source: Source,
    pub output: Output,
    pub given: Given,
}

/// Whether an output takes a flag that no `Spec` holds.
fn takes(output: Output, flag: &str) -> bool {
    let flags: &[&str] = match output {
        Output::Function | Output::Generic => &["--name", "--element", "--crate"],
        Output::Struct => &["--name", "--crate"],
        Output::Verilog => {
            &["--name", "--digit", "--stages", "--butterflies", "--sqrt", "--testbench"]
        }
        Output::Json => &["--name"],
        Output::Bristol | Output::Qasm | Output::Listing => &[],
        Output::Explanation | Output::Report => &["--flow", "--format"],
    };
    flags.contains(&flag)
}

/// The refusal of a call from a build script, with the remedies that work.
#[cfg(feature = "files")]
pub(crate) fn vetted(
    error: Error,
    output: Output,
    spec: &Spec,
    flags: impl IntoIterator<Item = (&'static str, String)>,
) -> Error {
    Request { source: Source::Library, output, given: spec.given().chain(flags).collect() }
        .vetted(error)
}

impl Request {
    /// The error with only the remedies that work, each with all the changes that it needs.
    pub fn vetted(&self, error: Error) -> Error {
        // Such a remedy takes the preset's side, and the others contradict it.
        let keeps_preset = error.option() == Some("preset");
        error.revised(|remedy| {
            let remedy = self.redirected(remedy)?;
            let remedy = if keeps_preset { remedy } else { self.without_preset(remedy) };
            let mut remedy = self.completed(remedy.against(&self.given)?)?;
            remedy.as_command = self.source == Source::CommandLine;
            Some(remedy)
        })
    }

    /// The options that a `Spec` holds.
    pub fn spec(&self) -> Result<Spec, Error> {
        let mut spec = Spec::default();
        let mut options = self.given.iter().filter(|(name, _)| !name.starts_with("--"));
        options.try_for_each(|(name, value)| spec.set(name, value))?;
        Ok(spec)
    }

    fn value(&self, option: &str) -> Option<&str> {
        self.given.iter().find(|(name, _)| *name == option).map(|(_, value)| value.as_str())
    }

    /// Whether the result is right in any commutative ring, once no coefficients are named.
    fn is_generic(&self) -> bool {
        match self.output {
            Output::Function => self.value("--element").is_none_or(rust::has_operators),
            Output::Generic | Output::Json | Output::Explanation | Output::Report => true,
            Output::Struct | Output::Verilog | Output::Bristol | Output::Qasm | Output::Listing => {
                false
            }
        }
    }

    /// A remedy with what its change of output needs: the same coefficients, and no foreign flags.
    fn redirected(&self, mut remedy: Remedy) -> Option<Remedy> {
        remedy.output.take_if(|&mut output| {
            output == self.output || output == Output::Generic && self.is_generic()
        });
        let Some(output) = remedy.output else { return Some(remedy) };
        if self.source != Source::Macro {
            let flags = self.given.iter().map(|&(name, _)| name).filter(|it| it.starts_with("--"));
            let foreign =
                Vec::from_iter(flags.filter(|it| !takes(output, it) && !remedy.touches(it)));
            remedy.drops.extend(foreign);
        } else if ![Output::Function, Output::Generic, Output::Struct].contains(&output) {
            return None;
        }
        let named = |option: &&str| self.value(option).is_some() || remedy.touches(option);
        let defaults = [self.output, output].map(Output::is_binary_by_default);
        if !["q", "bits", "preset"].iter().any(named) && defaults[0] != defaults[1] {
            remedy = remedy.set("q", 2);
            if defaults[1] {
                let reading = remedy.reading.map_or(String::new(), |it| format!(", {it}"));
                remedy.reading = Some(format!("over GF(2){reading}"));
            }
        }
        Some(remedy)
    }

    /// A remedy that changes one of a preset's options must write out the others.
    fn without_preset(&self, mut remedy: Remedy) -> Remedy {
        let mut preset = Spec::default();
        let known = self.value("preset").is_some_and(|name| preset.set("preset", name).is_ok());
        let options = Vec::from_iter(preset.given());
        let contradicts = |own: &(&str, String)| {
            remedy.touches(own.0)
                && !remedy.sets.iter().any(|set| (set.0, &set.1) == (own.0, &own.1))
        };
        if known && options.iter().any(contradicts) {
            let kept =
                Vec::from_iter(options.into_iter().filter(|(name, _)| !remedy.touches(name)));
            remedy.sets.extend(kept);
            remedy.drops.push("preset");
        } else {
            remedy.sets.retain(|set| !options.contains(set));
        }
        remedy
    }

    /// The remedy once it is admitted. On the way it drops the options that it leaves with no use.
    fn completed(&self, mut remedy: Remedy) -> Option<Remedy> {
        let output = remedy.output.unwrap_or(self.output);
        let mended = Self { output, given: remedy.applied(&self.given), ..*self };
        let refusal = match mended.admitted() {
            Ok(algebra) => {
                let is_field = |degree: usize| {
                    algebra.dimension() == degree && !algebra.is_redundant() && algebra.is_field()
                };
                return remedy.if_field.take().is_none_or(is_field).then_some(remedy);
            }
            Err(refusal) => refusal,
        };
        let idle = refusal.remedies().iter().filter_map(|next| next.clone().against(&mended.given));
        let idle = idle.into_iter().find(|next| *next == Remedy::same().drop(&next.drops))?.drops;
        // Each round drops one more of the request's options, so this ends.
        (!idle.iter().any(|option| remedy.touches(option))).then_some(())?;
        self.completed(remedy.drop(&idle))
    }

    /// The algebra, if the request passes the checks that come before a search.
    fn admitted(&self) -> Result<Algebra, Error> {
        let spec = &self.spec()?;
        match self.output {
            Output::Function => rust::admit_function(spec, self.value("--element")),
            Output::Generic => rust::admit_function(spec, Some("generic")),
            Output::Struct => rust::admit_struct(spec),
            Output::Listing => Err(Error::request("", "a list has no algebra")),
            Output::Json | Output::Report => cyclotomic_mul_core::admit(spec),
            #[cfg(feature = "files")]
            Output::Verilog => crate::verilog::admit(spec, &self.given),
            #[cfg(feature = "files")]
            Output::Bristol => {
                cyclotomic_mul_core::admit(&crate::describe::on_bits(spec, "bristol")?)
            }
            #[cfg(feature = "files")]
            Output::Qasm => {
                let spec = &crate::describe::on_bits(spec, "qasm")?;
                cyclotomic_mul_core::admit_reversible(spec).and(cyclotomic_mul_core::admit(spec))
            }
            #[cfg(not(feature = "files"))]
            Output::Verilog | Output::Bristol | Output::Qasm => {
                Err(Error::internal("no such back end"))
            }
            #[cfg(feature = "reports")]
            Output::Explanation => crate::report::admit(spec, self.value("--flow").is_some()),
            #[cfg(not(feature = "reports"))]
            Output::Explanation => Err(Error::internal("no such back end")),
        }
    }
}
