//! All 2^32 inputs of a format, through the typed calls of `Fast`. Nothing slower would finish.

use briggs::dynamic::Format;
use briggs::dynamic::probe::OnSmallCore;
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I1F31, I8F24, I16F16};
use briggs::{Engine, Fast};
use briggs_harness::block::Block;
use briggs_harness::digest::Digest;
use briggs_harness::for_every_function;
use briggs_harness::sweep::has_long_sweeps;
use briggs_harness::typed::{Forms, number};

/// Checks a block, if it is of one of the [long](briggs_harness::sweep::Sweep::long) sweeps.
pub fn check(block: &Block) -> Option<Result<(), String>> {
    let checked = check_in::<I16F16>(block).or_else(|| check_in::<I8F24>(block));
    checked.or_else(|| check_in::<I1F31>(block))
}

fn check_in<T: Fixed>(block: &Block) -> Option<Result<(), String>> {
    let case = Some(block.case(0)).filter(|case| case.input == Format::of::<T>())?;
    for_every_function!(|F| if const { has_long_sweeps(F::FUNCTION) }
        && F::FUNCTION == case.function
    {
        let on_small_core = |()| hold::<OnSmallCore<Fast>, F, T>(block, "a small core");
        return Some(hold::<Fast, F, T>(block, "a desktop").and_then(on_small_core));
    });
    None
}

/// The call must be inline in the loop. An answer that passed through memory would cost more than its function.
#[inline(never)]
fn hold<E: Engine, F: Forms, T: Fixed>(block: &Block, core: &str) -> Result<(), String> {
    // The powers stop a large argument at a limit. In a block that lies beyond it, `max` and `min` change no
    // argument, but show the compiler that it need not repeat what follows.
    let far = T::saturating_from_num(if T::INT_NBITS > 9 { 256 } else { 64 });
    let (indices, x) = (block.indices.clone(), |index: u64| number::<T>(index.into()));
    let found = match [indices.start, indices.end - 1].map(x) {
        [first, last] if far <= first && first <= last => {
            Digest::of(indices, |i| F::answer::<E, T>(x(i).max(far)))
        }
        [first, last] if first <= last && last <= far.wrapping_neg() => {
            Digest::of(indices, |i| F::answer::<E, T>(x(i).min(far.wrapping_neg())))
        }
        _ => Digest::of(indices, |i| F::answer::<E, T>(x(i))),
    };
    block.settle(block.digest == Some(found), &|case, right| {
        let found = F::answer::<E, T>(number(case.raw[0]));
        (found == right)
            .then_some(())
            .ok_or_else(|| format!("on {core} {case} gives {found:?}, not {right:?}"))
    })
}
