//! Runs a case on a kernel. Each is given by its place in its list.

#![cfg_attr(any(target_os = "none", target_os = "unknown"), no_std, no_main)]

/// `guest KERNEL CASE`
#[cfg(not(any(target_os = "none", target_os = "unknown")))]
fn main() {
    let number = |k| std::env::args().nth(k).unwrap().parse().unwrap();
    let mut text = String::new();
    cross::cases().nth(number(2)).unwrap().run(number(1), &mut text);
    print!("{text}");
}

/// What `node.mjs` calls and provides.
#[cfg(target_os = "unknown")]
mod node {
    use core::fmt::{self, Write};

    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        safe fn put(byte: u8);
        safe fn fail() -> !;
    }

    struct Host;

    impl Write for Host {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.bytes().for_each(|byte| put(byte));
            Ok(())
        }
    }

    #[unsafe(no_mangle)]
    extern "C" fn run(kernel: usize, case: usize) {
        cross::cases().nth(case).unwrap().run(kernel, &mut Host);
    }

    #[panic_handler]
    fn panic(info: &core::panic::PanicInfo) -> ! {
        _ = writeln!(Host, "{info}");
        fail()
    }
}

/// It is linked and never run, which shows that nothing needs an allocator or a C library.
#[cfg(target_os = "none")]
mod bare {
    use core::fmt::{self, Write};

    struct Nowhere;

    impl Write for Nowhere {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            core::hint::black_box(text);
            Ok(())
        }
    }

    #[unsafe(no_mangle)]
    extern "C" fn _start() {
        cross::cases().for_each(|case| case.run(0, &mut Nowhere));
    }

    #[panic_handler]
    fn panic(_: &core::panic::PanicInfo) -> ! {
        loop {}
    }
}
