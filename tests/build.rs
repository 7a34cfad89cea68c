//! Tells the tests which optional tools and data are here, so that the rest show as ignored.

use std::path::Path;
use std::{env, fs};

fn main() {
    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared");
    println!("cargo::rustc-env=SHARED={}", shared.display());
    let mut watched = vec![shared.join("vectors")];

    if watched[0].is_dir() {
        println!("cargo::rustc-cfg=has_shared");
    }
    let folders: Vec<_> = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect();
    for tool in ["iverilog", "valgrind", "verilator", "yosys"] {
        match folders.iter().map(|folder| folder.join(tool)).find(|path| fs::metadata(path).is_ok())
        {
            Some(path) => {
                println!("cargo::rustc-cfg=has_{tool}");
                watched.push(path);
            }
            None => watched.extend(folders.iter().filter(|folder| folder.is_dir()).cloned()),
        }
    }
    // Watching a missing folder would rebuild every test on every run.
    for path in watched.iter().filter(|path| path.exists()) {
        println!("cargo::rerun-if-changed={}", path.display());
    }
    println!("cargo::rerun-if-env-changed=PATH");
    println!("cargo::rerun-if-changed=build.rs");
}
