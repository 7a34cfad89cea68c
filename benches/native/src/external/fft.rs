//! By tfhe-fft, which leaves the twist and the pointwise products to its caller.

use std::array::from_fn;
use std::f64::consts::PI;
use std::hint::black_box;
use std::sync::LazyLock;
use std::time::Duration;

use dyn_stack::{PodBuffer, PodStack};
use harness::arrays::{Aligned, Nested};
use harness::job::Job;
use pulp::{Arch, Simd, WithSimd};
use tfhe_fft::c64;
use tfhe_fft::unordered::{Method, Plan};

/// The complex numbers that hold 1024 real coordinates.
const HALF: usize = 512;
const DIGITS: usize = 6;

type Spectrum = Aligned<[c64; HALF]>;

/// tfhe-fft times its algorithms, and keeps the quickest.
static PLAN: LazyLock<Plan> =
    LazyLock::new(|| Plan::new(HALF, Method::Measure(Duration::from_millis(10))));

/// Powers of a root of x⁵¹² − i, which turn a product modulo that into a cyclic one.
struct Twist {
    cosines: Aligned<[f64; HALF]>,
    sines: Aligned<[f64; HALF]>,
}

impl Twist {
    fn new() -> Self {
        let table = |f: fn(f64) -> f64| Aligned(from_fn(|k| f(PI * k as f64 / (2 * HALF) as f64)));
        Self { cosines: table(f64::cos), sines: table(f64::sin) }
    }

    #[inline(never)]
    fn apply<T: Copy + Into<f64>>(&self, to: &mut Spectrum, from: &[T; 2 * HALF]) {
        for (k, to) in to.0.iter_mut().enumerate() {
            let (re, im): (f64, f64) = (from[k].into(), from[HALF + k].into());
            let (cos, sin) = (self.cosines.0[k], self.sines.0[k]);
            *to = c64::new(re.mul_add(cos, -im * sin), re.mul_add(sin, im * cos));
        }
    }

    #[inline(never)]
    fn undo(&self, to: &mut [u32; 2 * HALF], from: &Spectrum) {
        // After this is added, a double's low bits are those of the nearest integer.
        let rounded = |x: f64| (x + (3u64 << 51) as f64).to_bits() as u32;
        for (k, &c64 { re, im }) in from.0.iter().enumerate() {
            let (cos, sin) = (self.cosines.0[k], self.sines.0[k]);
            to[k] = rounded(re.mul_add(cos, im * sin));
            to[HALF + k] = rounded(im.mul_add(cos, -re * sin));
        }
    }
}

/// Both rows' sums at each point, which stay in registers until they are whole.
struct Sums<'a> {
    sums: &'a mut [Spectrum; 2],
    key: &'a [[Spectrum; DIGITS]; 2],
    digits: &'a [Spectrum; DIGITS],
}

impl WithSimd for Sums<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let at = |x: &Spectrum, point: usize| S::as_simd_c64s(&x.0).0[point];
        for point in 0..S::as_simd_c64s(&self.digits[0].0).0.len() {
            let mut totals = [simd.splat_c64s(c64::default()); 2];
            for (k, digits) in self.digits.iter().enumerate() {
                for (total, row) in totals.iter_mut().zip(self.key) {
                    *total = simd.mul_add_c64s(at(digits, point), at(&row[k], point), *total);
                }
            }
            for (sum, total) in self.sums.iter_mut().zip(totals) {
                S::as_mut_simd_c64s(&mut sum.0).0[point] = total;
            }
        }
    }
}

/// With the key in one piece, so that nothing bounds the error. On random operands it rounds away.
#[unsafe(no_mangle)]
extern "C" fn tfhe_external32_fft(job: &mut Job) -> f64 {
    const ZERO: Spectrum = Aligned([c64::new(0.0, 0.0); HALF]);
    let (plan, twist, arch) = (&*PLAN, Twist::new(), Arch::new());
    let mut scratch = PodBuffer::new(plan.fft_scratch());
    let stack = PodStack::new(&mut scratch);
    let given = job.first::<[[[i32; 2 * HALF]; DIGITS]; 2]>();
    let mut key = [[ZERO; DIGITS]; 2];
    for (spectrum, given) in key.as_flattened_mut().iter_mut().zip(given.0.as_flattened()) {
        twist.apply(spectrum, given);
        plan.fwd(&mut spectrum.0, stack);
        spectrum.0.iter_mut().for_each(|x| *x /= HALF as f64);
    }
    let digits = job.later::<[[i8; 2 * HALF]; DIGITS]>(0);
    let (mut spectra, mut sums, mut c) = ([ZERO; DIGITS], [ZERO; 2], Aligned([[0; 2 * HALF]; 2]));
    let time = job.clock(|| {
        for (spectrum, digits) in spectra.iter_mut().zip(black_box(&digits.0)) {
            twist.apply(spectrum, digits);
            plan.fwd(&mut spectrum.0, stack);
        }
        arch.dispatch(Sums { sums: &mut sums, key: &key, digits: &spectra });
        for (c, sum) in black_box(&mut c.0).iter_mut().zip(&mut sums) {
            plan.inv(&mut sum.0, stack);
            twist.undo(c, sum);
        }
    });
    job.answer(c.0.words());
    time
}
