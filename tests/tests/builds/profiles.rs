//! Optimised builds with debug assertions, and builds for Miri.

use std::fs;
use std::path::Path;
use std::process::Command;

use cyclotomic_mul_tests::tools::succeed;

use crate::package::{Package, structure};

/// Lanes of 16, 32 and 64 bits, and short and long products over GF(2).
const STRUCTS: [&str; 6] = [
    "preset=ml-kem",
    "preset=ml-dsa",
    "basis=power n=128 q=1152921504606584833",
    "preset=gcm",
    "preset=k-233",
    "preset=hqc-128",
];

/// A program that multiplies once in each struct.
fn program() -> String {
    let each = |(k, options): (usize, &str)| {
        format!(
            "{{ {}
            #[inline(never)] #[unsafe(no_mangle)] fn product{k}(c: &mut R, a: &R, b: &R) {{ *c = a * b }}
            product{k}(black_box(&mut {{ R::ZERO }}), black_box(&R::ONE), black_box(&R::ONE)); }}\n",
            structure("R", options)
        )
    };
    format!(
        "use std::hint::black_box;\nuse cyclotomic_mul_kernels::Kernel;\nfn main() {{
        black_box(Kernel::detect());
        {} }}",
        String::from_iter(STRUCTS.into_iter().enumerate().map(each))
    )
}

/// The instructions of each product, as callgrind counts them.
fn instructions(package: &Package, program: &Path) -> Vec<u64> {
    let file = package.path("counts");
    let mut valgrind = Command::new("valgrind");
    valgrind.arg("--tool=callgrind").arg(format!("--callgrind-out-file={}", file.display()));
    for k in 0..STRUCTS.len() {
        valgrind.args([format!("--zero-before=product{k}"), format!("--dump-after=product{k}")]);
    }
    succeed(valgrind.arg(program));
    let count = |k: usize| {
        let dump = fs::read_to_string(file.with_extension(k.to_string())).unwrap();
        dump.lines().find_map(|line| line.strip_prefix("totals: ")?.parse().ok()).unwrap()
    };
    (1..=STRUCTS.len()).map(count).collect()
}

#[test]
#[cfg_attr(not(has_valgrind), ignore = "needs valgrind")]
fn debug_assertions_leave_an_optimised_product_quick() {
    let package = Package::new("profiles", &program());
    let [release, checked] =
        ["release", "checked"].map(|profile| instructions(&package, &package.build(profile)));
    for (k, options) in STRUCTS.into_iter().enumerate() {
        let (release, checked) = (release[k], checked[k]);
        println!("{options}: {checked} instructions against {release}");
        assert!(release > 0 && checked <= 3 * release, "{options}: {checked} against {release}");
    }
}

/// Miri is not run. The program is built as Miri would see it, with this processor's features on.
#[test]
fn miri_gets_portable_code_with_no_assembly() {
    let main = format!(
        "use cyclotomic_mul::prelude::*;\nuse std::hint::black_box;\n{}{}
        fn main() {{
            cyclotomic_mul_kernels::Kernel::available().for_each(|kernel| println!(\"{{}}\", kernel.name()));
            let (x, y) = (black_box(R::ONE.shift(20)), black_box(F::ONE.shift(64)));
            assert_eq!([x * x, R::from(Ntt::from(x) * Ntt::from(x))], [-R::ONE.shift(8); 2]);
            assert_eq!([y * y, F::dot(&[y], &[y])], [F::from_hex(\"87\").unwrap(); 2]);
        }}",
        structure("R", "basis=power n=64 q=8380417"),
        structure("F", "basis=poly modulus=x^128+x^7+x^2+x+1"),
    );
    let package = Package::new("miri", &main);
    let assembly = |flags: &str| {
        let mut cargo = package
            .cargo("rustc --quiet --release --target-dir ../target-miri -- --emit llvm-ir=listing");
        succeed(cargo.env("RUSTFLAGS", format!("-Ctarget-cpu=native {flags}")));
        let listing = fs::read_to_string(package.path("listing")).unwrap();
        // An empty one is `black_box`, which Miri knows.
        listing.lines().filter(|line| line.contains(" asm ") && !line.contains(" \"\", ")).count()
    };
    assert!(assembly("") > 0);
    assert_eq!(assembly("--cfg miri"), 0);
    assert_eq!(
        succeed(&mut Command::new(package.path("../target-miri/release/miri"))),
        "portable\n"
    );
}
