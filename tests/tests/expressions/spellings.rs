//! An ordinary spelling gives the same function as a clean one.

use cyclotomic_mul_codegen::{Spec, rust};

/// The file without its header, which repeats the request.
fn function(compute: &str, operands: &str) -> String {
    let mut spec = Spec::parse("basis=power n=16 q=12289").unwrap();
    spec.set("compute", compute).and_then(|()| spec.set("operands", operands)).unwrap();
    let file = rust::function_file(&spec, None, None).unwrap();
    file.split_once('\n').unwrap().1.to_owned()
}

#[test]
fn signs_and_sizes_have_their_usual_spellings() {
    let clean = function("a * s - 2 * e", "s i8 within 64");
    assert_ne!(function("a * s - 2 * e", "s i8 within 63"), clean);
    for compute in ["a·s − 2·e", "(&a × &s) – 0x2 ⋅ e;", "let t = a*s;\n t-2*e"] {
        assert_eq!(function(compute, "s i8 within 64"), clean, "{compute}");
    }
    for operands in
        ["s within 2^6 i8", "s: I8 within(1 << 6),", "s i8 within = 0x40", "s i8 within 2⁶"]
    {
        assert_eq!(function("a * s - 2 * e", operands), clean, "{operands}");
    }
}
