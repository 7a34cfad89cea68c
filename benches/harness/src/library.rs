//! Building and loading libraries of products.

use std::collections::BTreeMap;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::Path;
use std::process::Command;

use crate::job::{self, Export, UNAVAILABLE};
use crate::request::Request;
use crate::scratch::{dependency, root, scratch_in};
use crate::turns::Timer;

/// What every generated library starts with.
const PRELUDE: &str = r#"use cyclotomic_mul_kernels::Kernel;

fn hold(job: &harness::job::Job) {
    let allowed = Kernel::available().filter(|kernel| !job.avx2 || kernel.name() == "AVX2");
    allowed.last().expect("this processor has no AVX2").impose();
}

#[unsafe(no_mangle)]
extern "C" fn print_kernel() {
    println!("Kernel: {}.\n", Kernel::available().last().unwrap().name());
}
"#;

/// A loaded library.
pub struct Library(&'static libloading::Library);

impl Library {
    /// One that `benches/run` has built.
    pub fn open(path: &Path) -> Self {
        // SAFETY: these libraries are the benchmarks' own, and do nothing on loading.
        let library = unsafe { libloading::Library::new(path) };
        Self(Box::leak(Box::new(library.expect("run this through benches/run"))))
    }

    /// Builds each source on a checkout's macro, as a user would and with default flags. Each is a
    /// library of its own, so that a row is built once whichever others are picked with it.
    pub fn build(checkout: &Path, sources: &[String]) -> Vec<Self> {
        let folder = scratch_in(checkout, "libraries");
        // Runs side by side share the manifest.
        let lock = fs::File::create(folder.join("lock")).unwrap();
        lock.lock().unwrap();
        let name = |source| {
            format!("row_{:x}", BuildHasherDefault::<DefaultHasher>::new().hash_one(source))
        };
        let mut manifest = format!(
            "[package]\nname = \"rows\"\nedition = \"2024\"\n[workspace]\n\
             [dependencies]\n{}\ncyclotomic-mul-kernels.path = {:?}\nharness.path = {:?}\n",
            dependency(checkout),
            checkout.join("runtime/kernels"),
            root().join("benches/harness"),
        );
        for (name, source) in BTreeMap::from_iter(sources.iter().map(|text| (name(text), text))) {
            manifest += &format!(
                "[[example]]\nname = {name:?}\npath = \"{name}.rs\"\ncrate-type = [\"cdylib\"]\n"
            );
            let (file, text) = (folder.join(name + ".rs"), format!("{PRELUDE}\n{source}"));
            // An untouched file is not built again.
            if fs::read_to_string(&file).ok().as_ref() != Some(&text) {
                fs::write(file, text).unwrap();
            }
        }
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        let mut cargo = Command::new("cargo");
        cargo.args(["build", "--quiet", "--release", "--examples", "--keep-going"]);
        cargo.args(["--target-dir", "target"]).current_dir(&folder);
        assert!(cargo.status().unwrap().success(), "a row in {} does not build", folder.display());
        let built =
            |source| format!("target/release/examples/{DLL_PREFIX}{}{DLL_SUFFIX}", name(source));
        sources.iter().map(|source| Self::open(&folder.join(built(source)))).collect()
    }

    /// The macro's function for each request, as the export `ours`. With `plain`, its double loop
    /// is the export `plain`.
    pub fn products(checkout: &Path, requests: &[&Request], plain: bool) -> Vec<Self> {
        let source = |request: &&Request| {
            let mut items =
                request.function("derived") + &export("ours", "job.time_arrays(derived)");
            if plain {
                items += &(request.plain("looped") + &export("plain", "job.time_arrays(looped)"));
            }
            items
        };
        Self::build(checkout, &Vec::from_iter(requests.iter().map(source)))
    }

    /// Says which instructions a library from `build` takes on this processor.
    pub fn print_kernel(&self) {
        // SAFETY: it has this type in the prelude.
        unsafe { self.0.get::<extern "C" fn()>(b"print_kernel").unwrap()() };
    }

    /// The export of this name, if it has one.
    pub fn export(&self, name: &str) -> Option<Export> {
        // SAFETY: every export that is asked for by this function has that type.
        unsafe { self.0.get::<Export>(name.as_bytes()) }.ok().map(|export| *export)
    }

    /// The same as a contender for a request.
    pub fn contender<'a>(&self, name: &str, request: &'a Request) -> Option<Contender<'a>> {
        Some(Contender::new(self.export(name)?, request))
    }
}

/// The source of an export for [`Library::build`], whose body does `job` and gives its time.
pub fn export(name: &str, body: &str) -> String {
    format!(
        "\n#[unsafe(no_mangle)]\nextern \"C\" fn {name}(job: &mut harness::job::Job) -> f64 {{\n\
         hold(job);\n{body}\n}}\n"
    )
}

/// One way to multiply for a request.
#[derive(Clone, Copy)]
pub struct Contender<'a> {
    export: Export,
    request: &'a Request,
    /// Whether ours is held to AVX2.
    pub avx2: bool,
}

impl<'a> Contender<'a> {
    pub fn new(export: Export, request: &'a Request) -> Self {
        Self { export, request, avx2: false }
    }

    fn run(self, operands: &[Vec<u64>; 2], calls: usize) -> (Vec<u64>, f64) {
        assert_eq!(operands[0].len(), self.request.size());
        job::run(self.export, operands, self.request.modulus() as u64, calls, self.avx2)
    }

    /// Its product in a form to compare, unless this processor cannot run it.
    pub fn product(self, operands: &[Vec<u64>; 2]) -> Option<Vec<u64>> {
        let (c, time) = self.run(operands, 0);
        (time != UNAVAILABLE).then(|| self.request.comparable(c))
    }

    pub fn timer(self, operands: &'a [Vec<u64>; 2]) -> Timer<'a> {
        Box::new(move |calls| self.run(operands, calls).1)
    }
}

/// Runs the work with room for the largest arrays on its stack.
pub fn with_stack(work: fn()) {
    let thread = std::thread::Builder::new().stack_size(256 << 20).spawn(work).unwrap();
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
}
