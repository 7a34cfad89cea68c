//! What the macro makes of a signature and a body.

use std::array::from_fn;

use cyclotomic_mul::cyclotomic_mul;
use cyclotomic_mul::prelude::*;
use cyclotomic_mul_tests::reference::Reference;

const Q: u16 = 3329;

fn element(seed: usize) -> [u16; 256] {
    from_fn(|k| ((k + 300 * seed).pow(2) * 7919 % usize::from(Q)) as u16)
}

fn small(seed: usize) -> [i8; 256] {
    element(seed).map(|x| (x % 5) as i8 - 2)
}

/// Σ aᵢsᵢ, from the definition.
fn sum(a: &[[u16; 256]], s: &[[i8; 256]]) -> [u16; 256] {
    let ring = Reference::poly(256, &[(0, 1)], Q.into());
    let residues = |s: &[i8; 256]| s.map(|x| i64::from(x).rem_euclid(Q.into()) as u64);
    let parts = a.iter().zip(s).map(|(a, s)| ring.mul(&a.map(u64::from), &residues(s)));
    let sum = parts.reduce(|x, y| ring.add(&x, &y)).unwrap();
    from_fn(|k| sum[k] as u16)
}

#[cyclotomic_mul(preset = ml-kem)]
fn rows(
    c: &mut [[u16; 256]; 2],
    #[prepared(Matrix)] a: &[[[u16; 256]; 3]; 2],
    #[within(2)] s: &[[i8; 256]; 3],
) {
    dot(a, s)
}

#[test]
fn a_prepared_operand_is_made_or_set_in_place() {
    let (a, s) = (from_fn(|i| from_fn(|j| element(3 * i + j))), from_fn(small));
    let (mut c, mut matrix) = ([[1; 256]; 2], Matrix::ZERO);
    rows(&mut c, &matrix, &s);
    assert_eq!(c, [[0; 256]; 2]);
    matrix.set(&a);
    for matrix in [matrix.clone(), Matrix::new(&a)] {
        c = [[1; 256]; 2];
        rows(&mut c, &matrix, &s);
        assert_eq!(c, a.map(|row| sum(&row, &s)));
    }
    assert_eq!(format!("{matrix:?}"), "Matrix { .. }");
}

#[test]
#[cfg_attr(debug_assertions, should_panic = "`s`")]
fn a_debug_build_checks_a_range() {
    let mut s = [[2; 256]; 3];
    s[2][255] = -3;
    rows(&mut [[0; 256]; 2], &Matrix::ZERO, &s);
}

#[test]
fn a_name_stands_for_its_term() {
    #[cyclotomic_mul(preset = ml-kem)]
    fn twice(a: &[u16; 256], #[within(1 << 1)] s: &[i8; 256]) -> [u16; 256] {
        let a = a * s;
        3 * a + -a
    }
    let (a, s) = (element(1), small(2));
    assert_eq!(twice(&a, &s), sum(&[a; 2], &[s; 2]));
}

#[test]
fn ntt_means_the_coordinates_of_the_structs_ntt() {
    #[cyclotomic_mul(preset = ml-kem)]
    struct Poly;
    #[cyclotomic_mul(preset = ml-kem)]
    fn leaving(#[ntt] a: &[u16; 256], #[within(2)] s: &[i8; 256]) -> [u16; 256] {
        a * s
    }
    #[cyclotomic_mul(preset = ml-kem)]
    fn entering(a: &[u16; 256], #[within(2)] s: &[i8; 256]) -> [u16; 256] {
        ntt(a * s)
    }
    let ntt = |x| Ntt::from(Poly::from_coordinates(&x).unwrap()).to_coordinates();
    let (a, s) = (element(1), small(2));
    assert_eq!(leaving(&ntt(a), &s), sum(&[a], &[s]));
    assert_eq!(entering(&a, &s), ntt(sum(&[a], &[s])));
}
