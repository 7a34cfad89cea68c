//! The programs that a struct has besides its product. Each is proved, and meets some of its trials.

mod batch;
mod routine;
mod share;
mod spectrum;

pub use routine::Routine;
pub use share::Shares;
pub use spectrum::Transform;

use cyclotomic_mul_base::Error;

use super::choose::chosen;
use super::derive::{Derived, all_checked};
use super::request::Request;
use super::targets::Target;
use super::trials::Trials;

/// All the checked programs of a struct.
#[derive(Debug)]
#[non_exhaustive]
pub struct Methods {
    /// c = a·b.
    pub product: Vec<Derived>,
    /// c = a·b and c += a·b on a batch of small elements, where lanes gain by it.
    pub batch: Option<[Routine; 2]>,
    /// The transform, if the modulus is xⁿ + 1 and splits.
    pub transform: Option<Transform>,
    /// The product in two steps, where that saves work and the transform does not.
    pub shares: Option<Shares>,
}

/// The programs for these targets, of which the last is the portable one.
pub fn derive_methods(request: &Request, targets: &[&'static Target]) -> Result<Methods, Error> {
    let (all, trials) = (chosen(request, targets)?, Trials::new(request));
    let product = all_checked(request, &all, &trials)?;
    let plans = Vec::from_iter(all.into_iter().map(|own| own.plan));
    let transform = spectrum::derive(request, targets, plans[0].cycles, &trials.first)?;
    let shares = match &transform {
        Some(Transform { is_quick: true, .. }) => None,
        _ => share::derive(&plans, &trials)?,
    };
    Ok(Methods {
        product,
        batch: batch::derive(request, targets, &trials.first)?,
        transform,
        shares,
    })
}
