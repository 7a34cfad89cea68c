//! Every word kernel that this processor has, against the definition.

use cyclotomic_mul_core::algebra::{Coefficients, gaussian_types};
use cyclotomic_mul_core::packing::Packing;
use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_kernels::{Kernel, Layout};
use cyclotomic_mul_tests::reference::Reference;

fn check(options: &str, algebra: &Reference) {
    let packing = Packing::new(&Spec::parse(&format!("{options} q=2")).unwrap()).unwrap();
    let Packing { size, tail, reciprocal, enter, leave, .. } = &packing;
    let layout = Layout { size: *size, redundant: false, tail, reciprocal, enter, leave };
    let bits = |x: &[u64]| -> Vec<bool> { x.iter().map(|&bit| bit == 1).collect() };
    let samples = algebra.samples(5);
    for (a, b) in [(2, 2), (1, 3), (3, 4)].map(|(i, j)| (&samples[i], &samples[j])) {
        let expected = bits(&algebra.mul(a, b));
        for kernel in [Kernel::PORTABLE, Kernel::detect()] {
            assert_eq!(
                kernel.multiply_coordinates(layout, &bits(a), &bits(b)),
                expected,
                "{kernel:?} on {options}"
            );
        }
    }
}

#[test]
fn rings_of_every_size_to_three_words_and_of_every_length_beyond() {
    for n in (1..=193).chain((250..2000).step_by(61)) {
        check(&format!("basis=ring n={n}"), &Reference::ring(n, 2));
    }
}

#[test]
fn normal_bases_of_odd_and_even_type() {
    for m in 1..=131 {
        for kind in gaussian_types(m, Coefficients::BINARY).take(2) {
            check(&format!("basis=gnb m={m} type={kind}"), &Reference::normal(m, kind, 2));
        }
    }
}

#[test]
fn moduli_with_terms_anywhere() {
    for degree in [2, 63, 64, 65, 128, 191, 200, 700] {
        let dense: Vec<usize> =
            (0..=degree).rev().filter(|k| k * k % 7 < 2 || *k == degree).collect();
        for exponents in [vec![degree, degree - 1, 0], vec![degree, degree / 2], dense] {
            check(
                &format!("basis=poly modulus={exponents:?}").replace(", ", ","),
                &Reference::binary(&exponents),
            );
        }
    }
}

#[test]
#[cfg(target_arch = "x86_64")]
fn default_flags_find_the_carry_less_instruction() {
    let wanted = std::arch::is_x86_feature_detected!("pclmulqdq") && !cfg!(feature = "portable");
    assert_eq!(Kernel::detect() != Kernel::PORTABLE, wanted);
}
