//! Installing, and crates outside the checkout.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cyclotomic_mul_tests::root;
use cyclotomic_mul_tests::tools::{cli, shell, succeed};

const REQUESTS: [&str; 3] = [
    "verilog --basis onb2 --m 41",
    "rust --basis ring --n 12 --q 13 --minimize mul",
    "report --basis onb1 --m 10 --q 2",
];

/// Cargo, with one target folder so that the dependencies are built once.
fn cargo(folder: &Path, line: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside"));
    command.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0");
    command.args(line.split_whitespace()).current_dir(folder);
    command
}

/// A repository of the working tree, so that uncommitted changes are tested too.
fn repository(folder: &Path) -> PathBuf {
    let origin = folder.join("origin");
    for file in shell(&root(), "git ls-files --cached --others --exclude-standard").lines() {
        if root().join(file).exists() {
            fs::create_dir_all(origin.join(file).parent().unwrap()).unwrap();
            fs::copy(root().join(file), origin.join(file)).unwrap();
        }
    }
    let commit = "-c user.name=test -c user.email=test@example.org commit -qm test";
    for line in ["init -q", "add .", commit] {
        shell(&origin, &format!("git {line}"));
    }
    origin
}

/// A package `user`, with this edition and the rest of its manifest.
fn package(folder: &Path, edition: u32, manifest: &str, files: &[(&str, &str)]) -> PathBuf {
    let user = tempfile::tempdir_in(folder).unwrap().keep();
    fs::create_dir(user.join("src")).unwrap();
    let manifest = format!("[package]\nname = \"user\"\nedition = \"{edition}\"\n{manifest}");
    for (name, text) in [("Cargo.toml", manifest.as_str())].iter().chain(files) {
        fs::write(user.join(name), text).unwrap();
    }
    // The checkout's versions, which are already downloaded.
    fs::copy(root().join("Cargo.lock"), user.join("Cargo.lock")).unwrap();
    user
}

/// The nth block of some language on a page of the manual.
fn example(page: &str, language: &str, nth: usize) -> String {
    let page = fs::read_to_string(root().join(page)).unwrap();
    let block = page.split(&format!("```{language}\n")).nth(nth + 1).unwrap();
    block.split("```").next().unwrap().to_owned()
}

/// Builds a library for `x86_64-unknown-none`, which has no SSE2. Where that target is not installed,
/// the host's with that target's features stands in, and fails on the same code.
#[cfg(target_arch = "x86_64")]
fn build_for_bare_metal(user: &Path) {
    let bare = "x86_64-unknown-none";
    let library = shell(user, &format!("rustc --print target-libdir --target {bare}"));
    if Path::new(library.trim()).is_dir() {
        succeed(&mut cargo(user, &format!("build --lib --target {bare}")));
    } else {
        let host = shell(user, "rustc --print host-tuple");
        let mut build = cargo(user, &format!("build --lib --target {host}"));
        succeed(build.env("RUSTFLAGS", "-Ctarget-feature=-sse,-sse2,+soft-float"));
    }
}

#[test]
fn from_a_git_url() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let url = format!("file://{}", repository(folder).display());

    let readme = example("README.md", "rust", 0);
    assert!(readme.contains("assert_eq!"));
    let packed = cli("rust --packed --basis onb2 --m 5 --name Emitted");
    let main = format!("#![deny(warnings)]\n{readme}\n{packed}");
    let manifest = format!("[dependencies]\ncyclotomic-mul = {{ git = \"{url}\" }}");
    let user = package(folder, 2021, &manifest, &[("src/main.rs", &main)]);
    succeed(&mut cargo(&user, "run"));
    let tree = succeed(&mut cargo(&user, "tree --edges normal,build,features"));
    assert!(tree.contains("egg"));
    for heavy in ["clap", "serde_json", "prettyplease", "\"reports\""] {
        assert!(!tree.contains(heavy), "{heavy}\n{tree}");
    }

    let manifest =
        format!("[dependencies]\nrenamed = {{ package = \"cyclotomic-mul\", git = \"{url}\" }}");
    let files = [
        ("src/lib.rs", include_str!("outside/strict.rs")),
        ("src/main.rs", include_str!("outside/uses_strict.rs")),
    ];
    let user = package(folder, 2021, &manifest, &files);
    succeed(&mut cargo(&user, "run"));
    assert!(succeed(&mut cargo(&user, "test --doc")).contains("1 passed"));
    succeed(&mut cargo(&package(folder, 2024, &manifest, &files), "clippy"));
    #[cfg(target_arch = "x86_64")]
    build_for_bare_metal(&package(folder, 2024, &manifest, &files));

    let manifest = format!("[build-dependencies]\ncyclotomic-mul-codegen = {{ git = \"{url}\" }}");
    let [build, main] = [0, 1].map(|nth| example("docs/command-line.md", "rust", nth));
    let user = package(folder, 2024, &manifest, &[("build.rs", &build), ("src/main.rs", &main)]);
    succeed(&mut cargo(&user, "run"));

    let mut install =
        cargo(folder, &format!("install --debug --locked --root . --git {url} codegen"));
    // The workspace optimises these for its tests, which one small request does not repay.
    for package in ["cyclotomic-mul-base", "cyclotomic-mul-core", "cyclotomic-mul-vector", "egg"] {
        install.arg(format!("--config=profile.dev.package.{package}.opt-level=0"));
    }
    succeed(&mut install);
    let installed = format!("{}/bin/cyclotomic-mul json --preset aes", folder.display());
    assert_eq!(shell(folder, &installed), cli("json --preset aes"));
}

#[test]
fn from_archives_with_the_same_bytes_in_every_process() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let line = "package --workspace --no-verify --exclude-lockfile --target-dir .. \
                --exclude cyclotomic-mul-tests --exclude constant-time --exclude codegen";
    succeed(&mut cargo(&repository(folder), line));
    let version = env!("CARGO_PKG_VERSION");
    let unpack = |name: &str| {
        shell(folder, &format!("tar xf package/{name}-{version}.crate"));
        let unpacked = folder.join(format!("{name}-{version}"));
        assert!(unpacked.join("LICENSE-MIT").is_file() && unpacked.join("README.md").is_file());
        unpacked
    };
    let patch = |part: &str| {
        let name = format!("cyclotomic-mul{part}");
        format!("{name}.path = {:?}\n", unpack(&name))
    };
    let patches =
        ["", "-base", "-codegen", "-core", "-kernels", "-macros", "-vector"].map(patch).concat();
    fs::create_dir(folder.join(".cargo")).unwrap();
    fs::write(folder.join(".cargo/config.toml"), format!("[patch.crates-io]\n{patches}")).unwrap();

    let manifest = format!("[dependencies]\ncyclotomic-mul = \"{version}\"");
    let main = example("README.md", "rust", 0);
    succeed(&mut cargo(&package(folder, 2024, &manifest, &[("src/main.rs", &main)]), "run"));

    let command_line = unpack("cyclotomic-mul-cli");
    fs::copy(root().join("Cargo.lock"), command_line.join("Cargo.lock")).unwrap();
    succeed(&mut cargo(&command_line, "fetch"));
    succeed(&mut cargo(&command_line, "install --locked --root .. --path ."));
    // Twenty release processes at once load the machine. The debug build is the one to match.
    for request in REQUESTS {
        let line = format!("{}/bin/cyclotomic-mul {request}", folder.display());
        let expected = cli(request);
        std::thread::scope(|scope| {
            for _ in 0..20 {
                scope.spawn(|| assert!(shell(folder, &line) == expected, "{request}"));
            }
        });
    }
}

#[test]
fn every_published_package_has_a_name_of_ours_and_one_has_the_command() {
    let line = "metadata --no-deps --format-version 1";
    let metadata = cargo(&root(), line).output().unwrap().stdout;
    let metadata: serde_json::Value = serde_json::from_slice(&metadata).unwrap();
    let (mut published, mut private) = (Vec::new(), Vec::new());
    for package in metadata["packages"].as_array().unwrap() {
        let name = package["name"].as_str().unwrap();
        assert!(name.starts_with("cyclotomic-mul") || !package["publish"].is_null(), "{name}");
        let mut targets = package["targets"].as_array().unwrap().iter();
        if targets.any(|target| target["kind"][0] == "bin" && target["name"] == "cyclotomic-mul") {
            if package["publish"].is_null() { &mut published } else { &mut private }.push(name);
        }
    }
    assert_eq!([published, private], [["cyclotomic-mul-cli"], ["codegen"]]);
}
