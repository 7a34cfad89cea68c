//! The prelude's methods against their definitions, over every kind of struct.

mod arithmetic;
mod cases;
mod constants;
mod derives;
mod interface;
mod maps;
mod transforms;

use std::panic::catch_unwind;

use cyclotomic_mul::prelude::*;
use cyclotomic_mul_kernels::Kernel;
use cyclotomic_mul_tests::kernels::on_every_kernel;
use cyclotomic_mul_tests::reference::Reference;

/// A struct, beside the plain arithmetic that it must agree with.
trait Case: Element {
    fn algebra() -> Reference;
    fn new(coordinates: &[u64]) -> Self;
    fn coordinates(&self) -> Vec<u64>;

    fn samples(count: usize) -> Vec<Self> {
        Self::algebra().samples(count).iter().map(|x| Self::new(x)).collect()
    }

    /// The product by the definition.
    fn by(&self, other: &Self) -> Self {
        Self::new(&Self::algebra().mul(&self.coordinates(), &other.coordinates()))
    }

    /// The sum by the definition.
    fn and(&self, other: &Self) -> Self {
        Self::new(&Self::algebra().add(&self.coordinates(), &other.coordinates()))
    }
}

/// Every other kernel, and the best: those between run the same programs.
fn on_each_program(work: impl Fn()) {
    on_every_kernel(|kernel| {
        if Kernel::available().step_by(2).chain(Kernel::available().last()).any(|it| it == kernel) {
            work();
        }
    });
}

fn message<T>(work: fn() -> T) -> String {
    *catch_unwind(work).err().expect("no panic").downcast().unwrap()
}
