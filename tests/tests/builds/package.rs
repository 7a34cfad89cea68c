//! Packages that hold the macro's expansions as text, so that the compiler is not built again.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cyclotomic_mul_codegen::{Spec, rust};
use cyclotomic_mul_tests::root;
use cyclotomic_mul_tests::tools::succeed;

fn parsed<T: syn::parse::Parse>(text: &str) -> T {
    syn::parse_str(text).unwrap()
}

/// rustc scans a whole line for the column of each possible panic, which on one long line takes minutes.
fn in_lines(tokens: impl ToString) -> String {
    tokens.to_string().replace(" ; let ", " ;\nlet ")
}

/// What the macro makes of `pub struct NAME;`.
pub fn structure(name: &str, options: &str) -> String {
    let (spec, triple) = (Spec::parse(options).unwrap(), Some(std::env::consts::ARCH));
    let (runtime, attributes) = (parsed("::cyclotomic_mul"), parsed(""));
    let item =
        rust::packed_for(triple, &spec, &runtime, &attributes, &parsed("pub"), &parsed(name));
    in_lines(item.unwrap())
}

/// What the macro makes of a function on `_left` and perhaps `_right`, which returns its result or writes to `_out`.
pub fn function(name: &str, element: &str, options: &str, returns: bool) -> String {
    let (spec, runtime) = (Spec::parse(options).unwrap(), parsed("::cyclotomic_mul"));
    let kind = rust::Element::new(&parsed(element), spec.coefficients().unwrap(), Some(&runtime));
    let kind = kind.unwrap().built_for(Some(std::env::consts::ARCH));
    let rust::Shape { operands, size, returned, .. } = rust::Shape::of(&spec).unwrap();
    let [left, right, out] = ["_left", "_right", "_out"].map(parsed);
    let names = &[&left, &right][..operands];
    let rust::Function { docs, body, .. } =
        rust::function(&spec, &kind, names, (!returns).then_some(&out)).unwrap();
    let list = Vec::from_iter(names.iter().map(|name| format!("{name}: &[{element}; {size}]")));
    let signature = match returns {
        true => format!("({}) -> [{element}; {returned}]", list.join(", ")),
        false => format!("(_out: &mut [{element}; {returned}], {})", list.join(", ")),
    };
    format!("{docs} pub fn {name}{signature} {{ {} }}", in_lines(body))
}

/// A program with the runtime, whose profile `checked` is `dev` at `opt-level = 3`.
pub struct Package(PathBuf);

impl Package {
    pub fn new(name: &str, main: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("builds").join(name);
        // With one set of features, the packages share their builds of the runtime.
        let features = ["ff", "num-traits", "serde", "zeroize"];
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n[dependencies]\n\
             cyclotomic-mul = {{ path = {:?}, default-features = false, features = {features:?} }}\n\
             cyclotomic-mul-kernels.path = {:?}\n\
             [profile.checked]\ninherits = \"dev\"\nopt-level = 3\ndebug = false\n",
            root().join("runtime"),
            root().join("runtime/kernels"),
        );
        fs::create_dir_all(folder.join("src")).unwrap();
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::write(folder.join("src/main.rs"), main).unwrap();
        fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        Self(folder)
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.join(file)
    }

    /// Cargo with its usual profiles, whatever the test run has set.
    pub fn cargo(&self, line: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.env("CARGO_TARGET_DIR", self.path("../target")).env("CARGO_INCREMENTAL", "0");
        cargo.env_remove("CARGO_PROFILE_DEV_DEBUG").env_remove("RUSTFLAGS");
        cargo.args(line.split(' ')).current_dir(&self.0);
        cargo
    }

    fn output(&self, profile: &str) -> PathBuf {
        self.path("../target").join(if profile == "dev" { "debug" } else { profile })
    }

    /// Builds it, and gives the program's path.
    pub fn build(&self, profile: &str) -> PathBuf {
        succeed(&mut self.cargo(&format!("build --quiet --profile {profile}")));
        self.output(profile).join(self.0.file_name().unwrap())
    }

    /// The path of its assembly, in `dev` or `release`. Cargo would also make machine code, at as much cost again.
    pub fn assembly(&self, profile: &str) -> PathBuf {
        succeed(&mut self.cargo(&format!("build --quiet --profile {profile} -p cyclotomic-mul")));
        let (output, flag) = (self.output(profile), if profile == "dev" { "-g" } else { "-O" });
        let mut rustc = Command::new("rustc");
        rustc
            .args(["--edition=2024", "--emit=asm=listing", flag, "src/main.rs"])
            .current_dir(&self.0);
        rustc.arg("-L").arg(output.join("deps"));
        succeed(
            rustc.arg(format!(
                "--extern=cyclotomic_mul={}/libcyclotomic_mul.rlib",
                output.display()
            )),
        );
        self.path("listing")
    }
}
