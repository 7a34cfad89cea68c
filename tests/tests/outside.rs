//! A new crate outside the checkout, which depends on it by a git URL.

use std::fs;
use std::process::Command;

use cyclotomic_mul_tests::root;
use cyclotomic_mul_tests::tools::{cli, shell, succeed};

#[test]
fn a_new_crate_runs_the_readme_example() {
    let folder = tempfile::tempdir().unwrap();
    let (origin, user) = (folder.path().join("origin"), folder.path().join("user"));
    // A repository of the working tree, so that uncommitted changes are tested too.
    for file in shell(&root(), "git ls-files --cached --others --exclude-standard").lines() {
        if root().join(file).exists() {
            fs::create_dir_all(origin.join(file).parent().unwrap()).unwrap();
            fs::copy(root().join(file), origin.join(file)).unwrap();
        }
    }
    for line in
        ["init -q", "add .", "-c user.name=test -c user.email=test@example.org commit -qm test"]
    {
        shell(&origin, &format!("git {line}"));
    }

    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    let example = readme.split("```rust\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(example.contains("assert_eq!"));
    let packed = cli("rust --packed --basis onb2 --m 5 --name Emitted");
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2021\"\n\
         [dependencies]\ncyclotomic-mul = {{ git = \"file://{}\" }}\n",
        origin.display()
    );
    fs::create_dir_all(user.join("src")).unwrap();
    fs::write(user.join("Cargo.toml"), manifest).unwrap();
    fs::write(user.join("src/main.rs"), format!("#![deny(warnings)]\n{example}\n{packed}"))
        .unwrap();
    // The checkout's versions, which are already downloaded.
    fs::copy(root().join("Cargo.lock"), user.join("Cargo.lock")).unwrap();
    let target = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside");
    succeed(
        Command::new(env!("CARGO")).args(["run", "--target-dir"]).arg(target).current_dir(user),
    );
}
