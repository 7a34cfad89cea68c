//! The part of the observed program that is not generated.

mod bench;
mod controls;
mod operands;
pub mod operations;
#[cfg(all(target_arch = "aarch64", target_os = "linux"))]
mod qemu;
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod stepper;
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod traces;
#[cfg(target_arch = "x86_64")]
mod valgrind;

pub use bench::Bench;
use bench::Observer;
use cyclotomic_mul_kernels::Kernel;
pub use operands::Source;

/// A name, and what puts that struct or function through its operations.
pub type Case = (&'static str, fn(&mut Bench));

/// Takes the arguments `OBSERVER [LIMIT] PART[/OPERATION]`. A part is `controls`, `all`, or a
/// kernel's name.
pub fn main(cases: &[Case]) {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let arguments = Vec::from_iter(arguments.iter().map(String::as_str));
    let (&part, observer) = arguments.split_last().expect("an observer and a part");
    let observer = self::observer(observer).expect("an observer for this processor");
    let (part, only) = part.split_once('/').map_or((part, None), |(part, only)| (part, Some(only)));
    let mut bench = Bench::new(observer, only.map(str::to_owned));
    if part == "controls" {
        return bench.run(Kernel::detect(), &[("controls", controls::check)]);
    }
    for kernel in Kernel::available().filter(|kernel| part == "all" || part == kernel.name()) {
        bench.run(kernel, cases);
    }
}

fn observer(arguments: &[&str]) -> Option<Box<dyn Observer>> {
    match arguments {
        #[cfg(target_arch = "x86_64")]
        ["valgrind"] => Some(Box::new(valgrind::Valgrind::default())),
        #[cfg(all(target_arch = "x86_64", target_os = "linux"))]
        ["step", limit] => Some(Box::new(stepper::Stepper::new(limit.parse().ok()?))),
        #[cfg(all(target_arch = "x86_64", target_os = "linux"))]
        ["audit", limit] => Some(Box::new(stepper::Audit::new(limit.parse().ok()?))),
        #[cfg(all(target_arch = "aarch64", target_os = "linux"))]
        ["qemu"] => Some(Box::new(qemu::Qemu)),
        _ => None,
    }
}
