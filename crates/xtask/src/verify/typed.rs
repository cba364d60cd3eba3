//! All 2^32 inputs of a format, through the typed calls of `Fast`. Nothing slower would finish.

use briggs::Fast;
use briggs::dynamic::probe::{OnSmallCore, markers, typed};
use briggs::dynamic::{Format, Function};
use briggs::fixed::traits::Fixed;
use briggs::fixed::types::{I1F31, I8F24, I16F16};
use briggs_harness::Answer;
use briggs_harness::block::Block;
use briggs_harness::digest::Digest;
use briggs_harness::typed::number;

/// Checks a block of one of the [long](briggs_harness::sweep::Sweep::long) sweeps.
pub fn check(block: &Block) -> Result<(), String> {
    match block.case(0).input {
        format if format == Format::of::<I16F16>() => check_in::<I16F16>(block),
        format if format == Format::of::<I8F24>() => check_in::<I8F24>(block),
        format if format == Format::of::<I1F31>() => check_in::<I1F31>(block),
        format => Err(format!("no typed call in {format} is compiled here")),
    }
}

fn check_in<T: Fixed>(block: &Block) -> Result<(), String> {
    macro_rules! select {
        ($($function:ident)*) => {
            match block.case(0).function {
                $(Function::$function => {
                    hold(block, "typed", typed::<Fast, markers::$function, T>)?;
                    hold(block, "on a small core", typed::<OnSmallCore<Fast>, markers::$function, T>)
                })*
                other => Err(format!("no typed call of {} is compiled here", other.name())),
            }
        };
    }
    select!(Exp Ln Sqrt Sinh Cosh SinCos)
}

#[inline(never)]
fn hold<T: Fixed>(block: &Block, how: &str, call: impl Fn(T) -> Answer) -> Result<(), String> {
    let found = Digest::of(block.indices.clone(), |index| call(number(index.into())));
    block.settle(block.digest == Some(found), &|case, right| match call(number(case.raw[0])) {
        found if found == right => Ok(()),
        found => Err(format!("Fast {how}: {case} gives {found:?}, not {right:?}")),
    })
}
