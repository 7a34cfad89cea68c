//! By tfhe-ntt, on as few of its primes as hold the sums.

use std::array::from_fn;
use std::hint::black_box;

use harness::arrays::{Nested, zeros};
use harness::job::{Job, UNAVAILABLE, Word};
use tfhe_ntt::{native_binary32, native_binary64, prime64};

/// The first primes of tfhe-ntt's plans on IFMA, which it keeps private.
const PRIMES: [u64; 2] = [(1 << 50) - 0x188_ffff, (1 << 50) - 0x146_ffff];

/// The transform of signed coordinates that are smaller than the prime.
#[inline(always)]
fn forward(plan: &prime64::Plan, to: &mut [u64], from: impl Iterator<Item = i64>) {
    let p = plan.modulus();
    to.iter_mut().zip(from).for_each(|(to, x)| *to = (x as u64).wrapping_add(p & (x >> 63) as u64));
    plan.fwd(to);
}

/// Two rows on `P` primes. `back` inverts a row's sums and recombines them.
fn external<W: Word, D: Word, const N: usize, const K: usize, const P: usize>(
    job: &mut Job,
    back: impl Fn(&mut [W; N], &mut [[u64; N]; P]),
) -> f64 {
    let plans: [_; P] = from_fn(|k| prime64::Plan::try_new(N, PRIMES[k]).unwrap());
    let (given, digits) = (job.first::<[[[u64; N]; K]; 2]>(), job.later::<[[D; N]; K]>(0));
    let mut key = zeros::<[[[[u64; N]; K]; P]; 2]>();
    let spare = 64 - 8 * size_of::<W>();
    for (row, given) in key.0.iter_mut().zip(&given.0) {
        for (plan, row) in plans.iter().zip(row) {
            for (spectrum, given) in row.iter_mut().zip(given) {
                let centred = given.iter().map(|&x| (x << spare) as i64 >> spare);
                forward(plan, spectrum, centred.map(|x| x % plan.modulus() as i64));
                plan.normalize(spectrum);
            }
        }
    }
    let (mut spectrum, mut sums) = (zeros::<[u64; N]>(), zeros::<[[[u64; N]; P]; 2]>());
    let mut c = zeros::<[[W; N]; 2]>();
    let time = job.clock(|| {
        sums.0.as_flattened_mut().as_flattened_mut().fill(0);
        for (prime, plan) in plans.iter().enumerate() {
            for (k, digits) in black_box(&digits.0).iter().enumerate() {
                forward(plan, &mut spectrum.0, digits.iter().map(|x| x.wide() as i64));
                for (sums, row) in sums.0.iter_mut().zip(&key.0) {
                    plan.mul_accumulate(&mut sums[prime], &row[prime][k], &spectrum.0);
                }
            }
        }
        black_box(&mut c.0).iter_mut().zip(&mut sums.0).for_each(|(c, sums)| back(c, sums));
    });
    job.answer(c.0.words());
    time
}

/// One prime holds the sums of random operands, though not the very largest.
#[unsafe(no_mangle)]
extern "C" fn tfhe_external32(job: &mut Job) -> f64 {
    let Some(plan) = native_binary32::Plan52::try_new(1024) else { return UNAVAILABLE };
    external::<u32, i8, 1024, 6, 1>(job, |c, [sum]| plan.inv(c, sum))
}

#[unsafe(no_mangle)]
extern "C" fn tfhe_external64(job: &mut Job) -> f64 {
    let Some(plan) = native_binary64::Plan52::try_new(2048) else { return UNAVAILABLE };
    external::<u64, i32, 2048, 2, 2>(job, |c, [first, second]| plan.inv(c, first, second))
}
