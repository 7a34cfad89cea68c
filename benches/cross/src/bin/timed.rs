//! ML-KEM's product as a WebAssembly module, for `race.mjs` to time.

#![cfg_attr(target_arch = "wasm32", no_std)]
#![no_main]

use core::hint::black_box;

use cyclotomic_mul::cyclotomic_mul;

#[cyclotomic_mul(preset = ml-kem)]
fn ml_kem(c: &mut [u16; 256], a: &[u16; 256], b: &[u16; 256]);

/// Multiplies so many times, and gives a digest of the product.
#[unsafe(no_mangle)]
extern "C" fn multiply(calls: u32) -> u32 {
    let [a, b] = [40503, 25173].map(|seed| core::array::from_fn(|k| (k * k * seed % 3329) as u16));
    let mut c = [0; 256];
    for _ in 0..calls {
        ml_kem(black_box(&mut c), black_box(&a), black_box(&b));
    }
    c.iter().fold(0, |digest: u32, &x| digest.wrapping_mul(65599).wrapping_add(x.into()))
}

#[cfg(target_arch = "wasm32")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}
