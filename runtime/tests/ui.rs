//! The macro's errors, each at its token. They are in this package since trybuild builds its
//! package's dependencies again, and here those are fewest.

#[test]
fn bad_requests_do_not_compile() {
    // The workspace optimises the compiler, which would take these few requests a minute to build.
    let settings = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"))
        .with_file_name("tests")
        .join("trybuild/.cargo");
    let unoptimised = "[profile.dev.package]\ncyclotomic-mul-base.opt-level = 0\ncyclotomic-mul-core.opt-level = 0\n\
         cyclotomic-mul-vector.opt-level = 0\negg.opt-level = 0\n";
    std::fs::create_dir_all(&settings).unwrap();
    std::fs::write(settings.join("config.toml"), unoptimised).unwrap();

    let cases = trybuild::TestCases::new();
    // With a passing case trybuild builds in full, which is when constant assertions are checked.
    cases.pass("../examples/k233.rs");
    cases.compile_fail("tests/ui/*.rs");
}
