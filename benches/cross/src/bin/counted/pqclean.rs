//! PQClean's NEON products, by the steps of `native/src/pqclean.rs`.
//!
//! Every array that they get is as long as their own type for it.

use {pqcrypto_mldsa as _, pqcrypto_mlkem as _};

type Sum = unsafe extern "C" fn(*const i16, *const i16, *const i16, *const i16, *mut i16);

unsafe extern "C" {
    static PQCLEAN_MLKEM768_AARCH64_asymmetric_const: i16;
    static PQCLEAN_MLKEM768_AARCH64_pre_asymmetric_table_Q1_extended: i16;
    fn PQCLEAN_MLKEM768_AARCH64_ntt(x: *mut i16);
    fn PQCLEAN_MLKEM768_AARCH64_invntt(x: *mut i16);
    fn PQCLEAN_MLKEM768_AARCH64__asm_add_reduce(c: *mut i16, a: *const i16);
    fn PQCLEAN_MLKEM768_AARCH64__asm_point_mul_extended(
        twisted: *mut i16,
        b: *const i16,
        roots: *const i16,
        constants: *const i16,
    );
    fn PQCLEAN_MLKEM512_AARCH64__asm_asymmetric_mul(
        a: *const i16,
        b: *const i16,
        twisted: *const i16,
        constants: *const i16,
        c: *mut i16,
    );
    fn PQCLEAN_MLKEM768_AARCH64__asm_asymmetric_mul(
        a: *const i16,
        b: *const i16,
        twisted: *const i16,
        constants: *const i16,
        c: *mut i16,
    );

    fn PQCLEAN_MLDSA65_AARCH64_poly_ntt(x: *mut i32);
    fn PQCLEAN_MLDSA65_AARCH64_poly_pointwise_montgomery(c: *mut i32, a: *const i32, b: *const i32);
    fn PQCLEAN_MLDSA65_AARCH64_poly_invntt_tomont(x: *mut i32);
    fn PQCLEAN_MLDSA65_AARCH64_poly_caddq(x: *mut i32);
}

/// It multiplies transforms only in a sum of two terms or more, so the others here are zero. Its
/// transform ends in a reduction, and its only other one comes with a sum.
pub fn ml_kem(three_terms: bool) -> impl FnMut(&mut [i16; 256], &[i16; 256], &[i16; 256]) {
    let sum: Sum = match three_terms {
        false => PQCLEAN_MLKEM512_AARCH64__asm_asymmetric_mul,
        true => PQCLEAN_MLKEM768_AARCH64__asm_asymmetric_mul,
    };
    let ([mut x, mut y], mut twisted) = ([[[0; 256]; 3]; 2], [0; 3 * 128]);
    // SAFETY: see the top of the file.
    move |c, a, b| unsafe {
        (x[0], y[0]) = (*a, *b);
        let [x, y] = [&mut x, &mut y].map(|x| x.as_flattened_mut().as_mut_ptr());
        let (twisted, c) = (twisted.as_mut_ptr(), c.as_mut_ptr());
        let constants = &raw const PQCLEAN_MLKEM768_AARCH64_asymmetric_const;
        let roots = &raw const PQCLEAN_MLKEM768_AARCH64_pre_asymmetric_table_Q1_extended;
        PQCLEAN_MLKEM768_AARCH64_ntt(x);
        PQCLEAN_MLKEM768_AARCH64_ntt(y);
        PQCLEAN_MLKEM768_AARCH64__asm_point_mul_extended(twisted, y, roots, constants);
        sum(x, y, twisted, constants, c);
        PQCLEAN_MLKEM768_AARCH64_invntt(c);
        PQCLEAN_MLKEM768_AARCH64__asm_add_reduce(c, x.add(256));
    }
}

pub fn ml_dsa() -> impl FnMut(&mut [i32; 256], &[i32; 256], &[i32; 256]) {
    // SAFETY: see the top of the file.
    |c, a, b| unsafe {
        let (mut x, mut y) = (*a, *b);
        PQCLEAN_MLDSA65_AARCH64_poly_ntt(x.as_mut_ptr());
        PQCLEAN_MLDSA65_AARCH64_poly_ntt(y.as_mut_ptr());
        PQCLEAN_MLDSA65_AARCH64_poly_pointwise_montgomery(c.as_mut_ptr(), x.as_ptr(), y.as_ptr());
        PQCLEAN_MLDSA65_AARCH64_poly_invntt_tomont(c.as_mut_ptr());
        PQCLEAN_MLDSA65_AARCH64_poly_caddq(c.as_mut_ptr());
    }
}
