//! WebAssembly, where `wasm.mjs` lends a console and a clock.

use core::fmt::{self, Write};

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn put(byte: u8);
    pub safe fn milliseconds() -> f64;
}

pub struct Console;

impl Write for Console {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().for_each(|byte| put(byte));
        Ok(())
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}
