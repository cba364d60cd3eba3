//! The typed calls of `cargo xtask verify --short`, as a program that is quick to build for another CPU.

use briggs::dynamic::Method;
use briggs_harness::inputs;
use briggs_harness::sweep::Sweep;

fn main() -> Result<(), String> {
    let mut total = 0;
    for sweep in Sweep::of_short_formats(16) {
        let count = 1 << sweep.input_bits();
        for index in 0..count {
            let case = inputs::nth(sweep.function, sweep.format, sweep.format, index);
            let expected = case.expected();
            Method::ALL.iter().try_for_each(|&method| case.check_typed(method, expected))?;
        }
        total += count;
    }
    println!("{total} inputs with {}-bit pointers, no wrong result", usize::BITS);
    Ok(())
}
