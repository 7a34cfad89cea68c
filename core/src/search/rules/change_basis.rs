//! From a normal basis of any type to a polynomial basis and back, by dense matrices.

use super::limits::{dense_field, interpolated_field};
use crate::algebra::{Algebra, Periods, Structure};
use crate::circuit::Palette;
use crate::linear::matrix::{Matrix, minimal_polynomial};
use crate::math::binary::{BinaryField, bit};
use crate::math::polynomial::Polynomials;
use crate::search::plan::Plan;
use crate::search::task::Task;
use crate::spec::Minimize;

/// The largest degrees whose matrices are worth factoring, over GF(2) and elsewhere.
const LARGEST_BINARY: usize = 800;
const LARGEST_OTHER: usize = 128;

/// Over GF(2), the powers of θ lose to a sparse modulus past this degree.
const RIVAL_BINARY: usize = 200;

/// The plans of a change of basis. Where interpolation takes the normal basis as it is, a change
/// can only save depth, and is marked so.
fn offered(m: usize, palette: Palette, plans: &dyn Fn() -> Option<Vec<Plan>>) -> Option<Vec<Plan>> {
    let needless = palette.objective.minimize == Minimize::Mul
        && dense_field(m, palette).is_none()
        && interpolated_field(m, palette).is_some();
    let mut plans = (!needless || palette.objective.minds_depth()).then(plans)??;
    plans.iter_mut().for_each(|plan| plan.for_depth |= needless);
    Some(plans)
}

/// 1, θ, θ², … in the normal basis.
pub(super) fn powers(
    m: usize,
    kind: usize,
    palette: Palette,
    q: u64,
    count: usize,
) -> Vec<Vec<u64>> {
    let periods = Periods::new(m, kind, palette.coefficients);
    let algebra = Algebra::with_structure(Structure::Normal(periods), palette.coefficients);
    algebra.powers_of_theta(q).take(count).collect()
}

/// Multiply polynomials in θ, with the reduction either folded into the way back or left as a
/// task, which a subfield may then serve.
pub(super) fn powers_of_theta(task: &Task, palette: Palette) -> Option<Vec<Plan>> {
    let (&Task::Normal(m @ 2.., kind), Some(q)) = (task, palette.coefficients.prime()) else {
        return None;
    };
    let small = dense_field(m, palette).is_some();
    let largest = if q == 2 { RIVAL_BINARY } else { LARGEST_OTHER };
    if !small && (kind <= 2 || m > largest) {
        return None;
    }
    offered(m, palette, &|| {
        let powers = powers(m, kind, palette, q, 2 * m - 1);
        let back = |count: usize| Matrix::from_columns(q, m, powers[..count].iter().cloned());
        let forth = back(m).left_inverse()?;
        let mut plans = Plan::dense(&forth, &[Task::Poly(m)], &back(2 * m - 1), palette);
        if small {
            let modulus = Polynomials { q }.centred(&minimal_polynomial(q, &powers[..=m])?);
            plans.extend(Plan::dense(&forth, &[Task::modulo(&modulus)], &back(m), palette));
        }
        Some(plans)
    })
}

/// Over GF(2), find θ in the field of a trinomial or pentanomial, where reduction is cheap.
pub(super) fn sparse_modulus(task: &Task, palette: Palette) -> Option<Vec<Plan>> {
    let (&Task::Normal(m @ 2..=LARGEST_BINARY, kind @ 3..), true) = (task, palette.is_binary())
    else {
        return None;
    };
    offered(m, palette, &|| {
        let field = BinaryField::sparse(m)?;
        let theta = field.root(&minimal_polynomial(2, &powers(m, kind, palette, 2, m + 1))?);
        let conjugates = std::iter::successors(Some(theta), |x| Some(field.square(x))).take(m);
        let forth = Matrix::from_columns(
            2,
            m,
            conjugates.map(|x| (0..m).map(|k| bit(&x, k).into()).collect()),
        );
        let modulus: Vec<i64> =
            (0..=m).map(|k| (k == m || field.tail.contains(&k)).into()).collect();
        Some(Plan::dense(&forth, &[Task::modulo(&modulus)], &forth.left_inverse()?, palette))
    })
}
