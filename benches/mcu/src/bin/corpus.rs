//! Prints the digests of the corpus.
#![no_std]
#![no_main]

#[path = "../corpus.rs"]
mod corpus;

use briggs_mcu::board;

briggs_mcu::exit_on_panic!();

#[board::entry]
fn main() -> ! {
    board::exit(corpus::run(&mut board::console()).is_ok())
}
