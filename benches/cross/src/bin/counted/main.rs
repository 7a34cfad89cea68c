//! `counted NAME CALLS` does one operation so many times, and prints a digest of its result.

#[cfg(target_arch = "aarch64")]
mod pqclean;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;

use cyclotomic_mul::{cyclotomic_mul, prelude::*};
use cyclotomic_mul_kernels::Kernel;

#[cyclotomic_mul(preset = k-233)]
struct K233;

#[cyclotomic_mul(preset = hqc-128)]
struct Hqc128;

#[cyclotomic_mul(preset = gcm)]
struct Gcm;

#[cyclotomic_mul(preset = aes)]
struct Aes;

#[cyclotomic_mul(preset = ml-kem)]
fn ml_kem(c: &mut [u16; 256], a: &[u16; 256], b: &[u16; 256]);

#[cyclotomic_mul(preset = ml-dsa)]
fn ml_dsa(c: &mut [u32; 256], a: &[u32; 256], b: &[u32; 256]);

/// The elements in a slice.
const SLICE: usize = 1024;

fn noise(seed: usize, k: usize) -> u32 {
    (((k + seed) as u64).pow(2).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}

fn repeat<T>(calls: usize, [mut c, a, b]: [T; 3], mut work: impl FnMut(&mut T, &T, &T)) -> T {
    for _ in 0..calls {
        work(black_box(&mut c), black_box(&a), black_box(&b));
    }
    c
}

fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A product modulo q. Its result is reduced after the calls, for a peer that leaves that step out.
fn residues<W: Copy + TryFrom<u32> + Into<i64>>(
    calls: usize,
    q: u32,
    product: impl FnMut(&mut [W; 256], &[W; 256], &[W; 256]),
) -> u64 {
    let operand = |seed| std::array::from_fn(|k| W::try_from(noise(seed, k) % q).ok().unwrap());
    let c = repeat(calls, [1000, 2000, 3000].map(operand), product);
    digest(c.map(|x| x.into().rem_euclid(q.into())))
}

macro_rules! element {
    ($type:ty) => {
        |seed| <$type>::from_coordinates(&std::array::from_fn(|k| noise(seed, k) >> 31 == 1))
    };
}

fn product<T: Element>(calls: usize, element: impl Fn(usize) -> T) -> u64 {
    digest(repeat(calls, [1000, 2000, 3000].map(element), |c, &a, &b| *c = a * b))
}

fn slices<T: Element>(calls: usize, operation: &str, element: impl Fn(usize) -> T) -> u64 {
    let slice = |seed: usize| Vec::from_iter((0..SLICE).map(|k| element(seed * (k + 1))));
    let operands = [1000, 2001, 3002].map(slice);
    digest(match operation {
        "dot" => repeat(calls, operands, |c, a, b| c[0] = T::dot(a, b)),
        "mul_slices" => repeat(calls, operands, |c, a, b| T::mul_slices(c, a, b)),
        "add_multiple" => repeat(calls, operands, |c, a, b| T::add_multiple(c, &b[0], a)),
        _ => panic!("no operation `{operation}`"),
    })
}

fn main() {
    let arguments = Vec::from_iter(std::env::args());
    let [_, name, calls] = &arguments[..] else { panic!("give a name and a number of calls") };
    let (calls, mut words) = (calls.parse().unwrap(), Vec::from_iter(name.split(' ')));
    if words.pop_if(|word| *word == "portable").is_some() {
        Kernel::available().next().unwrap().impose();
    }
    let digest = match words[..] {
        ["k-233"] => product(calls, element!(K233)),
        ["hqc-128"] => product(calls, element!(Hqc128)),
        ["gcm"] => product(calls, element!(Gcm)),
        ["gcm", operation] => slices(calls, operation, element!(Gcm)),
        ["aes", operation] => slices(calls, operation, element!(Aes)),
        ["ml-kem"] => residues(calls, 3329, ml_kem),
        ["ml-dsa"] => residues(calls, 8380417, ml_dsa),
        #[cfg(target_arch = "aarch64")]
        ["ml-kem", "pqclean", terms] => residues(calls, 3329, pqclean::ml_kem(terms == "3")),
        #[cfg(target_arch = "aarch64")]
        ["ml-dsa", "pqclean"] => residues(calls, 8380417, pqclean::ml_dsa()),
        _ => panic!("nothing is called `{name}`"),
    };
    println!("{digest:020}");
}
