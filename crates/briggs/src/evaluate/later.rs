//! What follows a first pass that could not decide.

use fixed::traits::Fixed;

use super::judge::Judge;
use super::method::{Kind, Method};
use super::passes::{decode, encode, tested};
use super::plan::Level;
use super::wide_pass::{attempts, wide_pass};
use crate::kernel::{Narrowed, Stateless};
use crate::maths::function::{Arguments, Function, Two};
use crate::maths::midpoints::Midpoints;
use crate::number::ball::Ball;
use crate::number::format::Format;
use crate::number::long::Long;
use crate::number::round::{Candidates, Outcome, Rounded};

/// Settles `F(a, b)`, which lies in the balls that were `found`. Its set-up stays off the common path.
#[inline(always)]
pub fn undecided<F: Function, L: Long, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
    found: Two<L>,
) -> Outcome<O> {
    // The common path has these at hand, where keeping the balls would slow it.
    let output = Format::describing::<O>();
    let guesses =
        if const { F::Midpoints::ALGEBRAIC } { guesses(found, output) } else { [L::ZERO; 2] };
    out_of_line::<F, L, T, U, O>(a, b, guesses[0], guesses[1])
}

/// What the upper end of each ball rounds to.
#[inline(always)]
pub fn guesses<L: Long>(found: Two<L>, output: Format) -> [L; 2] {
    let [first, second] = found.unwrap_or([Ball::ZERO; 2]);
    [Candidates::of(first, output).either(), Candidates::of(second, output).either()]
}

#[cold]
#[inline(never)]
fn out_of_line<F: Function, L: Long, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
    first: L,
    second: L,
) -> Outcome<O> {
    settle::<F, L>(&decode(a, b), [first, second], Format::describing::<O>()).map(encode)
}

/// Whether a first pass for up to 16 bits is followed by [`retried`]. On `Fast` the wide pass, though
/// rare, would be a twentieth of the mean time.
pub const fn retries<M: Method, F: Function>() -> bool {
    matches!(M::KIND, Kind::Fast) && !F::Midpoints::ALGEBRAIC
}

/// Settles `F(a, b)` in formats of up to 32 bits, by the first pass for 32 bits if that can.
#[cold]
#[inline(never)]
pub fn retried<M: Method, F: Function, T: Fixed, U: Fixed, O: Fixed>(
    a: [T; 2],
    b: [U; 2],
) -> Outcome<O> {
    #[inline(never)]
    fn any_format<M: Method, F: Function>(
        arguments: &Arguments<i64>,
        output: Format,
    ) -> Outcome<i64> {
        let kernel = Narrowed::new(M::Kernel::<Level<M, F::Guard, i64, 32>>::NEW);
        tested(F::enclose(&kernel, *arguments), F::RESULTS, output)
            .unwrap_or_else(|| settle::<F, i64>(arguments, [0; 2], output))
    }
    any_format::<M, F>(&decode(a, b), Format::describing::<O>()).map(encode)
}

/// Products, quotients and roots are settled by a remainder, and the other functions by more bits.
#[inline(always)]
pub fn settle<F: Function, L: Long>(
    arguments: &Arguments<L>,
    guesses: [L; 2],
    output: Format,
) -> Outcome<L> {
    if const { F::Midpoints::ALGEBRAIC } {
        let judge = Judge::of::<F>(arguments, output);
        let second = if F::RESULTS == 2 { judge.search(1, guesses[1]) } else { L::ZERO };
        Ok(Rounded::saturating([judge.search(0, guesses[0]), second], output))
    } else {
        wide_pass::<F, L>(arguments, &const { attempts::<F, L>() }, output)
    }
}
