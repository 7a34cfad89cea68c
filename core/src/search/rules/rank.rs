//! A seeded search for the fewest products ℓ(a)·ℓ(b) that give a tiny task over GF(2).
//!
//! Such products span the symmetric bilinear forms. Hold a basis of them, and write the results in
//! it: the members that some result uses are a plan. Annealing exchanges one member at a time.

use std::cell::RefCell;

use crate::circuit::Palette;
use crate::linear::matrix::Matrix;
use crate::random::Random;
use crate::search::plan::Plan;
use crate::search::task::Task;

/// The exchanges to try at sizes 3 to 6. Larger tasks are left to interpolation.
const STEPS: [u64; 4] = [500, 2_000, 32_000, 500_000];

/// One in so many exchanges that need a further product is taken.
const UPHILL: u64 = 128;

/// Bilinear forms, each as the set of members of the basis that sum to it.
#[derive(Clone)]
struct Tableau {
    /// The linear form ℓ of each member, as a set of coordinates.
    basis: Vec<usize>,
    /// The product for each ℓ.
    products: Vec<u64>,
    results: Vec<u64>,
}

/// A form once the member `out` has given way to the product `new`.
fn exchanged(form: u64, out: u32, new: u64) -> u64 {
    form ^ ((form >> out & 1) * (new ^ 1 << out))
}

impl Tableau {
    /// The first `results` coefficients of a polynomial product, on each aᵢbᵢ and (aᵢ + aⱼ)(bᵢ + bⱼ).
    fn new(size: usize, results: usize) -> Self {
        let pairs: Vec<[usize; 2]> = (0..size).flat_map(|i| (0..=i).map(move |j| [i, j])).collect();
        let form = |has: &dyn Fn(usize, usize) -> bool| {
            let odd_row = |i: usize| (0..size).filter(|&j| has(i, j)).count() % 2 == 1;
            let used = |&[i, j]: &[usize; 2]| if i == j { odd_row(i) } else { has(i, j) };
            pairs.iter().rev().fold(0, |form, pair| form << 1 | u64::from(used(pair)))
        };
        Self {
            basis: pairs.iter().map(|[i, j]| 1 << i | 1 << j).collect(),
            products: (0..1 << size).map(|l| form(&|i, j| l >> i & l >> j & 1 == 1)).collect(),
            results: (0..results).map(|k| form(&|i, j| i + j == k)).collect(),
        }
    }

    fn used(&self) -> u64 {
        self.results.iter().fold(0, |used, form| used | form)
    }

    /// The products, and then the terms of all the sums around them.
    fn price(&self) -> [u32; 2] {
        let used = self.used();
        let operands = self.basis.iter().enumerate().filter(|(k, _)| used >> k & 1 == 1);
        let terms = operands.map(|(_, l)| 2 * l.count_ones());
        [used.count_ones(), terms.chain(self.results.iter().map(|form| form.count_ones())).sum()]
    }

    fn annealed(mut self, steps: u64) -> Self {
        let (mut random, mut best) = (Random::new(1), self.clone());
        let (mut rank, mut least) = (self.used().count_ones(), self.price());
        for _ in 0..steps {
            let l = random.below(self.products.len() as u64) as usize;
            let (new, out) = (self.products[l], random.below(self.basis.len() as u64) as u32);
            if new >> out & 1 == 0 || new.is_power_of_two() {
                continue;
            }
            let used = self.results.iter().fold(0, |used, &form| used | exchanged(form, out, new));
            if (rank..used.count_ones()).any(|_| random.below(UPHILL) > 0) {
                continue;
            }
            (self.basis[out as usize], rank) = (l, used.count_ones());
            for form in self.products.iter_mut().chain(&mut self.results) {
                *form = exchanged(*form, out, new);
            }
            if rank <= least[0] && self.price() < least {
                (best, least) = (self.clone(), self.price());
            }
        }
        best
    }

    /// The matrices to the operands of the products, and from the products.
    fn matrices(&self, size: usize) -> [Matrix; 2] {
        let used = Vec::from_iter((0..self.basis.len()).filter(|k| self.used() >> k & 1 == 1));
        let coordinate = |i: usize| used.iter().map(|&k| self.basis[k] as u64 >> i & 1).collect();
        let product = |&k: &usize| self.results.iter().map(|form| form >> k & 1).collect();
        [
            Matrix::from_columns(2, used.len(), (0..size).map(coordinate)),
            Matrix::from_columns(2, self.results.len(), used.iter().map(product)),
        ]
    }
}

thread_local! {
    /// The outcome for each task, since the searches that price a place all meet the same few.
    static FOUND: RefCell<Vec<(Task, Tableau)>> = const { RefCell::new(Vec::new()) };
}

/// A polynomial product, or its lower half.
pub(super) fn symmetric(task: &Task, palette: Palette) -> Option<Vec<Plan>> {
    let size = task.size();
    let &steps = STEPS.get(size.checked_sub(3)?)?;
    let fits = [Task::Poly(size), Task::binomial(size, 0, palette.coefficients)].contains(task);
    if !(fits && palette.is_binary() && palette.objective.products_are_dear()) {
        return None;
    }
    let best = FOUND.with_borrow_mut(|found| {
        let known = found.iter().position(|(known, _)| known == task).unwrap_or_else(|| {
            found.push((task.clone(), Tableau::new(size, task.results()).annealed(steps)));
            found.len() - 1
        });
        found[known].1.clone()
    });
    let ([spread, gather], parts) = (best.matrices(size), best.used().count_ones() as usize);
    Some(Plan::dense(&spread, &vec![Task::SCALAR; parts], &gather, palette))
}
