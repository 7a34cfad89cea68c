//! From the algebra to a ring that a transform can split, or to a Toeplitz matrix.

use cyclotomic_mul_base::math::number::is_prime;

use super::matrices::LARGEST_LEAF;
use super::transform::{LARGEST_BLOCK, RADICES};
use crate::plan::task::{Context, Move, Rewritten, Route, Shape, Task, Twist};
use crate::program::lane::Lane;
use crate::request::{Divisor, Ring};

/// The largest Toeplitz matrix. A lift is far ahead by then.
const LARGEST_MATRIX: usize = 4096;

/// Eq. 4: a normal basis enters its ring. So does Φₚ, whose remainder only subtracts a coefficient.
pub(super) fn embed(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let Context { request, target, .. } = context;
    let (algebra, n) = (&request.algebra, request.algebra.order());
    let cyclotomic = algebra.quotient().is_some_and(|f| f.cyclotomic_order().is_some());
    let cycles = match task {
        Task::Whole if algebra.periods().is_some() => 2.0 * (n + algebra.dimension()) as f64,
        Task::Whole if cyclotomic && is_prime(n as u64) => {
            12.0 * n as f64 * target.word_price(Lane::of_bits(request.word.bits))
        }
        _ => return None,
    };
    let part = Some((Task::Product(Shape::Cyclic(n)), 1));
    let stack = 3 * n * request.word.bits as usize / 8;
    let cycles = context.counts().transforms / 3.0 * (cycles + 20.0);
    Some(vec![Rewritten { action: Move::Embed, cycles, stack, part }])
}

/// Any modulus: the product, its quotient by a stored reciprocal, and that times the modulus.
pub(super) fn barrett(
    task: Task,
    Context { request, target, .. }: &Context,
) -> Option<Vec<Rewritten>> {
    let n =
        request.divisor.as_ref().filter(|f| task == Task::Whole && f.binomial().is_none())?.degree;
    let cycles = 16.0 * n as f64 * target.word_price(Lane::of_bits(request.word.bits)) + 30.0;
    let (part, stack) =
        (Some((Task::Product(Shape::Plain(n)), 3)), 10 * n * request.word.bits as usize / 8);
    Some(vec![Rewritten { action: Move::Barrett, cycles, stack, part }])
}

/// A modulus with few terms is folded in after the product, term by term.
pub(super) fn sparse(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let f = context.request.divisor.as_ref().filter(|f| task == Task::Whole && f.is_sparse())?;
    Some(vec![Rewritten::restating(Task::Product(Shape::Own(f.degree)))])
}

/// A small modulus of any kind is folded in by a table of the remainders of the high powers of x.
pub(super) fn tabled(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let small = |f: &&Divisor| task == Task::Whole && !f.is_sparse() && f.degree <= LARGEST_LEAF;
    let f = context.request.divisor.as_ref().filter(small)?;
    Some(vec![Rewritten::restating(Task::Product(Shape::Own(f.degree)))])
}

/// xⁿ ± 1 and x²ᵏ ± xᵏ + 1 can be split as they are.
pub(super) fn own_ring(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let Task::Product(shape) = task else { return None };
    let twist = Twist::of(&shape.divisor(&context.request)?)?;
    Some(vec![Rewritten::restating(Task::Routed(shape, Route::Transform(shape.size(), twist)))])
}

/// A product that does not wrap round xᴸ − 1 is the plain product.
pub(super) fn pad(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let Task::Product(shape) = task else { return None };
    let (mut shortest, mut padded) = (usize::MAX, Vec::new());
    for threes in [1, 3, 9, 27] {
        let length = threes * (2 * shape.size()).div_ceil(threes).next_power_of_two();
        // Thirds are dearer than halves, so they must buy a shorter length.
        if length < shortest {
            shortest = length;
            padded.push(Rewritten::restating(Task::Routed(
                shape,
                Route::Transform(length, Twist::Cyclic),
            )));
        }
    }
    if let Ring::Prime(q) = context.request.ring {
        // Lengths that q's own roots split into blocks of a whole register, where halves fall short.
        let most = 3 * shape.size() as u64;
        let mut divisors = vec![1];
        for radix in RADICES {
            let multiples = |&d: &u64| {
                std::iter::successors(Some(d), move |d| Some(d * radix))
                    .take_while(|d| *d <= most && (q - 1) % d == 0)
            };
            divisors = divisors.iter().flat_map(multiples).collect();
        }
        for block in [LARGEST_BLOCK / 2, LARGEST_BLOCK] {
            let lengths = divisors.iter().map(|&count| count as usize * block);
            let length =
                lengths.filter(|length| (2 * shape.size()..most as usize).contains(length)).min();
            let length = length
                .filter(|_| (q - 1) % (2 * shape.size() / block).next_power_of_two() as u64 != 0);
            padded.extend(length.map(|length| {
                Rewritten::restating(Task::Routed(shape, Route::Transform(length, Twist::Cyclic)))
            }));
        }
    }
    Some(padded)
}

/// Multiplying by b is a Toeplitz matrix modulo xⁿ − c, and two of them with no modulus.
pub(super) fn as_toeplitz(task: Task, context: &Context) -> Option<Vec<Rewritten>> {
    let Task::Product(shape) = task else { return None };
    let n = Some(shape.size()).filter(|&n| n <= LARGEST_MATRIX)?;
    let mut sizes = vec![n];
    if let Ring::Bits(_) = context.request.ring {
        // Splits need a size that they divide, down to parts of 5 to 48.
        let blocks = (1..10).flat_map(|twos| [1 << twos, 3 << (twos - 1)]);
        let multiples =
            blocks.filter(|k| (5 * k..=48 * k).contains(&n)).flat_map(|k| [k, 2 * k, 32 * k]);
        // Columns go in pairs, and parts are quickest when they fill their registers.
        for size in
            multiples.chain([2]).map(|k| n.next_multiple_of(k)).filter(|size| 2 * size <= 3 * n)
        {
            if !sizes.contains(&size) {
                sizes.push(size);
            }
        }
    }
    let routed = |size: usize| Rewritten::restating(Task::Routed(shape, Route::Toeplitz(size)));
    Some(sizes.into_iter().map(routed).collect())
}
