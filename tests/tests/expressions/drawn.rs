//! Seeded expressions, and their values from the definition.

use cyclotomic_mul_base::random::Random;
use cyclotomic_mul_tests::reference::Reference;

/// Rows and columns. A vector has no rows, and an element has neither.
pub type Shape = [usize; 2];
/// Elements, by rows.
pub type Value = Vec<Vec<u64>>;

pub fn count(shape: Shape) -> usize {
    shape[0].max(1) * shape[1].max(1)
}

pub struct Operand {
    pub shape: Shape,
    /// What `--operands` says after the shape.
    pub marks: String,
    pub ends: [i128; 2],
}

pub enum Term {
    Operand(usize),
    Integer(u64),
    Beside(char, Box<[Term; 2]>),
    /// With the length of each sum.
    Dot(usize, Box<[Term; 2]>),
    Shift(usize, Box<Term>),
    /// From x to 1/x.
    Conjugate(Box<Term>),
}

impl Term {
    pub fn text(&self) -> String {
        match self {
            Self::Operand(k) => format!("x{k}"),
            Self::Integer(k) => k.to_string(),
            Self::Beside(sign, pair) => format!("({} {sign} {})", pair[0].text(), pair[1].text()),
            Self::Dot(_, pair) => format!("dot({}, {})", pair[0].text(), pair[1].text()),
            Self::Shift(k, x) => format!("shift({}, {k})", x.text()),
            Self::Conjugate(x) => format!("automorphism({}, -1)", x.text()),
        }
    }

    pub fn value(&self, ring: &Reference, operands: &[Value]) -> Value {
        let (of, size) = (|x: &Self| x.value(ring, operands), ring.size());
        let times = |x: &[u64], k: u128| {
            Vec::from_iter(x.iter().map(|&x| (u128::from(x) * k % ring.modulus) as u64))
        };
        let power = |k: usize| Vec::from_iter((0..size).map(|i| u64::from(i == k)));
        match self {
            Self::Operand(k) => operands[*k].clone(),
            Self::Integer(k) => vec![times(&ring.one(), u128::from(*k))],
            Self::Beside(sign, pair) => {
                let (x, y) = (of(&pair[0]), of(&pair[1]));
                let each = |k: usize| match (sign, &x[k % x.len()], &y[k % y.len()]) {
                    ('+', x, y) => ring.add(x, y),
                    ('-', x, y) => ring.add(x, &times(y, ring.modulus - 1)),
                    (_, x, y) => ring.mul(x, y),
                };
                (0..x.len().max(y.len())).map(each).collect()
            }
            Self::Dot(inner, pair) => {
                let (x, y) = (of(&pair[0]), of(&pair[1]));
                let columns = y.len() / inner;
                let entry = |k: usize| {
                    let part = |j: usize| {
                        ring.mul(&x[k / columns * inner + j], &y[j * columns + k % columns])
                    };
                    (0..*inner).map(part).reduce(|sum, part| ring.add(&sum, &part)).unwrap()
                };
                (0..x.len() / inner * columns).map(entry).collect()
            }
            Self::Shift(k, x) => of(x).iter().map(|x| ring.mul(x, &power(*k))).collect(),
            // Modulo xᴺ ± 1, the inverse of xᵏ is x^(N − k) times xᴺ.
            Self::Conjugate(x) => {
                let sign = ring.mul(&power(1), &power(size - 1))[0];
                let turned = |x: &Vec<u64>| {
                    [x[0]]
                        .into_iter()
                        .chain(times(&x[1..], sign.into()).into_iter().rev())
                        .collect()
                };
                of(x).iter().map(turned).collect()
            }
        }
    }
}

pub struct Drawer<'a> {
    pub random: &'a mut Random,
    pub modulus: u128,
    pub operands: Vec<Operand>,
    /// The size, if the basis has shifts.
    pub shifts: Option<usize>,
    pub conjugates: bool,
}

impl Drawer<'_> {
    pub fn below(&mut self, bound: usize) -> usize {
        self.random.below(bound as u64) as usize
    }

    fn operand(&mut self, shape: Shape) -> Term {
        let like = self.operands.iter().position(|own| own.shape == shape);
        if let Some(k) = like.filter(|_| self.below(4) == 0) {
            return Term::Operand(k);
        }
        let (top, signed) = (self.modulus as i128 - 1, self.below(2) == 0);
        let (mut marks, ends) = if self.below(5) < 2 {
            let bits = 8 << self.below(3);
            let most = top.min((1 << (bits - usize::from(signed))) - 1);
            let size = [1, 2, most / 3 + 1, most][self.below(4)].min(most);
            let kind = if signed { 'i' } else { 'u' };
            (format!("{kind}{bits} within {size}"), [if signed { -size } else { 0 }, size])
        } else {
            (String::new(), [0, top])
        };
        marks += [" prepared", "", ""][self.below(3)];
        self.operands.push(Operand { shape, marks, ends });
        Term::Operand(self.operands.len() - 1)
    }

    pub fn term(&mut self, shape: Shape, depth: usize) -> Term {
        let Some(depth) = depth.checked_sub(1) else { return self.operand(shape) };
        let other = if self.below(4) == 0 { [0, 0] } else { shape };
        let inner = [1, 2, 3, 6][self.below(4)];
        match (self.below(12), self.shifts) {
            (0..3, _) => {
                let pair = [self.term(shape, depth), self.term(other, depth / 2)];
                Term::Beside(['+', '-'][self.below(2)], pair.into())
            }
            (3..5, _) => {
                Term::Beside('*', [self.term(other, depth / 2), self.term(shape, depth)].into())
            }
            (5, _) => {
                let k = Term::Integer([3, self.random.word()][self.below(2)]);
                Term::Beside(['*', '-'][self.below(2)], [k, self.term(shape, depth)].into())
            }
            (6, Some(size)) => Term::Shift(self.below(size), self.term(shape, depth).into()),
            (7, _) if self.conjugates => Term::Conjugate(self.term(shape, depth).into()),
            _ => {
                let shapes = match shape {
                    [0, 0] => [[0, inner]; 2],
                    [0, rows] if self.below(2) == 0 => [[rows, inner], [0, inner]],
                    [0, columns] => [[0, inner], [inner, columns]],
                    [rows, columns] => [[rows, inner], [inner, columns]],
                };
                Term::Dot(inner, shapes.map(|own| self.term(own, depth / 2)).into())
            }
        }
    }
}
