//! The short sweeps and the hard cases, with the passes of the CPU that runs this. It is quick to build for any.

use briggs::dynamic::{Function, Method};
use briggs_harness::block::Block;
use briggs_harness::calls::Way;
use briggs_harness::sweep::Sweep;

fn main() -> Result<(), String> {
    let swept = ("inputs of the short sweeps", Block::of_sweeps(Sweep::short()));
    for (what, blocks) in [swept, ("hard cases", Block::of_hard_cases(Function::ALL))] {
        blocks.iter().try_for_each(|block| block.check(Method::ALL, &[Way::Typed]))?;
        let count: u64 = blocks.iter().map(|block| block.indices.end).sum();
        println!("{count} {what} with {}-bit pointers, no wrong result", usize::BITS);
    }
    Ok(())
}
