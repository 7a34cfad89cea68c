//! Seeded expressions: each kind of body in several kinds of ring, with shapes and ranges by chance.

use harness::random::Random;
use harness::request::Coefficients::{Bits, Prime};
use harness::request::{Basis, Request};

use crate::expression::{Expression, Operand, Term, dot};

const COUNT: usize = 48;

/// These have no common factor, so no body meets a kind of ring twice.
const RINGS: usize = 11;
const BODIES: usize = 12;

fn pick<T: Clone>(random: &mut Random, among: &[T]) -> T {
    among[random.below(among.len() as u128) as usize].clone()
}

fn ring(kind: usize, random: &mut Random) -> Request {
    let small = Prime(pick(random, &[3, 251, 3457, 4591, 65521]));
    let large = Prime(pick(random, &[(1 << 31) - 1, 4_294_967_291, (1 << 61) - 1, u64::MAX - 58]));
    let (narrow, wide) = (Bits(random.between(4, 16)), Bits(random.between(17, 64)));
    let any = pick(random, &[small, large, narrow, wide]);
    let (negacyclic, size) =
        (Basis::Power(2 << random.between(5, 10)), random.between(24, 800) as usize);
    let (basis, coefficients) = match kind {
        0 => (negacyclic, Prime(pick(random, &[257, 3329, 7681, 12289]))),
        1 => (negacyclic, narrow),
        2 => (Basis::Ring(size), pick(random, &[small, large])),
        3 => (negacyclic, Prime(pick(random, &[8380417, 1073479681, 2013265921]))),
        4 => (negacyclic, wide),
        5 => (Basis::trinomial(size), any),
        6 => (
            negacyclic,
            Prime(pick(random, &[1125899904679937, 1152921504606584833, 0xffff_ffff_0000_0001])),
        ),
        7 => (Basis::Ring(size), pick(random, &[narrow, wide])),
        8 => (
            pick(
                random,
                &[Basis::Field(61), Basis::Field(257), Basis::Power(576), Basis::Power(105)],
            ),
            any,
        ),
        9 => (
            pick(random, &[Basis::Normal(52, 1), Basis::Normal(89, 2), Basis::Normal(43, 4)]),
            pick(random, &[narrow, wide]),
        ),
        _ => (
            pick(
                random,
                &[
                    Basis::Ring(5),
                    Basis::Power(16),
                    Basis::Poly(vec![-11, 0, 0, 0, 1]),
                    Basis::Ring(16),
                ],
            ),
            any,
        ),
    };
    Request::new(basis, coefficients)
}

/// A body, and the shapes of its operands, which are named from a on.
fn body(kind: usize, ring: &Request, random: &mut Random) -> (Term, Vec<Vec<usize>>) {
    let [a, b, c, d] = ["a", "b", "c", "d"].map(Term::Operand);
    let [m, n, p] = [4, 6, 3].map(|most| random.between(2, most) as usize);
    let k = Term::Integer(random.between(2, 7));
    match kind {
        0 => (a * b, vec![vec![], vec![]]),
        1 => (dot(a, b), vec![vec![n], vec![n]]),
        2 => (dot(a, b) + c, vec![vec![m, n], vec![n], vec![m]]),
        3 => (a * b + c, vec![vec![m], vec![], vec![m]]),
        4 => (a.clone() * b + a * c, vec![vec![]; 3]),
        5 => (c - dot(a, b), vec![vec![n], vec![n, m], vec![m]]),
        6 => (a * b - k * (c * d), vec![vec![]; 4]),
        7 => (dot(a, b), vec![vec![p, m], vec![m, p]]),
        8 => (a * b * c + k, vec![vec![]; 3]),
        9 => match ring.basis {
            Basis::Normal(..) => (a * (k * b.clone() - b), vec![vec![], vec![p]]),
            _ => (a * (Term::Map("shift", Box::new(b.clone()), m) - b), vec![vec![], vec![p]]),
        },
        10 => match ring.basis {
            // −1 is a unit modulo any order.
            Basis::Ring(order) | Basis::Field(order) | Basis::Power(order) => {
                (Term::Map("automorphism", Box::new(a.clone()), order - 1) * a + b, vec![vec![]; 2])
            }
            _ => (a.clone() * a + b, vec![vec![]; 2]),
        },
        _ => (dot(c, dot(a, b) + d), vec![vec![p, m], vec![m], vec![p], vec![p]]),
    }
}

fn expression(k: usize, random: &mut Random) -> Expression {
    let ring = ring(k % RINGS, random);
    let (body, shapes) = body(k % BODIES, &ring, random);
    let (splits, half) = (Expression::splits(&ring), ((ring.modulus() - 1) / 2) as u64);
    let operand = |(name, shape): (&'static str, Vec<usize>)| {
        let operand =
            Operand { prepared: name == "a" && random.below(2) == 0, ..Operand::new(name, &shape) };
        match random.below(6) {
            0 if splits => operand.ntt(),
            1..=3 if name != "a" => {
                operand.within(pick(random, &[1, 2, 5, 127, 1000, 1 << 20]).min(half))
            }
            _ => operand,
        }
    };
    let operands = ["a", "b", "c", "d"].into_iter().zip(shapes).map(operand).collect();
    Expression { ring, operands, body, ntt: splits && random.below(4) == 0 }
}

pub fn all(seed: u64) -> Vec<Expression> {
    let mut random = Random(seed);
    (0..COUNT).map(|k| expression(k, &mut random)).collect()
}
