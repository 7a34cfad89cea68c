//! The Chinese remainder theorem: multiply modulo each coprime factor of the modulus.

use super::limits::factored_field;
use crate::algebra::tail;
use crate::circuit::{Network, Palette, Value};
use crate::linear::matrix::Matrix;
use crate::math::number::{centred, inverse_mod, mul_mod};
use crate::math::polynomial::{Polynomial, Polynomials};
use crate::search::plan::{Plan, Vector, layer};
use crate::search::task::Task;

/// Every factor at once, which gives Winograd's 2n − k products where constants are plenty.
pub(super) fn all_factors(task: &Task, palette: Palette) -> Option<Vec<Plan>> {
    let Task::Modulo(monic) = task else { return None };
    let ring = Polynomials { q: factored_field(task.size(), palette)? };
    let power = |(factor, times): (Polynomial, usize)| ring.pow(&factor, times);
    let moduli: Vec<Polynomial> =
        ring.factor(&ring.reduced(monic)).into_iter().map(power).collect();
    if moduli.len() < 2 {
        return None;
    }
    let residues = |modulus: &Polynomial| {
        Matrix::from_columns(
            ring.q,
            modulus.len() - 1,
            ring.powers(&[0, 1], modulus).take(task.size()),
        )
    };
    let forth = moduli.iter().map(residues).reduce(Matrix::stacked)?;
    let parts: Vec<Task> =
        moduli.iter().map(|modulus| Task::modulo(&ring.centred(modulus))).collect();
    Some(Plan::dense(&forth, &parts, &forth.left_inverse()?, palette))
}

/// x²ᵏ − r² = (xᵏ − r)(xᵏ + r), for odd q. Done again and again, this is the fast Fourier transform.
pub(super) fn halves(task: &Task, palette: Palette) -> Option<Vec<Plan>> {
    let Task::Modulo(monic) = task else { return None };
    let q = palette.coefficients.prime().filter(|&q| q > 2 && task.size().is_multiple_of(2))?;
    let ([(0, constant)], ring, half) = (&tail(monic)[..], Polynomials { q }, task.size() / 2)
    else {
        return None;
    };
    let [(linear, _), _] = &ring.factor(&ring.reduced(&[*constant, 0, 1]))[..] else { return None };
    let (root, over_two) = (centred(linear[0], q), centred(inverse_mod(2, q), q));
    let over_two_roots = centred(inverse_mod(mul_mod(2, linear[0], q), q), q);
    let times = |network: &mut Network, x: &[Value], c: i64| -> Vector {
        x.iter().map(|&x| network.times(x, c)).collect()
    };
    let spread = layer(2 * half, palette, |network, x| {
        let high = times(network, &x[half..], root);
        [network.plus(&x[..half], 1, 0, &high), network.plus(&x[..half], -1, 0, &high)].concat()
    });
    let parts = [root, -root].map(|c| Task::binomial(half, c, palette.coefficients)).to_vec();
    Some(vec![Plan::new([spread.clone(), spread], parts, palette, &|network, residues| {
        let [sum, difference] = [1, -1].map(|sign| network.plus(residues[0], sign, 0, residues[1]));
        [times(network, &sum, over_two), times(network, &difference, over_two_roots)].concat()
    })])
}
