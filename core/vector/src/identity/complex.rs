//! Labels of complex doubles. They admit only the butterflies that the bound on the error is for.
//!
//! With ε = 2⁻⁵³, a stage is out by at most 4.25ε of the Euclidean norm of what it takes: 1.24ε for its
//! root, 2ε for a product of two fused operations, and ε for a sum. A sum of T products is out by 3Tε
//! of the sum of their sizes. By Cauchy and Schwarz, m stages each way then leave each coefficient within
//! (3m·4.25 + 3T)·ε·Σ‖a‖·‖b‖, to the first order.

use rustc_hash::FxHashMap;

use super::circle::Circle;
use super::label::{Atom, Label, Over, Real, Term, ZERO};
use super::sources::{Source, Sources};
use crate::program::complex::{Cross, Nearest};

#[derive(Default)]
pub(super) struct Reals {
    circle: Option<Circle>,
    /// The largest coordinate of each source that has gone into doubles.
    sizes: FxHashMap<u32, u64>,
    /// The last source and size that were noted, and the last rounding that was found to be safe.
    noted: Option<(u32, u64)>,
    safe: Vec<(u32, Nearest)>,
    /// Whether any was not, or was of a double that has no label.
    pub(super) doubtful: bool,
}

/// A label as a complex part, modulo xᴸ + 1.
fn real(sources: &Sources, label: &Label, length: u32) -> Option<Real> {
    match *label {
        Label::Real(own) if own.length == length => Some(own),
        Label::One(
            Over::INTEGERS,
            Term { atom: Atom { source, step: 0, place, .. }, weight: 1 },
        ) if sources.is_plain(source) && sources.length(source) <= length => {
            let step = length / 2;
            let (source, imaginary) = (Some(source), place >= step);
            Some(Real {
                source,
                length,
                place: place % step,
                step,
                root: step,
                turn: 0,
                doublings: 0,
                imaginary,
            })
        }
        Label::Unknown
        | Label::Number(_)
        | Label::Fraction(_)
        | Label::One(..)
        | Label::Part(..)
        | Label::Many(..)
        | Label::Lifted(..)
        | Label::Real(_) => None,
    }
}

/// Whether a coefficient has one term, which is real, as in an operand that is padded.
fn is_real(sources: &Sources, own: Real) -> bool {
    own.source
        .is_some_and(|source| sources.length(source) <= (own.length / 2).min(own.place + own.step))
}

/// The complex number that two labels are the parts of, by its real one.
fn number(sources: &Sources, [x, y]: [&Label; 2], length: u32) -> Option<Real> {
    let own = real(sources, x, length).filter(|own| !own.imaginary)?;
    let paired = if let Label::Number(0) = y {
        own.turn == 0 && is_real(sources, own)
    } else {
        real(sources, y, length)? == Real { imaginary: true, ..own }
    };
    if paired { Some(own) } else { None }
}

/// The terms of a sum of products, and Σ‖a‖·‖b‖ over them.
fn norms(sources: &Sources, sizes: &FxHashMap<u32, u64>, source: u32) -> Option<[f64; 2]> {
    match &sources.all[source as usize] {
        Source::Product(factors) => {
            let [a, b] = factors.map(|own| Some(*sizes.get(&own)? as f64));
            let [m, n] = factors.map(|own| f64::from(sources.length(own)));
            Some([1.0, a? * b? * m.max(n)])
        }
        Source::Sum(parts) => {
            parts.iter().filter(|part| part.1 != 0).try_fold([0.0; 2], |sum, part| {
                norms(sources, sizes, part.0).map(|own| [sum[0] + own[0], sum[1] + own[1]])
            })
        }
        Source::Element(_) | Source::Renamed(..) | Source::Limb(..) => None,
    }
}

impl Reals {
    /// Takes note of how large a word can be.
    pub(super) fn within(&mut self, label: &Label, size: u64) {
        if let Label::One(_, Term { atom, .. }) = label
            && self.noted.replace((atom.source, size)) != Some((atom.source, size))
        {
            let known = self.sizes.entry(atom.source).or_insert(0);
            *known = size.max(*known);
        }
    }

    /// Times a root of unity: the one that a split needs, or the one that undoes a join's.
    fn turned(
        &mut self,
        sources: &Sources,
        own: Cross,
        x: [&Label; 2],
        root: [f64; 2],
    ) -> Option<Real> {
        let (length, imaginary) = (own.length, own.imaginary);
        if !(length.is_power_of_two() && (4..=1 << 19).contains(&length)) {
            return None;
        }
        self.circle.take_if(|circle| circle.length() != length);
        let circle = self.circle.get_or_insert_with(|| Circle::new(length));
        if let [Label::Number(0), Label::Number(0)] = x {
            // Only the first split meets a number that is all padding.
            let turn = Some(length / 4).filter(|&turn| circle.is_near(turn, root))?;
            return Some(Real {
                source: None,
                length,
                place: 0,
                step: 0,
                root: 0,
                turn,
                doublings: 0,
                imaginary,
            });
        }
        let x = number(sources, x, length)?;
        let turn = match sources.is_plain(x.source?) {
            true if x.turn == 0 && x.root % 2 == 0 => {
                if circle.is_near(x.root / 2, root) {
                    x.root / 2
                } else {
                    Some(x.root / 2 + length).filter(|&own| circle.is_near(own, root))?
                }
            }
            false if x.turn != 0 && circle.is_near(2 * length - x.turn, root) => 0,
            _ => return None,
        };
        Some(Real { turn, imaginary, ..x })
    }

    pub(super) fn cross(
        &mut self,
        sources: &mut Sources,
        own: Cross,
        operands: &[&Label],
    ) -> Option<Real> {
        let x = [operands[0], operands[1]];
        if let [Label::Fraction(c), Label::Fraction(s)] = operands[2..] {
            return self.turned(sources, own, x, [*c, *s]);
        }
        let [x, y] = [
            number(sources, x, own.length)?,
            number(sources, [operands[2], operands[3]], own.length)?,
        ];
        let is_value = |own: Real| {
            own.step == 1
                && own.turn == 0
                && own.source.is_some_and(|source| sources.is_plain(source))
        };
        if !(is_value(x) && is_value(y) && x.root == y.root) {
            return None;
        }
        let (product, sign) =
            (sources.product(x.source?, y.source?), if own.negative { -1 } else { 1 });
        let result = Real { imaginary: own.imaginary, ..x };
        let before = match operands.get(4) {
            None => return Some(Real { source: Some(product), ..result }),
            Some(Label::Number(0)) => (product, 0),
            Some(&&Label::Real(sum)) if Real { source: x.source, ..sum } == result => {
                (sum.source.filter(|&own| !sources.is_plain(own))?, 1)
            }
            Some(_) => return None,
        };
        Some(Real { source: Some(sources.sum(before, (product, sign))), ..result })
    }

    /// u + v or u − v, in a split or in a join.
    pub(super) fn butterfly(sources: &Sources, u: &Label, v: Real, minus: bool) -> Option<Label> {
        let (length, plain) = (v.length, v.source.is_none_or(|source| sources.is_plain(source)));
        let u = match matches!(u, Label::Number(0)) {
            true if v.source.is_none() => return Some(ZERO),
            true if v.imaginary && plain => {
                Some(Real { place: v.place.checked_sub(v.step / 2)?, turn: 0, ..v })
                    .filter(|&own| is_real(sources, own))?
            }
            _ => real(sources, u, length)
                .filter(|own| own.turn == 0 && own.imaginary == v.imaginary)?,
        };
        let (half, all) = (u.step / 2, 2 * length);
        let own = if plain {
            let partner = match v.source {
                Some(_) => v == Real { place: u.place + half, turn: v.turn, ..u },
                None => sources.is_plain(u.source?) && sources.length(u.source?) <= u.place + half,
            };
            if !partner || u.place >= half || 2 * v.turn % all != u.root {
                return None;
            }
            Real { step: half, root: (v.turn + if minus { length } else { 0 }) % all, ..u }
        } else if v == (Real { root: (u.root + length) % all, ..u }) && u.step < length / 2 {
            let (place, turn) = if minus { (u.place + u.step, u.root) } else { (u.place, 0) };
            Real {
                place,
                turn,
                step: 2 * u.step,
                root: 2 * u.root % all,
                doublings: u.doublings + 1,
                ..u
            }
        } else {
            return None;
        };
        Some(Label::Real(own))
    }

    /// The integer that a coefficient of a sum of products rounds to.
    pub(super) fn nearest(&mut self, sources: &Sources, own: Nearest, x: Real) -> Option<Label> {
        let (source, half) = (x.source?, x.length / 2);
        if (x.step, x.root, x.turn, x.doublings) != (half, half, 0, own.shift) {
            return None;
        }
        if !self.safe.contains(&(source, own)) {
            let [terms, norms] = norms(sources, &self.sizes, source)?;
            // The thousandth more covers the higher orders, and the rounding here.
            let error = (12.75 * f64::from(x.doublings) + 3.0 * terms) * 1.001 * norms
                / (1u64 << 53) as f64;
            self.doubtful |= error >= 0.5 || norms > own.size as f64;
            self.safe.push((source, own));
        }
        let (place, length) =
            (x.place + if x.imaginary { half } else { 0 }, sources.length(source));
        let atom = Atom { source, step: x.length, root: u64::MAX, place }.within(length);
        Some(if place < length { Label::One(Over::INTEGERS, Term::of(atom)) } else { ZERO })
    }
}
