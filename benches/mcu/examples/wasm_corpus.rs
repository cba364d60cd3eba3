//! Prints the digests of the corpus, through `wasm.mjs`.
#![no_std]

#[path = "../src/corpus.rs"]
mod corpus;

use briggs_mcu::board::Console;

#[unsafe(no_mangle)]
extern "C" fn run() {
    corpus::run(&mut Console).unwrap();
}
