//! The sweeps of `cargo xtask verify --short`, as a program that is quick to build for another CPU.

use briggs::dynamic::Method;
use briggs_harness::sweep::Sweep;

fn main() -> Result<(), String> {
    let mut total = 0;
    for sweep in Sweep::of_short_formats(16) {
        let count = 1 << sweep.input_bits();
        sweep.check(0..count, Method::ALL)?;
        total += count;
    }
    println!("{total} inputs with {}-bit pointers, no wrong result", usize::BITS);
    Ok(())
}
