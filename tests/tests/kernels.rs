//! Every word kernel that this processor has, against the definition.

use cyclotomic_mul_core::algebra::{Coefficients, gaussian_types};
use cyclotomic_mul_kernels::{Kernel, Layout, SCRATCH};
use cyclotomic_mul_tests::reference::Reference;

fn check(layout: Layout, algebra: &Reference) {
    let words = |x: &[u64]| {
        let mut words = vec![0; layout.words()];
        x.iter().enumerate().for_each(|(k, &bit)| layout.write(&mut words, k, bit == 1));
        words
    };
    let samples = algebra.samples(5);
    for (a, b) in [(2, 2), (1, 3), (3, 4)].map(|(i, j)| (&samples[i], &samples[j])) {
        let expected = words(&algebra.mul(a, b));
        for kernel in [Kernel::PORTABLE, Kernel::detect()] {
            let (mut c, mut scratch) = (vec![0; layout.words()], vec![0; SCRATCH * layout.words()]);
            kernel.multiply_slices(layout, &words(a), &words(b), &mut c, &mut scratch);
            assert_eq!(c, expected, "{kernel:?} on {layout:?}");
        }
    }
}

#[test]
fn rings_of_every_size_to_three_words() {
    (1..=193).for_each(|n| check(Layout::ring(n), &Reference::ring(n, 2)));
}

#[test]
fn normal_bases_of_odd_and_even_type() {
    for m in 1..=131 {
        for kind in gaussian_types(m, Coefficients::BINARY).take(2) {
            check(Layout::normal(m, kind), &Reference::normal(m, kind, 2));
        }
    }
}

#[test]
#[cfg(target_arch = "x86_64")]
fn default_flags_find_the_carry_less_instruction() {
    let wanted = std::arch::is_x86_feature_detected!("pclmulqdq") && !cfg!(feature = "portable");
    assert_eq!(Kernel::detect() != Kernel::PORTABLE, wanted);
}
