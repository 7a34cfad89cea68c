//! Building and loading libraries of products.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::job::{Export, Job, UNAVAILABLE};
use crate::request::Request;
use crate::scratch::{dependency, release, root, scratch};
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

    /// Builds the macro's function for each request, as a user would and with default flags.
    /// The kth is the export `ours{k}`. With `plain`, its double loop is `plain{k}`.
    pub fn build(name: &str, requests: &[&Request], plain: bool) -> Self {
        let library = Self::from_checkout(root(), name, requests, plain);
        // SAFETY: it has this type in the prelude.
        unsafe { library.0.get::<extern "C" fn()>(b"print_kernel").unwrap()() };
        library
    }

    /// The same functions, as the last release makes them.
    pub fn released(name: &str, requests: &[&Request]) -> Self {
        Self::from_checkout(&release(), &format!("{name}_released"), requests, false)
    }

    fn from_checkout(checkout: &Path, name: &str, requests: &[&Request], plain: bool) -> Self {
        let export = |name: String, product: &str| {
            format!(
                "    #[unsafe(no_mangle)]
    extern \"C\" fn {name}(job: &mut harness::job::Job) -> f64 {{
        crate::hold(job);
        job.time_arrays({product})
    }}\n"
            )
        };
        let mut source = PRELUDE.to_owned();
        for (k, request) in requests.iter().enumerate() {
            let mut items = request.function("ours") + &export(format!("ours{k}"), "ours");
            if plain {
                items += &(request.plain("plain") + &export(format!("plain{k}"), "plain"));
            }
            source += &format!("\nmod row{k} {{\n{items}}}\n");
        }
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n\
             [lib]\npath = \"lib.rs\"\ncrate-type = [\"cdylib\"]\n\
             [dependencies]\n{}\ncyclotomic-mul-kernels.path = {:?}\nharness.path = {:?}\n",
            dependency(checkout),
            checkout.join("runtime/kernels"),
            root().join("benches/harness"),
        );
        let (folder, target) = (scratch(name), scratch("libraries"));
        for (file, text) in [("Cargo.toml", manifest), ("lib.rs", source)] {
            // An untouched file is not built again.
            if fs::read_to_string(folder.join(file)).ok().as_ref() != Some(&text) {
                fs::write(folder.join(file), text).unwrap();
            }
        }
        let mut cargo = Command::new("cargo");
        cargo.args(["build", "--quiet", "--release", "--target-dir"]).arg(&target);
        assert!(cargo.current_dir(&folder).status().unwrap().success(), "{}", folder.display());
        Self::open(&target.join(format!("release/{DLL_PREFIX}{name}{DLL_SUFFIX}")))
    }

    /// The export of this name, if it has one, as a contender for a request.
    pub fn contender<'a>(&self, name: &str, request: &'a Request) -> Option<Contender<'a>> {
        // SAFETY: every export that is asked for by this function has that type.
        let export = *unsafe { self.0.get::<Export>(name.as_bytes()) }.ok()?;
        Some(Contender::new(export, request))
    }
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

    fn run(self, [a, b]: &[Vec<u64>; 2], calls: usize) -> (Vec<u64>, f64) {
        let (size, q) = (self.request.size(), self.request.modulus() as u64);
        assert!(a.len() == size && b.len() == size);
        let (a, b, mut c) = (a.as_ptr(), b.as_ptr(), vec![0; size]);
        let time =
            (self.export)(&mut Job { size, q, calls, avx2: self.avx2, a, b, c: c.as_mut_ptr() });
        (c, time)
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
