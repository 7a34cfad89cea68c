//! Folders and crates for a benchmark to build in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

/// The top of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// The checkout whose macro is measured: this one, or the folder that `CHECKOUT` names.
pub fn checkout() -> PathBuf {
    let Some(folder) = std::env::var_os("CHECKOUT") else { return root().to_owned() };
    let found = fs::canonicalize(&folder).ok().filter(|folder| folder.join("runtime").is_dir());
    found.unwrap_or_else(|| panic!("CHECKOUT is {folder:?}, which is no checkout of this project"))
}

/// A folder for one benchmark's files.
pub fn scratch(name: &str) -> PathBuf {
    scratch_in(root(), name)
}

/// The same in any checkout, so that each keeps its own builds.
pub fn scratch_in(checkout: &Path, name: &str) -> PathBuf {
    let folder = checkout.join("benches/target/scratch").join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// The commit of the last release, which a change is raced against.
pub const RELEASE: &str = "73a8607";

/// The top of a copy of that release, out of the checkout's history.
pub fn release() -> PathBuf {
    let (folder, archive) = (scratch(RELEASE), scratch("").join("release.tar"));
    if !folder.join("Cargo.toml").exists() {
        let mut git = Command::new("git");
        git.args(["archive", RELEASE, "--output"]).arg(&archive).current_dir(root());
        assert!(git.status().unwrap().success(), "this clone lacks the commit {RELEASE}");
        seconds(&folder, "tar -xf ../release.tar");
    }
    folder
}

/// The line of a manifest that depends on a checkout.
pub fn dependency(checkout: &Path) -> String {
    format!("cyclotomic-mul = {{ path = {:?} }}", checkout.join("runtime"))
}

/// The same for the checkout that is measured.
pub fn ours() -> String {
    dependency(&checkout())
}

/// The folder of a crate with one dependency, whose source goes in `lib.rs`.
pub fn user(name: &str, dependency: &str) -> PathBuf {
    let folder = scratch(name);
    let package =
        "[package]\nname = \"user\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n[workspace]";
    fs::write(folder.join("Cargo.toml"), format!("{package}\n[dependencies]\n{dependency}\n"))
        .unwrap();
    folder
}

/// The wall-clock seconds of a command that must succeed. `cyclotomic-mul` is the release build.
pub fn seconds(folder: &Path, line: &str) -> f64 {
    let mut words = line.split_whitespace();
    let program = match words.next().unwrap() {
        "cyclotomic-mul" => root().join("target/release/cyclotomic-mul"),
        other => other.into(),
    };
    let start = Instant::now();
    let output = Command::new(program).args(words).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    start.elapsed().as_secs_f64()
}
