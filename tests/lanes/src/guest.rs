//! Prints the lines of `record`: on an operating system, under node, or on the bare processor of Bochs.

#![cfg_attr(any(bochs, target_os = "unknown"), no_std, no_main)]

#[cfg(not(any(bochs, target_os = "unknown")))]
fn main() {
    let mut text = String::new();
    lanes::record(&mut text);
    print!("{text}");
}

#[cfg(any(bochs, target_os = "unknown"))]
mod bare {
    use core::fmt::{self, Write};

    // From node.mjs, or from bochs/support.S.
    #[cfg_attr(not(bochs), link(wasm_import_module = "host"))]
    unsafe extern "C" {
        safe fn put(byte: u8);
        safe fn stop() -> !;
    }

    struct Host;

    impl Write for Host {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.bytes().for_each(|byte| put(byte));
            Ok(())
        }
    }

    #[unsafe(no_mangle)]
    extern "C" fn run() {
        lanes::record(&mut Host);
    }

    #[panic_handler]
    fn panic(info: &core::panic::PanicInfo) -> ! {
        _ = writeln!(Host, "{info}");
        stop()
    }
}
