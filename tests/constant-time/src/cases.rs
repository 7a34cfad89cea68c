//! The structs and functions that are checked.

/// A struct's options, and what it has besides the operations of its kind, as `check_struct!` reads it.
#[rustfmt::skip]
pub(crate) const STRUCTS: &[(&str, &str)] = &[
    ("m=163 basis=gnb", "sqrt() trace() solve_quadratic() frobenius(50)"),
    ("m=233 basis=onb2 modulus=233,74,0", "sqrt() solve_quadratic() to_poly() from_poly"),
    ("m=571 basis=gnb", "sqrt() trace() solve_quadratic()"),
    ("basis=poly modulus=128,7,2,1,0", "sqrt() trace() solve_quadratic() frobenius(3)"),
    ("n=11 basis=field", "trace()"),
    ("n=8009 basis=ring", ""),
    ("n=130 basis=field", ""),
    ("basis=poly modulus=x^9+x^4+x", ""),
    ("preset=aes", "sqrt() trace()"),
    ("basis=poly modulus=16,12,3,1,0 bit_order=msb", ""),
    ("n=131 basis=ring", "shift(70) automorphism(3)"),
    ("n=15 basis=power", "shift(11) automorphism(2)"),
    ("m=5 basis=onb2 q=3", "sqrt() trace() frobenius(2)"),
    ("n=3 basis=ring q=18446744069414584321", ""),
    ("n=509 basis=ring bits=11", ""),
    ("preset=ml-kem", "shift(300) automorphism(5) Ntt"),
    ("preset=babybear-4", "sqrt() trace() frobenius(1) shift(9)"),
    ("preset=goldilocks-2", "sqrt()"),
    ("n=9 basis=power q=251", "shift(7) automorphism(2)"),
    ("n=7 basis=field q=4294967291", ""),
    ("n=67 basis=ring q=4294967291", ""),
    ("n=131 basis=ring bits=11", "shift(7) automorphism(2)"),
    ("m=4 basis=onb1 bits=64", ""),
    ("n=64 basis=power q=1125899904679937", "Ntt"),
    ("n=16 basis=power q=18446744069414584321", "Ntt"),
];

/// Structs over GF(2) that are too large for more than their product. Toom's method starts at 60
/// registers, so this one reaches it on AVX-512.
pub(crate) const PRODUCTS: &[&str] = &["preset=hqc-192"];

/// A function's element type and options.
pub(crate) const FUNCTIONS: &[(&str, &str)] = &[
    ("u64", "m=23 basis=onb2 q=2"),
    ("u32", "n=16 basis=ring q=2013265921"),
    ("u16", "n=512 basis=power q=3329"),
    ("u32", "n=12 basis=ring q=2147483647 style=straight-line"),
    ("u64", "n=12 basis=ring q=18446744069414584321"),
    ("u64", "n=40 basis=ring q=18446744069414584321 style=loops"),
    ("u32", "m=6 basis=onb1 q=3 style=loops"),
    ("u32", "n=100 basis=ring bits=32"),
    ("u32", "preset=ml-dsa"),
    ("u16", "preset=sntrup761"),
    ("u64", "n=512 basis=power q=1152921504606584833"),
    ("u64", "n=200 basis=ring q=18446744069414584321"),
    ("i16", "m=53 basis=onb2 q=3"),
    ("u32", "n=385 basis=power q=65537"),
    ("u16", "n=7 basis=power q=4591"),
    ("i32", "n=8 basis=ring"),
    ("u32", "n=5 basis=ring q=65537 op=square"),
    ("u8", "basis=poly modulus=x^2+1 q=3 op=embed"),
    ("u8", "basis=poly modulus=x^2+1 q=3 op=project"),
    // Between 2³² and 2⁴⁸, for IFMA.
    ("u64", "n=256 basis=power q=77922135060481"),
];

/// A function with a body.
pub(crate) struct Expression {
    pub(crate) options: &'static str,
    pub(crate) compute: &'static str,
    pub(crate) operands: &'static str,
    /// A rule that its plans must have, so that the case keeps testing what it is for.
    pub(crate) rule: &'static str,
    /// Rust that draws the operands `a` and `s`, and that calls `f` on them.
    pub(crate) draw: &'static str,
    pub(crate) call: &'static str,
}

pub(crate) const EXPRESSIONS: &[Expression] = &[
    Expression {
        options: "preset=ml-kem",
        compute: "ntt(dot(a, s) + 3 * shift(dot(s, s), 5))",
        operands: "a[2] ntt, s[2] i8 within 2",
        rule: "native",
        draw: "(from_fn(|_| source.array(3328, |x| x as u32)), from_fn(|_| source.array(4, |x| x as i8 - 2)))",
        call: "f(a, s)",
    },
    Expression {
        options: "basis=power n=1024 bits=32",
        compute: "dot(a, s)",
        operands: "a[2] prepared, s[2] i8 within 64",
        rule: "complex",
        draw: "(from_fn(|_| source.array(u32::MAX.into(), |x| x as u32)), from_fn(|_| source.array(128, |x| (x as i16 - 64) as i8)))",
        call: "f(&FA::new(a), s)",
    },
    Expression {
        options: "basis=power n=512 q=1000003",
        compute: "automorphism(a * s, -1) - a",
        operands: "a, s i8 within 127",
        rule: "complex",
        draw: "(source.array(1000002, |x| x as u32), source.array(254, |x| (x as i16 - 127) as i8))",
        call: "f(a, s)",
    },
];
