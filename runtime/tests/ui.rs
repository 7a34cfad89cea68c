//! The macro's errors, each at its token. They are in this package since trybuild builds its
//! package's dependencies again, and here those are fewest.

#[test]
fn bad_requests_do_not_compile() {
    let cases = trybuild::TestCases::new();
    // With a passing case trybuild builds in full, which is when constant assertions are checked.
    cases.pass("../examples/k233.rs");
    cases.compile_fail("tests/ui/*.rs");
}
