//! No branch or address in a release build depends on an operand.

use std::process::Command;

use cyclotomic_mul_tests::root;
use cyclotomic_mul_tests::tools::succeed;

#[test]
#[cfg_attr(not(all(has_valgrind, target_arch = "x86_64")), ignore = "needs valgrind on x86-64")]
fn valgrind_sees_no_use_of_an_operand_in_a_branch_or_address() {
    let target = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("constant-time");
    let build = "build --release --locked -p constant-time --target-dir".split(' ');
    succeed(Command::new(env!("CARGO")).args(build).arg(&target).current_dir(root()));
    let valgrind = || {
        let mut command = Command::new("valgrind");
        command.args(["-q", "--error-exitcode=9"]).arg(target.join("release/constant-time"));
        command
    };
    let kernels = succeed(&mut valgrind());
    assert!(kernels.starts_with("portable\n"), "{kernels}");
    #[cfg(target_arch = "x86_64")]
    assert!(kernels.contains("AVX2\n") || !is_x86_feature_detected!("avx2"), "{kernels}");
    assert_eq!(valgrind().arg("leak").output().unwrap().status.code(), Some(9));
}
