//! Evaluation and interpolation at places of small degree (Chudnovsky and Chudnovsky).
//!
//! An operand is a sum of k functions on a curve of genus g over a subfield K; on the line, a
//! polynomial with k terms. A product is fixed by its residues at places whose degrees over K sum
//! to 2k − 1 + g. Each residue is a small product, and a knapsack picks the cheapest set of them.

mod curve;
mod knapsack;
mod place;
mod scheme;

use super::change_basis::powers;
use super::crt::halves;
use super::limits::{SMALL, dense_field, factored_field, interpolated_field};
use crate::circuit::Palette;
use crate::linear::matrix::{Matrix, minimal_polynomial};
use crate::math::polynomial::Polynomials;
use crate::search::plan::{Fewest, Plan};
use crate::search::task::Task;
use curve::Curve;
use place::Place;
use scheme::Scheme;

/// The most elements of a subfield, and of one whose elliptic curves are all tried.
const LARGEST_SUBFIELD: u64 = 256;
const LARGEST_ELLIPTIC: u64 = 4;

/// The schemes of each rule.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    Line,
    Subfield,
    Elliptic,
}

impl Family {
    fn of(scheme: &Scheme) -> Self {
        match (scheme.curve, scheme.e) {
            (Curve::Line, 1) => Self::Line,
            (Curve::Line, _) => Self::Subfield,
            (Curve::Elliptic(_), _) => Self::Elliptic,
        }
    }
}

/// At places of the line over GF(q).
pub(super) fn on_the_line(task: &Task, palette: Palette, fewest: Fewest) -> Option<Vec<Plan>> {
    plans(task, palette, fewest, Family::Line)
}

/// A field of composite degree, as an extension of a small subfield.
pub(super) fn over_a_subfield(task: &Task, palette: Palette, fewest: Fewest) -> Option<Vec<Plan>> {
    let composite = (2..task.size()).any(|e| task.size().is_multiple_of(e));
    composite.then(|| plans(task, palette, fewest, Family::Subfield))?
}

/// An elliptic curve needs one more degree, but can have more of the places that are cheap.
pub(super) fn on_a_curve(task: &Task, palette: Palette, fewest: Fewest) -> Option<Vec<Plan>> {
    has_curves(task.size(), palette).then(|| plans(task, palette, fewest, Family::Elliptic))?
}

/// At a small size the line has cheap places enough.
fn has_curves(size: usize, palette: Palette) -> bool {
    size > SMALL && palette.is_binary() && palette.objective.products_are_dear()
}

fn plans(task: &Task, palette: Palette, fewest: Fewest, family: Family) -> Option<Vec<Plan>> {
    let size = task.size();
    let small = dense_field(size, palette).is_some();
    let ring = Polynomials { q: interpolated_field(size, palette).filter(|_| size > 2)? };
    // A small ring reaches the line through a polynomial product, and a small normal basis reaches
    // the rest through a modulus. A large one is taken whole, which spares a dense layer.
    let is_field = match task {
        Task::Poly(_) if small && family == Family::Line => false,
        Task::Normal(..) if !small => true,
        Task::Modulo(_) if small && family == Family::Line => return None,
        Task::Modulo(monic) if factored_field(size, palette).is_some() => {
            // Coprime factors are cheaper one by one.
            let [(_, times)] = ring.factor(&ring.reduced(monic))[..] else { return None };
            times == 1
        }
        Task::Modulo(_) if halves(task, palette).is_none() => false,
        Task::Poly(_)
        | Task::Toeplitz(_)
        | Task::Modulo(_)
        | Task::Redundant(_)
        | Task::Normal(..) => return None,
    };
    let schemes = schemes(size, is_field, ring, palette, fewest);
    let own = schemes.iter().filter(|scheme| Family::of(scheme) == family);
    let found = own.filter_map(|scheme| matrices(task, scheme, ring, palette));
    Some(
        found
            .flat_map(|(forth, parts, back)| Plan::dense(&forth, &parts, &back, palette))
            .collect(),
    )
}

/// The schemes that are worth a plan.
fn schemes(
    size: usize,
    is_field: bool,
    ring: Polynomials,
    palette: Palette,
    fewest: Fewest,
) -> Vec<Scheme> {
    let price = |task: &Task, degree: usize, times: usize| {
        if *task == Task::SCALAR {
            Some(1)
        } else if palette.objective.products_are_dear() {
            Some(fewest(task, palette)?.parts.len() as u64)
        } else {
            // Karatsuba's trick on each pair of terms is near enough, and takes no search.
            Some((degree * (degree + 1) / 2 * (times + times * times / 4)) as u64)
        }
    };
    let (mut lines, mut curves) = (Vec::new(), Vec::new());
    for e in (1..size).filter(|&e| e == 1 || is_field && size.is_multiple_of(e)) {
        let order = ring.q.saturating_pow(e as u32);
        let minimal = (e == 1 || order <= LARGEST_SUBFIELD).then(|| ring.irreducibles(e).next());
        let Some(base) = minimal.flatten().and_then(|minimal| Place::field(ring, &minimal, 1))
        else {
            break;
        };
        // Repeating a place saves products, but not always additions.
        for most in if size <= SMALL { &[1, 2, usize::MAX][..] } else { &[usize::MAX] } {
            let scheme = Scheme::new(Curve::Line, &base, size, *most, &price);
            lines.extend(scheme.filter(|scheme| !lines.contains(scheme)));
        }
        if is_field && has_curves(size, palette) && order <= LARGEST_ELLIPTIC {
            let elliptic = Curve::elliptic(&base).into_iter();
            curves.extend(elliptic.filter_map(|curve| Scheme::new(curve, &base, size, 1, &price)));
        }
    }
    let least = lines.iter().map(|scheme| scheme.price).min().unwrap_or(u64::MAX);
    if dense_field(size, palette).is_none() {
        // Of equals, the largest subfield leaves the most to the parts, whose sums are short.
        lines = Vec::from_iter(lines.into_iter().rfind(|scheme| scheme.price == least));
    }
    lines.extend(
        curves.into_iter().filter(|scheme| scheme.price < least).min_by_key(|scheme| scheme.price),
    );
    lines
}

/// A scheme's way from an operand to the parts, the parts, and the way back.
fn matrices(
    task: &Task,
    scheme: &Scheme,
    ring: Polynomials,
    palette: Palette,
) -> Option<(Matrix, Vec<Task>, Matrix)> {
    match *task {
        Task::Modulo(ref monic) => scheme.on_elements(ring, &ring.reduced(monic)),
        Task::Normal(m, kind) => {
            let powers = powers(m, kind, palette, ring.q, m + 1);
            let (forth, parts, back) =
                scheme.on_elements(ring, &minimal_polynomial(ring.q, &powers)?)?;
            let basis = Matrix::from_columns(ring.q, m, powers.into_iter().take(m));
            Some((forth.times(&basis.left_inverse()?), parts, basis.times(&back)))
        }
        Task::Poly(_) => scheme.on_functions(ring, &[0, 1]),
        Task::Toeplitz(_) | Task::Redundant(_) => None,
    }
}
