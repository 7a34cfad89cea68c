//! Tells the tests whether valgrind is here, so that they can show as ignored.

use std::env;

fn main() {
    let folders = Vec::from_iter(env::split_paths(&env::var_os("PATH").unwrap_or_default()));
    let found = folders.iter().map(|folder| folder.join("valgrind")).find(|path| path.exists());
    if found.is_some() {
        println!("cargo::rustc-cfg=has_valgrind");
    }
    for path in found.map_or(folders, |path| vec![path]).iter().filter(|path| path.exists()) {
        println!("cargo::rerun-if-changed={}", path.display());
    }
    println!("cargo::rerun-if-env-changed=PATH");
}
