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
                $(Function::$function => hold(block, |x| [
                    typed::<Fast, markers::$function, T>(x),
                    typed::<OnSmallCore<Fast>, markers::$function, T>(x),
                ]),)*
                other => Err(format!("no typed call of {} is compiled here", other.name())),
            }
        };
    }
    select!(Exp Ln Sqrt Sinh Cosh SinCos)
}

/// The `calls` are those of a desktop and of a small core.
#[inline(never)]
fn hold<T: Fixed>(block: &Block, calls: impl Fn(T) -> [Answer; 2]) -> Result<(), String> {
    let mut agree = true;
    let found = Digest::of(block.indices.clone(), |index| {
        let [desktop, small] = calls(number(index.into()));
        agree &= desktop == small;
        desktop
    });
    block.settle(agree && block.digest == Some(found), &|case, right| match calls(number(
        case.raw[0],
    )) {
        found if found == [right; 2] => Ok(()),
        found => {
            Err(format!("on a desktop and a small core {case} gives {found:?}, not {right:?}"))
        }
    })
}
