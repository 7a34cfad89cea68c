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

use cyclotomic_mul_vector::splitting;

use crate::Error;
use crate::proof::{Check, verdict};
use crate::spec::{Op, Spec};

/// The largest block that is multiplied as it is.
const LARGEST_BLOCK: usize = 4;

impl Butterflies {
    /// The checked core with so many butterflies.
    pub fn new(spec: &Spec, units: usize) -> Result<(Self, Check), Error> {
        let (algebra, refuse) =
            (spec.algebra()?, |message: String| Error::request("butterflies", message));
        let size = algebra.dimension();
        if spec.op() != Op::Mul {
            return Err(Error::request(
                "op",
                "a transform core multiplies; drop `op` or `--butterflies`",
            ));
        } else if let Some(option) = spec.circuit_option() {
            let message = format!(
                "`{option}` shapes a circuit, and a transform core has none; drop it, or use `--digit`"
            );
            return Err(Error::request(option, message));
        }
        let splitting = splitting(spec)?.ok_or_else(|| {
            refuse(format!("a transform core needs x^N + 1 or x^N - 1 over an odd prime, with N a power of two, not {algebra}; use `--digit` for a serial core"))
        })?;
        let degree = size / splitting.blocks.len();
        if degree > LARGEST_BLOCK {
            let q = splitting.q;
            return Err(refuse(format!(
                "q = {q} splits the modulus only to degree {degree}, and a transform core needs {LARGEST_BLOCK} or less; use `--digit` for a serial core"
            )));
        } else if size < 8 {
            return Err(refuse(format!(
                "a transform core needs 8 coordinates or more, not {size}; use `--digit` for a serial core"
            )));
        } else if !units.is_power_of_two() || units > size / 8 {
            return Err(refuse(format!(
                "the butterflies must be a power of two from 1 to N/8 = {}, not {units}",
                size / 8
            )));
        }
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
