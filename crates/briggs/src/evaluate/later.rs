//! What follows a first pass that could not decide.

use fixed::traits::Fixed;

use super::judge::Judge;
use super::passes::{decode, encode};
use super::wide_pass::{attempts, wide_pass};
use crate::maths::function::{Arguments, Function, Two};
use crate::maths::midpoints::Midpoints;
use crate::number::ball::Ball;
use crate::number::format::Format;
use crate::number::long::Long;
use crate::number::round::{Outcome, Rounded};

/// Settles `F(a, b)`, which lies in the balls that were `found`. Its set-up stays off the common path.
#[inline(always)]
pub fn undecided<F: Function, L: Long, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
    found: Two<L>,
) -> Outcome<O> {
    // Only some functions look at the balls, and the rest need not keep them.
    if const { F::Midpoints::ALGEBRAIC } {
        out_of_line::<F, L, T, U, O>(a, b, &balls(found))
    } else {
        out_of_line::<F, L, T, U, O>(a, b, &const { [Ball::UNKNOWN; 2] })
    }
}

/// What is known of a result that a rounding test left open.
#[inline(always)]
pub fn balls<L: Long>(found: Two<L>) -> [Ball<L>; 2] {
    found.unwrap_or([Ball::UNKNOWN; 2])
}

#[cold]
#[inline(never)]
fn out_of_line<F: Function, L: Long, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
    balls: &[Ball<L>; 2],
) -> Outcome<O> {
    settle::<F, L>(&decode(a, b), balls, Format::describing::<O>()).map(encode)
}

/// Products, quotients and roots are settled by a remainder, and the other functions by more bits.
#[inline(always)]
pub fn settle<F: Function, L: Long>(
    arguments: &Arguments<L>,
    balls: &[Ball<L>; 2],
    output: Format,
) -> Outcome<L> {
    if const { F::Midpoints::ALGEBRAIC } {
        let parts = judged::<F, L>(arguments, balls, output);
        Ok(Rounded::saturating(parts.map(|raw| raw.unwrap_or_else(|middle| middle)), output))
    } else {
        wide_pass::<F, L>(arguments, &const { attempts::<F, L>() }, output)
    }
}

/// Each part as [`Judge::round`] finds it.
#[inline(always)]
pub fn judged<F: Function, L: Long>(
    arguments: &Arguments<L>,
    [first, second]: &[Ball<L>; 2],
    output: Format,
) -> [Result<L, L>; 2] {
    let judge = Judge::of::<F>(arguments, output);
    [judge.round(0, first), if F::RESULTS == 2 { judge.round(1, second) } else { Ok(L::ZERO) }]
}
