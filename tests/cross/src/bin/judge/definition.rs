//! Whether a line's claim holds, by plain arithmetic.

use cross::{Algebra, Basis};

/// Arithmetic on coefficients, which are below a modulus of at most 2⁶⁴.
#[derive(Clone, Copy)]
struct Residues(u128);

impl Residues {
    fn of(self, x: i128) -> u128 {
        x.rem_euclid(self.0 as i128) as u128
    }

    fn power(self, x: u128, exponent: u128) -> u128 {
        let bits = (0..128).rev().map(|bit| exponent >> bit & 1 == 1);
        bits.fold(1, |power, bit| power * power % self.0 * if bit { x } else { 1 } % self.0)
    }

    /// sum += a·b, with the sum left unreduced.
    fn add_product(self, sum: &mut [u128], a: &[u128], b: &[u128]) {
        for (i, &x) in a.iter().enumerate().filter(|&(_, &x)| x != 0) {
            for (sum, &y) in sum[i..].iter_mut().zip(b) {
                *sum += if x == 1 { y } else { x * y % self.0 };
            }
        }
    }

    /// The remainder modulo x^degree plus the tail.
    fn remainder(self, mut x: Vec<u128>, degree: usize, tail: &[(usize, i128)]) -> Vec<u128> {
        while x.len() > degree {
            let (top, base) = (x.pop().unwrap() % self.0, x.len() - degree);
            tail.iter().for_each(|&(k, factor)| x[base + k] += top * self.of(-factor) % self.0);
        }
        x.iter().map(|x| x % self.0).collect()
    }
}

/// The polynomial in x, or in the root of unity, that some coordinates stand for.
fn polynomial(algebra: Algebra, coordinates: &[i128]) -> Vec<u128> {
    let residues = coordinates.iter().map(|&x| Residues(algebra.modulus).of(x));
    let Basis::Normal(m, kind) = algebra.basis else { return residues.collect() };
    let exponents = Residues((m * kind + 1) as u128);
    let subgroup =
        Vec::from_iter((1..exponents.0).filter(|&h| exponents.power(h, kind as u128) == 1));
    let mut ring = vec![0; m * kind + 1];
    for (i, x) in residues.enumerate() {
        let leader = exponents.power(algebra.modulus, i as u128);
        subgroup.iter().for_each(|h| ring[(leader * h % exponents.0) as usize] = x);
    }
    ring
}

/// The one form of a polynomial's value.
fn reduced(algebra: Algebra, x: Vec<u128>) -> Vec<u128> {
    let residues = Residues(algebra.modulus);
    let n = match algebra.basis {
        Basis::Poly(degree, tail) => {
            let tail = Vec::from_iter(tail.iter().map(|&(k, factor)| (k, factor.into())));
            return residues.remainder(x, degree, &tail);
        }
        Basis::Field(n) => n,
        Basis::Normal(m, kind) => m * kind + 1,
    };
    let ones = Vec::from_iter((0..n - 1).map(|k| (k, 1)));
    residues.remainder(x, n - 1, &ones)
}

/// The remainders that `docs/structs.md` defines.
fn transform(q: Residues, a: &[u128]) -> Vec<u128> {
    let blocks = a.len().min(1 << ((q.0 - 1).trailing_zeros() - 1)) as u128;
    let mut roots = (2..).map(|x| q.power(x, (q.0 - 1) / (2 * blocks)));
    let root = roots.find(|&root| q.power(root, blocks) == q.0 - 1).unwrap();
    let least = (0..blocks).map(|k| q.power(root, 2 * k + 1)).min().unwrap();
    let block = |i: u128| {
        let point = q.power(least, 2 * i.reverse_bits().unbounded_shr(128 - blocks.ilog2()) + 1);
        q.remainder(a.to_vec(), a.len() / blocks as usize, &[(0, -(point as i128))])
    };
    (0..blocks).flat_map(block).collect()
}

/// Nothing for a mere note.
pub fn holds(algebra: Algebra, line: &str) -> Option<bool> {
    let mut fields = line.split('|').skip(1);
    let claim = fields.next().filter(|&claim| claim != "note")?;
    let numbers =
        |field: &str| Vec::from_iter(field.split_whitespace().map(|x| x.parse().unwrap()));
    let values: Vec<Vec<i128>> = fields.map(numbers).collect();
    let (residues, c) = (Residues(algebra.modulus), polynomial(algebra, &values[0]));
    let expected = match (claim, &values[1..]) {
        ("sum", operands) => {
            let mut sum = vec![0; 2 * c.len()];
            for pair in operands.chunks(2) {
                let [a, b] = [0, 1].map(|k| polynomial(algebra, &pair[k]));
                residues.add_product(&mut sum, &a, &b);
            }
            sum
        }
        ("substitute", [a, map]) => {
            let mut moved = vec![0; map[1] as usize];
            for (i, x) in (0..).zip(polynomial(algebra, a)) {
                moved[(i * map[0] % map[1]) as usize] += x;
            }
            moved
        }
        ("transform", [a]) => transform(residues, &polynomial(algebra, a)),
        _ => panic!("no claim is called `{claim}`"),
    };
    let in_range = values[0].iter().all(|x| x.unsigned_abs() < algebra.modulus);
    Some(in_range && reduced(algebra, c) == reduced(algebra, expected))
}
