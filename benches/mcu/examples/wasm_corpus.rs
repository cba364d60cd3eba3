//! Prints the digests of the corpus, through `wasm.mjs`.
#![no_std]

#[path = "../src/corpus.rs"]
mod corpus;

use core::fmt::{self, Write};

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn put(byte: u8);
}

struct Console;

impl Write for Console {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().for_each(|byte| put(byte));
        Ok(())
    }
}

#[unsafe(no_mangle)]
extern "C" fn run() {
    corpus::run(&mut Console).unwrap();
}
