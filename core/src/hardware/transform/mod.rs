//! A core for xᴺ ± 1 that runs the transform on a few butterflies, a coordinate at a time in and out.

mod design;
mod reduction;
mod run;
mod schedule;
#[cfg(test)]
mod tests;

pub use design::Butterflies;
pub use reduction::Reduction;
pub use schedule::{Pass, Work};

use cyclotomic_mul_vector::{Splitting, splitting};

use crate::Error;
use crate::algebra::Algebra;
use crate::proof::{Check, verdict};
use crate::remedy::Remedy;
use crate::spec::{Op, Spec};

/// The largest block that is multiplied as it is.
const LARGEST_BLOCK: usize = 4;

impl Butterflies {
    /// The request's algebra, if it can have so many butterflies.
    pub fn admit(spec: &Spec, units: usize) -> Result<Algebra, Error> {
        Self::splitting(spec, units)?;
        spec.algebra()
    }

    fn splitting(spec: &Spec, units: usize) -> Result<Splitting, Error> {
        let algebra = spec.algebra()?;
        let size = algebra.dimension();
        let serial =
            || Remedy::reading("for a serial core").set("--digit", 1).drop(&["--butterflies"]);
        let refuse = |cause: String| Error::request("butterflies", cause).offer([serial()]);
        if spec.op() != Op::Mul {
            let remedies = [
                Remedy::same().drop(&["--butterflies"]),
                Remedy::reading("for a product").drop(&["op"]),
            ];
            return Err(Error::request("op", "a transform core multiplies").offer(remedies));
        } else if let Some(option) = spec.circuit_option() {
            let cause = format!("`{option}` shapes a circuit, and a transform core has none");
            return Err(
                Error::request(option, cause).offer([Remedy::same().drop(&[option]), serial()])
            );
        }
        let splitting = splitting(spec)?.ok_or_else(|| {
            refuse(format!("a transform core needs x^N + 1 or x^N - 1 over an odd prime, with N a power of two, not {algebra}"))
        })?;
        let (q, degree, most) = (splitting.q, size / splitting.blocks.len(), size / 8);
        if degree > LARGEST_BLOCK {
            Err(refuse(format!(
                "q = {q} splits the modulus only to degree {degree}, and a transform core needs {LARGEST_BLOCK} or less"
            )))
        } else if size < 8 {
            Err(refuse(format!("a transform core needs 8 coordinates or more, not {size}")))
        } else if !units.is_power_of_two() || units > most {
            let cause = format!(
                "the butterflies must be a power of two from 1 to N/8 = {most}, not {units}"
            );
            let nearest =
                Remedy::same().set("--butterflies", 1usize << units.clamp(1, most).ilog2());
            Err(Error::request("butterflies", cause).offer([nearest]))
        } else {
            Ok(splitting)
        }
    }

    /// The checked core with so many butterflies.
    pub fn new(spec: &Spec, units: usize) -> Result<(Self, Check), Error> {
        let (splitting, size) = (Self::splitting(spec, units)?, spec.algebra()?.dimension());
        let core = Self::unchecked(splitting, size, units);
        let check = core.check()?;
        Ok((core, check))
    }

    fn check(&self) -> Result<Check, Error> {
        let right = self
            .examples
            .iter()
            .all(|own| run::product(self, [&own.a, &own.b]).as_ref() == Some(&own.c));
        let random = self.examples.iter().filter(|own| own.a.iter().any(|&x| x != own.a[0]));
        verdict(right, Check::Sampled(random.count()))
    }
}
