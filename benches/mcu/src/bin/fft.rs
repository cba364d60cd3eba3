//! Prints the mean instructions of transforms, and a digest of their results.
#![no_std]
#![no_main]

#[path = "../spectra.rs"]
mod spectra;

use briggs_mcu::board;

briggs_mcu::exit_on_panic!();

#[board::entry]
fn main() -> ! {
    board::exit(spectra::run(&mut board::console(), board::instructions).is_ok())
}
