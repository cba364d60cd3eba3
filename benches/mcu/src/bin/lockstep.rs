//! Prints the hashes of the `lockstep` example.
#![no_std]
#![no_main]

#[path = "../../../../crates/briggs/examples/lockstep/world.rs"]
mod world;

use briggs_mcu::board;

briggs_mcu::exit_on_panic!();

#[board::entry]
fn main() -> ! {
    board::exit(world::report(&mut board::console()).is_ok())
}
