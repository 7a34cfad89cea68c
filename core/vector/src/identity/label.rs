//! What a word stands for.

use std::rc::Rc;

/// Why no proof was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// The labels do not come to the expression.
    Differs,
    /// Doubles are not shown to round to the right integers. With any other failure, they are.
    Rounding,
    /// The expression has too many terms once it is multiplied out.
    TooLong,
}

/// Coefficient `place` of a sequence modulo x^`step` − `root`: Σ rootᵐ·S\[place + m·step\].
/// With a step of 0, it is S\[place\] alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Atom {
    pub(super) source: u32,
    pub(super) step: u32,
    pub(super) root: u64,
    pub(super) place: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Term {
    pub(super) atom: Atom,
    pub(super) weight: u64,
}

/// Some of the products that make up a term whose source is the product of two others.
#[derive(Clone, Copy, Debug)]
pub(super) struct Partial {
    /// The term, once they are all there.
    pub(super) term: Term,
    /// A bit for each place of the first factor that has been taken, and for each that is needed.
    pub(super) taken: u128,
    pub(super) needed: u128,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Sum {
    pub(super) terms: Vec<Term>,
    pub(super) partials: Vec<Partial>,
}

/// One term of a residue: a weight times a place of a source, modulo a lift's prime of this number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Residue {
    pub(super) place: u32,
    pub(super) prime: u32,
    pub(super) source: u32,
    pub(super) weight: u64,
}

/// The real or the imaginary part of ζ^`turn`·2^`doublings` times a coefficient modulo x^`step` − ζ^`root`,
/// where ζ is e^(πi/L). As complex numbers, the coefficients are S\[j\] + i·S\[j + L/2\].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Real {
    /// `None` for zero.
    pub(super) source: Option<u32>,
    pub(super) length: u32,
    pub(super) place: u32,
    pub(super) step: u32,
    pub(super) root: u32,
    pub(super) turn: u32,
    pub(super) doublings: u32,
    pub(super) imaginary: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Label {
    Unknown,
    Number(i128),
    /// A constant that is no integer.
    Fraction(f64),
    /// Each of these holds in some arithmetic.
    One(Over, Term),
    Part(Over, Partial),
    Many(Over, Rc<Sum>),
    /// A value on the way from a lift's residues to their integer, with a bit for each prime that it has taken in.
    Lifted(Rc<[Residue]>, u32),
    Real(Real),
}

pub(super) const ZERO: Label = Label::Number(0);

/// Arithmetic modulo an odd prime. With 0 it is on integers, as far as 64 bits hold them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Over(pub(super) u64);

impl Over {
    pub(super) const INTEGERS: Self = Self(0);

    pub(super) fn of(self, x: i128) -> u64 {
        match (self.0 as i128, x) {
            (0, _) => x as u64,
            (p, 0..) if x < p => x as u64,
            (p, ..0) if x >= -p => (x + p) as u64,
            (p, _) => x.rem_euclid(p) as u64,
        }
    }

    /// The integer nearest zero that a number stands for.
    pub(super) fn nearest(self, x: u64) -> i64 {
        if x > self.0 / 2 { x.wrapping_sub(self.0) as i64 } else { x as i64 }
    }

    pub(super) fn add(self, x: u64, y: u64) -> u64 {
        let sum = x as u128 + y as u128;
        (if sum >= self.0 as u128 { sum - self.0 as u128 } else { sum }) as u64
    }

    pub(super) fn neg(self, x: u64) -> u64 {
        if x == 0 { 0 } else { self.0.wrapping_sub(x) }
    }

    pub(super) fn mul(self, x: u64, y: u64) -> u64 {
        match self.0 {
            _ if x == 1 => y,
            0 => x.wrapping_mul(y),
            p if p >> 32 == 0 => x * y % p,
            p => (x as u128 * y as u128 % p as u128) as u64,
        }
    }

    pub(super) fn pow(self, x: u64, exponent: u64) -> u64 {
        (0..64 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            self.mul(self.mul(power, power), if exponent >> bit & 1 == 1 { x } else { 1 })
        })
    }

    /// 1/x. Among the integers only ±1 have one.
    pub(super) fn inverse(self, x: u64) -> Option<u64> {
        if x == 1 || x == self.neg(1) {
            Some(x)
        } else {
            (self.0 > 0 && x > 0).then(|| self.pow(x, self.0 - 2))
        }
    }
}

impl Atom {
    pub(super) fn single(source: u32, place: u32) -> Self {
        Self { source, step: 0, root: 0, place }
    }

    /// The same, as a single coefficient if it has only one in a sequence of this length.
    pub(super) fn within(self, length: u32) -> Self {
        if self.place + self.step >= length { Self::single(self.source, self.place) } else { self }
    }

    /// Whether it is a coefficient modulo x^`step` − `root`.
    pub(super) fn is_modulo(self, step: u32, root: u64, length: u32) -> bool {
        match self.step {
            0 => self.place < step && self.place + step >= length,
            own => own == step && self.root == root,
        }
    }
}

impl Term {
    pub(super) fn of(atom: Atom) -> Self {
        Self { atom, weight: 1 }
    }

    /// The same in a ring's arithmetic, from the integers.
    pub(super) fn reduced(self, over: Over) -> Self {
        let [weight, root] = [self.weight, self.atom.root].map(|x| over.of((x as i64).into()));
        Self { atom: Atom { root, ..self.atom }, weight }
    }

    /// The single coefficients that it sums.
    pub(super) fn singles(self, over: Over, length: u32, into: &mut Vec<Term>) {
        let Self { atom: Atom { source, step, root, mut place }, mut weight } = self;
        while place < length {
            into.push(Self { atom: Atom::single(source, place), weight });
            (place, weight) =
                (if step == 0 { length } else { place + step }, over.mul(weight, root));
        }
    }
}

impl Label {
    pub(super) fn over(&self) -> Option<Over> {
        if let Self::One(over, _) | Self::Part(over, _) | Self::Many(over, _) = self {
            Some(*over)
        } else {
            None
        }
    }

    /// Its terms, if it is a sum of such.
    pub(super) fn sum(&self) -> Option<Sum> {
        match self {
            Self::Number(0) => Some(Sum::default()),
            Self::One(_, term) => Some(Sum { terms: vec![*term], partials: Vec::new() }),
            Self::Part(_, partial) => Some(Sum { terms: Vec::new(), partials: vec![*partial] }),
            Self::Many(_, sum) => Some((**sum).clone()),
            Self::Unknown
            | Self::Number(_)
            | Self::Fraction(_)
            | Self::Lifted(..)
            | Self::Real(_) => None,
        }
    }

    pub(super) fn from_sum(over: Over, mut sum: Sum) -> Self {
        sum.terms.retain(|term| term.weight != 0);
        match (&sum.terms[..], &sum.partials[..]) {
            ([], []) => ZERO,
            (&[term], []) => Self::One(over, term),
            ([], &[partial]) => Self::Part(over, partial),
            _ => Self::Many(over, Rc::new(sum)),
        }
    }

    /// The same with each term changed, and in some arithmetic.
    fn map(&self, over: Over, change: &dyn Fn(Term) -> Term) -> Self {
        let Some(mut sum) = self.sum() else { return Self::Unknown };
        let terms = sum.terms.iter_mut().chain(sum.partials.iter_mut().map(|own| &mut own.term));
        terms.for_each(|term| *term = change(*term));
        Self::from_sum(over, sum)
    }

    /// The same modulo a prime.
    pub(super) fn reduced(&self, over: Over) -> Self {
        match self {
            Self::One(own, _) | Self::Part(own, _) | Self::Many(own, _) if own.0 == over.0 => {
                self.clone()
            }
            Self::One(Over::INTEGERS, term) => Self::One(over, term.reduced(over)),
            _ if self.over().is_some_and(|own| own != Over::INTEGERS) => Self::Unknown,
            Self::Unknown
            | Self::Number(_)
            | Self::Fraction(_)
            | Self::One(..)
            | Self::Part(..)
            | Self::Many(..)
            | Self::Lifted(..)
            | Self::Real(_) => self.map(over, &|term| term.reduced(over)),
        }
    }

    /// Times a number of its own arithmetic.
    pub(super) fn scaled(&self, factor: u64) -> Self {
        let scaled =
            |over: Over, term: Term| Term { weight: over.mul(term.weight, factor), ..term };
        match *self {
            _ if factor == 0 => ZERO,
            Self::One(over, term) => Self::One(over, scaled(over, term)),
            Self::Part(over, own) => {
                Self::Part(over, Partial { term: scaled(over, own.term), ..own })
            }
            Self::Many(over, _) => self.map(over, &|term| scaled(over, term)),
            Self::Number(0) => ZERO,
            Self::Unknown
            | Self::Number(_)
            | Self::Fraction(_)
            | Self::Lifted(..)
            | Self::Real(_) => Self::Unknown,
        }
    }
}
